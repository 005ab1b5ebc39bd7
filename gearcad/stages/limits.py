"""Checks of what a design asks of any stage: its start, side loads, ratios, distances and backlash."""

import math
from collections.abc import Sequence

from gearcad.checks import Check, at_least, at_most
from gearcad.design.ends import with_ends_listed
from gearcad.design.model import Design
from gearcad.geometry.mesh import Mesh
from gearcad.messages import msg, named
from gearcad.result.gearbox import Gearbox, Shaft
from gearcad.spec.design import Spec, StageSpec
from gearcad.spec.loads import usual_overhung_load
from gearcad.spec.read import read_spec
from gearcad.standards.fits import center_distance_tolerance
from gearcad.subjects import GEARBOX

_USUAL_TOLERANCE = 0.02  # of a ratio, where there is no duty to state one
# A pair may have this many times its stated backlash, and this many modules more for a rounded distance.
_LOOSE, _ROUNDED = 1.3, 0.01
# Under this share of the usual side load, a thousand times the stated one is nearer to it.
_SLIPPED_LOAD = 1 / math.sqrt(1000)


def start_checks(design: Design) -> list[Check]:
    """Only where the stated starting torque is below the rated one, which is most likely a slip."""
    if not (design.duty and design.duty.starting_torque):
        return []
    check = at_least(
        msg("starting torque"),
        GEARBOX,
        design.duty.starting_torque,
        read_spec(design).motor_torque,
        "N·m",
        miss="warning",
        note=msg(
            "it is below the motor's rated torque, so no start is allowed for; state the motor's largest"
        ),
        id="starting_torque",
    )
    return [] if check.status == "ok" else [check]


def side_load_checks(gearbox: Gearbox) -> list[Check]:
    """Only where what is stated of the load on an end is most likely a slip of units."""
    if not gearbox.shafts:
        return []
    count = len(gearbox.stages)
    ends = {0: gearbox.shafts[0], count: gearbox.shafts[-1]}
    checks = []
    for number, stated in enumerate(with_ends_listed(gearbox.stated, count).shaft):
        if number in ends and stated.pulley_diameter:
            checks.append(_pulley_check(ends[number], stated.pulley_diameter))
        if number in ends and stated.overhung_load:
            checks.append(_small_load_check(gearbox.design, ends[number], stated.overhung_load))
    return [check for check in checks if check.status != "ok"]


def _pulley_check(shaft: Shaft, diameter: float) -> Check:
    """A pulley is smaller than the end that it sits on when its inches were read as mm."""
    end = max((each.outside for each in shaft.segments if each.role == "end"), default=0.0)
    note = msg('it is smaller than the end of the shaft; for inches, add "in"')
    return at_least(msg("pulley diameter"), shaft.name, diameter, end, "mm", note=note, id="pulley_diameter")


def _small_load_check(design: Design, shaft: Shaft, load: float) -> Check:
    """Whoever writes 5.000 for five thousand, or 5 for 5 kN, gets 5 N."""
    least = _SLIPPED_LOAD * usual_overhung_load(design, shaft.heaviest.torque)
    note = msg(
        "hardly a load on this shaft; if you mean {thousands:.0f} N, write that, and for no load write 0",
        thousands=1000 * load,
    )
    name = msg("stated overhung load")
    return at_least(name, shaft.name, load, least, "N", miss="warning", note=note, id="small_overhung_load")


def ratio_check(spec: Spec, subject: str, ratio: float, wanted: float) -> Check:
    tolerance = spec.design.duty.ratio_tolerance if spec.design.duty else _USUAL_TOLERANCE
    error = abs(ratio / wanted - 1)
    note = msg("{ratio:.4g} for a wanted {wanted:.4g}", ratio=ratio, wanted=wanted)
    return at_most(
        msg("ratio error"), subject, 100 * error, 100 * tolerance, "%", note=note, id="ratio_error"
    )


def total_ratio_checks(spec: Spec, ratios: Sequence[float]) -> list[Check]:
    """Each speed against the duty's ratio. A run that is part of a train answers only for its stages."""
    duty = spec.design.duty
    if not (duty and duty.ratio and spec.run.alone):
        return []
    if len(ratios) == 1:
        return [ratio_check(spec, GEARBOX, ratios[0], duty.ratio[0])]
    return [
        ratio_check(spec, named("speed", "speed {number}", number=number), ratio, wanted)
        for number, (ratio, wanted) in enumerate(zip(ratios, duty.ratio, strict=True), 1)
    ]


def distance_checks(stage: StageSpec, distance: float) -> list[Check]:
    """A stage's center distance against its stated limit."""
    most = stage.stated.max_center_distance
    if not most:
        return []
    return [at_most(msg("center distance"), stage.name, distance, most, "mm", id="center_distance")]


def span_checks(spec: Spec, span: float) -> list[Check]:
    """The distance from the input shaft to the output shaft against its stated range."""
    if not spec.design.sizing.distance:
        return []
    least, most = spec.design.sizing.distance
    too_near, too_far = msg("least input-to-output distance"), msg("largest input-to-output distance")
    return [
        at_least(too_near, GEARBOX, span, least, "mm", id="least_input_to_output_distance"),
        at_most(too_far, GEARBOX, span, most, "mm", id="largest_input_to_output_distance"),
    ]


def backlash_check(spec: Spec, mesh: Mesh, subject: str) -> list[Check]:
    """The backlash that is left with the shafts as close as their tolerance allows: j − 2 Δa tan α_wt.

    Nominal teeth, with no backlash, are a study of geometry; they get no such check. A pair that
    stands farther apart than its backlash says gets a warning.
    """
    most = _LOOSE * mesh.pinion.backlash + _ROUNDED * mesh.pinion.module
    note = msg("the center distance is larger than the shifts call for; leave out one of the two")
    loose = [
        at_most(
            msg("largest backlash"),
            subject,
            mesh.backlash,
            most,
            "mm",
            miss="warning",
            note=note,
            id="largest_backlash",
        )
    ]
    loose = [check for check in loose if check.status != "ok"]
    if not mesh.pinion.backlash:
        return loose
    tolerance = center_distance_tolerance(mesh.center_distance, spec.design.rating.accuracy)
    left = mesh.backlash - 2 * tolerance * math.tan(math.radians(mesh.working_pressure_angle))
    note = msg(
        "at a center distance of {center_distance:.3f} ± {tolerance:.3f} mm",
        center_distance=mesh.center_distance,
        tolerance=tolerance,
    )
    least = at_least(
        msg("least backlash"), subject, left, 0.0, "mm", miss="warning", note=note, id="least_backlash"
    )
    return [least, *loose]


def unused_check(subject: str, keys: Sequence[str], why: str) -> list[Check]:
    """A warning of these stated keys, if there are any. `why` follows the words "no effect"."""
    note = msg("no effect {why}: {keys}", why=why, keys=", ".join(keys))
    return (
        [at_most(msg("unused keys"), subject, len(keys), 0, miss="warning", note=note, id="unused_keys")]
        if keys
        else []
    )
