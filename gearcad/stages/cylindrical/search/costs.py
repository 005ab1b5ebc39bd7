"""What a stage's candidates cost by quick estimates: their mass or their room, and whether they fit.

All of it is rules of thumb. They only rank the candidates; the real layout and rating judge them.
Torques and candidates may be the two sides of a large table, so each is worked on before they meet.
"""

import math

import numpy as np

from gearcad.records import record
from gearcad.spec.design import Spec, StageSpec
from gearcad.stages.cylindrical.search.candidates import Candidates
from gearcad.stages.cylindrical.search.columns import largest, summed
from gearcad.stages.cylindrical.search.lessons import Lessons
from gearcad.stages.cylindrical.search.sizes import hub_estimate, room_for_seats, shaft_estimate
from gearcad.stages.cylindrical.widths import Array, face_width, resonance_measure

_STEEL = 7.85e-3  # g/mm³
_WEBBED_FROM, _WEBBED_SHARE = 75.0, 0.58  # from this diameter, a wheel has this share of a solid one's mass
_WEBBED_WIDTH = 14.0  # mm; a narrower wheel stays solid, or is widened for its web
# A stage's share of the housing reaches 2 walls past its wheel. Along the shafts it takes twice its lane,
# and 10 walls for bearings and gaps. Ribs, bosses, feet and the shafts' length multiply the bare shell.
_RADIAL_WALLS = 2.0
_AXIAL_WALLS = 10.0
_HOUSING_EXTRAS = 2.5
_THIN_WALLED = 110.0  # mm of radius; around a larger wheel, the wall must thicken in proportion to hold it
# In g/mm³. A shaft of length l that keeps a face b evenly loaded has d² = 0.3 l b, and bearings to match.
_STIFF_SHAFT = 0.003
_OVERHANG = 0.6  # of the wheel's radius: how far the box reaches past the center distance, for its room
_END_CAPS = 1.4  # of that radius: the length of a rectangle as large as a side wall's round ends
# A further shaft, with its two bearings and their bosses, weighs as a square bar of 7 d + 60 mm.
_SHAFT_DIAMETERS, _SHAFT_LENGTH = 7.0, 60.0
# Root diameters for a shaft of d. A printed gear is bored for its rod: 1.3 d, and a pinion 6.5 modules more.
_PRINTED_BORE, _PRINTED_RIM = 1.3, 6.5
_DOG_RING, _DOG_RING_EXTRA = 1.7, 20.0  # a free wheel holds a bush and the dogs: 1.7 d + 20 mm
_COLLAR_RADIUS, _TIP_GAP = 0.6, 3.0  # a gear passes another shaft's collar, of radius 0.6 d, at 3 mm
_TIGHT = 3.0  # what the cost is multiplied by where the shafts or their bearings will probably not fit
_OWN_LANE = 1.4  # where a stage takes a lane of its own, which widens the box and lengthens every shaft
_WHEEL_RADIUS = 0.8  # of its stage's center distance, usually
_RESONANT = 3.0  # and where the teeth will probably run near their resonance


@record
class Shafts:
    """About the diameters of a stage's two shafts."""

    driving: Array
    driven: Array


@record
class Before:
    """What a stage has to clear of the stages before it."""

    wheel_tip_radius: Array
    distances: Array  # a row for each of them


def torque_gain(spec: Spec, stage: StageSpec, gears: Candidates) -> Array:
    return largest(gears.ratios) * stage.pairs[0].efficiency * spec.duty.bearing_efficiency


def shaft_sizes(spec: Spec, stage: StageSpec, gears: Candidates, torque: Array) -> Shafts:
    driving = spec.application_factor * torque
    return Shafts(shaft_estimate(driving), shaft_estimate(driving, torque_gain(spec, stage, gears)))


def stage_cost(spec: Spec, stage: StageSpec, gears: Candidates, torque: Array, wall: float) -> Array:
    """In g, roughly: the gears and their share of the housing. For the aim "size", their room."""
    small = np.minimum(gears.pinion_diameter, gears.wheel_diameter)
    large = np.maximum(gears.pinion_diameter, gears.wheel_diameter)
    width = face_width(stage.pairs[0], torque * gears.width_per_torque, small)
    width = np.minimum(np.maximum(width, gears.least_width), gears.most_width)
    radius = largest(large) / 2 + _RADIAL_WALLS * wall
    hub = hub_estimate(torque, np.maximum(gears.ratios, 1.0))  # a narrower face saves no room
    length = 2 * summed(np.maximum(width, hub)) + _AXIAL_WALLS * wall
    if spec.design.sizing.aim == "size":
        return 2 * radius * (gears.distance + _OVERHANG * radius) * gears.preference * length
    webbed = np.where(large >= _WEBBED_FROM, _WEBBED_SHARE, 1.0) * np.maximum(width, _WEBBED_WIDTH)
    disks = width * (small**2 + gears.idler_diameter**2) + np.minimum(width, webbed) * large**2
    gear_mass = stage.pairs[0].materials[1].density / 1000 * math.pi / 4 * summed(disks)
    side_walls = 2 * radius * (2 * gears.distance + _END_CAPS * radius)
    girdle = (2 * gears.distance + 2 * radius) * length
    wall_mass = spec.material(spec.design.housing.material, "housing").density / 1000 * wall
    housing = _HOUSING_EXTRAS * wall_mass * np.maximum(radius / _THIN_WALLED, 1.0) * (side_walls + girdle)
    stiff_shaft = _STIFF_SHAFT * length**2 * largest(width)
    return np.asarray((gear_mass + housing + stiff_shaft) * gears.preference)


def shaft_cost(diameter: Array) -> Array:
    """In g, of one more shaft."""
    return _STEEL * diameter**2 * (_SHAFT_DIAMETERS * diameter + _SHAFT_LENGTH)


def own_crowding(spec: Spec, lessons: Lessons, gears: Candidates, shafts: Shafts) -> list[Array]:
    """Room needed over room on offer, for the stage's own shafts and bearings."""
    pinion_root, wheel_root = shafts.driving, shafts.driven
    if spec.process.printed:
        pinion_root = _PRINTED_BORE * shafts.driving + _PRINTED_RIM * gears.module
        wheel_root = _PRINTED_BORE * shafts.driven
    if len(gears.module) > 1:
        wheel_root = _DOG_RING * shafts.driven + _DOG_RING_EXTRA
    seats = room_for_seats(shafts.driving, shafts.driven) + lessons.extra_room
    return [
        largest(pinion_root / gears.pinion_root),
        largest(wheel_root / gears.wheel_root),
        seats / gears.first_distance,
    ]


def neighbor_crowding(
    spec: Spec, lessons: Lessons, gears: Candidates, shafts: Shafts, before: Before
) -> list[Array]:
    """The same, between its gears and shafts and those of the stages before it."""
    index, count = len(before.distances), len(spec.stages)
    is_coaxial = spec.design.layout.arrangement == "coaxial"
    if index == 0 or (is_coaxial and count == 2):
        return []
    past_driving = _COLLAR_RADIUS * shafts.driving + _TIP_GAP
    past_driven = _COLLAR_RADIUS * shafts.driven + _TIP_GAP + lessons.extra_room
    crowding = [
        (before.wheel_tip_radius + past_driven) / gears.first_distance,
        (gears.pinion_tip_radius + past_driving) / before.distances[-1],
    ]
    if is_coaxial and index == count - 1:
        crowding.append((gears.wheel_tip_radius + past_driving) / before.distances[0])
    return crowding


def lane_factor(spec: Spec, gears: Candidates, before: Before) -> Array | float:
    """On the cost, where the pinion will probably not clear the wheel of the stage before the last."""
    if len(before.distances) < 2 or spec.design.layout.arrangement != "inline":
        return 1.0
    needed = _WHEEL_RADIUS * before.distances[-2] + gears.pinion_tip_radius + _TIP_GAP
    return np.where(needed > before.distances[-1], _OWN_LANE, 1.0)


def crowding_factor(crowding: list[Array]) -> Array:
    """On the cost: 1 where all probably fits, and more the less it does."""
    worst = largest(crowding)
    return np.where(worst > 1, _TIGHT * worst * worst**2, 1.0)


def resonance_factor(lessons: Lessons, gears: Candidates, torque: Array) -> Array | float:
    """On the cost, once a trial has shown where the resonance lies."""
    if lessons.most_resonance == math.inf:
        return 1.0
    measure = resonance_measure(gears.module, gears.pinion_diameter, gears.wheel_diameter, torque)
    return np.where(largest(measure) > lessons.most_resonance, _RESONANT, 1.0)


def defiance(lessons: Lessons, gears: Candidates, torque: Array) -> Array:
    """How far the gears go against what the trials taught, as a sum of shares. 0 where they heed it all."""
    force = 2000 * torque / gears.pinion_diameter.min(0)
    shares = np.stack(
        [
            torque / gears.most_torque,
            torque / lessons.most_torque,
            force / lessons.most_force,
            lessons.least_distance / gears.distance,
            lessons.least_pinion_root / gears.pinion_root.min(0),
            lessons.least_wheel_root / gears.wheel_root.min(0),
        ]
    )
    excess = np.log(np.maximum(shares, 1.0))
    # The square makes two lessons that contradict each other meet halfway.
    return np.asarray((excess + excess**2).sum(0))
