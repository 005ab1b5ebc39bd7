"""The inverse questions for stated gears: how much they carry, and of what they could be made."""

from collections.abc import Sequence

from gearcad.checks import Check, in_words
from gearcad.design.model import Design
from gearcad.errors import DesignError, InputError
from gearcad.rating.vdi2736 import has_curves
from gearcad.result.gearbox import Stage
from gearcad.sizing.capacity import Plate
from gearcad.sizing.rated import SameParts
from gearcad.sizing.size import size
from gearcad.spec.read import read_spec
from gearcad.stages.kinds import kind_named
from gearcad.standards.materials import Material, gear_materials

_POWER_TOLERANCE = 1e-4


def _require_stated_gears(design: Design) -> None:
    spec = read_spec(design) if design.stage and design.duty else None
    pairs = [pair for stage in spec.stages for pair in stage.pairs] if spec else []
    if not pairs or not all(pair.module and pair.stated.teeth for pair in pairs):
        raise InputError(
            "This question is about stated gears: give a [duty], and each stage's module and teeth."
        )
    if loose := [pair.name for pair in pairs if not (pair.stated.width or pair.stated.width_factor)]:
        raise InputError(f"This question is about stated gears: give {loose[0]} its width.")


def _tightest(stages: Sequence[Stage], material: Material) -> Check:
    """The gear check with the least margin, with all gears of this material."""
    checks: list[Check] = []
    for stage, pair in ((each, own) for each in stages for own in each.pairs):
        assert pair.load is not None and pair.options is not None
        rating = kind_named(stage.kind).rate(
            pair.mesh, (material, material), pair.load, pair.options, pair.name
        )
        checks += [check for check in rating.checks if check.id.endswith("_safety") or check.status == "fail"]
    return min(checks, key=lambda check: check.margin)


def most_power(design: Design) -> tuple[float, Check]:
    """The motor power in W at which the first check of the whole gearbox fails, and that check.

    Speed, life, factors and the other stated loads stay. Parts that are open are sized for the stated power.
    """
    _require_stated_gears(design)
    gearbox = size(design)
    limit = Plate(gearbox, SameParts(gearbox.design), _POWER_TOLERANCE).motor_power()
    if limit is None or limit.check is None:
        raise DesignError("No check limits this gearbox's power within the range that gearcad rates.")
    if not limit.value:
        raise DesignError(f"This gearbox fails at any power: the {in_words(limit.check)}")
    return limit.value, limit.check


def weakest_material(design: Design) -> Material:
    """The first listed material, from weakest to strongest, in which all the gears pass.

    Plastics count for a printed design, or where the method is Lewis's or VDI 2736.
    """
    _require_stated_gears(design)
    stages = size(design).stages
    plastics = design.rating.method == "lewis" or (
        design.process != "machined" and design.rating.method is None
    )
    listed = [each for each in gear_materials() if plastics or not each.plastic]
    if design.rating.method == "vdi2736":
        listed = [each for each in gear_materials() if has_curves(each)]
    for material in listed:
        if _tightest(stages, material=material).margin >= 0:
            return material
    raise DesignError(
        f"No listed material passes. Even in {listed[-1].label}, the "
        f"{in_words(_tightest(stages, material=listed[-1]))} Use a larger module or a wider face."
    )
