"""Tries a train of gears for real: lays out its shafts, and rates the gears where they sit."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

from gearcad.checks import in_words
from gearcad.elements.casing import Casing, screw_for, with_thicker_wall
from gearcad.elements.fastening import ShortScrewError
from gearcad.errors import DesignError
from gearcad.geometry.mesh import Mesh
from gearcad.housings.box_walls import with_strong_ribs
from gearcad.housings.screwed import joint_checks
from gearcad.housings.styles import enclose
from gearcad.housings.walls import MOST_WALL_STEPS, LoadedWall, walls_hold
from gearcad.records import record
from gearcad.result.gearbox import Pair
from gearcad.shafts.mounting import Mounting
from gearcad.shafts.parallel.clearance import Shortfall
from gearcad.shafts.parallel.settle import Shafting, settle_shafts
from gearcad.shafts.parallel.train import Place, Train
from gearcad.shafts.stack.sizes import Needs
from gearcad.stages.cylindrical.again import SameBox
from gearcad.stages.cylindrical.box import box_unit
from gearcad.stages.cylindrical.casing import box_casing, may_be_milled
from gearcad.stages.cylindrical.checks import rated_mesh_checks
from gearcad.stages.cylindrical.idler import with_common_widths
from gearcad.stages.cylindrical.seated import mountings_of, rated_pairs
from gearcad.stages.cylindrical.widths import fit_width, has_free_width, scalar_limits, with_width
from gearcad.stages.gears import shortfalls
from gearcad.stages.unit import Unit

_MOST_ROUNDS = 12
_LARGER_GEARS = 1.12  # on the center distance, to lighten bearings for which the catalog has no size


@record
class Trial:
    """A train with its shafts laid out and its gears rated in their places."""

    shafting: Shafting
    pairs: list[list[Pair]]
    mountings: list[list[Mounting]]
    shortfalls: list[Shortfall]

    @property
    def train(self) -> Train:
        return self.shafting.layout.train

    @property
    def weak(self) -> list[int]:
        """The stages with a pair that fails its rating or its geometry."""
        stages = enumerate(self.pairs)
        return [
            i
            for i, pairs in stages
            if any(check.status == "fail" for pair in pairs for check in rated_mesh_checks(pair))
        ]

    @property
    def fault(self) -> str:
        """Why the parts cannot be put together; empty if they can."""
        return next((shortfall.fault for shortfall in self.shortfalls if shortfall.fault), "")

    @property
    def weakest(self) -> str:
        """The check that fails by most, in words; empty if none fails."""
        checks = self.shafting.checks + [
            check for pairs in self.pairs for pair in pairs for check in rated_mesh_checks(pair)
        ]
        failing = [check for check in checks if check.status == "fail"]
        return in_words(min(failing, key=lambda check: check.margin)) if failing else ""

    def unit(self) -> Unit:
        """With its housing. Screws that are left open grow until they are long and strong enough."""
        layout = self.shafting.layout
        larger = screw_for(layout.casing.screw.diameter + 0.5)
        may_grow = not layout.train.spec.design.housing.screw and larger != layout.casing.screw
        try:
            shell = enclose(layout)
        except ShortScrewError:
            if not may_grow:
                raise
        else:
            if not may_grow or all(check.status != "fail" for check in joint_checks(self.shafting, shell)[0]):
                unit = box_unit(self.shafting, shell, self.pairs, self.mountings)
                return SameBox(unit, self.shafting, shell, self.pairs, self.mountings).as_unit()
        # Larger screws bring a casting deeper ribs, so its wall is sized anew.
        usual_wall = box_casing(self.train, may_cast=layout.casing.is_cast).wall
        trial = _tried(self.train, replace(layout.casing, screw=larger, wall=usual_wall), self.shafting.needs)
        if trial.fault:
            raise DesignError(trial.fault)
        return trial.unit()


def try_train(train: Train) -> Trial:
    """Lay out the shafts, and widen the gears where their places on them ask for it."""
    trial = _tried(train, box_casing(train))
    if trial.fault and trial.shafting.layout.casing.is_cast and may_be_milled(train):
        return _tried(train, box_casing(train, may_cast=False))
    return trial


def _tried(train: Train, casing: Casing, needs: list[Needs] | None = None) -> Trial:
    """Each round settles the shafts, and then the walls and the widths for the next."""
    thicker = _walls_to_try(train, casing)  # each round goes on where the last one stopped
    for count in range(_MOST_ROUNDS):
        shafting = settle_shafts(train, casing, needs)
        is_last = count == _MOST_ROUNDS - 1
        shafting, walls = _within_strong_walls(shafting, () if is_last else thicker)
        mountings = mountings_of(shafting, walls)
        pairs = rated_pairs(shafting.layout, mountings)
        meshes = _refitted_meshes(train, pairs, mountings, narrow=not count)
        if is_last or (meshes, shafting.layout.casing.wall) == (train.meshes, casing.wall):
            break
        train, casing, needs = replace(train, meshes=meshes), shafting.layout.casing, shafting.needs
    return Trial(shafting, pairs, mountings, shafting.shortfalls + _overloaded_bearings(shafting))


def _walls_to_try(train: Train, casing: Casing) -> Iterator[float]:
    """Ever thicker ones, where the wall is open."""
    for _ in range(0 if train.spec.design.housing.wall else MOST_WALL_STEPS):
        casing = with_thicker_wall(casing)
        yield casing.wall


def _within_strong_walls(shafting: Shafting, thicker: Iterable[float]) -> tuple[Shafting, list[LoadedWall]]:
    """Ribs that are left open grow until they hold the bearings, and after them the wall.

    A thicker wall hardly changes the loads, so the shafts stay as they are until the next round.
    """
    shafting, walls = with_strong_ribs(shafting)
    thicker = iter(thicker)
    while not walls_hold(walls) and (wall := next(thicker, None)):
        layout = replace(shafting.layout, casing=replace(shafting.layout.casing, wall=wall))
        shafting, walls = with_strong_ribs(replace(shafting, layout=layout))
    return shafting, walls


def _refitted_meshes(
    train: Train, pairs: list[list[Pair]], mountings: list[list[Mounting]], *, narrow: bool
) -> tuple[tuple[Mesh, ...], ...]:
    meshes = tuple(
        tuple(
            _refitted(train, Place(i, j, 0), pair, mountings[i][j], narrow=narrow)
            for j, pair in enumerate(own)
        )
        for i, own in enumerate(pairs)
    )
    return with_common_widths(train.spec, meshes)


def _refitted(train: Train, place: Place, pair: Pair, at: Mounting, *, narrow: bool) -> Mesh:
    """The blank gears at the width that they need where they sit. After the first round they only grow."""
    blank, spec = train.meshes[place.stage][place.pair], train.pair_spec(place)
    assert pair.rating is not None
    short = max(shortfalls(pair.rating))
    if not has_free_width(spec) or (short <= 1 and not (narrow and short < 0.9)):
        return blank
    fitted = fit_width(train.spec, spec, blank, train.engaged(place), at)[0]
    if short > 1 and fitted.pinion.width <= blank.pinion.width:
        # The blank passes, so it is the web or the rim that costs the rest.
        most = scalar_limits(spec, blank.pinion.module, (blank.pinion.teeth, blank.wheel.teeth))[1]
        return with_width(blank, min(float(math.ceil(blank.pinion.width * short)), most))
    return fitted


def _overloaded_bearings(shafting: Shafting) -> list[Shortfall]:
    """Where the catalog has no bearing for a shaft, larger gears bring smaller forces."""
    train, found = shafting.layout.train, []
    for plan, rated in zip(shafting.layout.plans, shafting.rated, strict=True):
        failing = any(
            check.id in ("bearing_life", "bearing_static_safety") and check.status == "fail"
            for check in rated.checks
        )
        stated = train.spec.shaft(plan.index)
        # Flanged bearings are so small that a load on the end, stated or not, is what they fail under.
        is_overhung = plan.bearings.back.is_flanged and any(end.radial for end in rated.laid.end_loads)
        if failing and not (stated.bearing or stated.diameter or stated.overhung_load or is_overhung):
            stage = max(plan.gears, key=train.tooth_force).stage
            found.append(Shortfall(stage, "distance", train.distance(stage) * _LARGER_GEARS))
    return found
