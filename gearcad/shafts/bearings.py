"""Rates and checks the two bearings of a shaft."""

import math
from collections.abc import Iterable, Sequence
from functools import cache

from gearcad.checks import Check, at_least, at_most
from gearcad.messages import msg
from gearcad.rating.bearings import (
    LEAST_STATIC_SAFETY,
    MOST_LOAD_SHARE,
    BearingRating,
    Lubrication,
    equivalent_loads,
    rate_bearing,
    share_thrust,
    static_safety,
)
from gearcad.records import record
from gearcad.result.loads import LoadCase
from gearcad.shafts.supports import SIDES, BearingPair, Supports, on_side
from gearcad.spec.design import Spec
from gearcad.standards.bearings import Bearing, BearingKind, bearings

# What makers can buy anywhere, besides the 60 and 62 series from 10 mm.
_HOBBY_SIZES = ("625", "626", "608")
_NEAR_MISS = 0.999
# A bearing that borrows another's ratings gets a warning if it would fail with this share of them.
_TRUSTED_SHARE = 0.5


@record
class BearingLoad:
    """The nominal loads on a shaft's bearings in one case, back first. A positive thrust is the front's."""

    radial: tuple[float, float]
    axial: float
    speed: float


def bearing_loads(supports: Supports, cases: Iterable[LoadCase]) -> tuple[BearingLoad, ...]:
    found = []
    for case in cases:
        back, front = case.beam.reactions
        thrust = supports.thrust_on_front(case.beam.axial_force)
        found.append(BearingLoad((back.radial, front.radial), thrust, case.running.speed))
    return tuple(dict.fromkeys(found))


@cache
def bearings_by_size(kind: BearingKind, hobby: bool) -> tuple[Bearing, ...]:
    def is_common(entry: Bearing) -> bool:
        return entry.designation in _HOBBY_SIZES or (entry.series in ("60", "62") and entry.bore >= 10)

    listed = [entry for entry in bearings(kind) if not hobby or is_common(entry)]
    return tuple(sorted(listed, key=lambda entry: (entry.outer_diameter, entry.mass)))


@record
class _Worst:
    """Of all the cases: the loads that wear one bearing fastest, and its largest static equivalent load."""

    radial: float
    axial: float
    speed: float
    static_load: float


def _worst(pair: BearingPair, loads: Sequence[BearingLoad], side: int, factor: float) -> _Worst:
    """Under `factor` times the loads."""
    bearing = pair.at(side)
    most_wear, static_load, running = -1.0, 0.0, (0.0, 0.0, 0.0)
    for load in loads:
        thrusts = share_thrust((pair.back, pair.front), load.radial, load.axial)
        radial, axial = factor * on_side(load.radial, side), factor * on_side(thrusts, side)
        equivalent = equivalent_loads(bearing, radial, axial)
        static_load = max(static_load, equivalent.static)
        wear = load.speed * math.pow(equivalent.dynamic, bearing.life_exponent)
        if wear > most_wear:
            most_wear, running = wear, (radial, axial, load.speed)
    return _Worst(*running, static_load)


def rate_bearings(
    pair: BearingPair, loads: Sequence[BearingLoad], factor: float, lubrication: Lubrication
) -> tuple[BearingRating, BearingRating]:
    """Each bearing in the case that gives it the shortest life, under `factor` times the loads."""
    back, front = (_rated(pair.at(side), _worst(pair, loads, side, factor), lubrication) for side in SIDES)
    return back, front


def _rated(bearing: Bearing, worst: _Worst, lubrication: Lubrication) -> BearingRating:
    return rate_bearing(bearing, worst.radial, worst.axial, worst.speed, lubrication)


def least_static_safety(spec: Spec, bearing: Bearing) -> float:
    return spec.design.rating.bearing_safety or LEAST_STATIC_SAFETY[bearing.kind]


def _top_speed(spec: Spec, loads: Sequence[BearingLoad]) -> float:
    return max(load.speed for load in loads) * max(spec.top_input_speed / spec.input_speed, 1.0)


def bearing_margin(
    spec: Spec, pair: BearingPair, loads: Sequence[BearingLoad], side: int, lubrication: Lubrication
) -> float:
    """By what share one bearing meets the worst of `bearing_checks`. A warning counts as a near miss."""
    bearing, worst = pair.at(side), _worst(pair, loads, side, spec.application_factor)
    rating = _rated(bearing, worst, lubrication)
    in_a_shock = worst.static_load * spec.largest_factor / spec.application_factor
    shares = (
        rating.life / spec.duty.life,
        static_safety(bearing, in_a_shock) / least_static_safety(spec, bearing),
        rating.speed_limit / _top_speed(spec, loads),
        _NEAR_MISS if rating.warning else math.inf,
    )
    return min(shares) - 1


def largest_thrusts(pair: BearingPair, loads: Sequence[BearingLoad]) -> tuple[float, float]:
    """The largest nominal axial load on the back and on the front bearing, in N."""
    thrusts = [share_thrust((pair.back, pair.front), load.radial, load.axial) for load in loads]
    return max(back for back, _ in thrusts), max(front for _, front in thrusts)


def bearing_checks(
    spec: Spec, subject: str, ratings: tuple[BearingRating, BearingRating], loads: Sequence[BearingLoad]
) -> list[Check]:
    """Each check is that of the bearing that comes nearer to its limit."""
    pair = BearingPair(ratings[0].bearing, ratings[1].bearing)
    life = min(rating.life for rating in ratings)
    top_speed = _top_speed(spec, loads)
    speed_limit = min(rating.speed_limit for rating in ratings)
    static = [_static_check(spec, subject, pair, loads, side) for side in SIDES]
    checks = [
        at_least(msg("bearing life"), subject, life, spec.duty.life, "h", id="bearing_life"),
        min(static, key=lambda check: check.value / check.limit),
        at_most(msg("bearing speed"), subject, top_speed, speed_limit, "rpm", id="bearing_speed"),
    ]
    if outside := [rating for rating in ratings if rating.warning]:
        checks.append(_range_warning(subject, min(outside, key=lambda rating: rating.life)))
    if pair.back.rated_as or pair.front.rated_as:
        checks += _borrowed_rating_warnings(spec, subject, ratings, static)
    return checks


def _borrowed_rating_warnings(
    spec: Spec, subject: str, ratings: Sequence[BearingRating], static: Sequence[Check]
) -> list[Check]:
    """A flange leaves a bearing's balls and raceways as they are. A hexagon thins its inner ring."""
    used: dict[Bearing, float] = {}
    for rating, check in zip(ratings, static, strict=True):
        own = rating.bearing
        if own.rated_as and (own.hex_bore or not own.is_flanged):
            for_life = math.pow(spec.duty.life / rating.life, 1 / own.life_exponent)
            used[own] = max(used.get(own, 0.0), for_life, check.limit / check.value)
    if not used:
        return []
    worst = max(used, key=lambda each: used[each])
    note = msg(
        "{bearing} is rated as {other}, for want of a catalog; ask its seller for its ratings",
        bearing=worst.designation,
        other=worst.rated_as,
    )
    return [
        at_most(
            msg("used share of an estimated bearing rating"),
            subject,
            used[worst],
            _TRUSTED_SHARE,
            miss="warning",
            note=note,
            estimated=True,
            id="bearing_rating_estimated",
        )
    ]


def _static_check(
    spec: Spec, subject: str, pair: BearingPair, loads: Sequence[BearingLoad], side: int
) -> Check:
    """Under the largest load, in a shock or at the start."""
    bearing, worst = pair.at(side), _worst(pair, loads, side, spec.largest_factor)
    safety, least = static_safety(bearing, worst.static_load), least_static_safety(spec, bearing)
    return at_least(msg("bearing static safety"), subject, safety, least, id="bearing_static_safety")


def _range_warning(subject: str, rating: BearingRating) -> Check:
    return Check(
        msg("bearing load range"),
        subject,
        rating.equivalent_load,
        MOST_LOAD_SHARE * rating.bearing.dynamic_rating,
        "warning",
        "max",
        "N",
        rating.warning,
        id="bearing_load_range",
    )
