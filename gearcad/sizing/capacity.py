"""Works out the rating plate, by rating the filled-in design again under other loads.

So every part counts, of every kind of stage, and a figure cannot disagree with the checks.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Protocol

from gearcad.checks import Check
from gearcad.design.model import Design
from gearcad.errors import DesignError
from gearcad.housings.heat import TEMPERATURE, most_temperature
from gearcad.result.capacity import Capacity, Limit
from gearcad.result.gearbox import Gearbox
from gearcad.sizing.assumed import with_duty, with_overhung_loads
from gearcad.sizing.threshold import Threshold
from gearcad.spec.design import power_of
from gearcad.spec.loads import usual_overhung_load, usual_start
from gearcad.spec.read import read_spec

TOLERANCE = 0.01  # a figure passes, and a load this share above it misses
_THERMAL_STEP = 3.0  # most gearboxes could shed the heat of several times their power


class Parts(Protocol):
    """A gearbox's parts, which are rated under the loads of its filled-in design."""

    def checks(self, loaded: Design) -> Sequence[Check]: ...

    def heat_checks(self, loaded: Design) -> Sequence[Check]: ...


def _fails(check: Check) -> bool:
    return check.status == "fail"


def _at_failing_limit(check: Check) -> Check:
    """A temperature quotes the limit above which it warns. The plate needs the one at which it fails."""
    if check.id != TEMPERATURE:
        return check
    return replace(check, limit=most_temperature(check.limit), status="fail" if _fails(check) else "ok")


def _checks(rate: Callable[[Design], Sequence[Check]], design: Design) -> Sequence[Check] | None:
    try:
        return [_at_failing_limit(check) for check in rate(design)]
    except DesignError:
        return None


def _scaled(limit: Limit | None, factor: float) -> Limit | None:
    return replace(limit, value=limit.value * factor) if limit else None


class Plate:
    """The figures of one gearbox with a duty. Torques are searched at the motor."""

    def __init__(self, gearbox: Gearbox, parts: Parts, tolerance: float = TOLERANCE) -> None:
        self.gearbox = gearbox
        self.parts = parts
        self.tolerance = tolerance
        self.design = with_duty(gearbox.design, assumed_loads="none")
        spec = read_spec(self.design)
        self.torque, self.speed = spec.motor_torque, spec.duty.speed
        self.output_torque = gearbox.shafts[-1].heaviest.torque
        # Its own checks differ from those under each first load only where another assumed load acts.
        self.hint = [_at_failing_limit(check) for check in gearbox.checks] if gearbox.passes else []

    def capacity(self) -> Capacity:
        gain = self.output_torque / self.torque
        return Capacity(
            output_torque=_scaled(self.motor_torque(), gain),
            peak_torque=_scaled(self.starting_torque(), gain),
            overhung_load=self.overhung_load(),
            thermal_power=self.thermal_power(),
        )

    def motor_torque(self) -> Limit | None:
        def rating(torque: float) -> Sequence[Check] | None:
            return _checks(self.parts.checks, with_duty(self.design, power=None, torque=torque))

        return Threshold(rating, _fails, self.tolerance).find(self.torque, hint=self.hint)

    def motor_power(self) -> Limit | None:
        return _scaled(self.motor_torque(), power_of(1.0, self.speed))

    def starting_torque(self) -> Limit | None:
        def rating(torque: float) -> Sequence[Check] | None:
            return _checks(self.parts.checks, with_duty(self.design, starting_torque=torque))

        first = (self.gearbox.peak_factor or usual_start(self.design)) * self.torque
        return Threshold(rating, _fails, self.tolerance).find(first, hint=self.hint)

    def overhung_load(self) -> Limit | None:
        def rating(load: float) -> Sequence[Check] | None:
            return _checks(
                self.parts.checks, with_overhung_loads(self.design, {len(self.gearbox.stages): load})
            )

        if self.gearbox.housing is None:
            return None
        first = self.design.shaft[-1].overhung_load or usual_overhung_load(self.design, self.output_torque)
        return Threshold(rating, _fails, self.tolerance).find(first, hint=self.hint)

    def thermal_power(self) -> Limit | None:
        def rating(torque: float) -> Sequence[Check] | None:
            # As the design has it, since an assumed side load warms the bearings too.
            warmer = with_duty(self.gearbox.design, power=None, torque=torque)
            checks = own if torque == self.torque else _checks(self.parts.heat_checks, warmer)
            return None if checks is None else [each for each in checks if each.id == TEMPERATURE]

        own = [_at_failing_limit(check) for check in self.gearbox.checks if check.id == TEMPERATURE]
        if not own:
            return None
        found = Threshold(rating, _fails, self.tolerance, linear=True).find(self.torque, _THERMAL_STEP)
        return _scaled(found, power_of(1.0, self.speed))
