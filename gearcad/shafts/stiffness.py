"""How far a shaft bends at its bearings and under its gears, under the nominal load."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from gearcad.checks import Check, Status, at_most
from gearcad.messages import msg
from gearcad.rating.shafts import BEARING_SLOPE_LIMIT
from gearcad.result.loads import LoadCase
from gearcad.shafts.laid import Cure, GearSeat, LaidShaft
from gearcad.shafts.notches import cure_for
from gearcad.shafts.strength import Weakness
from gearcad.shafts.supports import SIDES
from gearcad.spec.design import Spec


def rate_stiffness(
    spec: Spec, shaft: LaidShaft, cases: Sequence[LoadCase]
) -> tuple[list[Check], list[Weakness]]:
    """The hand methods leave a shaft that bends too far as a warning."""
    is_binding = spec.design.rating.shaft_method == "fatigue"
    miss: Status = "fail" if is_binding else "warning"
    at_bearings = [_slope_at_bearing(shaft, side, cases, miss) for side in SIDES]
    checks = [min(at_bearings, key=lambda check: check.margin)]
    for gear in shaft.gears:
        checks += _gear_checks(gear, cases, miss)
    # A shaft bends in inverse proportion to the fourth power of its diameter.
    factor = max(check.value / check.limit for check in checks) ** 0.25
    if factor <= 1 or not is_binding:
        return checks, []
    return checks, [Weakness(_most_bent(shaft, cases), factor)]


def _slope_at_bearing(shaft: LaidShaft, side: int, cases: Sequence[LoadCase], miss: Status) -> Check:
    center = shaft.supports.load_center(side)
    slope = max(case.beam.slope(center) for case in cases)
    limit = BEARING_SLOPE_LIMIT[shaft.supports.pair.at(side).kind]
    label = msg("slope at bearing")
    return at_most(label, shaft.name, 1000 * slope, 1000 * limit, "mrad", miss=miss, id="slope_at_bearing")


def _gear_checks(gear: GearSeat, cases: Sequence[LoadCase], miss: Status) -> Iterator[Check]:
    """In the cases in which the gear drives."""
    beams = [case.beam for case in cases if any(force.gear == gear.name for force in case.gears)]
    if gear.deflection_limit is not None:
        deflection, label = max(beam.deflection(gear.z) for beam in beams), msg("shaft deflection")
        yield at_most(
            label, gear.name, deflection, gear.deflection_limit, "mm", miss=miss, id="shaft_deflection"
        )
    if gear.slope_limit is not None:
        slope, label = max(beam.slope(gear.z) for beam in beams), msg("slope at gear")
        yield at_most(
            label, gear.name, 1000 * slope, 1000 * gear.slope_limit, "mrad", miss=miss, id="slope_at_gear"
        )


def _most_bent(shaft: LaidShaft, cases: Sequence[LoadCase]) -> Cure:
    """The diameter whose segments bend most between the bearings."""
    back, front = shaft.supports.load_centers
    beam = max((case.beam for case in cases), key=lambda beam: max(beam.slope(back), beam.slope(front)))
    bend: dict[Cure, float] = defaultdict(float)
    for segment in shaft.segments:
        start, end = max(segment.start, back), min(segment.end, front)
        if start < end:
            bend[cure_for(segment)] += beam.moment((start + end) / 2) * (end - start) / segment.diameter**4
    return max(bend, key=lambda cure: bend[cure])
