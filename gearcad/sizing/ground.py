"""Has case-hardened teeth ground as a maker does: to class 6, and with a crowned pinion in a plain pair.

Such teeth have to be ground after hardening anyway. Their errors, not the torque, set most of the stress in
a small gear, so truer flanks make a gearbox about a quarter lighter.
"""

import math
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain

from gearcad.design.edit import with_keys
from gearcad.design.kinds import ENTRIES
from gearcad.design.model import Design
from gearcad.errors import DesignError
from gearcad.rating.gears import rating_method
from gearcad.result.gearbox import Gearbox
from gearcad.sizing.assumed import Sizer
from gearcad.spec.design import PairSpec, Spec, StageSpec, is_housed
from gearcad.spec.read import read_spec
from gearcad.stages.kinds import kind_named

_GROUND_CLASS = 6
# mm. It earns the whole credit where the helix errors of both gears come to between 10 and 20 µm, as they
# do at any size in class 6.
_CROWNING = 0.01
_LEAST_TORQUE = 20.0  # N·m; in a smaller gearbox the shafts and bearings set the gears' size


def ground_gearboxes(design: Design, sizer: Sizer) -> Iterator[Gearbox]:
    """The sizer's gearboxes, with ground teeth where the design leaves that open."""
    if not (design.duty and is_housed(design)):
        return sizer(design)
    spec = read_spec(design, len(design.stage) or 1)
    pairs = [pair.stated for stage in spec.stages for pair in stage.pairs]
    if not _is_worth_grinding(spec) or all(pair.teeth and pair.width for pair in pairs):
        return sizer(design)
    ground = _ground_design(spec, design)
    if any(pair.teeth for pair in pairs) and ground != design:
        return _ground_if_need_be(design, ground, sizer)
    return sizer(ground)


def _ground_if_need_be(plain: Design, ground: Design, sizer: Sizer) -> Iterator[Gearbox]:
    """Whoever states teeth may have a plain hob in mind. They are ground only where that makes them pass."""
    try:
        others = sizer(plain)
        first = next(others)
    except DesignError:
        if finer := _passing(ground, sizer):
            return finer
        raise
    if not first.passes and (finer := _passing(ground, sizer)):
        return finer
    return chain([first], others)


def _passing(design: Design, sizer: Sizer) -> Iterator[Gearbox] | None:
    """The sizer's gearboxes, if the first one passes."""
    with suppress(DesignError):
        others = sizer(design)
        first = next(others)
        if first.passes:
            return chain([first], others)
    return None


def _ground_design(spec: Spec, design: Design) -> Design:
    if "accuracy" not in design.rating.model_fields_set:
        design = with_keys(design, "rating", accuracy=_GROUND_CLASS)
    is_crowned = ENTRIES[spec.stages[0].pairs[0].kind].grinding == "crowned"
    if is_crowned and design.rating.accuracy == _GROUND_CLASS and design.gears.crowning is None:
        design = with_keys(design, "gears", crowning=(_CROWNING, 0.0))
    return design


def _is_worth_grinding(spec: Spec) -> bool:
    """Whether all the gears are ground in one way, and are large enough to gain by it."""
    pairs = [pair for stage in spec.stages for pair in stage.pairs]
    ways = {ENTRIES[pair.kind].grinding for pair in pairs}
    if not all(map(_is_case_hardened, pairs)) or None in ways or len(ways) > 1:
        return False
    ratio = max(spec.duty.ratio or [math.prod(map(_stated_ratio, spec.stages))])
    return spec.input_torque * max(ratio, 1.0) >= _LEAST_TORQUE


def _stated_ratio(stage: StageSpec) -> float:
    return max(kind_named(stage.stated.kind).stated_ratios(stage.stated), default=1.0)


def _is_case_hardened(pair: PairSpec) -> bool:
    """And rated by the method that credits it. No grinding wheel runs out of a herringbone's middle."""
    if pair.stated.herringbone or any(each.kind != "case-hardened steel" for each in pair.materials):
        return False
    return rating_method(pair.materials, pair.options) == "iso6336"
