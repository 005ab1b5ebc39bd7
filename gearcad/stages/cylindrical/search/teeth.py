"""The modules and tooth counts that one pair could have, as arrays with one entry for each choice."""

import math
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from gearcad.geometry.cutter import fewest_teeth
from gearcad.rating.gears import rating_method
from gearcad.records import record
from gearcad.spec.design import PairSpec, Spec
from gearcad.stages.cylindrical.meshes import natural_distance
from gearcad.stages.cylindrical.search.lessons import Reach
from gearcad.stages.cylindrical.widths import Array
from gearcad.standards.modules import modules

Mask = NDArray[np.bool_]
Index = NDArray[np.intp]

# The smaller gear's usual teeth. Under 14 the tips get thin before the undercut is gone.
_SMALL_TEETH = (*range(14, 30), 31, 33, 35, 37, 40, 43, 47, 53, 59, 67)
USUAL_TEETH_SUM = 200  # in a pair: the old rule that a module is at least 1 % of the center distance
# What a thorough search goes to. Such pairs work, but nobody would choose them freely.
FEWEST_TEETH, MOST_TEETH_SUM = 12, 600
_LEAST_PLASTIC_TEETH = 18  # these need no shift, which would leave their tips too thin to print
_LEAST_LOW_ANGLE_TEETH = 21  # below 20° the undercut starts earlier
_SMALL_ROOT_RADIUS = 0.2  # of the rack; it undercuts more than any that gearcad would choose
_LARGEST_MODULE = 32.0
_STEEPEST_STEP = 11.0  # ratios that go up in steps end about here
_COPRIME_TRIES = 3  # teeth that are added to a wheel, at most, to lose a common factor
_ROUNDED_DISTANCE = 1e-3  # in modules: with stated shifts, the distance has no more play
# From the reference diameter to the root, in modules. A pinion's is nearer, for its shift.
PINION_DEPTH, WHEEL_DEPTH = 2.0, 2.5


@record
class Range:
    least: float
    most: float


# How far shifts may move the shafts from the unshifted distance, in modules.
USUAL_SHIFT = Range(-0.25, 0.9)
WIDEST_SHIFT = Range(-0.55, 1.5)
# Chosen teeth are moved together by at most this share of their distance. More digs tips into roots.
_MOST_SQUEEZE = 0.006


@record
class Teeth:
    module: Array
    pinion: Array
    wheel: Array

    @classmethod
    def of(cls, module: float, pinion: int, wheel: int) -> "Teeth":
        """One choice."""
        return cls(*(np.array([float(each)]) for each in (module, pinion, wheel)))

    @property
    def ratio(self) -> Array:
        return self.wheel / self.pinion

    def where(self, chosen: Mask | Index) -> "Teeth":
        return Teeth(self.module[chosen], self.pinion[chosen], self.wheel[chosen])

    def listed(self, chosen: Mask | bool = True) -> "Teeth":
        """The chosen cells of a table from `free_teeth`, in one row and still by rising ratio."""
        table = np.broadcast_to(chosen, (self.module.size, self.pinion.size))
        columns, rows = np.divmod(np.flatnonzero(table.T), self.module.size)
        return Teeth(self.module.take(rows), self.pinion.take(columns), self.wheel.take(columns))


def shift_range(reach: Reach) -> Range:
    return WIDEST_SHIFT if reach is Reach.THOROUGH else USUAL_SHIFT


def stays_unshifted(pair: PairSpec) -> bool:
    """Whether the search may not shift the pair: its shifts are stated, or its method knows none."""
    return pair.stated.shift is not None or rating_method(pair.materials, pair.options) == "melconian"


def usual_least_teeth(pair: PairSpec) -> int:
    """Of the smaller gear. With no shift to help, it has to be free of undercut by its teeth."""
    shift, root_radius = pair.stated.shift, pair.stated.root_radius
    if shift is None and any(each.plastic for each in pair.materials):
        return _LEAST_PLASTIC_TEETH
    if not stays_unshifted(pair):
        return _SMALL_TEETH[0] if pair.pressure_angle >= 20 else _LEAST_LOW_ANGLE_TEETH
    rounding = _SMALL_ROOT_RADIUS if root_radius is None else root_radius
    fewest = fewest_teeth(
        shift[0] if shift else 0.0, pair.helix, pair.pressure_angle, pair.dedendum, rounding
    )
    spared = 1 if root_radius is None else 0
    return max(math.ceil(fewest) - spared, _SMALL_TEETH[0])


def least_teeth(pair: PairSpec, reach: Reach) -> int:
    return FEWEST_TEETH if reach is Reach.THOROUGH else usual_least_teeth(pair)


def open_modules(spec: Spec) -> list[float]:
    """The standard modules that the design's process can make."""
    series = modules(spec.design.sizing.module_series)
    return [module for module in series if spec.process.least_module <= module <= _LARGEST_MODULE]


def teeth_sum(pair: PairSpec, module: Array, distance: Array | float) -> Array:
    """The teeth that an unshifted pair has together at this distance, not rounded."""
    return 2 * distance * math.cos(math.radians(pair.helix)) / module


def plain_distance(pair: PairSpec, teeth: Teeth) -> Array:
    """The center distance with the stated shifts, or with shifts that cancel."""
    if pair.stated.teeth:
        return teeth.module * natural_distance(pair, 1.0, pair.stated.teeth)
    count = teeth.wheel - teeth.pinion if pair.kind == "internal" else teeth.wheel + teeth.pinion
    return teeth.module * (count / math.cos(math.radians(pair.helix)) / 2 + sum(pair.stated.shift or ()))


def reaches(pair: PairSpec, teeth: Teeth, distance: Array | float, shifts: Range) -> Mask:
    """Whether shifts within this range can put the pair at the distance."""
    if pair.stated.shift:
        shifts = Range(-_ROUNDED_DISTANCE, _ROUNDED_DISTANCE)
    plain = plain_distance(pair, teeth)
    return (distance >= plain + shifts.least * teeth.module) & (
        distance <= plain + shifts.most * teeth.module
    )


def _either_way(small: Index, large: Index) -> tuple[Array, Array]:
    """Pinion and wheel teeth, as a reducer and as an increaser, by rising ratio."""
    pinion, wheel = np.concatenate([small, large]), np.concatenate([large, small])
    order = (wheel / pinion).argsort(kind="stable")
    return pinion[order].astype(float), wheel[order].astype(float)


def _within(ratios: Range, pinion: Array, wheel: Array) -> tuple[Array, Array]:
    in_range = (wheel >= ratios.least * pinion) & (wheel <= ratios.most * pinion)
    return pinion[in_range], wheel[in_range]


@lru_cache(maxsize=8)
def _all_counts(smalls: tuple[int, ...], most_sum: int, step: float | None) -> tuple[Array, Array]:
    """With these teeth on the smaller gear. Its mates grow by the factor `step`, or tooth by tooth."""
    small = np.array(smalls)[:, None]
    if step is None:
        large = np.arange(most_sum + 1)[None, :]
    else:
        large = np.rint(small * step ** np.arange(math.log(_STEEPEST_STEP, step))).astype(int)
        for _ in range(_COPRIME_TRIES):
            large = large + (np.gcd(small, large) > 1)
    small, large = np.broadcast_arrays(small, large)
    usable = (large >= small) & (small + large <= most_sum)
    return _either_way(small[usable], large[usable])


def _counts(pair: PairSpec, ratios: Range, reach: Reach, *, step: float | None) -> tuple[Array, Array]:
    """Pinion and wheel teeth with a ratio in the range."""
    if pair.stated.teeth:
        return np.array(pair.stated.teeth[:1], float), np.array(pair.stated.teeth[1:], float)
    least, most_sum = usual_least_teeth(pair), USUAL_TEETH_SUM
    smalls = tuple(teeth for teeth in _SMALL_TEETH if teeth >= least) or (least,)
    if reach is Reach.THOROUGH and pair.module:
        # With the module stated, more teeth are the only way to larger gears.
        smalls, most_sum = tuple(range(FEWEST_TEETH, MOST_TEETH_SUM // 4)), MOST_TEETH_SUM
    return _within(ratios, *_all_counts(smalls, most_sum, step))


def free_teeth(spec: Spec, pair: PairSpec, ratios: Range, reach: Reach, *, step: float | None) -> Teeth:
    """A table: a row for each module, and a column for each pair of counts in the range, by rising ratio."""
    pinion, wheel = _counts(pair, ratios, reach, step=step)
    sizes = np.array([pair.module] if pair.module else open_modules(spec))
    return Teeth(sizes[:, None], pinion[None, :], wheel[None, :])


def teeth_at(spec: Spec, pair: PairSpec, ratios: Range, distance: float) -> Teeth:
    """Every pair with a ratio in the range that about spans the distance, however unusual its counts."""
    found = [np.empty((3, 0))]
    for module in [pair.module] if pair.module else open_modules(spec):
        unshifted = float(teeth_sum(pair, np.array(module), distance)) - 2 * sum(pair.stated.shift or ())
        if unshifted > MOST_TEETH_SUM and not pair.module:
            continue
        spans = np.arange(
            math.floor(unshifted - 2 * WIDEST_SHIFT.most), math.ceil(unshifted - 2 * WIDEST_SHIFT.least) + 1
        )
        small, span = np.meshgrid(np.arange(FEWEST_TEETH, MOST_TEETH_SUM), spans)
        large = span + small if pair.kind == "internal" else span - small
        pinion, wheel = _within(ratios, *_either_way(small[large >= small], large[large >= small]))
        found.append(np.stack([np.full_like(pinion, module), pinion, wheel]))
    teeth = Teeth(*np.concatenate(found, axis=1))
    return teeth.where(distance >= (1 - _MOST_SQUEEZE) * plain_distance(pair, teeth))
