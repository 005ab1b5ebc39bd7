"""The dynamic factor K_v of ISO 6336-1, by method B."""

import math

from gearcad.messages import msg
from gearcad.rating.gear_inputs import Two
from gearcad.rating.gear_pair import Member, Pair
from gearcad.rating.iso6336_mesh import LIGHT_LOAD, LoadedMesh
from gearcad.rating.working import Working
from gearcad.records import record

# Speeds over the resonance speed: where the main resonance ends, and where the supercritical range starts.
_RESONANCE_END, _SUPERCRITICAL = 1.15, 1.5
# Coarser teeth have errors that swamp any tip relief.
_COARSEST_FOR_RELIEF = 5
# The model fails for lightly loaded teeth. So outside resonance K_v is at most this (ISO 6336-1:2019, 6.2.6).
_LARGEST_FACTOR = {2019: 2.0}


@record
class Excitation:
    """Errors of pitch and profile, and the misfit of the tip relief, each over the teeth's deflection."""

    B_p: float
    B_f: float
    B_k: float


@record
class _Weights:
    """C_v2 to C_v7 of the standard's table. C_v1 is always 0.32, and C_v5 0.47."""

    C_v2: float
    C_v3: float
    C_v4: float
    C_v6: float
    C_v7: float


def dynamic_factor(mesh: LoadedMesh, accuracy: int, edition: int, work: Working) -> float:
    """K_v below, at or above the resonance of the two gears on their teeth."""
    N = _resonance_ratio(mesh, work)
    N_S = 0.5 + 0.35 * math.sqrt(min(mesh.line_load / LIGHT_LOAD, 1))
    work.show("N_S", msg("start of the resonance range"), N_S, "0.5 + 0.35 √(min(w / 100, 1))")
    B = _excitation(mesh, accuracy, work)
    total, most = mesh.pair.total_contact_ratio, _LARGEST_FACTOR.get(edition, math.inf)
    return factor_at_speed(N, (N_S, _RESONANCE_END), B, total, work, most=most)


def factor_at_speed(
    N: float, resonance: Two, B: Excitation, contact_ratio: float, work: Working, *, most: float = math.inf
) -> float:
    """K_v at `N` times the resonance speed. `resonance` is where the main resonance starts and ends.

    Below and above the resonance, K_v is held to `most`.
    """
    start, end = resonance
    if N <= _SUPERCRITICAL:
        note = msg("The mesh runs near its resonance. Change the speed, the tooth count or the module.")
        work.within(msg("resonance ratio"), N, None, start, note, id="resonance_ratio")
    C = _weights(contact_ratio)
    errors, errors_text = 0.32 * B.B_p + C.C_v2 * B.B_f, f"0.32 B_p + {C.C_v2:.5g} B_f"
    resonant, resonant_text = 1 + errors + C.C_v4 * B.B_k, f"1 + {errors_text} + {C.C_v4:.5g} B_k"
    above, above_text = 0.47 * B.B_p + C.C_v6 * B.B_f + C.C_v7, f"0.47 B_p + {C.C_v6:.5g} B_f + {C.C_v7:.5g}"
    above, above_text = _held_to(most, above, above_text)
    if start >= N:
        K_v, equation = 1 + N * (errors + C.C_v3 * B.B_k), f"1 + N ({errors_text} + {C.C_v3:.5g} B_k)"
        K_v, equation = _held_to(most, K_v, equation)
    elif end >= N:
        K_v, equation = resonant, resonant_text
    elif N < _SUPERCRITICAL:
        span = _SUPERCRITICAL - end
        K_v = (resonant * (_SUPERCRITICAL - N) + above * (N - end)) / span
        equation = f"max((({resonant_text}) (1.5 − N) + ({above_text}) (N − {end:g})) / {span:g}, 1)"
    else:
        K_v, equation = above, f"max({above_text}, 1)"
    return work.one("K_v", msg("dynamic factor"), max(K_v, 1.0), equation)


def _held_to(most: float, factor: float, equation: str) -> tuple[float, str]:
    return (factor, equation) if factor <= most else (most, f"min({equation}, {most:g})")


def _resonance_ratio(mesh: LoadedMesh, work: Working) -> float:
    small, large = mesh.pair.gears
    mass = _line_mass(small)
    # A ring or a rack counts as too heavy to move, which gives the lowest resonance speed.
    if not (large.internal or large.rack):
        mass = 1 / (1 / mass + 1 / _line_mass(large))
    equation = msg("both gears' π ρ (d_m⁴ − d_i⁴) / (8 d_b²) in series; a ring or a rack stands still")
    mass = work.one("m_red", msg("reduced mass"), mass, equation, "kg/mm")
    N = mesh.pair.rpm * math.pi * small.teeth / (30000 * math.sqrt(mesh.stiffness.mesh / mass))
    work.show("N", msg("speed over resonance speed"), N, "n₁ π z₁ / (30000 √(c_γα / m_red))")
    return N


def _line_mass(gear: Member) -> float:
    """Inertia referred to the line of action, in kg for each mm of width."""
    mean = (gear.tip_diameter + gear.root_diameter) / 2
    inner = max(gear.root_diameter - 2 * gear.rim, 0) if gear.rim is not None else 0.0
    return math.pi * gear.material.density * 1e-6 * (mean**4 - inner**4) / (8 * gear.base_diameter**2)


def _excitation(mesh: LoadedMesh, accuracy: int, work: Working) -> Excitation:
    deflection = mesh.line_load / mesh.stiffness.single
    f_falpha = mesh.tolerances.f_falpha
    y_f = mesh.profile_running_in(f_falpha)
    work.show("y_falpha", msg("running-in of the profile"), y_f, msg("by material, from f_fα"), "µm")
    B_p = (mesh.f_pb - mesh.y_alpha) / deflection
    work.show("B_p", msg("pitch error parameter"), B_p, "c′ (f_pb − y_α) / w")
    B_f = (f_falpha - y_f) / deflection
    work.show("B_f", msg("profile error parameter"), B_f, "c′ (f_fα − y_fα) / w")
    B_k, equation = 1.0, msg("1 from class 6")
    if accuracy <= _COARSEST_FOR_RELIEF:
        C_a = effective_relief(mesh.pair, mesh.limits)
        basis = msg("the smaller of the two gears', or what running-in wears off if that is more")
        work.show("C_a", msg("effective tip relief"), C_a, basis, "µm")
        B_k, equation = abs(1 - C_a / deflection), "|1 − c′ C_a / w|"
    work.show("B_k", msg("tip relief parameter"), B_k, equation)
    return Excitation(B_p, B_f, B_k)


def effective_relief(pair: Pair, limits: Two) -> float:
    """C_a in µm: the designed relief, or what running-in wears off flanks of these σ_Hlim."""
    designed = 1000 * min(gear.tip_relief for gear in pair.gears)
    worn = sum((limit / 97 - 18.45) ** 2 / 18 + 1.5 for limit in limits) / 2
    return max(designed, worn)


def _weights(total: float) -> _Weights:
    """For the total contact ratio ε_γ."""
    C_v7 = 0.875 + 0.125 * math.sin(math.pi * (min(max(total, 1.5), 2.5) - 2))
    if total <= 2:
        return _Weights(C_v2=0.34, C_v3=0.23, C_v4=0.90, C_v6=0.47, C_v7=C_v7)
    return _Weights(
        C_v2=0.57 / (total - 0.3),
        C_v3=0.096 / (total - 1.56),
        C_v4=max(0.57 - 0.05 * total, 0) / (total - 1.44),
        C_v6=0.12 / (total - 1.74),
        C_v7=C_v7,
    )
