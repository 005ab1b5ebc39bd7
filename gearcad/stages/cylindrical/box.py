"""A run of external stages as the pipeline gets it: its gears, shafts and housing, all rated."""

import math
from collections.abc import Sequence
from dataclasses import replace

from gearcad.checks import Check
from gearcad.elements.motor import motor_checks, motor_cup
from gearcad.geometry.plane import reach
from gearcad.housings.box_walls import loaded_walls
from gearcad.housings.flange import joint_pose
from gearcad.housings.motor import coupling
from gearcad.housings.mounts.rating import rate_mount
from gearcad.housings.rating import rate_housing
from gearcad.housings.shell import Shell, loads_on_mount, outer_face
from gearcad.housings.walls import LoadedWall
from gearcad.result.gearbox import Pair, Shaft, Stage
from gearcad.result.parts import HOUSING_GROUP, Group
from gearcad.result.pose import Vector, pose_at
from gearcad.shafts.ends import shaft_table
from gearcad.shafts.mounting import Mounting
from gearcad.shafts.parallel.fits import list_fits
from gearcad.shafts.parallel.layout import Layout
from gearcad.shafts.parallel.parts import group_name, shaft_groups
from gearcad.shafts.parallel.plan import Plan
from gearcad.shafts.parallel.selector import selector_checks
from gearcad.shafts.parallel.settle import Shafting
from gearcad.stages.cylindrical.checks import (
    bending_checks,
    float_checks,
    limit_checks,
    neck_checks,
    stage_checks,
    thrust_checks,
)
from gearcad.stages.cylindrical.idler import whole_stages, with_whole_stages
from gearcad.stages.cylindrical.tables import gear_mass, stage_tables
from gearcad.stages.tables import housing_table, with_mount
from gearcad.stages.unit import Enclosure, Port, Unit, port_of


def box_unit(
    shafting: Shafting, shell: Shell, pairs: Sequence[Sequence[Pair]], mountings: Sequence[Sequence[Mounting]]
) -> Unit:
    """`pairs` and `mountings` have an entry for each pair of each stage."""
    layout = shafting.layout
    train, spec = layout.train, layout.train.spec
    stages = _stages(layout, pairs)
    housing, housing_checks = rate_housing(shafting, shell, loaded_walls(shafting))
    groups, cup = shaft_groups(layout), motor_cup(spec, layout.casing)
    first, last = layout.plans[0], layout.plans[-1]
    if cup and first.end:
        joined = coupling(cup, first.end, outer_face(layout, first).origin)
        groups[0] = replace(groups[0], placed=(*groups[0].placed, joined))
    shaft_tables = tuple(
        shaft_table(
            spec.shaft(plan.index),
            diameter=plan.diameter,
            bearing=plan.bearings,
            material=plan.material,
            end=plan.end,
        )
        for plan in layout.plans
    )
    enclosure = Enclosure(
        housing,
        casing=layout.casing,
        table=housing_table(spec, layout.casing),
        shaft_tables=shaft_tables,
        fits=list_fits(layout),
        corners=_corners(shell),
        floor=shell.floor,
        mass=shell.mass,
    )
    unit = Unit(
        spec,
        stages=stages,
        shafts=_shafts(shafting),
        ratios=train.ratios,
        groups=(Group(HOUSING_GROUP, tuple(shell.placed)), *groups),
        checks=_checks(shafting, stages, mountings, housing_checks),
        tables=stage_tables(spec, stages, layout, layout.lanes.clusters),
        gear_mass=gear_mass(stages),
        entry=_port(layout, shell, groups, first),
        exit=_port(layout, shell, groups, last),
        enclosure=with_mount(enclosure, shell.mount),
    )
    return with_whole_stages(train, unit)


def box_rated_again(
    unit: Unit,
    shafting: Shafting,
    shell: Shell,
    pairs: Sequence[Sequence[Pair]],
    mountings: Sequence[Sequence[Mounting]],
    *,
    walls: Sequence[LoadedWall],
) -> Unit:
    """The unit with its parts as they are, and with all that its loads decide taken from the others."""
    assert unit.enclosure is not None
    if old := shell.mount:
        shell = replace(shell, mount=rate_mount(old.casing, old.mount, loads_on_mount(shafting.layout)))
    stages = _stages(shafting.layout, pairs)
    housing, housing_checks = rate_housing(shafting, shell, walls)
    return replace(
        unit,
        spec=shafting.layout.train.spec.whole,
        stages=whole_stages(shafting.layout.train, stages),
        shafts=_shafts(shafting),
        checks=_checks(shafting, stages, mountings, housing_checks),
        enclosure=with_mount(replace(unit.enclosure, housing=housing), shell.mount),
    )


def _stages(layout: Layout, pairs: Sequence[Sequence[Pair]]) -> tuple[Stage, ...]:
    train = layout.train
    return tuple(
        Stage(stage.name, stage.stated.kind, tuple(own), tuple(mesh.ratio for mesh in meshes), direction)
        for stage, own, meshes, direction in zip(
            train.spec.stages, pairs, train.meshes, layout.directions, strict=True
        )
    )


def _checks(
    shafting: Shafting,
    stages: Sequence[Stage],
    mountings: Sequence[Sequence[Mounting]],
    of_housing: Sequence[Check],
) -> tuple[Check, ...]:
    layout, train = shafting.layout, shafting.layout.train
    cup = motor_cup(train.spec, layout.casing)
    return (
        *limit_checks(train, math.hypot(*layout.centers[-1])),
        *stage_checks(train.spec, stages),
        *bending_checks(train, mountings),
        *shafting.checks,
        *neck_checks(train, layout.lanes.clusters),
        *float_checks(layout),
        *selector_checks(layout),
        *thrust_checks(layout),
        *of_housing,
        *motor_checks(cup.motor if cup else None),
    )


def _port(layout: Layout, shell: Shell, groups: Sequence[Group], plan: Plan) -> Port:
    group = next(each for each in groups if each.name == group_name(plan))
    pose = joint_pose(outer_face(layout, plan), is_output=plan.index > 0)
    return port_of(group, pose, face=shell.faces.get(plan.index))


def _corners(shell: Shell) -> tuple[Vector, Vector]:
    right, top, left, bottom = (reach(shell.outline, angle) for angle in (0, 90, 180, 270))
    return (-left, -bottom, shell.outside[0]), (right, top, shell.outside[1])


def _shafts(shafting: Shafting) -> tuple[Shaft, ...]:
    layout = shafting.layout
    return tuple(
        rated.shaft(pose_at(*center), layout.train.shaft_running(index))
        for index, (rated, center) in enumerate(zip(shafting.rated, layout.centers, strict=True))
    )
