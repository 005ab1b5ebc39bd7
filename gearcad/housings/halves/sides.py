"""What stands on the floor of a half: the bosses around the bearings, and the ribs that steady them."""

import math
from functools import partial
from itertools import pairwise, product
from typing import NamedTuple

from gearcad.elements.casing import Casing
from gearcad.elements.fastening import Line
from gearcad.elements.seats import recess_depth
from gearcad.geometry.plane import Circle, Outline, Point, extent, heading, outline, polar, reach
from gearcad.geometry.shapes import Piece, Prism
from gearcad.housings.features import Features
from gearcad.housings.halves.adjusters import add_adjuster
from gearcad.housings.shell import (
    SIDE_NAMES,
    Adjuster,
    bar,
    boss_radius,
    guide_rods,
    seat_in_wall,
    seated,
    wall_line,
)
from gearcad.shafts.parallel.layout import Layout, neck_lengths
from gearcad.shafts.parallel.plan import Plan
from gearcad.shafts.supports import on_side

_LEAST_CUTTER = 6.0  # mm; a boss joins the wall where no end mill would pass between them
_INTO_WALL = 0.4  # of its thickness, by which a boss that joins the wall reaches into it
_RIB_SETBACK = 0.5  # mm from the face of the bosses, which is then the only one to machine to size
_IN_BOSS, _MOST_IN_BOSS = 0.8, 0.45  # where a rib begins: of its boss's radius, and of its whole length
_TIP = 0.35  # of the thickness at its root: what a rib keeps at the wall

# A light wall has ribs only where its bosses are tall, and those are low and thin.
_LIGHT_RIBS_FROM = 4.0  # walls of depth
_LIGHT_RIB_SETBACK = 0.4  # of the depth
_LIGHT_RIB_WIDTH = 0.8  # walls


class ArmEnd(NamedTuple):
    point: Point
    thickness: float
    boss: float  # the radius of the boss in which it lies


class Arm(NamedTuple):
    """One arm of a cross of ribs. It tapers as its bending moment does."""

    root: ArmEnd
    tip: ArmEnd

    @property
    def outline(self) -> Outline:
        root, tip = self
        angle = heading(self.root.point, self.tip.point)
        # Each end has its own thickness where it leaves its boss. Bosses that nearly meet leave it less room.
        most = _MOST_IN_BOSS * math.dist(root.point, tip.point)
        first = polar(min(_IN_BOSS * root.boss, most), angle, root.point)
        last = polar(-min(_IN_BOSS * tip.boss, most), angle, tip.point)
        corners = (
            (first, -root.thickness),
            (last, -tip.thickness),
            (last, tip.thickness),
            (first, root.thickness),
        )
        return outline(polar(across / 2, angle + 90, point) for point, across in corners)


def side_features(layout: Layout, cavity: list[Circle], side: int, adjusters: list[Adjuster]) -> Features:
    casing, depth = layout.casing, layout.depth(side)
    ribs = _stiff_ribs if casing.bearing_walls == "stiff" else _light_ribs
    features = Features(f"housing_{SIDE_NAMES[side]}", added=ribs(layout, cavity, side))
    adjusted = {each.shaft: each for each in adjusters if each.side == side}
    for plan in seated(layout, side):
        line = wall_line(layout, layout.centers[plan.index], side)
        adjuster = adjusted.get(plan.index)
        radius = boss_radius(casing, adjuster.tap_drill if adjuster else plan.seat_at(side))
        to_wall = _distance_to_wall(cavity, line.center)
        if to_wall - radius < _LEAST_CUTTER:
            radius = to_wall + _INTO_WALL * casing.wall
        features.added.append(line.cylinder(2 * radius, 0.0, depth - casing.wall / 2))
        if adjuster:
            add_adjuster(features, layout, adjuster)
            continue
        neck = neck_lengths(layout.train, casing, layout.plans, plan)
        seat_in_wall(features, layout, plan, side, wall=line, depth=depth + on_side(neck, side))
        if casing.has_milled_ribs and not plan.end_at(side):
            features.cut += _hollow(casing, plan, side, line, depth)
    guide_rods(features, layout, side)
    return features


def _hollow(casing: Casing, plan: Plan, side: int, line: Line, depth: float) -> list[Piece]:
    """Behind a blind seat, down to the floor."""
    bearing = plan.bearing_at(side)
    if depth - casing.wall <= plan.setback(side) + recess_depth(casing, bearing):
        return []
    return [line.cylinder(bearing.housing_abutment, plan.setback(side) + bearing.width, depth - casing.wall)]


def rib_depth(casing: Casing, depth: float) -> float:
    """Of the ribs in a side of this depth, with the floor; 0 where it has none."""
    if casing.bearing_walls == "stiff":
        return depth - _RIB_SETBACK
    return (1 - _LIGHT_RIB_SETBACK) * depth if depth >= _LIGHT_RIBS_FROM * casing.wall else 0.0


def _distance_to_wall(cavity: list[Circle], center: Point) -> float:
    around = [Circle(each.x - center[0], each.y - center[1], each.radius) for each in cavity]
    return min(reach(around, angle) for angle in range(0, 360, 10))


def _across(layout: Layout, cavity: list[Circle], center: Point, angle: float) -> tuple[Point, Point]:
    """The line through a shaft from wall to wall."""
    first, last = (
        polar(extent(cavity, center, turn) + layout.casing.wall / 2, turn, center)
        for turn in (angle, angle - 180)
    )
    return first, last


def rib_thickness(layout: Layout, plan: Plan, side: int) -> float:
    """Of the cross through a boss. Load goes with a bearing's diameter², and strength with depth²."""
    casing, largest = layout.casing, max(each.seat for each in layout.plans)
    rib = casing.rib or casing.wall
    share = plan.seat / largest * min(layout.depths) / layout.depth(side)
    return max(round(rib * share**2, 1), min(casing.wall, rib))


def arms(layout: Layout, cavity: list[Circle], side: int) -> list[Arm]:
    """A cross through each boss. An arm ends in the wall, or at the next shaft that lies in its line."""
    casing = layout.casing
    roots = {
        layout.centers[plan.index]: ArmEnd(
            layout.centers[plan.index],
            rib_thickness(layout, plan, side),
            boss_radius(casing, plan.seat_at(side)),
        )
        for plan in seated(layout, side)
    }
    found: dict[frozenset[Point], Arm] = {}
    for (center, root), angle in product(roots.items(), (0, 90, 180, 270)):
        in_wall = polar(extent(cavity, center, angle) + casing.wall / 2, angle, center)
        tip = ArmEnd(in_wall, max(_TIP * root.thickness, min(root.thickness, casing.wall)), 0.0)
        if ahead := [other for other in roots if _lies_ahead(center, angle, other, casing.wall)]:
            tip = roots[min(ahead, key=partial(math.dist, center))]
        found[frozenset((center, tip.point))] = Arm(root, tip)
    return list(found.values())


def _lies_ahead(center: Point, angle: float, other: Point, within: float) -> bool:
    along_x, along_y = polar(1.0, angle)
    x = other[0] - center[0]
    y = other[1] - center[1]
    return x * along_x + y * along_y > within and abs(x * along_y - y * along_x) <= within


def _stiff_ribs(layout: Layout, cavity: list[Circle], side: int) -> list[Piece]:
    """As deep as the bosses."""
    return _ribs(layout, side, [arm.outline for arm in arms(layout, cavity, side)], setback=_RIB_SETBACK)


def _light_ribs(layout: Layout, cavity: list[Circle], side: int) -> list[Piece]:
    wall, depth = layout.casing.wall, layout.depth(side)
    if not rib_depth(layout.casing, depth):
        return []
    centers = [layout.centers[plan.index] for plan in seated(layout, side)]
    lines = [*pairwise(centers), *(_across(layout, cavity, center, 90) for center in centers)]
    ribs = [bar(*ends, _LIGHT_RIB_WIDTH * wall) for ends in lines]
    return _ribs(layout, side, ribs, setback=_LIGHT_RIB_SETBACK * depth)


def _ribs(layout: Layout, side: int, outlines: list[Outline], *, setback: float) -> list[Piece]:
    heights = wall_line(layout, (0.0, 0.0), side)
    in_floor = layout.depth(side) - layout.casing.wall / 2
    return [Prism(each, heights.at(setback), heights.at(in_floor)) for each in outlines]
