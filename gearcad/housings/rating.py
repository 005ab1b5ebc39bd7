"""Rates a box of parallel shafts: its screws, its walls, its mount, its oil and its heat."""

from collections.abc import Sequence

from gearcad.checks import Check, at_least
from gearcad.geometry.plane import area, hull, perimeter
from gearcad.housings.halves.adjusters import adjuster_checks
from gearcad.housings.heat import Losses, running_checks, running_heat
from gearcad.housings.oil import depth_in_oil, lowest_teeth, oil_volume
from gearcad.housings.screwed import cap_checks, cap_slip_checks, joint_checks, thrusts
from gearcad.housings.shell import Shell
from gearcad.housings.walls import LoadedWall, rate_walls
from gearcad.messages import msg
from gearcad.rating.bearings import BearingRating
from gearcad.rating.heat import HeatBalance
from gearcad.result.gearbox import Housing
from gearcad.result.loads import LoadCase
from gearcad.shafts.bearings import bearing_loads, rate_bearings
from gearcad.shafts.parallel.layout import Layout
from gearcad.shafts.parallel.settle import Shafting


def rate_housing(
    shafting: Shafting, shell: Shell, walls: Sequence[LoadedWall]
) -> tuple[Housing, list[Check]]:
    layout, level = shafting.layout, shell.oil_level
    casing = layout.casing
    of_joint, joint_steps = joint_checks(shafting, shell)
    of_caps, cap_steps = cap_checks(shafting, shell)
    of_walls, wall_steps = rate_walls(walls)
    oil = None if level is None else oil_volume(layout, shell.cavity, shell.inside, level)
    heat, of_heat = rate_heat(layout, [rated.cases for rated in shafting.rated], shell, oil)
    checks = [
        *of_joint,
        *of_caps,
        *cap_slip_checks(shafting, shell),
        *_adjuster_checks(shafting, shell),
        *of_walls,
        *(shell.mount.checks if shell.mount else ()),
        *_dip_checks(layout, level),
        *of_heat,
    ]
    housing = Housing(
        style=casing.style,
        material=casing.material,
        wall=casing.wall,
        screw=casing.screw.size,
        screw_count=len(shell.screws),
        cavity=hull(shell.cavity),
        bores=tuple(shell.bores),
        lubrication=casing.lubrication,
        oil_level=level,
        oil_volume=oil,
        power_loss=heat.power_loss,
        temperature=heat.temperature,
        steps=joint_steps + heat.steps(),
        cap_steps=cap_steps,
        wall_steps=wall_steps,
    )
    return housing, checks


def _adjuster_checks(shafting: Shafting, shell: Shell) -> list[Check]:
    if shell.adjusters is None:
        return []
    return adjuster_checks(shafting.layout, shell.adjusters, thrusts(shafting) if shell.adjusters else ())


def _dip_checks(layout: Layout, level: float | None) -> list[Check]:
    """Each stage should dip into the oil by a module at least."""
    if level is None:
        return []
    return [
        at_least(
            msg("oil dip"),
            stage.name,
            level - lowest_teeth(layout, index),
            layout.train.meshes[index][0].wheel.module,
            "mm",
            miss="warning",
            note=msg("its teeth stay above the oil and get only splash; add a scraper or a jet"),
            id="oil_dip",
        )
        for index, stage in enumerate(layout.train.spec.stages)
        if not stage.follows_idler
    ]


def rate_heat(
    layout: Layout, cases: Sequence[Sequence[LoadCase]], shell: Shell, oil: float | None
) -> tuple[HeatBalance, list[Check]]:
    """Under the load `cases` of each shaft, with `oil` ml in the sump."""
    train, casing = layout.train, layout.casing
    edge = hull([circle.grown(casing.wall) for circle in shell.cavity])
    surface = shell.surface or 2 * area(edge) + perimeter(edge) * (shell.outside[1] - shell.outside[0])
    in_each_speed = (_losses(layout, cases, shell, speed) for speed in range(len(train.speeds)))
    heat = running_heat(train.spec, casing, surface, in_each_speed, oil)
    of_gears = [each for stage in train.spec.stages for pair in stage.pairs for each in pair.materials]
    return heat, running_checks(heat, [casing.material, *of_gears])


def _losses(layout: Layout, cases: Sequence[Sequence[LoadCase]], shell: Shell, speed: int) -> Losses:
    train, casing = layout.train, layout.casing
    running = [shaft[speed] for shaft in train.running]
    meshes = [
        (train.meshes[i][pair], running[i].power, running[i].speed)
        for i, pair in enumerate(train.speeds[speed])
    ]
    bearings: list[BearingRating] = []
    seals, dipped = [], []
    for stack, own in zip(layout.stacks, cases, strict=True):
        plan = stack.plan
        loads = bearing_loads(stack.supports, (case for case in own if case.speed == speed))
        bearings += rate_bearings(plan.bearings, loads, 1.0, casing.lubrication)
        turning = running[plan.index].speed
        seals += [(end.seal.bore, turning) for end in plan.ends if end.seal]
        for place, gear in plan.gears.items():
            if shell.oil_level is not None and (depth := depth_in_oil(layout, place, shell.oil_level)) > 0:
                dipped.append((gear, turning, depth))
    return Losses(tuple(meshes), tuple(bearings), tuple(seals), tuple(dipped))
