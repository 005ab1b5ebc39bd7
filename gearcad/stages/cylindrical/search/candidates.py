"""The gears that one stage could have, with what the quick estimates say of each."""

import math
from functools import cached_property
from typing import Self

import numpy as np

from gearcad.records import record
from gearcad.spec.design import Spec, StageSpec, searched_tolerance
from gearcad.stages.cylindrical.search.columns import columns_of, largest
from gearcad.stages.cylindrical.search.lessons import Lessons, PairPick, Reach, StagePick
from gearcad.stages.cylindrical.search.sizes import Arrivals, is_likely
from gearcad.stages.cylindrical.search.teeth import (
    PINION_DEPTH,
    USUAL_SHIFT,
    USUAL_TEETH_SUM,
    WHEEL_DEPTH,
    Index,
    Mask,
    Teeth,
    free_teeth,
    least_teeth,
    plain_distance,
    reaches,
    shift_range,
    stays_unshifted,
    teeth_at,
    teeth_sum,
    usual_least_teeth,
)
from gearcad.stages.cylindrical.widths import Array, useful_width, width_limits

# What a pair's cost is multiplied by: teeth with a common factor wear in a pattern, cutters below
# module 1 are scarce, and very few teeth, very many or a large shift are a last resort.
_COMMON_FACTOR_COST = 1.04
_FINE_PITCH_COST = 1.1
_UNUSUAL_COST = 1.5
# With fewer teeth in the pair, no shifts keep the specific sliding under 3.
LEAST_SMOOTH_SUM, _SLIDING_COST = 50, 1.5
_SHIFT_COST = 0.15  # a thorough search adds this share for each module by which shifts move the shafts


@record
class Request:
    """What the search asks of one stage."""

    arrivals: Arrivals
    distance: float | None  # where that is stated
    reach: Reach
    step: float | None  # from one ratio to the next; with None, every ratio is taken
    likely_sizes: bool  # leave out the gears that are far too small or too large for the torques


@record
class Candidates:
    """One column for each, by rising ratio. Arrays of two dimensions have a row for each selectable pair."""

    module: Array
    pinion_teeth: Array
    wheel_teeth: Array
    pinion_diameter: Array
    wheel_diameter: Array
    least_width: Array
    most_width: Array
    width_per_torque: Array  # of an evenly loaded face
    distance: Array
    most_torque: Array  # that the widest faces are estimated to carry
    preference: Array  # a factor on the cost

    @cached_property
    def ratios(self) -> Array:
        return self.wheel_teeth / self.pinion_teeth

    @property
    def pinion_root(self) -> Array:
        return self.pinion_diameter - PINION_DEPTH * self.module

    @property
    def wheel_root(self) -> Array:
        return self.wheel_diameter - WHEEL_DEPTH * self.module

    @property
    def pinion_tip_radius(self) -> Array:
        """Of the stage's largest pinion."""
        return largest(self.pinion_diameter / 2 + self.module)

    @property
    def wheel_tip_radius(self) -> Array:
        """Of the stage's largest wheel."""
        return largest(self.wheel_diameter / 2 + self.module)

    @property
    def first_distance(self) -> Array:
        """From the pinion to its mate."""
        return self.distance

    @property
    def idler_diameter(self) -> Array | float:
        return 0.0

    def __len__(self) -> int:
        return len(self.distance)

    def where(self, chosen: Mask | Index) -> Self:
        return type(self)(*columns_of(self, chosen))

    def picks(self, column: int) -> tuple[StagePick, ...]:
        """One for each mesh in a row."""
        rows = zip(self.module, self.pinion_teeth, self.wheel_teeth, strict=True)
        pick = tuple(
            PairPick(float(module[column]), int(pinion[column]), int(wheel[column]))
            for module, pinion, wheel in rows
        )
        return (pick,)


def stage_candidates(spec: Spec, stage: StageSpec, lessons: Lessons, request: Request) -> Candidates:
    """The gears that meet the request and the stage's stated values. Stated gears are always kept."""
    lead_pair, shifts = stage.pairs[0], shift_range(request.reach)
    lead = lead_teeth(spec, stage, lessons, request)
    distance = _distance(stage, lead, request.distance)
    serves = reaches(lead_pair, lead, distance, shifts) & (plain_distance(lead_pair, lead) > 0)
    pairs = [lead]
    for number, pair in enumerate(stage.pairs[1:], 1):
        teeth, meets_ratio = _further_pair(spec, stage, number, (lead, distance), request.reach)
        pairs.append(teeth)
        serves &= meets_ratio & reaches(pair, teeth, distance, shifts)
        if request.reach is Reach.THOROUGH:
            serves &= _makes_step(spec, number, teeth.ratio / lead.ratio)
    serves &= distance <= (stage.stated.max_center_distance or math.inf) + 1e-9
    kept = np.flatnonzero(serves | stage.is_fixed)
    kept = kept[np.argsort(lead.ratio[kept], kind="stable")]
    found = estimated(stage, lessons, [teeth.where(kept) for teeth in pairs], distance[kept], request.reach)
    if stage.is_fixed or request.reach is Reach.THOROUGH or not lessons.rule_out_gears:
        return found
    return found.where(heeds(found, lessons))


def lead_teeth(spec: Spec, stage: StageSpec, lessons: Lessons, request: Request) -> Teeth:
    """Of the stage's first pair."""
    lead, is_placed = stage.pairs[0], request.distance is not None
    distance = request.distance or _stated_pair_distance(stage)
    if request.reach is Reach.THOROUGH and distance and not lead.stated.teeth:
        return teeth_at(spec, lead, request.arrivals.ratios, distance)
    step = None if is_placed or len(stage.pairs) > 1 else request.step
    teeth = free_teeth(spec, lead, request.arrivals.ratios, request.reach, step=step)
    if request.likely_sizes and not is_placed and not stage.is_fixed and teeth.pinion.size:
        return teeth.listed(is_likely(lead, lessons, teeth, request.arrivals))
    return teeth.listed()


def _stated_pair_distance(stage: StageSpec) -> float | None:
    """Where a further selectable pair is stated with its shifts, it sets the stage's distance."""
    for pair in stage.pairs[1:]:
        if pair.module and pair.stated.teeth and pair.stated.shift:
            teeth = Teeth.of(pair.module, *pair.stated.teeth)
            return float(plain_distance(pair, teeth)[0])
    return None


def _distance(stage: StageSpec, lead: Teeth, stated: float | None) -> Array:
    if distance := stated or _stated_pair_distance(stage):
        return np.full_like(lead.module, distance)
    return plain_distance(stage.pairs[0], lead)


def _further_pair(
    spec: Spec, stage: StageSpec, number: int, beside: tuple[Teeth, Array], reach: Reach
) -> tuple[Teeth, Mask]:
    """A selectable pair beside the first one and at its distance, and whether it meets its ratio."""
    lead, distance = beside
    pair = stage.pairs[number]
    duty = spec.duty
    module = np.full_like(lead.module, pair.module) if pair.module else lead.module
    if pair.stated.teeth:
        pinion, wheel = (np.full_like(module, count) for count in pair.stated.teeth)
        return Teeth(module, pinion, wheel), np.ones(len(module), bool)
    wanted, tolerance = np.full_like(module, pair.stated.ratio or 0.0), searched_tolerance(duty)
    if not pair.stated.ratio and duty.ratio:
        wanted = lead.ratio * duty.ratio[number] / duty.ratio[0]
        # Usually half of the tolerance is left for the total. At the most, two speeds are off either way.
        tolerance *= 2 if reach is Reach.THOROUGH else 0.5

    def nearest(total: Array) -> tuple[Array, Array]:
        """The pinion's teeth out of a total, and how far that is off the ratio."""
        pinion = np.maximum(np.rint(total / (1 + wanted)), 1.0)
        return pinion, np.abs((total - pinion) / pinion / wanted - 1)

    total = np.floor(teeth_sum(pair, module, distance) - USUAL_SHIFT.least)
    if not stays_unshifted(pair):
        # One tooth fewer, with a shift to make up for it, may come nearer.
        error, with_fewer = nearest(total)[1], nearest(total - 1)[1]
        allowed = 0.0 if reach is Reach.THOROUGH else tolerance
        total = total - ((error > allowed) & (with_fewer < error))
    pinion, error = nearest(total)
    wheel = np.maximum(total - pinion, 1.0)
    has_teeth = np.minimum(pinion, wheel) >= least_teeth(pair, reach)
    return Teeth(module, pinion, wheel), (error <= tolerance) & has_teeth


def _makes_step(spec: Spec, number: int, step: Array) -> Mask:
    """Whether a selectable pair is as far from the first as the duty's speeds are, within both tolerances."""
    wanted = spec.duty.ratio or ()
    if len(wanted) <= number:
        return np.ones(len(step), bool)
    return np.abs(step * wanted[0] / wanted[number] - 1) <= 2 * searched_tolerance(spec.duty)


def heeds(found: Candidates, lessons: Lessons) -> Mask:
    """Whether the gears have the sizes that earlier trials lacked, and are not banned."""
    serves = found.distance >= lessons.least_distance
    serves &= np.all(found.pinion_root >= lessons.least_pinion_root, axis=0)
    serves &= np.all(found.wheel_root >= lessons.least_wheel_root, axis=0)
    for lead, *_ in lessons.banned:
        serves &= ~(
            (found.module[0] == lead.module)
            & (found.pinion_teeth[0] == lead.pinion_teeth)
            & (found.wheel_teeth[0] == lead.wheel_teeth)
        )
    return serves


def estimated(
    stage: StageSpec, lessons: Lessons, pairs: list[Teeth], distance: Array, reach: Reach
) -> Candidates:
    rows: dict[str, list[Array]] = {}
    most_torque = np.full_like(distance, math.inf)
    for pair, teeth, estimate in zip(stage.pairs, pairs, lessons.estimates, strict=True):
        transverse = teeth.module / math.cos(math.radians(pair.helix))
        pinion, wheel = transverse * teeth.pinion, transverse * teeth.wheel
        small = np.minimum(pinion, wheel)
        least, most = width_limits(pair, teeth.module, small)
        per_torque = estimate.per_torque(teeth.module, pinion, wheel)
        # Stated gears are kept and checked, however weak.
        if not (pair.module and pair.stated.teeth):
            carried = lessons.optimism * useful_width(pair, most, small) / per_torque
            most_torque = np.minimum(most_torque, carried)
        row = {
            "module": teeth.module,
            "pinion_teeth": teeth.pinion,
            "wheel_teeth": teeth.wheel,
            "pinion_diameter": pinion,
            "wheel_diameter": wheel,
            "least_width": least,
            "most_width": most,
            "width_per_torque": per_torque,
        }
        for name, values in row.items():
            rows.setdefault(name, []).append(values)
    return Candidates(
        **{name: np.array(values) for name, values in rows.items()},
        distance=distance,
        most_torque=most_torque,
        preference=_preference(stage, pairs, distance, reach),
    )


def _preference(stage: StageSpec, pairs: list[Teeth], distance: Array, reach: Reach) -> Array:
    factor = np.where(pairs[0].module < 1, _FINE_PITCH_COST, 1.0)
    for pair, teeth in zip(stage.pairs, pairs, strict=True):
        shares_factor = np.gcd(teeth.pinion.astype(int), teeth.wheel.astype(int)) > 1
        factor = factor * np.where(shares_factor, _COMMON_FACTOR_COST, 1.0)
        factor = factor * np.where(teeth.pinion + teeth.wheel < LEAST_SMOOTH_SUM, _SLIDING_COST, 1.0)
        if reach is Reach.THOROUGH:
            is_usual = np.minimum(teeth.pinion, teeth.wheel) >= usual_least_teeth(pair)
            is_usual &= teeth.pinion + teeth.wheel <= USUAL_TEETH_SUM
            is_usual &= reaches(pair, teeth, distance, USUAL_SHIFT)
            moved = np.abs(distance - plain_distance(pair, teeth)) / teeth.module
            factor = factor * np.where(is_usual, 1.0, _UNUSUAL_COST) * (1 + _SHIFT_COST * moved)
    return factor
