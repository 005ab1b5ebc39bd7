"""Finds the load at which the first check misses, with few ratings.

Most checks go with a power of the load. So two ratings tell where each would reach its limit, and the next
rating is made just beside the lowest of those loads. It ends with a pass just below a miss, or just
below where a check that has been seen to miss reaches its limit.
"""

import math
from collections.abc import Callable, Sequence

from gearcad.checks import Check
from gearcad.records import record
from gearcad.result.capacity import Limit
from gearcad.sizing.assumed import CheckKey, keyed

# The checks under a load, or None where the parts cannot be made for it.
Rating = Callable[[float], Sequence[Check] | None]

_FIRST_STEP, _LARGEST_STEP = 1.3, 8.0  # factors on the load, while no miss or no pass is known
_RANGE = 1e6  # the answer is looked for within this factor of the first load
_MOST_RATINGS = 60
_PREDICTED_RATINGS = 10  # after these a check is taken to jump, and the range is only halved
_TRUSTED = 0.7  # of the tolerance: how near a predicted miss is taken for a real one
_NO_CHANGE = 1e-9


@record
class _Rated:
    load: float
    checks: dict[CheckKey, Check] | None


def _usage(check: Check) -> float:
    """The logarithm of how much of its limit a check uses: 0 at the limit, and positive past it."""
    if check.value <= 0 or check.limit <= 0:
        return -check.margin
    usage = math.log(check.value / check.limit) if math.isfinite(check.value) else math.inf
    return usage if check.sense == "max" else -usage


class Threshold:
    """`misses` tells whether a check counts as missed. Checks that ignore the load do not count.

    `linear` is for checks that rise along a straight line with the load, as a temperature does.
    """

    def __init__(
        self, rating: Rating, misses: Callable[[Check], bool], tolerance: float, *, linear: bool = False
    ) -> None:
        self.rating = rating
        self.misses = misses
        self.tolerance = tolerance
        self.linear = linear
        self.rated: list[_Rated] = []
        self.hint: _Rated | None = None
        self.constant: set[CheckKey] = set()  # that miss under any load
        self.ignored: set[CheckKey] = set()  # that predict nothing
        self.crossings: dict[CheckKey, float] = {}

    def find(self, first: float, step: float = _FIRST_STEP, *, hint: Sequence[Check] = ()) -> Limit | None:
        """None if no load in the range makes a check miss. The value is 0 if every load does.

        The checks of a `hint` all pass, and most are those under the first load. They only steer the search.
        """
        if hint:
            self.hint = _Rated(first, keyed(hint))
            self._rate(first * step)
        else:
            self._rate(first)
            self._rate(first * step)
            self._ignore_constant_checks()
        while True:
            missing = min((each for each in self.rated if self._fails(each)), key=_load_of, default=None)
            above = missing.load if missing else math.inf
            passing = max((each.load for each in self.rated if each.load < above), default=0.0)
            if missing and (above < first / _RANGE or above <= passing * (1 + self.tolerance)):
                return Limit(passing, self._worst(missing))
            if missing and (check := self._about_to_miss(passing, missing)):
                return Limit(passing, check)
            if passing > first * _RANGE or len(self.rated) > _MOST_RATINGS:
                return Limit(passing, self._worst(missing)) if missing else None
            self._rate(self._next_load(passing, above))

    def _rate(self, load: float) -> None:
        checks = self.rating(load)
        self.rated.append(_Rated(load, None if checks is None else keyed(checks)))
        # A check that is past its limit and does not count as missed, such as a warning, predicts nothing.
        past = (self.rated[-1].checks or {}).items()
        self.ignored |= {key for key, check in past if check.status != "ok" and not self.misses(check)}
        self.crossings = self._crossings()

    def _ignore_constant_checks(self) -> None:
        """A wrong ratio fails under any load, and says nothing of what the parts can take."""
        first, second = (each.checks or {} for each in self.rated)
        for key in first.keys() & second.keys():
            if self.misses(first[key]) and abs(_usage(first[key]) - _usage(second[key])) < _NO_CHANGE:
                self.constant.add(key)
                self.ignored.add(key)
                self.crossings.pop(key, None)

    def _missed(self, rated: _Rated) -> list[Check]:
        checks = (rated.checks or {}).items()
        return [check for key, check in checks if self.misses(check) and key not in self.constant]

    def _fails(self, rated: _Rated) -> bool:
        return rated.checks is None or bool(self._missed(rated))

    def _worst(self, rated: _Rated) -> Check | None:
        return max(self._missed(rated), key=_usage, default=None)

    def _about_to_miss(self, passing: float, missing: _Rated) -> Check | None:
        """The check of `missing` that reaches its limit just above the last rating, if that one passed."""
        crossings = self.crossings
        if self.rated[-1].load != passing or not crossings:
            return None
        key = min(crossings, key=lambda each: crossings[each])
        check = (missing.checks or {}).get(key)
        # A limit that was crossed below a pass is one that only warns.
        is_near = passing <= crossings[key] <= passing * (1 + _TRUSTED * self.tolerance)
        return check if check and is_near and self.misses(check) else None

    def _next_load(self, passing: float, missing: float) -> float:
        crossings = self.crossings if len(self.rated) <= _PREDICTED_RATINGS else {}
        predicted = min(crossings.values(), default=None)
        if predicted is None or not passing <= predicted <= missing:
            if passing and missing < math.inf:
                return math.sqrt(passing * missing)
            return passing * _LARGEST_STEP if passing else missing / _LARGEST_STEP
        # Just above the prediction until a miss confirms it, and then just below.
        nudge = 1 + self.tolerance / 3
        load = predicted / nudge if missing < math.inf else predicted * nudge
        if self.hint and load < self.hint.load <= predicted:
            load = self.hint.load  # a figure should not come out just under the load that was sized for
        least = passing * nudge if passing else missing / _LARGEST_STEP
        most = missing / nudge if missing < math.inf else passing * _LARGEST_STEP
        return min(max(load, least), most)

    def _crossings(self) -> dict[CheckKey, float]:
        """The load at which each check reaches its limit, by the last two ratings."""
        last = self.rated[-1]
        earlier = self.rated[-2] if len(self.rated) > 1 else self.hint
        if earlier is None or earlier.load == last.load:
            return {}
        crossings = {}
        for key, check in (last.checks or {}).items():
            before = (earlier.checks or {}).get(key)
            if key in self.ignored or before is None:
                continue
            if self.linear:
                slope = (before.margin - check.margin) / (last.load - earlier.load)
                crossing = last.load + check.margin / slope if slope > 0 else math.nan
            else:
                slope = (_usage(check) - _usage(before)) / math.log(last.load / earlier.load)
                exponent = -_usage(check) / slope if slope > _NO_CHANGE else math.nan
                crossing = last.load * math.exp(min(exponent, math.log(_RANGE)))
            if math.isfinite(crossing):
                crossings[key] = crossing
        return crossings


def _load_of(rated: _Rated) -> float:
    return rated.load
