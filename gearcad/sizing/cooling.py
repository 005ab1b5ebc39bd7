"""Lets heat steer what the design leaves open: oil for grease, another oil, fins, room, fewer stages.

A fan or a cooler needs power and room, so only the user can state one.
"""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice, product

from gearcad.checks import Check
from gearcad.design.edit import with_keys
from gearcad.design.kinds import USUAL_KIND
from gearcad.design.model import Design
from gearcad.design.styles import STYLES
from gearcad.errors import DesignError
from gearcad.housings.heat import PITCH_LINE_SPEED, TEMPERATURE
from gearcad.result.gearbox import Gearbox, gear_materials
from gearcad.sizing.assumed import Sizer
from gearcad.sizing.rated import SameParts
from gearcad.stages.kinds import kind_named

_GRADES = (220.0, 150.0, 100.0)
_ROOMIER = (2.0, 4.0)  # times the usual clearance around the gears
_HOPELESS = 180.0  # K over the limit in oil, which another oil, fins and room hardly take off
_NEARLY, _RUNNERS_UP = 25.0, 6  # within so many K of the limit, so many other gearboxes are tried
_WORTH = 3.0  # K: a measure that leaves the gearbox too warm must gain this much


def cooled_gearboxes(design: Design, sizer: Sizer) -> Iterator[Gearbox]:
    """The sizer's gearboxes, for the design with as few measures against heat as it needs."""
    best = next(others := _with_measures(design, sizer))
    if _excess(best) and _needs_help(best) and (fewer := _with_a_stage_fewer(design, best)):
        with suppress(DesignError):
            gearbox = next(found := cooled_gearboxes(fewer, sizer))
            if _is_better(gearbox, best) and (not _excess(gearbox) or not best.passes):
                return chain([gearbox], found)
    return chain([best], others)


def _with_a_stage_fewer(design: Design, gearbox: Gearbox) -> Design | None:
    """It loses less, and its larger wheels bring a larger housing. None where that is ruled out."""
    count, fewest = len(gearbox.stages) - 1, 2 if design.layout.arrangement == "coaxial" else 1
    if design.stage or design.shaft or design.sizing.stages or count < fewest:
        return None
    steepest = max(max(ratio, 1 / ratio) for ratio in map(abs, gearbox.ratios))
    is_within_reach = steepest <= kind_named(USUAL_KIND).ratios.most ** count
    return with_keys(design, "sizing", stages=count) if is_within_reach else None


def _with_measures(design: Design, sizer: Sizer) -> Iterator[Gearbox]:
    others = sizer(design)
    best = next(others)
    for measure in (_oil_for_grease, _better_oils, _fins, _more_room):
        for changed in measure(design, best) if _needs_help(best) else ():
            with suppress(DesignError):
                found = sizer(changed)
                if _is_better(gearbox := next(found), best):
                    design = changed
                    best = gearbox
                    others = found
            if not _needs_help(best):
                break
        if _excess(best) > _HOPELESS:
            break
    return _cool_one_first(best, others)


def _cool_one_first(best: Gearbox, others: Iterator[Gearbox]) -> Iterator[Gearbox]:
    """Where the best is still a little too hot, other gears may lose less, or bring a larger housing."""
    if best.passes or _other_failures(best) or _excess(best) > _NEARLY:
        return chain([best], others)
    tried = [best]
    with suppress(DesignError):
        for gearbox in islice(others, _RUNNERS_UP):
            if gearbox.passes:
                return chain([gearbox], tried, others)
            tried.append(gearbox)
    return chain(tried, others)


def _excess(gearbox: Gearbox) -> float:
    """In K: how far the warmest part of the housing is above its limit."""
    return _excess_in(gearbox.checks)


def _excess_in(checks: Iterable[Check]) -> float:
    return max([0.0, *(check.value - check.limit for check in checks if check.id == TEMPERATURE)])


def _throws_lubricant_off(gearbox: Gearbox) -> bool:
    return any(check.id == PITCH_LINE_SPEED and check.status != "ok" for check in gearbox.checks)


def _needs_help(gearbox: Gearbox) -> bool:
    if _other_failures(gearbox) and not _has_plastic_teeth(gearbox):
        return False  # no cooling will make it pass, and each try of a failing design is a long search
    return _excess(gearbox) > 0 or _throws_lubricant_off(gearbox)


def _has_plastic_teeth(gearbox: Gearbox) -> bool:
    return any(each.plastic for each in gear_materials(gearbox.stages))


def _other_failures(gearbox: Gearbox) -> int:
    return sum(check.status == "fail" and check.id != TEMPERATURE for check in gearbox.checks)


def _is_better(gearbox: Gearbox, before: Gearbox) -> bool:
    if _other_failures(gearbox) > _other_failures(before):
        return False
    if _excess(gearbox) == 0:
        return _excess(before) > 0 or not _throws_lubricant_off(gearbox)
    return _excess(gearbox) <= _excess(before) - _WORTH


def _oil_for_grease(design: Design, gearbox: Gearbox) -> list[Design]:
    assert gearbox.housing is not None
    is_greased = any(part.lubrication == "grease" for part in gearbox.housing.sections or [gearbox.housing])
    if is_greased and design.housing.lubrication is None:
        return [with_keys(design, "housing", lubrication="oil")]
    return []


def _better_oils(design: Design, gearbox: Gearbox) -> list[Design]:
    """Each is first tried in the gearbox as it is. Gives those that cool it enough, or else the best."""
    assert gearbox.housing is not None
    if design.rating.oil or gearbox.housing.lubrication != "oil" or not _excess(gearbox):
        return []
    grades = (design.rating.viscosity,) if "viscosity" in design.rating.model_fields_set else _GRADES
    excess = {}
    with suppress(DesignError):
        parts = SameParts(gearbox.design)
        for oil, grade in product(_oils(gearbox), grades):
            filled = with_keys(gearbox.design, "rating", oil=oil, viscosity=grade)
            excess[oil, grade] = _excess_in(parts.heat_checks(filled))
    coolest_first = sorted(excess, key=excess.__getitem__)
    promising = [each for each in coolest_first if not excess[each]] or coolest_first[:1]
    return [with_keys(design, "rating", oil=oil, viscosity=grade) for oil, grade in promising]


def _oils(gearbox: Gearbox) -> list[str]:
    """The cheaper first. Polyglycol attacks paint and mixes with no other oil, so only bronze is worth it."""
    has_bronze = any(each.kind == "bronze" for each in gear_materials(gearbox.stages))
    return ["mineral", "polyglycol" if has_bronze else "pao"]


def _fins(design: Design, gearbox: Gearbox) -> list[Design]:
    """They make a casting of a housing whose style is open."""
    may_be_cast = "style" not in design.housing.model_fields_set or STYLES[design.housing.style].is_cast
    if design.housing.fins is None and may_be_cast and _excess(gearbox):
        return [with_keys(design, "housing", fins=True)]
    return []


def _more_room(design: Design, gearbox: Gearbox) -> list[Design]:
    usual = gearbox.design.housing.clearance
    if design.housing.clearance or not usual or not _excess(gearbox):
        return []
    return [with_keys(design, "housing", clearance=factor * usual) for factor in _ROOMIER]
