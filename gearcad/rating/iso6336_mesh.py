"""What ISO 6336-1's load factors start from: the teeth's errors in µm, their stiffness, and running-in."""

import math
from functools import cached_property

from gearcad.messages import msg
from gearcad.rating.gear_inputs import Two
from gearcad.rating.gear_pair import Member, Pair
from gearcad.rating.working import Working, each
from gearcad.records import record
from gearcad.standards.accuracy import class_factor, helix_slope_tolerance
from gearcad.standards.materials import THROUGH_STEELS

# Below this line load, in N/mm, the flanks do not bed in fully: the teeth are softer, and resonate sooner.
LIGHT_LOAD = 100.0
STIFFNESS_UNIT = "N/(mm·µm)"
_STEEL_MODULUS = 206000.0
# By the formula, a steel with σ_Hlim of 320 MPa or less would wear off any misalignment at all.
# No steel is credited with more running-in than one of this limit.
_SOFTEST_RUNNING_IN = 400.0


@record
class Tolerances:
    """Of ISO 1328-1: single pitch, profile form, and each gear's helix slope."""

    f_pt: float
    f_falpha: float
    f_Hbeta: Two


@record
class Stiffness:
    """In N/(mm·µm): c′ of one pair of teeth, and the mesh's c_γα and c_γβ."""

    single: float
    mesh: float
    along_face: float


@record
class LoadedMesh:
    """`line_load` is w, in N/mm. `limits` is σ_Hlim of both gears, on which running-in depends."""

    pair: Pair
    line_load: float
    limits: Two
    tolerances: Tolerances
    stiffness: Stiffness

    @property
    def f_pb(self) -> float:
        """The base pitch tolerance."""
        return self.tolerances.f_pt * math.cos(self.pair.transverse_angle)

    @cached_property
    def y_alpha(self) -> float:
        """What running-in wears off the base pitch error."""
        return self.profile_running_in(self.f_pb)

    def profile_running_in(self, deviation: float) -> float:
        """y_α: what running-in wears off an error of pitch or profile."""
        return profile_running_in(self.pair, self.limits, deviation)

    def helix_running_in(self, deviation: float) -> float:
        """y_β: what it wears off a misalignment, which is twice as much."""
        return sum(min(2 * wear, deviation) for wear in _wear(self.pair, self.limits, deviation)) / 2


def profile_running_in(pair: Pair, limits: Two, deviation: float) -> float:
    """y_α, as the mean of both gears'. `limits` is their σ_Hlim."""
    return sum(min(wear, deviation) for wear in _wear(pair, limits, deviation)) / 2


def _wear(pair: Pair, limits: Two, deviation: float) -> Two:
    most = 40 if pair.speed > 10 else 80 if pair.speed > 5 else math.inf

    def wear(side: int) -> float:
        material = pair.gears[side].material
        if material.surface_hardened:
            return min(0.075 * deviation, 3.0)
        if material.kind in THROUGH_STEELS:
            return 160 / max(limits[side], _SOFTEST_RUNNING_IN) * min(deviation, most)
        return 0.275 * min(deviation, most)

    return each(wear)


def tolerances(pair: Pair, accuracy: int, work: Working) -> Tolerances:
    """For the accuracy class. The pitch tolerance is the larger gear's, and a rack counts as its pinion."""
    scale, m = class_factor(accuracy), pair.module
    large = pair.small.diameter if pair.large.rack else pair.large.diameter
    diameters = (pair.small.diameter, large)
    f_pt = (0.001 * large + 0.4 * m + 5) * scale
    f_falpha = (0.55 * m + 5) * scale
    f_Hbeta = each(lambda i: helix_slope_tolerance(diameters[i], pair.helix_width, accuracy))
    d_larger, d_each = ("d₁", "d₁") if pair.large.rack else ("d₂", "d")
    with work.citing("ISO 1328-1:2013"):
        equation = f"(0.001 {d_larger} + 0.4 m + 5) √2^(A−5)"
        f_pt = work.one("f_pt", msg("single pitch tolerance"), f_pt, equation, "µm")
        f_falpha = work.one(
            "f_falpha", msg("profile form tolerance"), f_falpha, "(0.55 m + 5) √2^(A−5)", "µm"
        )
        equation = f"(0.05 √{d_each} + 0.35 √{pair.helix_width_symbol} + 4) √2^(A−5)"
        f_Hbeta = work.two("f_Hbeta", msg("helix slope tolerance"), f_Hbeta, equation, "µm")
    return Tolerances(f_pt, f_falpha, f_Hbeta)


def stiffness(pair: Pair, line_load: float, work: Working) -> Stiffness:
    """By method B."""
    single = _single_stiffness(pair, line_load, work)
    mesh = single * (0.75 * pair.contact_ratio + 0.25)
    mesh = work.one("c_gammaalpha", msg("mesh stiffness"), mesh, "c′ (0.75 ε_α + 0.25)", STIFFNESS_UNIT)
    along = work.one(
        "c_gammabeta", msg("mesh stiffness along the face"), 0.85 * mesh, "0.85 c_γα", STIFFNESS_UNIT
    )
    return Stiffness(single=single, mesh=mesh, along_face=along)


def _single_stiffness(pair: Pair, line_load: float, work: Working) -> float:
    small, large = pair.gears
    equation = msg("1 / q′, a polynomial in z_n and x")
    c_th = work.one(
        "c_th", msg("theoretical single stiffness"), 1 / _flexibility(pair), equation, STIFFNESS_UNIT
    )
    C_R = (_blank_factor(small, pair.module) + _blank_factor(large, pair.module)) / 2
    C_R = work.one(
        "C_R", msg("gear blank factor"), C_R, msg("1 + ln(b_web / b) / (5 e^(s_R / 5m)); 1 if solid")
    )
    C_B = 1 + 0.5 * (1.2 - (small.dedendum + large.dedendum) / 2)
    C_B *= 1 - 0.02 * (20 - math.degrees(pair.normal_angle))
    equation = "(1 + 0.5 (1.2 − (h_fP1 + h_fP2) / (2 m))) (1 − 0.02 (20° − α_n))"
    C_B = work.one("C_B", msg("basic rack factor"), C_B, equation)
    C_w = math.pow(min(line_load / LIGHT_LOAD, 1), 0.25)
    work.show("C_w", msg("light load factor"), C_w, "min(w / 100, 1)^0.25")
    E1, E2 = small.material.elastic_modulus, large.material.elastic_modulus
    C_E = 2 * E1 * E2 / ((E1 + E2) * _STEEL_MODULUS)
    work.show("C_E", msg("stiffness over steel's"), C_E, "2 E₁ E₂ / (206000 (E₁ + E₂))")
    single = 0.8 * c_th * C_R * C_B * C_w * C_E * math.cos(pair.helix)
    return work.one(
        "c_prime", msg("single stiffness"), single, "0.8 c_th C_R C_B C_w C_E cos β", STIFFNESS_UNIT
    )


def _flexibility(pair: Pair) -> float:
    """q′ of solid steel spur gears. A ring counts as a rack."""
    x1, z1 = pair.small.shift, pair.small.virtual_teeth
    x2 = pair.large.shift
    z2 = math.inf if pair.large.internal else pair.large.virtual_teeth
    by_teeth = (0.15551 - 0.11654 * x1) / z1 + (0.25791 - 0.24188 * x2) / z2
    by_shift = -0.00635 * x1 - 0.00193 * x2 + 0.00529 * x1**2 + 0.00182 * x2**2
    return 0.04723 + by_teeth + by_shift


def _blank_factor(gear: Member, module: float) -> float:
    if not gear.web_share or gear.rim is None:
        return 1.0
    web = min(max(gear.web_share, 0.2), 1.2)
    return 1 + math.log(web) / (5 * math.exp(max(gear.rim / module, 1) / 5))
