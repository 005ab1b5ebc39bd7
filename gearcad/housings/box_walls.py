"""The walls of a box of parallel shafts: their loads, and how their give tilts the shafts."""

import math
from dataclasses import replace
from functools import lru_cache, partial

from gearcad.elements.casing import Casing
from gearcad.elements.room import half_up
from gearcad.geometry.plane import Circle, reach
from gearcad.housings.cast.form import BASE, COVER, flange_thickness
from gearcad.housings.cast.ribs import RIB_SETBACK
from gearcad.housings.halves.sides import rib_depth, rib_thickness
from gearcad.housings.screwed import thrusts
from gearcad.housings.shell import boss_radius, cavity_circles, seated
from gearcad.housings.walls import BearingWall, LoadedWall
from gearcad.rating.housing import allowed_stress, tee_as_rectangle
from gearcad.records import record
from gearcad.shafts.parallel.layout import Layout
from gearcad.shafts.parallel.seats import boss_length, draft_room
from gearcad.shafts.parallel.settle import Shafting
from gearcad.shafts.parallel.stack import Stack
from gearcad.shafts.supports import on_side

_SIDES = (-1, 1)
# A rib and the strip of wall beside it form a T. Its centroid lies about this share of the rib's depth in.
_NEUTRAL_SHARE = 0.3
_DIRECTIONS = range(0, 360, 45)
# A rib bends together with the wall beside it, as a T, and the floor and the roof hold its ends. This is an
# estimate of the gain; finite elements find less stress than it leads to.
_WITH_WALL = 2.0
# The floor that bends with a milled rib, on both its sides together, over the rib's length. It is the usual
# effective width of a T: a quarter of the span, which two opposite ribs make.
_STRIP = 0.5
_THICKEST_RIB = 5.0  # walls; past this the wall has to grow
_LEAST_GROWTH = 0.01  # mm


@record
class _SplitBosses:
    """In a split housing all bosses are equally long. Both sizes count from the inside of the wall."""

    setback: float  # of the drafted wall, at the joint
    length: float


@record
class _BossLoad:
    """The largest, in N and N·mm."""

    radial: float
    axial: float
    motor_moment: float


@lru_cache(maxsize=256)
def _plate_radius(cavity: tuple[Circle, ...], x: float, y: float) -> float:
    """Of a round plate that stands for the oblong wall. The nearest edges hold most, so they count most."""
    around = [Circle(each.x - x, each.y - y, each.radius) for each in cavity]
    return len(_DIRECTIONS) / sum(1 / reach(around, angle) for angle in _DIRECTIONS)


def _rib_walls(casing: Casing) -> float:
    """In a split housing, two arms of the cross are ribs, and two are the flanges of the joint."""
    joint = (
        flange_thickness(casing, BASE) + flange_thickness(casing, COVER)
        if casing.is_cast
        else 3 * casing.wall
    )
    return _WITH_WALL * (1 + joint / casing.wall) / 2


def _walls(layout: Layout, cavity: list[Circle]) -> list[BearingWall]:
    """For each shaft, its back wall and its front one."""
    casing, plans = layout.casing, layout.plans
    bosses = None
    if casing.is_split:
        bosses = _SplitBosses(draft_room(casing, plans), boss_length(layout.train, casing, plans))
    walls = []
    for stack, center in zip(layout.stacks, layout.centers, strict=True):
        radius = _plate_radius(tuple(cavity), *center)
        walls += [_wall(layout, stack, side, radius, bosses) for side in _SIDES]
    return walls


def _wall(
    layout: Layout, stack: Stack, side: int, plate_radius: float, bosses: _SplitBosses | None
) -> BearingWall:
    casing, plan = layout.casing, stack.plan
    wall = partial(
        BearingWall,
        plan.name,
        casing.material,
        boss_radius=boss_radius(casing, plan.seat_at(side)),
        plate_radius=plate_radius,
        thickness=casing.wall,
    )
    if layout.lanes.inner_wall and plan not in seated(layout, side):
        # The bearing lies within the thick wall between two coaxial shafts.
        return wall(thickness=layout.lanes.inner_wall[1] - layout.lanes.inner_wall[0])
    load_depth = abs(on_side(stack.supports.load_centers, side) - stack.face(side)) + plan.setback(side)
    load_depth -= plan.inset
    if casing.is_open:
        seat = plan.bearing_at(side).outer_diameter
        return wall(boss_radius=seat / 2, offset=abs(load_depth - casing.wall / 2))
    if bosses:
        # The flange of the joint braces each boss in one plane, and its ribs do in the other.
        return wall(
            offset=abs(load_depth - bosses.setback - casing.wall / 2),
            rib_depth=bosses.length - bosses.setback - RIB_SETBACK,
            rib_walls=_rib_walls(casing),
        )
    depth = layout.depth(side)
    ribs = rib_depth(casing, depth)
    neutral_plane = depth - max(casing.wall / 2, _NEUTRAL_SHARE * ribs)
    ribbed = wall(offset=abs(neutral_plane - load_depth), rib_depth=ribs)
    if not casing.has_milled_ribs or ribs <= casing.wall:
        return ribbed
    strip = _STRIP * ribbed.rib_length
    counted = tee_as_rectangle(rib_thickness(layout, plan, side), ribs, overhang=strip, flange=casing.wall)
    return wall(offset=ribbed.offset, rib_depth=ribs, rib_walls=counted / casing.wall)


def loaded_walls(shafting: Shafting) -> list[LoadedWall]:
    """For each shaft, its back wall and its front one, under the largest load of the bearing."""
    layout = shafting.layout
    return _on_walls(_walls(layout, cavity_circles(layout)), _loads(shafting))


def _loads(shafting: Shafting) -> list[_BossLoad]:
    """For each shaft, on its back wall and then on its front one."""
    layout, factor = shafting.layout, shafting.layout.train.spec.largest_factor
    return [
        _BossLoad(
            radial=factor * max(on_side(case.beam.reactions, side).radial for case in rated.cases),
            axial=factor * thrust,
            motor_moment=_motor_moment(layout, stack, side),
        )
        for stack, rated, thrust in zip(layout.stacks, shafting.rated, thrusts(shafting), strict=True)
        for side in _SIDES
    ]


def _on_walls(walls: list[BearingWall], loads: list[_BossLoad]) -> list[LoadedWall]:
    return [
        LoadedWall(wall, load.radial, load.axial, moment=load.radial * wall.offset + load.motor_moment)
        for wall, load in zip(walls, loads, strict=True)
    ]


def _motor_moment(layout: Layout, stack: Stack, side: int) -> float:
    """Of the weight of a motor that hangs on the input's wall, in N·mm."""
    plan, motor = stack.plan, layout.train.spec.hanging_motor
    if plan.index or plan.end is None or plan.end.side != side:
        return 0.0
    return motor.moment + motor.force * abs(stack.end_middle(plan.end) - stack.face(side))


def with_strong_ribs(shafting: Shafting) -> tuple[Shafting, list[LoadedWall]]:
    """Also its `loaded_walls`. Milled ribs that are open grow until they hold, which moves no shaft."""
    layout, casing = shafting.layout, shafting.layout.casing
    if layout.train.spec.design.housing.rib or not casing.has_milled_ribs:
        return shafting, loaded_walls(shafting)
    rib, thickest = casing.wall, half_up(_THICKEST_RIB * casing.wall)
    cavity, loads = cavity_circles(layout), _loads(shafting)
    while True:
        ribbed = replace(layout, casing=replace(casing, rib=rib))
        walls = _on_walls(_walls(ribbed, cavity), loads)
        overload = max(each.stress for each in walls) / allowed_stress(casing.material)
        if overload <= 1 or rib >= thickest:
            return replace(shafting, layout=ribbed), walls
        rib = min(half_up(overload * rib + _LEAST_GROWTH), thickest)


def shaft_tilts(shafting: Shafting, walls: list[LoadedWall]) -> list[float]:
    """For each shaft, the largest angle in rad by which the give of its two walls turns it as it runs."""
    layout = shafting.layout
    factor, gives = layout.train.spec.application_factor, [each.wall.give for each in walls]
    tilts = []
    for stack, rated, back, front in zip(layout.stacks, shafting.rated, gives[::2], gives[1::2], strict=True):
        apart = max(
            math.hypot(front * second.fx - back * first.fx, front * second.fy - back * first.fy)
            for first, second in (case.beam.reactions for case in rated.cases)
        )
        first_center, second_center = stack.supports.load_centers
        tilts.append(factor * apart / (second_center - first_center))
    return tilts
