"""Rules of thumb for the sizes that a torque asks for: of shafts, hubs and bearings, and so of the gears."""

import math

import numpy as np

from gearcad.records import record
from gearcad.spec.design import PairSpec
from gearcad.stages.cylindrical.search.columns import largest
from gearcad.stages.cylindrical.search.lessons import Lessons
from gearcad.stages.cylindrical.search.teeth import PINION_DEPTH, WHEEL_DEPTH, Mask, Range, Teeth
from gearcad.stages.cylindrical.widths import Array, useful_width, width_limits

_HUB_LENGTH, _HUB_GROWTH = 4.2, 0.4  # a steel wheel's keys need 4.2 T^0.4 mm
# A gear that is bored for its shaft is about 1.6 shaft diameters and 5 modules across.
_OVER_SHAFT, _RIM_MODULES = 1.6, 5.0
_SEAT_RADIUS, _SEAT_WALLS = 0.95, 9.0  # a bearing's radius is 0.95 d, and two seats need 9 mm of wall
# Gears are likely up to this size, over the smallest that serve and over those that a trial asked for.
_LIKELY_GROWTH, _LIKELY_OVER_LESSON = 1.45, 1.3


@record
class Arrivals:
    """For each way that arrives at a stage: the torque at its pinion, and the ratios that may follow."""

    torque: Array
    least_ratio: Array
    most_ratio: Array

    @property
    def ratios(self) -> Range:
        return Range(self.least_ratio.min(), self.most_ratio.max())

    @property
    def torques(self) -> Range:
        return Range(self.torque.min(), self.torque.max())

    def least_torque(self, ratios: Array) -> Array:
        """That gears of each of these rising ratios would have to carry. Infinite where no way wants them."""
        torque = np.full(len(ratios), math.inf)
        starts = ratios.searchsorted(self.least_ratio, "left")
        ends = ratios.searchsorted(self.most_ratio, "right")
        for way in self.torque.argsort()[::-1]:
            torque[starts[way] : ends[way]] = self.torque[way]
        return torque


def shaft_estimate(torque: Array | float, gain: Array | float = 1.0) -> Array:
    """About the diameter that fatigue and stiffness ask of a steel shaft, in mm. It steers the search.

    The shaft carries `gain` times the torque. They stay apart, since a table of both has many more cells.
    """
    return np.maximum(5.0, 6.0 * torque**0.3 * gain**0.3)


def room_for_seats(driving: Array, driven: Array) -> Array:
    """About the center distance that the bearings of shafts of these diameters need."""
    return _SEAT_RADIUS * (driving + driven) + _SEAT_WALLS


def hub_estimate(torque: Array | float, gain: Array | float = 1.0) -> Array | float:
    """About the length of a hub that carries `gain` times the torque, in mm."""
    length: Array | float = _HUB_LENGTH * torque**_HUB_GROWTH * gain**_HUB_GROWTH
    return length


def is_likely(pair: PairSpec, lessons: Lessons, teeth: Teeth, arrivals: Arrivals) -> Mask:
    """Drops the gears that are far too small or too large for the torques, judged by their smaller member."""
    module, pinion, wheel = teeth.module, teeth.pinion[0], teeth.wheel[0]
    fewer, torques = np.minimum(pinion, wheel), arrivals.torques
    small = module * fewer
    carried = _carried_torque(pair, lessons, teeth)
    driving, driven = shaft_estimate(torques.most), shaft_estimate(torques.most, wheel / pinion)
    for_bore = _OVER_SHAFT * np.minimum(driving, driven) / np.maximum(fewer - _RIM_MODULES, 1.0)
    for_seats = 2 * room_for_seats(driving, driven) / (pinion + wheel)
    ample = (carried >= torques.most) & (module >= np.maximum(for_bore, for_seats))
    is_modest = small <= _LIKELY_GROWTH * small.min(where=ample, initial=math.inf)
    if lessons.rule_out_gears:
        is_modest |= module <= _LIKELY_OVER_LESSON * _module_for(lessons, pinion, wheel)
    is_strong = carried >= arrivals.least_torque(wheel / pinion) / lessons.optimism
    return np.asarray(is_modest & is_strong)


def _carried_torque(pair: PairSpec, lessons: Lessons, teeth: Teeth) -> Array:
    """By the estimate, at the widest face, for each cell of a table from `free_teeth`."""
    module, pinion, wheel = teeth.module, teeth.pinion[0], teeth.wheel[0]
    transverse = 1 / math.cos(math.radians(pair.helix))  # module, over the normal one
    # The table is wide, but its smaller gears have only a few different counts.
    fewer = np.minimum(pinion, wheel).astype(np.intp)
    diameters = transverse * module * np.arange(fewer.min(), fewer.max() + 1)
    useful = useful_width(pair, width_limits(pair, module, diameters)[1], diameters)
    # For the same teeth, the width that a torque needs falls with the square of the module.
    per_torque = lessons.estimates[0].per_torque(1.0, transverse * pinion, transverse * wheel)
    return np.asarray((useful * module**2).take(fewer - fewer.min(), axis=1) / per_torque)


def _module_for(lessons: Lessons, pinion: Array, wheel: Array) -> Array:
    """With which these teeth have about the sizes that earlier trials lacked."""
    for_pinion = lessons.least_pinion_root / (pinion - PINION_DEPTH)
    for_wheel = lessons.least_wheel_root / (wheel - WHEEL_DEPTH)
    return largest([for_pinion, for_wheel, 2 * lessons.least_distance / (pinion + wheel)])
