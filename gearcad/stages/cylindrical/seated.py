"""Rates the gears of a train where they sit on their shafts."""

from dataclasses import replace

from gearcad.housings.box_walls import shaft_tilts
from gearcad.housings.walls import LoadedWall
from gearcad.result.gearbox import Pair
from gearcad.shafts.mounting import Mounting
from gearcad.shafts.parallel.layout import Layout
from gearcad.shafts.parallel.parts import gear_part_name
from gearcad.shafts.parallel.proportion import mounting
from gearcad.shafts.parallel.settle import Shafting
from gearcad.shafts.parallel.train import Place
from gearcad.stages.gears import rate_pair


def mountings_of(shafting: Shafting, walls: list[LoadedWall]) -> list[list[Mounting]]:
    """Of each pair's smaller gear, which the ratings ask for. The walls may tilt its two shafts apart."""
    layout = shafting.layout
    tilts = [tilt + _idler_tilt(shafting, index) for index, tilt in enumerate(shaft_tilts(shafting, walls))]
    return [
        [
            replace(mounting(layout, Place(i, j, int(mesh.ratio < 1))), misalignment=tilts[i] + tilts[i + 1])
            for j, mesh in enumerate(stage)
        ]
        for i, stage in enumerate(layout.train.meshes)
    ]


def _idler_tilt(shafting: Shafting, index: int) -> float:
    """In rad. A rating allows for the bending under its own mesh, and an idler's shaft carries two."""
    train, rated = shafting.layout.train, shafting.rated[index]
    if not train.carries_idler(index):
        return 0.0
    slope = max(case.beam.slope(gear.z) for case in rated.cases for gear in rated.laid.gears)
    return train.spec.application_factor * slope / 2


def rated_pairs(layout: Layout, mountings: list[list[Mounting]]) -> list[list[Pair]]:
    return [
        [rated_pair(layout, Place(i, j, 0), at) for j, at in enumerate(stage)]
        for i, stage in enumerate(mountings)
    ]


def rated_pair(layout: Layout, place: Place, at: Mounting) -> Pair:
    train, wheel = layout.train, replace(place, side=1)
    spec = train.pair_spec(place)
    gears = layout.plans[place.shaft].gears[train.seated(place)], layout.plans[wheel.shaft].gears[wheel]
    mesh = replace(train.meshes[place.stage][place.pair], pinion=gears[0], wheel=gears[1])
    load, rating = rate_pair(
        train.spec, spec, mesh, train.engaged(place), replace(at, bending_allowance=None)
    )
    parts = gear_part_name(layout, place), gear_part_name(layout, wheel)
    return Pair(
        spec.name, mesh, spec.materials, spec.efficiency, load, spec.options, rating, parts, spec.roles
    )
