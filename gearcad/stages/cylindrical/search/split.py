"""Splits the ratio between the stages, and finds the cheapest train by the quick estimates.

It goes from input to output. After each stage it keeps the cheapest way to reach each ratio so far.
"""

import math
from collections.abc import Container
from fractions import Fraction

import numpy as np

from gearcad.records import record
from gearcad.spec.design import Spec, StageSpec, searched_tolerance
from gearcad.stages.cylindrical.search import costs
from gearcad.stages.cylindrical.search.candidates import Candidates, Request, stage_candidates
from gearcad.stages.cylindrical.search.idlers import idler_candidates
from gearcad.stages.cylindrical.search.lessons import Lessons, Reach, TrainPick
from gearcad.stages.cylindrical.search.sizes import Arrivals
from gearcad.stages.cylindrical.search.teeth import USUAL_SHIFT, Index, Mask, Range
from gearcad.stages.cylindrical.search.ways import Pairings, Ways, band_winners, bands, score, within_ratios
from gearcad.stages.cylindrical.widths import Array

MOST_RATIO = 10.0  # of one stage that is sized; above it the wheel outgrows the rest of the box
_LIKELY_SPREAD = 1.8  # a stage's ratio is likely within this factor of an even share
# From one ratio to the next, where a stage does not have to hit the total.
_RATIO_STEP = 1.06
# An easy search has no distance to meet and at least this tolerance. Longer steps cost it next to nothing.
_EASY_TOLERANCE, _EASY_STEP, _EASY_BAND = 0.01, 1.1, 0.1
# Ways whose ratios, or distances, differ by less than these shares count as one, and the cheapest is kept.
_RATIO_BAND, _DISTANCE_BAND = 0.07, 0.05
_FINEST_BAND = 0.005  # a thorough search has bands of half the tolerance, down to this
_MOST_WAYS = 400
_RUNNERS_UP = 200  # a thorough search also keeps so many of the cheapest ways, whatever their band
_MOST_PAIRINGS = 100_000  # of ways with candidates; past it a stage's candidates are thinned out first
_TORQUE_STEPS = 4  # at which they are compared for that
_WELL_FILLED = 0.25  # where this share of all ways and candidates are paired, it is quicker to cost them all
_SIMPLE = 120  # both terms of a simple fraction, multiplied, divide this
_SELECTOR_SHARE = 1 / 2.05  # of the tolerance, for the first speed; the other pairs' teeth need the rest
_CLOSES = 0.98  # three distances make a triangle if the longest is under this share of the other two
# Times the torque that gears are estimated to carry: not even a thorough search tries more. Under a light
# load the estimate can be off by a factor of several.
_HOPELESS = 10.0
_ROUNDING = 1e-9


@record
class Found:
    picks: TrainPick
    cost: float


def own_ratio(stage: StageSpec) -> float | None:
    """The ratio of a stage's first pair, where the design gives it."""
    stated = stage.pairs[0].stated
    return stated.teeth[1] / stated.teeth[0] if stated.teeth else stated.ratio


def even_ratios(spec: Spec) -> list[float]:
    """Each stage's own ratio, or an even share of what is left of the duty's."""
    own = [own_ratio(stage) for stage in spec.stages]
    left = (spec.duty.ratio[0] if spec.duty.ratio else 1.0) / math.prod(each or 1.0 for each in own)
    return [each or left ** (1 / own.count(None)) for each in own]


def exact_distances(spec: Spec) -> list[float | None]:
    """The stated center distances. Two coaxial stages share theirs."""
    stated = [stage.stated.center_distance for stage in spec.stages]
    if spec.design.layout.arrangement == "coaxial" and len(stated) == 2:
        return [stated[0] or stated[1], stated[1] or stated[0]]
    return stated


def _ratio_range(stage: StageSpec, even: float, tolerance: float, reach: Reach) -> Range:
    """The ratios that a stage's first pair may have, whatever the other stages do."""
    if own_ratio(stage):
        play = _ROUNDING if stage.pairs[0].stated.teeth else tolerance
        return Range(even * (1 - play), even * (1 + play))
    least, most = 1.0, MOST_RATIO
    if reach is Reach.LIKELY:
        steep = max(even, 1 / even)
        least, most = max(steep / _LIKELY_SPREAD, least), min(steep * _LIKELY_SPREAD, most)
    if least == 1:
        least -= 2 * tolerance  # a ratio of 1 may be missed either way
    return Range(least, most) if even >= 1 else Range(1 / most, 1 / least)


def _is_simple(gears: Candidates, wanted: float) -> Mask:
    """Whether a ratio is a simple fraction, which later stages can make up to the wanted one exactly."""
    pinion, wheel = gears.pinion_teeth[0].astype(int), gears.wheel_teeth[0].astype(int)
    common, total = np.gcd(pinion, wheel), Fraction(wanted).limit_denominator(1000)
    over, under = wheel // common, pinion // common
    over, under = over // np.gcd(over, total.numerator), under // np.gcd(under, total.denominator)
    return np.asarray(_SIMPLE % (over * under) == 0)


class Split:
    """One pass through the stages. `simple` keeps to simple fractions before the last open stage."""

    def __init__(
        self, spec: Spec, lessons: list[Lessons], wall: float, reach: Reach, *, simple: bool = False
    ) -> None:
        self.spec = spec
        self.lessons = lessons
        self.wall = wall
        self.reach = reach
        self.simple = simple
        design, stages = spec.design, spec.stages
        self.thorough = reach is Reach.THOROUGH
        self.tolerance = searched_tolerance(spec.duty)
        self.ranges = [
            _ratio_range(stage, even, self.tolerance, reach)
            for stage, even in zip(stages, even_ratios(spec), strict=True)
        ]
        self.open_teeth = [index for index, stage in enumerate(stages) if not stage.pairs[0].stated.teeth]
        self.is_open = not all(stage.is_fixed for stage in stages)
        self.is_coaxial = design.layout.arrangement == "coaxial"
        # Whether the center distances have to add up to something.
        self.is_bound = bool(design.sizing.distance) or self.is_coaxial
        self.likely_sizes = reach is Reach.LIKELY and not self.is_bound
        is_easy = self.likely_sizes and self.tolerance >= _EASY_TOLERANCE
        self.ratio_step = _EASY_STEP if is_easy else _RATIO_STEP
        self.ratio_band = _EASY_BAND if is_easy else _RATIO_BAND
        is_straight = design.layout.arrangement == "inline" and not any(
            stage.stated.direction for stage in stages
        )
        limits = design.sizing.distance
        self.longest = limits[1] + _ROUNDING if limits and is_straight else math.inf

    def cheapest(self, tried: Container[TrainPick] = ()) -> Found | None:
        """The best picks by the estimates that are not among the tried ones, or None."""
        ways = Ways.start(self.spec.input_torque)
        stages: list[Candidates] = []
        for index, stage in enumerate(self.spec.stages):
            arrivals = Arrivals(ways.torque, *self._ratio_limits(index, ways))
            gears = self._candidates(index, ways, arrivals)
            paired = self._paired(index, ways, gears, arrivals)
            if paired is None:
                return None
            kept = slice(None) if index == len(self.spec.stages) - 1 else self._best_of(paired)
            ways = paired.as_ways(kept, costs.torque_gain(self.spec, stage, gears))
            stages.append(gears)
        if self.is_open:
            ways = ways.where(self._closes(ways, stages) & self._meets_speeds(ways))
        return self._winner(ways, stages, tried)

    def _ratio_limits(self, index: int, ways: Ways) -> tuple[Array, Array]:
        """For each way: the ratios of this stage from which the later ones can still reach the total."""
        least = np.full_like(ways.ratio, self.ranges[index].least)
        most = np.full_like(ways.ratio, self.ranges[index].most)
        if not (self.spec.duty.ratio and index in self.open_teeth):
            return least, most
        has_open_speeds = any(
            len(stage.pairs) > 1 and not stage.pairs[-1].stated.teeth for stage in self.spec.stages
        )
        tolerance = self.tolerance * (_SELECTOR_SHARE if has_open_speeds and not self.thorough else 1.0)
        left, later = self.spec.duty.ratio[0] / ways.ratio, self.ranges[index + 1 :]
        return (
            np.maximum(least, left * (1 - tolerance) / math.prod(each.most for each in later)),
            np.minimum(most, left * (1 + tolerance) / math.prod(each.least for each in later)),
        )

    def _candidates(self, index: int, ways: Ways, arrivals: Arrivals) -> Candidates:
        spec = self.spec
        stage = self.spec.stages[index]
        lessons = self.lessons[index]
        hits_total = index in self.open_teeth[-1:]
        needs_every_ratio = hits_total or own_ratio(stage) is not None or self.simple
        request = Request(
            arrivals=arrivals,
            distance=exact_distances(spec)[index],
            reach=self.reach,
            step=None if needs_every_ratio else self.ratio_step,
            likely_sizes=self.likely_sizes,
        )
        gears = (idler_candidates if stage.stated.idler else stage_candidates)(spec, stage, lessons, request)
        if self.simple and spec.duty.ratio and not hits_total and own_ratio(stage) is None:
            gears = gears.where(_is_simple(gears, spec.duty.ratio[0]))
        if self.longest < math.inf and not stage.is_fixed:
            gears = gears.where(gears.distance <= self.longest - ways.length.min())
        # The last stage of a coaxial train has to hit a distance too, which few of its candidates do.
        may_thin = not hits_total or (self.thorough and not self.is_coaxial)
        if len(gears) * len(ways) > _MOST_PAIRINGS and may_thin:
            return self._thinned(index, gears, arrivals.torques, hits_total=hits_total)
        return gears

    def _most_torque(self, gears: Candidates) -> Array:
        return gears.most_torque * _HOPELESS if self.thorough else gears.most_torque

    def _thinned(self, index: int, gears: Candidates, torques: Range, *, hits_total: bool) -> Candidates:
        """Only the candidates that are the cheapest of their ratio and distance at one of a few torques."""
        spec = self.spec
        stage = self.spec.stages[index]
        lessons = self.lessons[index]
        kept = np.zeros(len(gears), bool)
        is_picky = self.thorough and (hits_total or own_ratio(stage) is not None)
        ratio_band = max(self.tolerance / 2, _FINEST_BAND / 50) if is_picky else _RATIO_BAND
        for step in np.geomspace(torques.least, torques.most, _TORQUE_STEPS):
            strong = np.flatnonzero(self._most_torque(gears) >= step)
            if not len(strong):
                continue
            own, torque = gears.where(strong), np.full(len(strong), step)
            crowding = costs.own_crowding(spec, lessons, own, costs.shaft_sizes(spec, stage, own, torque))
            cost = costs.stage_cost(spec, stage, own, torque, self.wall) * costs.crowding_factor(crowding)
            cost *= costs.resonance_factor(lessons, own, torque)
            scores = score(cost, costs.defiance(lessons, own, torque)) if self.thorough else cost
            cells = bands(own.ratios[0], ratio_band), bands(own.distance, _DISTANCE_BAND)
            kept[strong[band_winners(scores, *cells)]] = True
        return gears.where(kept)

    def _paired(self, index: int, ways: Ways, gears: Candidates, arrivals: Arrivals) -> Pairings | None:
        """The ways through one more stage, as far as its gears carry their torque and fit the length."""
        way, column = within_ratios(gears, arrivals.least_ratio, arrivals.most_ratio)
        serves = ways.torque[way] <= self._most_torque(gears)[column]
        if self.is_open and self.longest < math.inf:
            serves &= ways.length[way] + gears.distance[column] <= self.longest
        way, column = way[serves], column[serves]
        if not len(way):
            return None
        if len(way) < _WELL_FILLED * len(ways) * len(gears):
            cost = self._cost(index, ways.where(way), gears.where(column))
        else:
            rows, columns = np.arange(len(ways))[:, None], np.arange(len(gears))[None, :]
            cost = self._cost(index, ways.where(rows), gears.where(columns)).take(way * len(gears) + column)
        defiance = ways.defiance[way]
        if self.thorough:
            defiance += costs.defiance(self.lessons[index], gears.where(column), ways.torque[way])
        return Pairings(before=ways, gears=gears, way=way, column=column, cost=cost, defiance=defiance)

    def _cost(self, index: int, before: Ways, gears: Candidates) -> Array:
        """Of ways with the next stage's gears. The two are paired one by one, or are the sides of a table."""
        spec = self.spec
        stage = self.spec.stages[index]
        lessons = self.lessons[index]
        shafts = costs.shaft_sizes(spec, stage, gears, before.torque)
        cost = costs.stage_cost(spec, stage, gears, before.torque, self.wall)
        if index < len(spec.stages) - 1 and spec.design.sizing.aim == "mass":
            cost += costs.shaft_cost(shafts.driven)
        cost *= costs.resonance_factor(lessons, gears, before.torque)
        neighbors = costs.Before(before.wheel_tip_radius, before.distances)
        cost *= costs.lane_factor(spec, gears, neighbors)
        crowding = costs.own_crowding(spec, lessons, gears, shafts)
        crowding += costs.neighbor_crowding(spec, lessons, gears, shafts, neighbors)
        return before.cost + cost * costs.crowding_factor(crowding)

    def _best_of(self, paired: Pairings) -> Index:
        """The best way for each band of ratio and, where the distances are bound, of distance."""
        scores = score(paired.cost, paired.defiance) if self.thorough else paired.cost
        first, *others = paired.ratios
        # Bands of distance take up the ways that finer bands of ratio would need.
        if self.thorough and not self.is_bound:
            width = max(self.tolerance / 2, _FINEST_BAND)
            cells = [bands(first, width), *(bands(second / first, width) for second in others[:1])]
        else:
            cells = [bands(first, self.ratio_band)]
        if self.is_bound:
            cells.append(bands(paired.length, _DISTANCE_BAND))
        winners = band_winners(scores, *cells)
        winners = winners[scores[winners].argsort(kind="stable")[:_MOST_WAYS]]
        if self.thorough:
            winners = np.union1d(winners, scores.argsort(kind="stable")[:_RUNNERS_UP])
        return winners

    def _closes(self, ways: Ways, stages: list[Candidates]) -> Mask:
        """Whether whole trains meet the range of distance, or come back to the input's axis."""
        if not self.is_coaxial:
            return ways.length >= (self.spec.design.sizing.distance or (0.0,))[0] - _ROUNDING
        if len(stages) > 2:
            return np.asarray(2 * ways.distances.max(0) <= _CLOSES * ways.length)
        # The shorter stage is shifted out to the longer one's distance.
        first, second = (
            USUAL_SHIFT.most * gears.module.min(0)[columns]
            for gears, columns in zip(stages, ways.columns, strict=True)
        )
        gap = ways.distances[0] - ways.distances[1]
        return np.asarray((gap >= -first) & (gap <= second))

    def _meets_speeds(self, ways: Ways) -> Mask:
        """Whether a selector's other speeds are within the tolerance too. Stated teeth are only checked."""
        wanted = self.spec.duty.ratio or ()
        has_open_teeth = any(not pair.stated.teeth for stage in self.spec.stages for pair in stage.pairs)
        meets = np.ones(len(ways), bool)
        if self.thorough and has_open_teeth:
            for ratios, own in zip(ways.ratios[1:], wanted[1:], strict=False):
                meets &= np.abs(ratios / own - 1) <= self.tolerance + _ROUNDING
        return meets

    def _winner(self, ways: Ways, stages: list[Candidates], tried: Container[TrainPick]) -> Found | None:
        wanted = self.spec.duty.ratio
        # Of two nearly equal trains, the one nearer to the wanted ratio wins.
        cost = ways.cost * (1 + np.abs(ways.ratio / wanted[0] - 1) if wanted else 1.0)
        scores = score(cost, ways.defiance)
        while len(scores) and scores[best := int(scores.argmin())] < math.inf:
            columns = zip(stages, ways.columns[:, best], strict=True)
            picks = tuple(pick for gears, column in columns for pick in gears.picks(int(column)))
            if picks not in tried:
                return Found(picks, float(cost[best]))
            scores[best] = math.inf
        return None
