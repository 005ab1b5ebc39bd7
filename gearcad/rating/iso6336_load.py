"""Load factors of ISO 6336-1, at the real load: K_v and K_Hα by method B, K_Hβ by method C."""

import math

from gearcad.messages import msg
from gearcad.rating.gear_inputs import GearLoad, Two
from gearcad.rating.gear_pair import Pair
from gearcad.rating.iso6336_dynamic import dynamic_factor
from gearcad.rating.iso6336_face import face_load
from gearcad.rating.iso6336_mesh import LoadedMesh, stiffness, tolerances
from gearcad.rating.modifications import Suitable, rate_tip_relief
from gearcad.rating.working import Working
from gearcad.records import record


@record
class LoadFactors:
    """`external` is K_A K_γ. The credits, from 0 to 1, tell how well the modifications suit the load."""

    K_A: float
    external: float
    K_v: float
    K_Hbeta: float
    K_Fbeta: float
    K_Halpha: float
    K_Falpha: float
    crowning_credit: float
    relief_credit: float


def load_factors(
    pair: Pair, load: GearLoad, accuracy: int, limits: Two, work: Working, *, edition: int = 2019
) -> LoadFactors:
    """All load factors. `limits` is σ_Hlim of both gears, on which running-in depends."""
    K_A, external = work.duty("K_A", msg("application factor"), load)
    w = pair.force * external / pair.width
    work.show("w", msg("line load for the load factors"), w, "F_t K_A K_γ / b", "N/mm")
    mesh = LoadedMesh(pair, w, limits, tolerances(pair, accuracy, work), stiffness(pair, w, work))
    work.show("f_pb", msg("base pitch tolerance"), mesh.f_pb, "f_pt cos α_t", "µm")
    y_alpha = mesh.y_alpha
    work.show("y_alpha", msg("running-in of the base pitch"), y_alpha, msg("by material, from f_pb"), "µm")

    relief_credit = rate_tip_relief(pair, _suitable_relief(mesh), work)
    K_v = dynamic_factor(mesh, accuracy, edition, work)
    face = face_load(mesh, load, K_v, work)
    error = max(mesh.f_pb, mesh.tolerances.f_falpha) - y_alpha
    Q = mesh.stiffness.mesh * error / (w * K_v * face.K_Hbeta)
    work.show("Q", msg("pitch error against deflection"), Q, "c_γα (max(f_pb, f_fα) − y_α) / (w K_v K_Hβ)")
    K_Halpha, K_Falpha = _transverse_factors(pair, Q, work)
    return LoadFactors(
        K_A=K_A,
        external=external,
        K_v=K_v,
        K_Hbeta=face.K_Hbeta,
        K_Fbeta=face.K_Fbeta,
        K_Halpha=K_Halpha,
        K_Falpha=K_Falpha,
        crowning_credit=face.crowning.credit,
        relief_credit=relief_credit,
    )


def stand_in_factors(pair: Pair, load: GearLoad, accuracy: int, work: Working) -> tuple[LoadFactors, Working]:
    """The load factors for another method to borrow, with their own working."""
    own = Working(subject=work.subject, swapped=pair.swapped)
    return load_factors(pair, load, accuracy, pair.contact_limits, own), own


def contact_ratio_factor(pair: Pair) -> tuple[float, str]:
    """Z_ε and its equation. It gains nothing from a contact ratio above 3."""
    overlap = min(pair.overlap_ratio, 1)
    eps, symbol = (pair.contact_ratio, "ε_α") if pair.contact_ratio <= 3 else (3.0, "(3)")
    if overlap == 1:
        return 1 / math.sqrt(eps), f"1 / √{symbol}"
    equation = f"√((4 − {symbol}) (1 − ε_β) / 3 + ε_β / {symbol})"
    return math.sqrt((4 - eps) * (1 - overlap) / 3 + overlap / eps), equation


def _suitable_relief(mesh: LoadedMesh) -> Suitable:
    """Enough for the mesh's deflection or its pitch error; at most one pair's deflection and both errors."""
    errors = mesh.tolerances
    return Suitable(
        least=max(mesh.line_load / mesh.stiffness.mesh, errors.f_pt),
        most=mesh.line_load / mesh.stiffness.single + errors.f_pt + errors.f_falpha,
    )


def transverse_factor(total: float, Q: float) -> tuple[float, str]:
    """K_Hα and K_Fα before their limits, for the total contact ratio; and the equation."""
    if total <= 2:
        return total / 2 * (0.9 + 0.4 * Q), "ε_γ (0.9 + 0.4 Q) / 2"
    return 0.9 + 0.4 * Q * math.sqrt(2 * (total - 1) / total), "0.9 + 0.4 Q √(2 (ε_γ − 1) / ε_γ)"


def _transverse_factors(pair: Pair, Q: float, work: Working) -> Two:
    """K_Hα and K_Fα. At their upper limits, one pair of teeth carries the whole load."""
    total, eps = pair.total_contact_ratio, pair.contact_ratio
    K, equation = transverse_factor(total, Q)
    Z_eps, of_Z_eps = contact_ratio_factor(pair)
    most = total / (eps * Z_eps**2)
    work.show(
        "K_most", msg("transverse load factor on one pair of teeth"), most, f"ε_γ / (ε_α ({of_Z_eps})²)"
    )
    flank, root = max(min(K, most), 1.0), max(min(K, total / (0.25 * eps + 0.75)), 1.0)
    flank = work.one(
        "K_Halpha", msg("transverse load factor, flank"), flank, f"max(min({equation}, K_most), 1)"
    )
    equation = f"max(min({equation}, ε_γ / (0.25 ε_α + 0.75)), 1)"
    return flank, work.one("K_Falpha", msg("transverse load factor, root"), root, equation)
