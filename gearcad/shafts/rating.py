"""Rates a laid-out shaft: its strength, its stiffness, its keys and its bearings."""

from collections.abc import Sequence
from dataclasses import field, replace
from functools import cached_property

from gearcad.checks import Check, Step
from gearcad.messages import key_of
from gearcad.rating.bearings import BearingRating, Lubrication
from gearcad.records import record
from gearcad.result.gearbox import KeylessJoint, Keyseat, Running, Shaft, Support
from gearcad.result.loads import LoadCase
from gearcad.result.pose import Pose
from gearcad.shafts.bearings import BearingLoad, bearing_checks, bearing_loads, largest_thrusts, rate_bearings
from gearcad.shafts.hubs import rate_hub
from gearcad.shafts.laid import LaidShaft
from gearcad.shafts.loads import LoadCases, load_cases
from gearcad.shafts.retainers import retainer_checks
from gearcad.shafts.stiffness import rate_stiffness
from gearcad.shafts.strength import Strength, Weakness, rate_strength
from gearcad.shafts.supports import BACK, FRONT
from gearcad.spec.design import Spec


@record
class RatedShaft:
    """Each part of the rating is worked out when it is first asked for, since the sizing needs only some."""

    spec: Spec = field(compare=False, repr=False)
    laid: LaidShaft
    lubrication: Lubrication
    load_cases: LoadCases

    @property
    def cases(self) -> tuple[LoadCase, ...]:
        return self.load_cases.every

    @cached_property
    def bearing_loads(self) -> tuple[BearingLoad, ...]:
        return bearing_loads(self.laid.supports, self.load_cases.on_bearings)

    @cached_property
    def bearings(self) -> tuple[BearingRating, BearingRating]:
        """Back first."""
        pair = self.laid.supports.pair
        return rate_bearings(pair, self.bearing_loads, self.spec.application_factor, self.lubrication)

    @cached_property
    def strength(self) -> Strength:
        return rate_strength(self.spec, self.laid, self.load_cases.bending)

    @cached_property
    def _stiffness(self) -> tuple[list[Check], list[Weakness]]:
        return rate_stiffness(self.spec, self.laid, self.load_cases.bending)

    @cached_property
    def _joints(self) -> "_RatedJoints":
        return _rate_joints(self.laid)

    @cached_property
    def _clip_checks(self) -> list[Check]:
        laid = self.laid
        back, front = largest_thrusts(laid.supports.pair, self.bearing_loads)
        factor = self.spec.largest_factor
        return retainer_checks(laid.name, laid.retainers, {BACK: factor * back, FRONT: factor * front})

    @cached_property
    def checks(self) -> list[Check]:
        stiffness_checks, _ = self._stiffness
        return [
            *self.strength.checks,
            *stiffness_checks,
            *self._joints.checks,
            *bearing_checks(self.spec, self.laid.name, self.bearings, self.bearing_loads),
            *self._clip_checks,
        ]

    @cached_property
    def weaknesses(self) -> tuple[Weakness, ...]:
        _, too_limber = self._stiffness
        too_light = (Weakness("bore", each.value ** (-1 / 2)) for each in self._clip_checks if each.value < 1)
        return *self.strength.weaknesses, *too_limber, *self._joints.weaknesses, *too_light

    @property
    def keyseats(self) -> tuple[Keyseat, ...]:
        """With the working of their ratings."""
        working = self._joints.working
        return tuple(replace(seat, steps=working.get(seat.subject, ())) for seat in self.laid.keyseats)

    @property
    def keyless_joints(self) -> tuple[KeylessJoint, ...]:
        subjects = (each.subject for each in self.laid.joints if not each.hub.section)
        return tuple(KeylessJoint(subject, self._joints.working[subject]) for subject in subjects)

    def shaft(self, pose: Pose, running: Sequence[Running], part: str = "") -> Shaft:
        """As the gearbox reports it. `part` names its solid, where that is not called after the shaft."""
        laid, worst = self.laid, self.strength.worst
        supports = laid.supports
        back, front = self.bearings
        return Shaft(
            laid.name,
            pose,
            tuple(running),
            material=laid.material,
            part=part or key_of(laid.name),
            segments=laid.segments,
            keyseats=self.keyseats,
            flats=laid.flats,
            keyless_joints=self.keyless_joints,
            bearings=(
                _support(back, start=supports.outer_face(BACK), stops=supports.stops(BACK)),
                _support(front, start=supports.inner_face(FRONT), stops=supports.stops(FRONT)),
            ),
            sections=self.strength.sections,
            beam=worst.beam,
            torque_span=worst.torque_span,
            end_play=laid.end_play,
            load_cases=self.cases,
            end_loads=laid.end_loads,
        )


def rate_shaft(spec: Spec, shaft: LaidShaft, lubrication: Lubrication) -> RatedShaft:
    return RatedShaft(spec, shaft, lubrication, load_cases(shaft))


@record
class _RatedJoints:
    working: dict[str, tuple[Step, ...]]  # by each joint's subject
    checks: list[Check]
    weaknesses: list[Weakness]


def _rate_joints(shaft: LaidShaft) -> _RatedJoints:
    working: dict[str, tuple[Step, ...]] = {}
    checks, weaknesses = [], []
    for joint in shaft.joints:
        found, working[joint.subject] = rate_hub(
            joint.subject,
            joint.hub,
            diameter=joint.diameter,
            length=joint.length,
            torque=joint.torque,
            allowed=joint.allowed,
        )
        checks += found
        # A key that has to be too long to bear evenly is short of safety too.
        safety = min(each.limit / each.value if each.sense == "max" else each.value for each in found)
        if safety < 1 and joint.cure:
            weaknesses.append(Weakness(joint.cure, safety ** (-1 / 3)))
    return _RatedJoints(working, checks, weaknesses)


def _support(rating: BearingRating, start: float, stops: tuple[int, ...]) -> Support:
    return Support(
        rating.bearing,
        start=start,
        radial_load=rating.radial_load,
        axial_load=rating.axial_load,
        life=rating.life,
        static_safety=rating.static_safety,
        steps=rating.steps(),
        stops=stops,
    )
