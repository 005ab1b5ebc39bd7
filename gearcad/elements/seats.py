"""A bearing's seat and what lies beyond it, as depths outward from the bearing's inner face."""

import math

from gearcad.elements.casing import Casing
from gearcad.standards.bearings import Bearing
from gearcad.standards.circlips import Circlip, shaft_circlip
from gearcad.standards.seals import Seal

_SEAL_SHOULDER = 1.5  # mm of housing that a seal is pressed against
_ROOM = 1.0  # mm between the housing and what turns
_SPIGOT = 3.0  # the least length by which an end cap enters its bore
# An adjuster, in mm: its plain end in the bearing's seat, and how far it can move either way.
ADJUSTER_NOSE, ADJUSTER_TRAVEL = 2.0, 1.0
_LEAST_THREAD = 6.0  # mm, which is four turns
_THREAD_PER_SEAT = 0.1


def end_play(casing: Casing, *bearings: Bearing) -> float:
    """Tapered and angular contact bearings are set closer than others need to be."""
    return casing.making.axial_play / (2 if any(each.is_angled for each in bearings) else 1)


def shoulder_depth(casing: Casing, bearing: Bearing) -> float:
    return bearing.width + end_play(casing, bearing) / 2


def flange_inset(casing: Casing, *bearings: Bearing) -> float:
    """How far a shaft's flanged bearings stand in from their walls; 0 for any others."""
    flange = max(each.flange_width for each in bearings)
    return flange + end_play(casing, *bearings) / 2 if flange else 0.0


def retaining_clip(bearing: Bearing) -> Circlip | None:
    """The circlip that holds a bearing on its shaft, where one turns clear of the housing's shoulder."""
    clip = shaft_circlip(bearing.bore)
    fits = clip and clip.groove_diameter + 2 * clip.lug_height + 0.4 <= bearing.housing_abutment
    return clip if fits and not bearing.is_angled else None


def overhang(bearing: Bearing) -> float:
    """How far a shaft reaches past its bearing to hold a circlip."""
    clip = retaining_clip(bearing)
    return math.ceil(2 * (clip.groove_width + max(clip.edge_margin, 1.0))) / 2 if clip else 0.0


def recess_depth(casing: Casing, bearing: Bearing) -> float:
    """The bottom of the recess in which the inner ring, the circlip and the shaft's end turn."""
    return shoulder_depth(casing, bearing) + overhang(bearing) + _ROOM


def floor(casing: Casing) -> float:
    """What closes a blind seat."""
    return max(2.0, 0.6 * casing.wall)


def adjuster_length(bearing: Bearing) -> float:
    """Of the threaded plug that sets this bearing's play."""
    return ADJUSTER_NOSE + math.ceil(max(_LEAST_THREAD, _THREAD_PER_SEAT * bearing.outer_diameter))


def least_depth(casing: Casing, bearing: Bearing, seal: Seal | None) -> float:
    """From the bearing's inner face to the outside of the housing."""
    if bearing.is_flanged:
        return bearing.width - bearing.flange_width
    if seal is None:
        depth = recess_depth(casing, bearing) + floor(casing)
    else:
        depth = shoulder_depth(casing, bearing) + _ROOM + seal.width + _SEAL_SHOULDER
    if casing.has_adjusters and bearing.is_angled:
        # It stays under the outer face, which a motor's cup may cover.
        return max(depth, shoulder_depth(casing, bearing) + adjuster_length(bearing) + ADJUSTER_TRAVEL / 2)
    return depth


def inner_wall_thickness(casing: Casing, first: Bearing, second: Bearing) -> float:
    return float(math.ceil(recess_depth(casing, first) + recess_depth(casing, second) + floor(casing)))


def boss_depth(casing: Casing, shoulder: float, draft: float = 0.0) -> float:
    """How far the bosses of a split housing stand out: past the deepest `shoulder`, and to the flange.

    A cast wall stands back by its `draft`, and its screws stand clear of its fillet.
    """
    flange = draft + casing.wall + 2 * casing.lug_radius(casing.screw)
    flange += casing.fillet if casing.is_cast else 0.0
    return float(math.ceil(max(flange, shoulder + _SPIGOT)))


def seals_from_inside(casing: Casing, bearing: Bearing, seal: Seal) -> bool:
    """Only a seal that passes the bearing's shoulder can be."""
    return casing.seals_from == "inside" and seal.outer_diameter <= bearing.housing_abutment


def seal_span(casing: Casing, bearing: Bearing, seal: Seal, depth: float) -> tuple[float, float]:
    """Where the seal sits in a side of this depth: behind a shoulder, or flush with the outside."""
    outer = depth - _SEAL_SHOULDER if seals_from_inside(casing, bearing, seal) else depth
    return outer - seal.width, outer


def seat_steps(
    casing: Casing, bearing: Bearing, seal: Seal | None, leaves: bool, depth: float
) -> list[tuple[float, float]]:
    """The hole as (diameter, end) steps outward, for a shaft that leaves here or ends here."""
    if bearing.is_flanged:
        return [(bearing.outer_diameter + casing.allowance, depth + 1)]
    shoulder, recess = shoulder_depth(casing, bearing), bearing.housing_abutment
    steps = [(bearing.outer_diameter + casing.allowance, shoulder)]
    if seal is None:
        steps.append((recess, recess_depth(casing, bearing)))
        return [*steps, (min(bearing.bore + 2 * _ROOM, recess), depth + 1)] if leaves else steps
    start, end = seal_span(casing, bearing, seal, depth)
    seat, opening = seal.outer_diameter + casing.allowance, (seal.bore + seal.outer_diameter) / 2
    # Past the bearing the hole narrows, which leaves a long spigot its wall.
    free = shoulder + 2 * _ROOM
    if seals_from_inside(casing, bearing, seal):
        wide = max(recess, seat)
        steps += [(wide, min(free, start)), (min(seat + _ROOM, wide), start)]
        return [*steps, (seat, end), (opening, depth + 1)]
    return [
        *steps,
        (recess, min(free, start - _SEAL_SHOULDER)),
        (min(opening, recess), start),
        (seat, depth + 1),
    ]
