"""What the real ratings and layouts have taught the search about one stage."""

import math
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from gearcad.shafts.mounting import Mounting
from gearcad.shafts.parallel.clearance import Shortfall
from gearcad.stages.cylindrical.widths import Estimate

# The estimate may be too cautious, so at first a little more is tried; the real rating has the last word.
_FIRST_OPTIMISM = 1.06
_CAUTION = 0.92  # on that, after gears that the estimate passed and the rating failed
_OVERSHOOT = 1.02  # on a size that a trial asks for, so that the next trial is not just short again
# A neighbor's gear is asked to shrink by more than was missing, since its shaft may grow in return.
_ROOM_GAIN, _ROOM_EXTRA = 1.5, 1.0


class Reach(Enum):
    """How far the search looks."""

    LIKELY = auto()  # splits near the even one, and gears of about the size that the torque needs
    WIDE = auto()  # every split and size, with the usual tooth counts
    THOROUGH = auto()  # unusual tooth counts too; a lesson then costs, and rules nothing out


class PairPick(NamedTuple):
    module: float
    pinion_teeth: int
    wheel_teeth: int

    @property
    def teeth(self) -> tuple[int, int]:
        return self.pinion_teeth, self.wheel_teeth


StagePick = tuple[PairPick, ...]  # one for each selectable speed
TrainPick = tuple[StagePick, ...]


@dataclass
class Lessons:
    estimates: list[Estimate]  # of the width that a torque needs, one for each pair
    optimism: float = _FIRST_OPTIMISM  # on the torque that the estimates allow
    least_distance: float = 0.0
    least_pinion_root: float = 0.0  # diameters
    least_wheel_root: float = 0.0
    extra_room: float = 0.0  # between a wheel and the next shaft, mm
    most_force: float = math.inf  # on the teeth, N, for the sake of the shafts and bearings
    most_torque: float = math.inf  # at the pinion, N·m, likewise
    most_resonance: float = math.inf  # see `resonance_measure`
    mounting: Mounting | None = None  # as in the last layout
    banned: set[StagePick] = field(default_factory=set)
    past_idler: "Lessons | None" = None  # those of the second mesh, where this one drives an idler

    @property
    def rule_out_gears(self) -> bool:
        return bool(self.banned or self.least_distance or self.least_pinion_root or self.least_wheel_root)

    def too_weak(self) -> None:
        self.optimism *= _CAUTION

    def require(self, shortfall: Shortfall) -> None:
        """From now on, gears are to have the size that these lacked."""
        least = shortfall.least * _OVERSHOOT
        if shortfall.what == "distance":
            self.least_distance = max(self.least_distance, least)
        elif shortfall.what == "pinion":
            self.least_pinion_root = max(self.least_pinion_root, least)
        else:
            self.least_wheel_root = max(self.least_wheel_root, least)

    def make_room(self, missing: float) -> None:
        """The center distance cannot grow, so the neighbors' gears have to shrink."""
        self.extra_room += _ROOM_GAIN * missing + _ROOM_EXTRA
