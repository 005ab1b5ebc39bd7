"""The candidates of a stage with an idler: each pinion and wheel with a few idlers that suit them."""

import math
from dataclasses import replace

import numpy as np

from gearcad.design.styles import STYLES
from gearcad.records import record
from gearcad.spec.design import Spec, StageSpec, is_housed
from gearcad.spec.idlers import meshes_of
from gearcad.stages.cylindrical.idler import LEAST_SHIFT, MOST_SHIFT, TIP_GAP
from gearcad.stages.cylindrical.search.candidates import (
    LEAST_SMOOTH_SUM,
    Candidates,
    Request,
    estimated,
    heeds,
    lead_teeth,
)
from gearcad.stages.cylindrical.search.lessons import Lessons, PairPick, Reach, StagePick
from gearcad.stages.cylindrical.search.teeth import USUAL_TEETH_SUM, WHEEL_DEPTH, Mask, Teeth, plain_distance
from gearcad.stages.cylindrical.widths import Array

_FEWEST_TEETH = 20  # of an idler that gearcad chooses: it needs no shift against undercut
_LARGER = (1.0, 1.4, 2.0, 2.8)  # the sizes that are tried, over the least one
_COPRIME_TRIES = 4  # teeth that are added, at most, to lose a factor in common with a mate
_TIPS = 3.0  # modules by which the tips of the pinion and the wheel stand out together, with their shifts


@record
class IdlerCandidates(Candidates):
    """`distance` reaches from the pinion to the wheel."""

    idler_teeth: Array

    @property
    def idler_diameter(self) -> Array:
        return np.asarray(self.pinion_diameter[0] * self.idler_teeth / self.pinion_teeth[0])

    @property
    def first_distance(self) -> Array:
        return np.asarray((self.pinion_diameter[0] + self.idler_diameter) / 2)

    def picks(self, column: int) -> tuple[StagePick, ...]:
        (((module, pinion, wheel),),) = super().picks(column)
        idler = int(self.idler_teeth[column])
        return (PairPick(module, pinion, idler),), (PairPick(module, idler, wheel),)


def idler_candidates(spec: Spec, stage: StageSpec, lessons: Lessons, request: Request) -> Candidates:
    """`lessons` are those of the first mesh. Stated gears are always kept."""
    assert lessons.past_idler is not None
    # The idler makes up a stated distance, so the other two gears are free of it.
    free = replace(request, distance=None, likely_sizes=request.likely_sizes and not request.distance)
    teeth = lead_teeth(spec, stage, lessons, free)
    least = _least_for_shafts(stage, teeth, lessons, lessons.past_idler)
    idler = idler_teeth(stage, teeth, least)
    # A thorough search has many more mates, and finds the idler's size from its lessons alone.
    if not (stage.stated_idler.teeth or request.distance or request.reach is Reach.THOROUGH):
        teeth = teeth.where(np.tile(np.arange(len(idler)), len(_LARGER)))
        idler = _coprime(np.rint(np.outer(_LARGER, idler).ravel()), teeth)
    in_line = _in_line(stage, teeth, idler)
    distance = np.full_like(in_line, request.distance) if request.distance else in_line
    serves = _spans(spec, stage, teeth, in_line) & (idler <= USUAL_TEETH_SUM)
    serves &= distance <= (stage.stated.max_center_distance or math.inf) + 1e-9
    kept = np.flatnonzero(serves) if serves.any() or not stage.is_fixed else np.arange(1)
    kept = kept[np.argsort(teeth.ratio[kept], kind="stable")]
    teeth, idler = teeth.where(kept), idler[kept]
    to_idler, from_idler = meshes_of(spec, stage)
    first = _mesh(to_idler, lessons, replace(teeth, wheel=idler))
    second = _mesh(from_idler, lessons.past_idler, replace(teeth, pinion=idler))
    found = _joined(first, second, distance[kept])
    if stage.is_fixed or request.reach is Reach.THOROUGH:
        return found
    return found.where(heeds(first, lessons) & heeds(second, lessons.past_idler))


def idler_teeth(stage: StageSpec, teeth: Teeth, least: Array | float = 0.0) -> Array:
    """As stated; or those that span a stated distance; or the fewest that run smoothly with both mates."""
    idler, span = stage.stated_idler, stage.stated.center_distance
    if idler.teeth:
        return np.full_like(teeth.module, idler.teeth)
    least, small = np.maximum(least, _FEWEST_TEETH), np.minimum(teeth.pinion, teeth.wheel)
    usual = _coprime(np.maximum(least, np.maximum(small, LEAST_SMOOTH_SUM - small)), teeth)
    if span is None:
        return usual
    spanning = (span - _in_line(stage, teeth, 0.0)) / _transverse_module(stage, teeth)
    # An open shift makes up the rest. With a stated one, a larger idler stands beside the line.
    spanning = np.floor(spanning + 1e-6) if idler.shift is None else np.ceil(spanning - 1e-6)
    return np.where(spanning >= least, spanning, usual)


def _transverse_module(stage: StageSpec, teeth: Teeth) -> Array:
    return teeth.module / math.cos(math.radians(stage.pairs[0].helix))


def _in_line(stage: StageSpec, teeth: Teeth, idler: Array | float) -> Array:
    """About the distance from the pinion to the wheel, with an idler of these teeth in line."""
    shifted = 2 * (stage.stated_idler.shift or 0.0) * teeth.module
    return plain_distance(stage.pairs[0], teeth) + idler * _transverse_module(stage, teeth) + shifted


def _least_for_shafts(stage: StageSpec, teeth: Teeth, first: Lessons, second: Lessons) -> Array:
    """The teeth that give the idler the root and the center distances that the trials lacked."""
    module = _transverse_module(stage, teeth)
    root = max(first.least_wheel_root, second.least_pinion_root)
    needs = (
        root / module + WHEEL_DEPTH,
        2 * first.least_distance / module - teeth.pinion,
        2 * second.least_distance / module - teeth.wheel,
    )
    return np.asarray(np.ceil(np.maximum.reduce(needs)))


def _coprime(idler: Array, teeth: Teeth) -> Array:
    mates = (teeth.pinion * teeth.wheel).astype(int)
    for _ in range(_COPRIME_TRIES):
        idler = idler + (np.gcd(idler.astype(int), mates) > 1)
    return idler


def _spans(spec: Spec, stage: StageSpec, teeth: Teeth, in_line: Array) -> Mask:
    """Whether the three gears can stand at a stated center distance."""
    span = stage.stated.center_distance
    if span is None:
        return np.ones(len(in_line), bool)
    play = 2 * teeth.module * (stage.stated_idler.shift is None)
    least = plain_distance(stage.pairs[0], teeth) + _TIPS * teeth.module + TIP_GAP
    if is_housed(spec.design) and STYLES[spec.design.housing.style].is_split:
        # Half of the idler's loss is left for what the pinion gains.
        least = in_line + LEAST_SHIFT / 2 * play * (stage.pairs[0].stated.shift is not None)
    return (least - 1e-6 <= span) & (span <= in_line + MOST_SHIFT * play + 1e-6)


def _mesh(stage: StageSpec, lessons: Lessons, teeth: Teeth) -> Candidates:
    distance = _transverse_module(stage, teeth) * (teeth.pinion + teeth.wheel) / 2
    return estimated(stage, lessons, [teeth], distance, Reach.WIDE)


def _joined(first: Candidates, second: Candidates, distance: Array) -> IdlerCandidates:
    """Each limit is that of the weaker mesh, for the torque at the pinion."""
    gain = first.ratios[0]
    return IdlerCandidates(
        module=first.module,
        pinion_teeth=first.pinion_teeth,
        wheel_teeth=second.wheel_teeth,
        pinion_diameter=first.pinion_diameter,
        wheel_diameter=second.wheel_diameter,
        least_width=first.least_width,
        most_width=np.minimum(first.most_width, second.most_width),
        width_per_torque=np.maximum(first.width_per_torque, gain * second.width_per_torque),
        distance=distance,
        most_torque=np.minimum(first.most_torque, second.most_torque / gain),
        preference=np.maximum(first.preference, second.preference),
        idler_teeth=first.wheel_teeth[0],
    )
