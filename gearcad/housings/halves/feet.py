"""The feet or the lugs of the halves: each shape as the rating sees it, and as solids."""

import math
from functools import cached_property, partial

from gearcad.elements.casing import Casing
from gearcad.elements.fastening import HEAD_ROOM, Line
from gearcad.geometry.plane import Circle, Point, extent, hull, outermost_of, outline, polar, reach
from gearcad.geometry.shapes import Prism, cylinder, face_feature
from gearcad.housings.halves.layer import Layer
from gearcad.housings.halves.rim import LugPlace, Rim
from gearcad.housings.mounts.mount import Mount, RatedMount, Section, through_hole
from gearcad.housings.mounts.sizing import size_mount
from gearcad.housings.shell import foot_bolt, loads_on_mount
from gearcad.messages import msg
from gearcad.records import record
from gearcad.result.pose import DOWN, along_z
from gearcad.shafts.parallel.layout import Layout
from gearcad.shafts.supports import on_side
from gearcad.standards.fasteners import Screw
from gearcad.subjects import MOUNTING_HOLE, SOLE

_LEAST_TOE = 1.5  # walls thick
_SLIM_LEG = 1.6  # walls thick
_STOUT_LEG = 1.7  # times the toe's thickness, since it bends over a longer lever
_LEG_TOP = 0.35  # of its thickness
_LEG_PLACE = {"slim": 0.75, "stout": 0.95}  # of its outer face, in radii from the center of the gear above
_STOUT_WIDTH = 2.8  # bolt diameters
_TOE_RIM = 1.1  # bolt diameters from the hole's center to the tip
_GUSSET = 1.5  # times the toe's thickness
_HEAD_CLEAR = 0.7  # head diameters from the hole's center to the gusset


@record
class Standing:
    """What the mount has to hold and to clear."""

    layout: Layout
    cavity: list[Circle]
    outside: list[Circle]
    rim: Rim
    layers: list[Layer]

    @property
    def casing(self) -> Casing:
        return self.layout.casing

    @property
    def halves(self) -> tuple[Layer, Layer]:
        return self.layers[0], self.layers[-1]

    @cached_property
    def floor(self) -> int:
        """The Y of the soles: just below the housing, and below the runs that hang on it."""
        return -math.ceil(max(reach(self.outside, -90), self.layout.train.spec.run.drop) + 1)


def mount_of(standing: Standing) -> RatedMount | None:
    """Size the feet or the lugs, and put them on the layers. None where the box hangs on the next run."""
    layout, casing = standing.layout, standing.casing
    spec, bolt = layout.train.spec, foot_bolt(casing)
    if not spec.run.has_mounts:
        return None
    loads = loads_on_mount(layout)
    if standing.rim.lugs:
        rated = size_mount(
            spec, casing, loads, partial(_lugs, standing), least_bolt=bolt, least_thickness=None
        )
        _add_lugs(standing, rated.mount)
    else:
        least = max(_LEAST_TOE * casing.wall, bolt.diameter)
        rated = size_mount(
            spec, casing, loads, partial(_feet, standing), least_bolt=bolt, least_thickness=least
        )
        _add_feet(standing, rated.mount)
    return rated


@record
class _Foot:
    """Seen along the shafts: a leg down from the wall, and a toe that points outward."""

    way: int  # of the toe along X
    inner: float  # the X of the leg's inner face
    outer: float  # and of its outer one
    hole: float  # the X of the bolt
    tip: float  # and of the toe's end
    gusset: float  # its size
    top: float  # the leg's Y, within the wall


def _foot(standing: Standing, way: int, bolt: Screw, thickness: float) -> _Foot:
    """Its bolt is clear of everything above it."""
    casing = standing.casing
    corner = outermost_of(standing.cavity, -90 + 45 * way)
    outer = corner.x + way * _LEG_PLACE[casing.feet] * corner.radius
    leg = _STOUT_LEG * thickness if casing.feet == "stout" else _SLIM_LEG * casing.wall
    widest = reach(standing.outside, 0 if way > 0 else 180)
    hole = way * math.ceil(widest + HEAD_ROOM / 2 * bolt.head_diameter + 0.5)
    gusset = min(_GUSSET * thickness, abs(hole - outer) - _HEAD_CLEAR * bolt.head_diameter)
    return _Foot(
        way,
        inner=outer - way * leg,
        outer=outer,
        hole=hole,
        tip=hole + way * _TOE_RIM * bolt.diameter,
        gusset=gusset,
        top=max(corner.y, standing.floor + thickness + gusset + 1),
    )


def _inner_side(casing: Casing, half: Layer, bolt: Screw) -> float:
    """The Z at which a half's feet begin. Stout ones stand at its back, so that the bolts are far apart."""
    width = math.ceil(_STOUT_WIDTH * bolt.diameter)
    is_narrow = casing.feet == "stout" and not casing.printed and width < half.height
    return half.end - half.way * width if is_narrow else half.start


def _middle(casing: Casing, half: Layer, bolt: Screw) -> int:
    return round((_inner_side(casing, half, bolt) + half.end) / 2)


def _feet(standing: Standing, bolt: Screw, thickness: float) -> Mount:
    """Each half has a foot at each end."""
    casing = standing.casing
    width = min(abs(half.end - _inner_side(casing, half, bolt)) for half in standing.halves)
    hole = bolt.clearance_hole + casing.allowance
    feet = [_foot(standing, way, bolt, thickness) for way in (-1, 1)]
    sections = [through_hole(bolt, width - hole, thickness)]
    for foot in feet:
        toe = abs(foot.hole - foot.outer)
        leg = abs(foot.outer - foot.inner)
        sections += [
            Section(msg("toe of a foot"), width, thickness, toe - foot.gusset),
            Section(msg("leg of a foot"), width, leg, toe + leg / 2, _free_height(standing, foot, width)),
        ]
    rows = [_middle(casing, half, bolt) for half in standing.halves]
    centers = tuple((foot.hole, standing.floor, z) for foot in feet for z in rows)
    return Mount("feet", bolt, hole, centers, DOWN, thickness, tuple(sections))


def _free_height(standing: Standing, foot: _Foot, width: float) -> float:
    """The lever over which the leg bends sideways. A stout one leans on its web, across its width."""
    walls = [circle.grown(standing.casing.wall) for circle in standing.cavity]
    middle = (foot.inner + foot.outer) / 2
    height = max(foot.top - standing.floor - extent(walls, (middle, foot.top), -90), 0.0)
    return min(height, width / 2) if standing.casing.feet == "stout" else height


def _leg_inside(casing: Casing, foot: _Foot, toe_top: float) -> list[Point]:
    """Above its gusset a stout leg tapers, as its web takes the moment over."""
    if casing.feet != "stout" or casing.printed:
        return [(foot.inner, foot.top)]
    at_top = foot.outer + _LEG_TOP * (foot.inner - foot.outer)
    return [(foot.inner, toe_top + foot.gusset), (at_top, foot.top)]


def _add_feet(standing: Standing, mount: Mount) -> None:
    sole, toe_top = standing.floor, standing.floor + mount.thickness
    left, right = feet = [_foot(standing, way, mount.bolt, mount.thickness) for way in (-1, 1)]
    for half in standing.halves:
        start, middle = (place(standing.casing, half, mount.bolt) for place in (_inner_side, _middle))
        for foot in feet:
            shape = [
                (foot.tip, sole),
                (foot.inner, sole),
                *_leg_inside(standing.casing, foot, toe_top),
                (foot.outer, foot.top),
                (foot.outer, toe_top + foot.gusset),
                (foot.outer + foot.way * foot.gusset, toe_top),
                (foot.tip, toe_top),
            ]
            half.outer.append(
                Prism(outline(shape), start, half.end).marked(face_feature(SOLE, sole, -1, "y"))
            )
            hole = cylinder(mount.hole, sole - 1, toe_top + 0.01, (foot.hole, middle), "y")
            half.features.cut.append(hole.hole(MOUNTING_HOLE))
        if standing.casing.feet == "stout":
            # The half's floor goes on down between its legs, as a web.
            web = [(left.outer, sole), (right.outer, sole), (right.outer, right.top), (left.outer, left.top)]
            half.outer.append(Prism(outline(web), half.end - half.way * standing.casing.wall, half.end))


def _lug_circle(standing: Standing, place: LugPlace, bolt: Screw) -> Circle:
    """The round end of a lug, on which the bolt's head lies just clear of the wall."""
    radius = bolt.head_diameter / 2 + 1
    x, y = polar(standing.casing.wall - standing.rim.boss_radius + radius, place.outward, place.point)
    return Circle(round(x, 1), round(y, 1), radius)


def _lugs(standing: Standing, bolt: Screw, _thickness: float) -> Mount:
    """They run from back to front, and bear on the side where the output leaves."""
    end = standing.layout.plans[-1].end
    assert end is not None
    back, front = standing.halves
    face = on_side(standing.halves, end.side).end
    lugs = [_lug_circle(standing, place, bolt) for place in standing.rim.lugs]
    radius, depth = lugs[0].radius, min(back.height, front.height)
    sections = (
        Section(msg("root of a lug"), 2 * radius, depth, bolt_arm=radius),
        Section(msg("root of a lug"), depth, 2 * radius, bolt_arm=0.0, shear_arm=radius),
    )
    hole = bolt.clearance_hole + standing.casing.allowance
    centers = tuple((lug.x, lug.y, face) for lug in lugs)
    return Mount("lugs", bolt, hole, centers, along_z(end.side), front.end - back.end, sections)


def _add_lugs(standing: Standing, mount: Mount) -> None:
    for place in standing.rim.lugs:
        lug = _lug_circle(standing, place, mount.bolt)
        on_cavity: Point = polar(-standing.rim.boss_radius, place.outward, place.point)
        shape = hull([lug, Circle(*on_cavity, lug.radius + 1)])
        line = Line(lug.center, 0.0)
        for layer in standing.layers:
            low, high = sorted((layer.start, layer.end))
            layer.outer.append(Prism(shape, layer.start, layer.end))
            layer.features.cut.append(line.cylinder(mount.hole, low - 1, high + 1).hole(MOUNTING_HOLE))
            layer.features.note(MOUNTING_HOLE, line, mount.hole, low, high)
