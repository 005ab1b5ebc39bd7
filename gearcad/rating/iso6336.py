"""Pitting and tooth root strength by ISO 6336 method B, in the editions of 2019 and 2006."""

import math

from gearcad.messages import msg
from gearcad.rating.gear_inputs import GearLoad, RatingOptions, Two
from gearcad.rating.gear_pair import Pair
from gearcad.rating.iso6336_load import LoadFactors, contact_ratio_factor, load_factors
from gearcad.rating.iso6336_root import root_stress
from gearcad.rating.iso6336_strength import bending_strength, contact_strength
from gearcad.rating.material_limits import warn_of_iso_caps
from gearcad.rating.working import Stresses, Working, each

# f_ZCa. Only flanks that were modified from a 3D contact analysis earn 1, and their user states that.
_PLAIN_FLANKS, _MODIFIED_FLANKS = 1.2, 1.07


def rate(pair: Pair, load: GearLoad, options: RatingOptions, work: Working) -> tuple[Stresses, Stresses]:
    """Contact and bending."""
    work.source = f"ISO 6336-1:{options.edition}"
    pair.show_load(work)
    outside = msg("ISO 6336 is not validated here.")
    pair.warn_outside(work, outside, contact_ratio=(1, 2.5), helix=30, pressure_angle=(15, 25))
    warn_of_iso_caps(pair, work)
    with work.citing("ISO 6336-5"):
        name, origin = msg("contact fatigue limit"), pair.origin("contact_limit")
        limits = work.two("sigma_Hlim", name, pair.contact_limits, "", "MPa", origin=origin)
    K = load_factors(pair, load, options.accuracy, limits, work, edition=options.edition)

    work.source = f"ISO 6336-2:{options.edition}"
    stress = _contact_stress(pair, K, options.edition, work)
    limit, static = contact_strength(pair, limits, options, work)
    contact = Stresses(stress, limit, static, msg("σ_Hlim × the static Z_NT"), K.K_A, work.source)

    work.source = f"ISO 6336-3:{options.edition}"
    root = root_stress(pair, K, options, work)
    limit, static = bending_strength(pair, root.notch, root.Y_S, options, work)
    return contact, Stresses(root.stress, limit, static, msg("σ_Flim Y_ST Y_δstat × the static Y_NT"), K.K_A)


def nominal_contact_stress(pair: Pair, Z_beta: float, of_Z_beta: str, work: Working) -> float:
    """σ_H0, with a method's own helix angle factor and its equation."""
    Z_H = math.sqrt(2 * math.cos(pair.base_helix) / math.tan(pair.working_angle))
    Z_H /= math.cos(pair.transverse_angle)
    Z_H = work.one("Z_H", msg("zone factor"), Z_H, "√(2 cos β_b / (cos² α_t tan α_wt))")
    Z_E = pair.elasticity_factor(work, "Z_E")
    Z_eps = work.one("Z_eps", msg("contact ratio factor"), *contact_ratio_factor(pair))
    Z_beta = work.one("Z_beta", msg("helix angle factor, flank"), Z_beta, of_Z_beta)
    nominal = math.sqrt(pair.force * (1 + 1 / pair.ratio) / (pair.small.diameter * pair.width))
    nominal *= Z_H * Z_E * Z_eps * Z_beta
    equation = "Z_H Z_E Z_ε Z_β √(F_t (u + 1) / (d₁ b u))"
    work.show("sigma_H0", msg("nominal contact stress"), nominal, equation, "MPa")
    return nominal


def _contact_stress(pair: Pair, K: LoadFactors, edition: int, work: Working) -> Two:
    nominal = nominal_contact_stress(pair, math.cos(pair.helix) ** -0.5, "1 / √cos β", work)
    single = _single_pair_factors(pair, K, edition, work)
    loaded = nominal * math.sqrt(K.external * K.K_v * K.K_Hbeta * K.K_Halpha)
    stress = each(lambda i: single[i] * loaded)
    work.show("Z_BD", msg("single pair factor"), single, msg("Z_B for the smaller gear, Z_D for the larger"))
    work.show("sigma_H", msg("contact stress"), stress, "Z_BD σ_H0 √(K_A K_γ K_v K_Hβ K_Hα)", "MPa")
    return stress


def _single_pair_factors(pair: Pair, K: LoadFactors, edition: int, work: Working) -> Two:
    """Z_B and Z_D lead from a spur gear's M to a helical one's value as the overlap ratio grows to 1."""
    helical, helical_symbol = 1.0, "1"
    if edition == 2019:
        f_ZCa = _PLAIN_FLANKS - (_PLAIN_FLANKS - _MODIFIED_FLANKS) * max(K.crowning_credit, K.relief_credit)
        basis = msg("1.2 for plain flanks, falling to 1.07 with the credit for relief or crowning")
        f_ZCa = work.one("f_ZCa", msg("flank modification factor"), f_ZCa, basis, origin="table")
        helical, helical_symbol = math.sqrt(f_ZCa), "√f_ZCa"
    at_pitch_point, rolls = pair.curvature(pair.pitch_roll), pair.single_contact_rolls
    M = each(lambda i: math.sqrt(max(pair.curvature(rolls[i]) / at_pitch_point, 1)))
    work.show("M", msg("stress at the inner point of single contact"), M, msg("over that at the pitch point"))
    Z_B, Z_D = each(lambda i: M[i] + min(pair.overlap_ratio, 1) * (helical - M[i]))
    of_B, of_D = (f"{symbol} + min(ε_β, 1) ({helical_symbol} − {symbol})" for symbol in ("M₁", "M₂"))
    if pair.large.internal:
        Z_D, of_D = 1.0, "1"
    return (
        work.one("Z_B", msg("single pair factor, smaller gear"), Z_B, of_B),
        work.one("Z_D", msg("single pair factor, larger gear"), Z_D, of_D),
    )
