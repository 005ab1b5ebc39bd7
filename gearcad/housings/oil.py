"""Splash lubrication: the oil's level and quantity, and the plugs to fill, check and drain it."""

import math
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from gearcad.elements.casing import Casing
from gearcad.elements.fastening import Line
from gearcad.geometry.plane import Circle, Outline, Point, along, area, hull, outline, perimeter, polar, reach
from gearcad.geometry.shapes import Piece
from gearcad.housings.features import Features
from gearcad.housings.plugs import plug_for, plug_part, submerged_area, tapped_for
from gearcad.housings.position import up_of, upright
from gearcad.housings.shell import boss_radius
from gearcad.messages import named
from gearcad.records import record
from gearcad.result.pose import Vector
from gearcad.shafts.parallel.clearance import swept
from gearcad.shafts.parallel.lanes import Span
from gearcad.shafts.parallel.layout import Layout
from gearcad.shafts.parallel.train import Place
from gearcad.spec.idlers import stage_meshes
from gearcad.standards.plugs import Plug, breather

_DIP = 2.0  # tooth depths: the usual advice is from one to three
_BOSS_RIM = 1.0  # mm around a plug's head
_HEAD_CLEAR = 1.5  # mm from that head to anything else
_DEEPEST_SUMP = 6.0  # times the room for a head
_TOP_BOSS = 1.5  # walls high, at least
_SPOTS_ACROSS, _SPOTS_ON_TOP = 161, 121  # places that are tried for a plug
_TANGENTS = range(0, 360, 10)  # the directions of the lines that stand for the cavity's edge
_COST_OF_DISTANCE = 1e-3  # so small that it only decides between spots that are otherwise as good


@record
class Ports:
    """The two plugs in the housing's side. Oil stands at the lower edge of the level plug's hole."""

    plug: Plug
    drain: Point
    gauge: Point

    @property
    def level(self) -> float:
        return self.gauge[1] - self.plug.tap_drill / 2

    @property
    def boss(self) -> float:
        return self.plug.head_diameter / 2 + _BOSS_RIM

    def circles(self, casing: Casing) -> list[Circle]:
        """What the cavity has to take in."""
        return [Circle(*at, _margin(self.plug, casing)) for at in (self.drain, self.gauge)]


def _margin(plug: Plug, casing: Casing) -> float:
    """From a plug's axis to the cavity's edge: its hole opens inside, and its head lies on the wall."""
    return max(plug.tap_drill / 2 + 0.5, plug.head_diameter / 2 + _HEAD_CLEAR - casing.wall)


def lowest_teeth(layout: Layout, stage: int) -> float:
    """The height of a stage's lowest tip. Of selectable pairs, the one that reaches least low counts."""
    up, meshes = up_of(layout.train.spec), layout.train.meshes[stage]
    if up[2]:
        middles = (up[2] * layout.lanes.middles[stage, pair] for pair in range(len(meshes)))
        return max(middle - mesh.wheel.width / 2 for middle, mesh in zip(middles, meshes, strict=True))
    if layout.train.spec.stages[stage].whole:
        # Whichever of three gears dips carries the oil to the others.
        own = next(each for each in stage_meshes(layout.train.spec) if stage in each)
        return min(_lowest_tip(layout, index) for index in own)
    return _lowest_tip(layout, stage)


def _lowest_tip(layout: Layout, stage: int) -> float:
    up, meshes = up_of(layout.train.spec), layout.train.meshes[stage]
    first, second = (upright(center, up)[1] for center in layout.centers[stage : stage + 2])
    return max(
        min(first - mesh.pinion.tip_diameter / 2, second - mesh.wheel.tip_diameter / 2) for mesh in meshes
    )


def wanted_level(layout: Layout) -> float:
    """High enough for every stage to dip. In a box that lies on its long side it stays below the shafts."""
    stages, up = list(enumerate(layout.train.meshes)), up_of(layout.train.spec)
    if up[2]:
        return max(lowest_teeth(layout, i) + pairs[0].wheel.width / 2 for i, pairs in stages)
    dipped = max(lowest_teeth(layout, i) + _DIP * pairs[0].wheel.tooth_depth for i, pairs in stages)
    if up[0]:
        return dipped
    shafts = zip(layout.centers, layout.plans, strict=True)
    return min(dipped, *(upright(center, up)[1] - plan.bearing_at(1).bore / 2 for center, plan in shafts))


def depth_in_oil(layout: Layout, place: Place, level: float) -> float:
    """Of a gear's tips. On an upright shaft, that of a level gear with as much of it under the oil."""
    up, gear = up_of(layout.train.spec), layout.plans[place.shaft].gears[place]
    if up[2]:
        bottom = up[2] * layout.lanes.middle(place) - gear.width / 2
        return gear.tip_diameter * min((level - bottom) / gear.width, 1.0)
    return min(level - upright(layout.centers[place.shaft], up)[1] + gear.tip_diameter / 2, gear.tip_diameter)


def _best_spot(
    cavity: list[Circle], obstacles: list[Circle], margin: float, heights: NDArray[np.float64], aim: float
) -> Point:
    """The clear spot that widens the cavity least, then the nearest to x = `aim`. `heights` go downward."""
    spare = max(each.radius for each in obstacles)
    across = np.linspace(-reach(cavity, 180) - spare, reach(cavity, 0) + spare, _SPOTS_ACROSS)
    centers_x, centers_y, radii = np.array(obstacles).T[:, :, np.newaxis]
    turns = np.radians(_TANGENTS)[:, np.newaxis]
    edges = np.array([[reach(cavity, angle)] for angle in _TANGENTS])
    bottom = -reach(cavity, 270)
    best, least_cost = (across[0], heights[0]), math.inf
    for y in heights:
        if bottom - y + margin > least_cost:
            break  # this row and all below it widen the cavity by more
        is_clear = (np.hypot(across - centers_x, y - centers_y) >= radii).all(axis=0)
        beyond_edge = (across * np.cos(turns) + y * np.sin(turns) - edges).max(axis=0)
        widening = np.maximum(beyond_edge + margin, 0.0)
        costs = np.where(is_clear, widening + _COST_OF_DISTANCE * np.abs(across - aim), np.inf).round(9)
        if costs.min() < least_cost:
            best, least_cost = (across[costs.argmin()], y), costs.min()
    return round(float(best[0]), 1), round(float(best[1]), 1)


def choose_ports(layout: Layout, cavity: list[Circle], taken: list[Circle], ceiling: float) -> Ports | None:
    """Places for the plugs, clear of `taken` and with their bosses below `ceiling`. None with grease."""
    casing = layout.casing
    if casing.lubrication != "oil":
        return None
    plug = plug_for(casing)
    margin = _margin(plug, casing)
    head_room = plug.head_diameter / 2 + _HEAD_CLEAR
    obstacles = [each.grown(head_room) for each in taken + layout.riders(layout.rod_side)]
    lowest = min(cavity, key=lambda circle: circle.y - circle.radius)
    gauge_height = min(wanted_level(layout) + plug.tap_drill / 2, ceiling - head_room)
    # The drain goes on the cavity's floor. Where that is taken, the cavity gets a sump for it.
    highest_drain = min(lowest.y - lowest.radius + margin + 0.2, gauge_height)
    drain_heights = highest_drain - np.arange(0.0, _DEEPEST_SUMP * head_room, 1.0)
    drain = _best_spot(cavity, obstacles, margin, drain_heights, aim=lowest.x)
    obstacles.append(Circle(*drain, 2 * head_room))
    gauge = _best_spot(cavity, obstacles, margin, np.array([gauge_height]), aim=lowest.x)
    return Ports(plug, drain=drain, gauge=gauge)


def add_side_plugs(features: Features, ports: Ports, line: Line, face: float) -> None:
    """The drain and the level plug in a side whose outside is at the height `face` of `line`."""
    plug = ports.plug
    places = {named("drain_plug", "drain plug"): ports.drain, named("level_plug", "level plug"): ports.gauge}
    for name, at in places.items():
        axis = Line(at, line.origin, line.sign)
        features.added.append(axis.cylinder(2 * ports.boss, max(face - plug.thread_length - 1, 0.0), face))
        features.cut.append(tapped_for(plug, axis.cylinder(plug.tap_drill, -0.5, face + 1), name))
        features.placed.append(axis.place(plug_part(plug), face))
        features.note(name, axis, plug.tap_drill, face - plug.thread_length, face, fit=plug.thread)


def add_top_plug(
    features: Features, casing: Casing, cavity: list[Circle], taken: list[Circle], z: float, *, vent: bool
) -> tuple[Circle, Piece]:
    """The breather or the filler, as high on the housing as `taken` allows.

    Returns the room that it takes, and its boss, which goes on before the cavity is cut.
    """
    plug = breather(plug_for(casing).thread) if vent else plug_for(casing)
    radius = plug.head_diameter / 2 + _BOSS_RIM
    x = _spot_on_top(cavity, taken, radius)
    roofs = _roofs(cavity, [x - radius, x, x + radius])
    face = math.ceil(max(roofs) + max(plug.thread_length, _TOP_BOSS * casing.wall) + 0.5)
    line = Line((x, z), 0.0, 1, "y")
    features.cut.append(tapped_for(plug, line.cylinder(plug.tap_drill, min(roofs) - 0.5, face + 1)))
    features.placed.append(line.place(plug_part(plug), face))
    return Circle(x, face, radius), line.cylinder(2 * radius, min(roofs) - 1, face)


def _spot_on_top(cavity: list[Circle], taken: list[Circle], radius: float) -> float:
    """The X for a boss of this radius that overlaps `taken` least, and then lies nearest to the top."""
    top = max(cavity, key=lambda circle: circle.y + circle.radius)
    above = [each for each in taken if each.y > top.y]
    left = -reach(cavity, 180) + radius + 1
    right = reach(cavity, 0) - radius - 1

    def overlap(x: float) -> float:
        return max([0.0, *(each.radius + radius + 0.5 - abs(x - each.x) for each in above)])

    spots = [left + (right - left) * index / (_SPOTS_ON_TOP - 1) for index in range(_SPOTS_ON_TOP)]
    spots.sort(key=lambda x: abs(x - top.x))
    clear = next((x for x in spots if not overlap(x)), None)
    return round(min(spots, key=overlap) if clear is None else clear, 1)


def _roofs(cavity: list[Circle], places: list[float]) -> list[float]:
    """The top of the cavity over each x."""
    tangents = [(reach(cavity, angle), *polar(1.0, angle)) for angle in range(4, 180, 4)]
    return [min((support - x * cos) / sin for support, cos, sin in tangents) for x in places]


def oil_volume(layout: Layout, cavity: list[Circle], inside: Span, level: float) -> float:
    """In ml: the cavity up to the level, less the gears and bosses in it. Ribs and webs are left out."""
    up, edge = up_of(layout.train.spec), hull(cavity)
    if up[2]:
        return _upright_volume(layout, area(edge), inside, level) / 1000
    volume = _area_below(edge, up, level) * (inside[1] - inside[0])
    bosses = inside[1] - inside[0] - (layout.lanes.walls[1] - layout.lanes.walls[0])
    for at, stack in zip(layout.centers, layout.stacks, strict=True):
        center = upright(at, up)
        volume -= submerged_area(Circle(*center, boss_radius(layout.casing, stack.plan.seat)), level) * bosses
        for each in swept(layout, stack):
            if each.place:
                radius = stack.plan.gears[each.place].reference_diameter / 2
                volume -= submerged_area(Circle(*center, radius), level) * (each.end - each.start)
    return volume / 1000


@lru_cache(maxsize=16)
def _area_below(edge: Outline, up: Vector, level: float) -> float:
    length = perimeter(edge)
    points = [upright(each, up) for each in along(edge, (length * i / 180 for i in range(180)))]
    return area(outline((x, min(y, level)) for x, y in points))


def _upright_volume(layout: Layout, floor: float, inside: Span, level: float) -> float:
    """In mm³, with upright shafts, over a `floor` of this area."""
    up = up_of(layout.train.spec)[2]
    volume = floor * (level - min(up * each for each in inside))
    for plan in layout.plans:
        for place, gear in plan.gears.items():
            share = max(depth_in_oil(layout, place, level), 0.0) / gear.tip_diameter
            volume -= share * math.pi / 4 * gear.reference_diameter**2 * gear.width
    return volume
