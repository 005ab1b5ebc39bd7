"""Judges a gearbox under the loads that gearcad assumes.

An assumed load sizes what is open. Nobody asked for it, so it must not fail or refuse a design that meets
its stated loads. A check that misses only under an assumed load becomes a warning that names the key.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from gearcad.checks import Check
from gearcad.design.edit import with_keys
from gearcad.design.model import Design, Idler, Stage
from gearcad.errors import DesignError
from gearcad.housings.heat import TEMPERATURE
from gearcad.messages import Ref, msg
from gearcad.result.gearbox import AssumedLoad, Gearbox
from gearcad.spec.design import Spec, is_housed
from gearcad.spec.loads import stated_overhung_load, usual_overhung_load, usual_start

# Gives a design's gearboxes, the best first, with every check as it comes out under that design's loads.
Sizer = Callable[[Design], Iterator[Gearbox]]
# Tells one check from the others, in any rating of the same parts.
CheckKey = tuple[str, Ref, int]


def with_duty(design: Design, **values: object) -> Design:
    return with_keys(design, "duty", **values)


def with_overhung_loads(design: Design, loads: dict[int, float]) -> Design:
    """A filled-in design with these loads, by the index of their shaft."""
    shafts = tuple(
        shaft.model_copy(update={"overhung_load": loads[index]}) if index in loads else shaft
        for index, shaft in enumerate(design.shaft)
    )
    return design.model_copy(update={"shaft": shafts})


def keyed(checks: Sequence[Check]) -> dict[CheckKey, Check]:
    found: dict[CheckKey, Check] = {}
    for check in checks:
        key = check.id, check.about, 0
        while key in found:
            key = check.id, check.about, key[2] + 1
        found[key] = check
    return found


def assumed_loads(spec: Spec, gearbox: Gearbox) -> tuple[AssumedLoad, ...]:
    """What the design leaves out of the start and of the loads on its two ends."""
    design = spec.design
    if design.duty is None or design.duty.assumed_loads == "none":
        return ()
    found = []
    if design.duty.starting_torque is None:
        found.append(AssumedLoad("starting_torque", usual_start(design) * spec.motor_torque))
    if is_housed(design):
        ends = {0: gearbox.shafts[0], len(gearbox.stages): gearbox.shafts[-1]}
        for index, shaft in ends.items():
            if spec.has_free_end(index) and stated_overhung_load(spec.shaft(index), 0.0) is None:
                load = usual_overhung_load(design, shaft.heaviest.torque)
                found.append(AssumedLoad("overhung_load", load, index))
    return tuple(found)


def judged_gearboxes(design: Design, sizer: Sizer) -> Iterator[Gearbox]:
    """The sizer's gearboxes, with the verdict that the stated loads give."""
    if design.duty is None or design.duty.assumed_loads == "none":
        yield from sizer(design)
    elif design.duty.assumed_loads == "check":
        yield from (_warned(gearbox, sizer) for gearbox in sizer(design))
    else:
        yield from _sized_for_assumed(design, sizer)


def _sized_for_assumed(design: Design, sizer: Sizer) -> Iterator[Gearbox]:
    found = (_excused(gearbox, sizer) for gearbox in sizer(design))
    try:
        first = next(found)
    except DesignError:
        # If this is refused too, then its reason is one that holds under the stated loads alone.
        yield _from_stated_loads(design, sizer)
        return
    if any(map(_is_too_weak, first.checks)) and first.assumed_loads and first.design != design:
        with suppress(DesignError):
            first = min(first, _from_stated_loads(design, sizer), key=lambda gearbox: not gearbox.passes)
    yield first
    yield from found


def _from_stated_loads(design: Design, sizer: Sizer) -> Gearbox:
    """Gears for the stated loads. The other open parts are sized for the assumed ones, if they then fit."""
    plain = next(sizer(with_duty(design, assumed_loads="check")))
    joints = {"key", "key_count", "hub_length", "web", "direction", "groove"}
    stages = tuple(
        filled.model_copy(update={key: getattr(own, key) for key in joints} | _open_idler(filled, own))
        for filled, own in zip(plain.design.stage, design.stage, strict=False)
    )
    if plain.passes and stages:
        with suppress(DesignError):
            stronger = _excused(next(sizer(design.model_copy(update={"stage": stages}))), sizer)
            if stronger.passes:
                return stronger
    return _warned(plain, sizer)


def _open_idler(filled: Stage, stated: Stage) -> dict[str, Idler]:
    """The teeth of a filled-in idler, with its joint and its shaft as they were stated."""
    if not (filled.idler and stated.idler):
        return {}
    reopened = {key: getattr(stated.idler, key) for key in ("key", "hub_length", "web", "shaft")}
    return {"idler": filled.idler.model_copy(update=reopened)}


def _failures(design: Design, sizer: Sizer) -> dict[CheckKey, Check]:
    checks = keyed(next(sizer(design)).checks)
    return {key: check for key, check in checks.items() if _is_too_weak(check)}


def _is_too_weak(check: Check) -> bool:
    """Heat has its own measures, and an assumed load adds little to it."""
    return check.status == "fail" and check.id != TEMPERATURE


def _excused(gearbox: Gearbox, sizer: Sizer) -> Gearbox:
    """A gearbox that was rated under the assumed loads, with warnings for what fails only under those."""
    if not (gearbox.assumed_loads and any(map(_is_too_weak, gearbox.checks))):
        return gearbox
    try:
        anyway = _failures(with_duty(gearbox.design, assumed_loads="check"), sizer)
    except DesignError:
        return gearbox
    checks = keyed(gearbox.checks)
    misses = {key: check for key, check in checks.items() if _is_too_weak(check) and key not in anyway}
    # What fails anyway is given as it is under the stated loads.
    checks |= {key: check for key, check in anyway.items() if key in checks}
    return replace(gearbox, checks=tuple((checks | _warnings(gearbox, misses, sizer)).values()))


def _warned(gearbox: Gearbox, sizer: Sizer) -> Gearbox:
    """A gearbox that was rated under the stated loads, with warnings for what the assumed ones would fail."""
    if not gearbox.assumed_loads:
        return gearbox
    checks = keyed(gearbox.checks)
    try:
        failures = _failures(with_duty(gearbox.design, assumed_loads="size"), sizer)
    except DesignError:
        return gearbox
    failing = {key for key, check in checks.items() if check.status == "fail"}
    misses = {key: check for key, check in failures.items() if key not in failing}
    return replace(gearbox, checks=tuple((checks | _warnings(gearbox, misses, sizer)).values()))


def _warnings(gearbox: Gearbox, misses: dict[CheckKey, Check], sizer: Sizer) -> dict[CheckKey, Check]:
    """Each miss with the assumed load that causes it: the start, if that alone does."""
    starts = [load.value for load in gearbox.assumed_loads if load.shaft is None]
    ends = {load.shaft: 0.0 for load in gearbox.assumed_loads if load.shaft is not None}
    at_start = set(misses) if not ends else set()
    if misses and starts and ends:
        with suppress(DesignError):
            start_alone = with_duty(with_overhung_loads(gearbox.design, ends), assumed_loads="size")
            at_start = set(_failures(start_alone, sizer))
    side_note = msg(
        "only under the assumed load on the shaft's end; state your own overhung_load, or 0 for a coupling"
    )
    warnings = {}
    for key, check in misses.items():
        note = side_note
        if key in at_start:
            note = msg(
                "only at the assumed start with {torque:.3g} N·m; state your motor's starting_torque",
                torque=starts[0],
            )
        warnings[key] = replace(check, status="warning", note=note)
    return warnings
