"""The ways through the first stages of a train, as arrays, and how the best of them are picked out."""

import math

import numpy as np

from gearcad.records import record
from gearcad.stages.cylindrical.search.candidates import Candidates
from gearcad.stages.cylindrical.search.columns import columns_of
from gearcad.stages.cylindrical.search.teeth import Index, Mask
from gearcad.stages.cylindrical.widths import Array

_DEFIANCE_COST = 20.0  # 1 % against a lesson weighs as 20 % more cost


@record
class Ways:
    """Ways to the end of some stages, one in each column."""

    ratios: Array  # a row for each selectable speed, once the selector is passed
    torque: Array
    cost: Array
    defiance: Array
    wheel_tip_radius: Array  # of the last stage
    distances: Array  # a row for each stage
    columns: Index  # likewise: which of its candidates

    @classmethod
    def start(cls, torque: float) -> "Ways":
        """The one way through no stage at all."""
        return cls(
            ratios=np.ones((1, 1)),
            torque=np.array([torque]),
            cost=np.zeros(1),
            defiance=np.zeros(1),
            wheel_tip_radius=np.zeros(1),
            distances=np.empty((0, 1)),
            columns=np.empty((0, 1), np.intp),
        )

    @property
    def ratio(self) -> Array:
        return np.asarray(self.ratios[0])

    @property
    def length(self) -> Array:
        return np.asarray(self.distances.sum(0))

    def __len__(self) -> int:
        return len(self.cost)

    def where(self, chosen: Index | Mask) -> "Ways":
        return Ways(*columns_of(self, chosen))


@record
class Pairings:
    """Ways that go on through one more stage. They are many, so each only points to a way and to gears."""

    before: Ways
    gears: Candidates
    way: Index
    column: Index
    cost: Array  # of the whole way
    defiance: Array

    @property
    def ratios(self) -> Array:
        return self.before.ratios.take(self.way, axis=1) * self.gears.ratios.take(self.column, axis=1)

    @property
    def length(self) -> Array:
        return self.before.length[self.way] + self.gears.distance[self.column]

    def as_ways(self, chosen: Index | slice, torque_gain: Array) -> Ways:
        """The chosen ones. `torque_gain` is that of each of the stage's candidates."""
        before, column = self.before.where(self.way[chosen]), self.column[chosen]
        return Ways(
            ratios=before.ratios * self.gears.ratios.take(column, axis=1),
            torque=before.torque * torque_gain[column],
            cost=self.cost[chosen],
            defiance=self.defiance[chosen],
            wheel_tip_radius=self.gears.wheel_tip_radius[column],
            distances=np.concatenate([before.distances, [self.gears.distance[column]]]),
            columns=np.concatenate([before.columns, [column]]),
        )


def score(cost: Array, defiance: Array) -> Array:
    """What ranks the ways. It is a logarithm, since the defiance counts as a factor on the cost."""
    return np.log(cost) + _DEFIANCE_COST * defiance


def within_ratios(gears: Candidates, least: Array, most: Array) -> tuple[Index, Index]:
    """Every way with every candidate whose ratio lies between that way's limits."""
    ratios = gears.ratios[0]
    first = ratios.searchsorted(least, "left")
    counts = np.maximum(ratios.searchsorted(most, "right") - first, 0)
    starts = counts.cumsum() - counts
    way = np.arange(len(least)).repeat(counts)
    return way, np.arange(len(way)) - (starts - first).repeat(counts)


def bands(values: Array, width: float) -> Index:
    """Numbers the bands of this relative width from 0."""
    numbers = np.rint(np.log(values) / width).astype(np.intp)
    return np.asarray(numbers - numbers.min())


def band_winners(scores: Array, cell: Index, *further: Index) -> Index:
    """The entry of least score in each cell that one or more sets of bands make."""
    for each in further:
        cell = cell * (each.max() + 1) + each
    best = np.full(cell.max() + 1, math.inf)
    np.minimum.at(best, cell, scores)
    winners = np.flatnonzero(scores == best[cell])
    return np.asarray(winners[np.unique(cell[winners], return_index=True)[1]])
