"""Chooses the bearings of a shaft: the pair that makes the lightest gearbox, of those that last."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache, lru_cache, partial
from itertools import chain, islice

from gearcad.elements.seats import retaining_clip
from gearcad.errors import DesignError
from gearcad.rating.bearings import MOST_LOAD_SHARE, Lubrication, rating_for_life
from gearcad.records import record
from gearcad.shafts.bearings import BearingLoad, bearing_margin, bearings_by_size, least_static_safety
from gearcad.shafts.supports import BACK, FRONT, SIDES, BearingPair, Span, on_side
from gearcad.spec.design import Spec
from gearcad.spec.stock import FLANGED, Series
from gearcad.standards.bearings import Bearing, BearingKind
from gearcad.standards.circlips import bore_circlip
from gearcad.standards.inch_bearings import inch_bearings

# Estimates of what else a bearing adds to the mass: a length of shaft of its bore, which a thick bearing
# makes thick, and the boss around it, a tenth of its diameter thick and twice its width long.
_SHAFT_LENGTH = 2.5  # bores
_STEEL, _ALUMINUM = 7.85e-3, 2.7e-3  # g/mm³
# Other bearings must be lighter than two equal ball bearings by these factors to be worth their trouble:
# a second part number, shims and more friction, or two more circlips and a wider box.
_UNEQUAL = 1.15
_TROUBLE: dict[BearingKind, float] = {"ball": 1.0, "tapered": 1.15, "angular": 1.15, "cylindrical": 1.4}
# Other bearings move the loads, and may not last under the new ones. So a pair that passes in its place gives
# way only to an untried one that weighs less than this share of it.
_WORTH_A_CHANGE = 0.9
_MOST_SHORTENING = 0.1  # of the room between two bearings, by each


@record
class Room:
    """What limits the choice, in mm. `at_least` and `most_outside` hold as far as they leave any bearing."""

    least_bores: Span  # back and front
    largest_bore: float | None = None
    kinds: tuple[BearingKind, ...] = ("ball", "tapered", "angular")
    floating_side: int = BACK  # where a cylindrical roller bearing goes
    at_least: BearingPair | None = None
    most_outside: float = math.inf
    between: float = math.inf  # the two bearings
    series: Series = "metric"
    tried: tuple[BearingPair, ...] = ()  # in the layouts so far; the loads were found on the last


@record
class _Stock:
    by_kind: dict[BearingKind, tuple[Bearing, ...]]
    largest_bore: float


def burden(bearing: Bearing) -> float:
    """About what it adds to the gearbox, in g."""
    shaft = _STEEL * math.pi / 4 * bearing.bore**2 * _SHAFT_LENGTH * bearing.bore
    boss = _ALUMINUM * math.pi * bearing.outer_diameter * 0.1 * bearing.outer_diameter * 2 * bearing.width
    return bearing.mass + shaft + boss


def weighed(pair: BearingPair) -> float:
    trouble = max(_TROUBLE[pair.back.kind], _TROUBLE[pair.front.kind])
    if pair.back.designation != pair.front.designation and pair.back.kind == pair.front.kind:
        trouble *= _UNEQUAL
    return trouble * (burden(pair.back) + burden(pair.front))


@cache
def bearings_by_burden(kind: BearingKind, hobby: bool) -> tuple[Bearing, ...]:
    return tuple(sorted(bearings_by_size(kind, hobby), key=burden))


@cache
def _inch_series(series: Series) -> tuple[Bearing, ...]:
    flanged, hex_bore = series in FLANGED, series == "hex"
    listed = (each for each in inch_bearings() if (each.is_flanged, each.hex_bore) == (flanged, hex_bore))
    return tuple(sorted(listed, key=burden))


def _heaviest(loads: Sequence[BearingLoad], side: int) -> tuple[float, float]:
    """The largest nominal radial load on one side, and the speed at which it acts."""
    heaviest = max(loads, key=lambda load: on_side(load.radial, side))
    return on_side(heaviest.radial, side), heaviest.speed


def may_carry(spec: Spec, bearing: Bearing, radial: float, speed: float) -> bool:
    """A quick test, by a radial load alone, that rules out most of the bearings that are too small."""
    return bearing.dynamic_rating >= _least_rating(spec, bearing, radial, speed)


def _least_rating(spec: Spec, like: Bearing, radial: float, speed: float) -> float:
    """The dynamic load rating that a bearing of this kind needs, in N."""
    return max(radial / MOST_LOAD_SHARE, rating_for_life(like, radial, speed, spec.duty.life))


@lru_cache(maxsize=64)
def _stock(kinds: tuple[BearingKind, ...], series: Series, *, hobby: bool, largest_bore: float) -> _Stock:
    """The bearings of each kind that go on a shaft of this size, lightest first."""
    listed = [each for kind in (kinds[:1] if hobby else kinds) for each in bearings_by_burden(kind, hobby)]
    if series != "metric":
        listed = list(_inch_series(series))
    listed = [each for each in listed if each.bore <= largest_bore]
    if not listed:
        raise DesignError(f"No bearing fits a shaft of Ø{largest_bore:g} mm. Use a larger diameter.")
    by_kind = {kind: tuple(each for each in listed if each.kind == kind) for kind in kinds}
    return _Stock(by_kind, largest_bore=max(each.bore for each in listed))


def _wishes(room: Room, side: int) -> Iterator[Callable[[Bearing], bool]]:
    """The limits that give way where they would leave no bearing, the weightiest first."""
    yield partial(_keeps_the_span, between=room.between)
    if room.most_outside < math.inf:
        yield lambda bearing: bearing.outer_diameter <= room.most_outside
    if room.at_least:
        before = _size(room.at_least.at(side))
        yield lambda bearing: _size(bearing) >= before


class _Seat:
    """Which bearings have room on one side of the shaft."""

    def __init__(self, stock: _Stock, room: Room, side: int) -> None:
        self.stock = stock
        self.least_bore = min(on_side(room.least_bores, side), stock.largest_bore)
        self.limits: list[Callable[[Bearing], bool]] = []
        for wish in _wishes(room, side):
            if any(wish(each) for kind in room.kinds for each in self.fitting(kind)):
                self.limits.append(wish)

    def takes(self, bearing: Bearing) -> bool:
        return bearing.bore >= self.least_bore and all(limit(bearing) for limit in self.limits)

    def fitting(self, kind: BearingKind, *, dynamic: float = 0.0, static: float = 0.0) -> Iterator[Bearing]:
        """With at least these load ratings, lightest first."""
        for each in self.stock.by_kind[kind]:
            is_large = each.bore >= self.least_bore and each.dynamic_rating >= dynamic
            if is_large and each.static_rating >= static and self.takes(each):
                yield each


class _Choice:
    def __init__(
        self, spec: Spec, loads: Sequence[BearingLoad], room: Room, lubrication: Lubrication
    ) -> None:
        self.spec = spec
        self.loads = loads
        self.room = room
        self.lubrication = lubrication
        largest_bore = room.largest_bore or math.inf
        self.stock = _stock(room.kinds, room.series, hobby=spec.process.printed, largest_bore=largest_bore)
        self.seats = {side: _Seat(self.stock, room, side) for side in SIDES}
        self.heaviest = {side: _heaviest(loads, side) for side in SIDES if loads}
        self._margins: dict[tuple[object, ...], float] = {}

    def margin(self, pair: BearingPair, side: int) -> float:
        other = pair.at(-side)
        # Of the other bearing, only the thrust that it takes or makes counts.
        key = side, pair.at(side).designation, other.kind, other.Y
        if key not in self._margins:
            self._margins[key] = bearing_margin(self.spec, pair, self.loads, side, self.lubrication)
        return self._margins[key]

    def passes(self, pair: BearingPair) -> bool:
        return all(self.margin(pair, side) >= 0 for side in SIDES)

    def all_fitting(self, side: int) -> Iterator[Bearing]:
        """But for the cylindrical ones, which make no pair by themselves."""
        kinds = (kind for kind in self.room.kinds if kind != "cylindrical")
        return chain.from_iterable(map(self.seats[side].fitting, kinds))

    def likely(self, kind: BearingKind, side: int) -> Iterator[Bearing]:
        """Those that fit, and that the radial load alone does not rule out."""
        if not self.stock.by_kind[kind]:
            return iter(())
        spec, like = self.spec, self.stock.by_kind[kind][0]
        radial, speed = self.heaviest[side]
        return self.seats[side].fitting(
            kind,
            dynamic=_least_rating(spec, like, spec.application_factor * radial, speed),
            static=least_static_safety(spec, like) * spec.largest_factor * radial,
        )

    def kept(self) -> BearingPair | None:
        """The pair in place, if it still fits and passes."""
        if not self.room.tried:
            return None
        pair = self.room.tried[-1]
        fits = all(self.seats[side].takes(pair.at(side)) for side in SIDES)
        return pair if fits and self.passes(pair) else None

    def lightest_possible(self, kind: BearingKind) -> float:
        """No pair of this kind weighs less."""
        side = self.room.floating_side
        mate = "ball" if kind == "cylindrical" else kind
        first, second = next(self.likely(kind, side), None), next(self.likely(mate, -side), None)
        return _TROUBLE[kind] * (burden(first) + burden(second)) if first and second else math.inf

    def opposed_pairs(self, kind: BearingKind) -> Iterator[BearingPair]:
        """The lightest of two equal bearings, and the lightest for each side."""
        back, front = (self._first_to_pass(kind, side) for side in SIDES)
        if back is None or front is None:
            return
        heavier = BACK if burden(back) >= burden(front) else FRONT
        shared = filter(self.seats[-heavier].takes, self.likely(kind, heavier))
        equal = (BearingPair(each, each) for each in shared)
        yield from islice(filter(self.passes, equal), 1)
        may_differ = not self.spec.process.printed and self.room.series != "hex"
        if back is not front and may_differ and self.passes(BearingPair(back, front)):
            yield BearingPair(back, front)

    def located_pairs(self) -> Iterator[BearingPair]:
        """A cylindrical roller bearing, and the lightest ball bearing that takes all the thrust beside it."""
        side = self.room.floating_side
        for roller in islice(self.likely("cylindrical", side), 2):
            balls = filter(_can_locate, self.likely("ball", -side))
            pairs = (
                BearingPair(roller, ball) if side == BACK else BearingPair(ball, roller) for ball in balls
            )
            pair = next((each for each in pairs if self.margin(each, -side) >= 0), None)
            if pair and self.passes(pair):
                yield pair

    def nearest(self) -> BearingPair:
        tighter = max(SIDES, key=lambda side: on_side(self.room.least_bores, side))
        pairs = [BearingPair(each, each) for each in self.all_fitting(tighter)]
        return max(pairs, key=lambda pair: min(self.margin(pair, side) for side in SIDES))

    def _first_to_pass(self, kind: BearingKind, side: int) -> Bearing | None:
        passing = (
            each for each in self.likely(kind, side) if self.margin(BearingPair(each, each), side) >= 0
        )
        return next(passing, None)


def _size(bearing: Bearing) -> tuple[float, ...]:
    """An order in which no two bearings are equal, so that a choice that may only grow comes to an end."""
    return bearing.outer_diameter, bearing.bore, bearing.width, bearing.dynamic_rating


def _keeps_the_span(bearing: Bearing, between: float) -> bool:
    """An angled bearing's load center may lie inside its face, and a shorter span raises every load."""
    return bearing.load_center - bearing.width <= _MOST_SHORTENING * between


def _can_locate(bearing: Bearing) -> bool:
    return retaining_clip(bearing) is not None and bore_circlip(bearing.outer_diameter) is not None


def choose_bearings(
    spec: Spec, loads: Sequence[BearingLoad], room: Room, lubrication: Lubrication
) -> BearingPair:
    """The lightest pair that passes its checks, or else the one that comes nearest.

    The inch series is a light one. Where none of it will do, an inch shaft gets metric bearings.
    """
    choice = _Choice(spec, loads, room, lubrication)
    if not loads:
        return BearingPair(next(choice.all_fitting(BACK)), next(choice.all_fitting(FRONT)))
    best = kept = choice.kept()
    to_beat = _WORTH_A_CHANGE * weighed(kept) if kept else math.inf
    for kind in room.kinds:
        if choice.lightest_possible(kind) >= to_beat:
            continue
        for pair in choice.located_pairs() if kind == "cylindrical" else choice.opposed_pairs(kind):
            if weighed(pair) < to_beat and not (kept and pair in room.tried):
                best, to_beat = pair, weighed(pair)
    if room.series == "inch" and (not best or max(room.least_bores) > _inch_series("inch")[-1].bore):
        return choose_bearings(spec, loads, replace(room, series="metric"), lubrication)
    return best or choice.nearest()
