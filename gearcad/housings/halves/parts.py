"""Makes the halves around a layout: cavity, rim, sides, screws, plugs, flanges, mount, and solids."""

import math
from dataclasses import replace

from gearcad.elements.casing import Casing
from gearcad.elements.fastening import Fastening, Line
from gearcad.elements.motor import MotorCup, motor_cup
from gearcad.geometry.plane import Circle, along, hull, perimeter
from gearcad.geometry.shapes import Piece, Prism, body, cylinder, face_feature
from gearcad.housings.eyes import lifting_eye, needs_eyes, size_eye
from gearcad.housings.features import Features
from gearcad.housings.halves.adjusters import adjuster_room, choose_adjusters
from gearcad.housings.halves.feet import Standing, mount_of
from gearcad.housings.halves.layer import Layer, add_dowels, add_screws
from gearcad.housings.halves.rim import Rim, lay_rim
from gearcad.housings.halves.sides import arms, side_features
from gearcad.housings.motor import add_motor_cup, clearest_angle, motor_footprint
from gearcad.housings.mounts.mount import RatedMount
from gearcad.housings.oil import Ports, add_side_plugs, add_top_plug, choose_ports
from gearcad.housings.output_mount import add_output_mount
from gearcad.housings.service import spaced
from gearcad.housings.shell import (
    Adjuster,
    Shell,
    add_rider_flange,
    bridge,
    cavity_circles,
    foot_bolt,
    housing_part,
    require_end_room,
    rough_mass,
    wall_line,
)
from gearcad.result.parts import Direction, Part, Placed
from gearcad.shafts.parallel.layout import Layout
from gearcad.shafts.parallel.seats import flange_of
from gearcad.shafts.supports import BACK, FRONT, SIDES, on_side
from gearcad.spec.runs import Face
from gearcad.subjects import JOINT_FACE

_EYE_LEAN = 30.0  # degrees from the top: one eye toward each end, so that the box hangs between them


def halves(layout: Layout) -> Shell:
    casing, spec = layout.casing, layout.train.spec
    cavity = cavity_circles(layout)
    taken = [seat.grown(1) for seat in _seats(layout)] + _upright_ribs(layout, cavity)
    taken += adjuster_room(layout, layout.rod_side)
    ports = choose_ports(layout, cavity, taken, math.inf)
    plugs = []
    if ports:
        cavity += ports.circles(casing)
        plugs = [Circle(*at, ports.boss) for at in (ports.drain, ports.gauge)]
    has_lugs = spec.run.has_mounts and spec.design.housing.mount == "lugs"
    rim = lay_rim(casing, cavity, plugs, with_lugs=has_lugs)

    cup = _turned_cup(layout, cavity, rim)
    adjusters = choose_adjusters(layout, {side: _on_face(layout, side, cup, plugs) for side in SIDES})

    sides = {side: _half(layout, cavity, side, adjusters) for side in SIDES}
    layers = [sides[BACK], *_plates(layout, cavity), sides[FRONT]]
    joint = add_screws(casing, rim.screws, layers)
    add_dowels(casing, rim.dowels, layers, spec.design.fits.dowel)
    if ports:
        _add_plugs(layout, sides, cavity, rim, ports)
    motor = _add_motor(layout, sides, cup) if cup else []
    faces = _add_riders(layout, sides, cavity, rim)

    walls = [circle.grown(casing.wall) for circle in cavity]
    flanges = [Circle(*layout.centers[index], face.size / 2) for index, face in faces.items()]
    standing = Standing(layout, cavity, walls + rim.bosses + flanges + motor, rim, layers)
    mount = _add_output_mount(layout, sides, cavity, rim) or mount_of(standing)
    if needs_eyes(spec, rough_mass(layout)):
        _add_eyes(layout, sides, walls + rim.bosses)

    parts = [
        Placed(_part(layout, layer, cavity, _rim_bosses(casing, layers, layer, rim, joint)))
        for layer in layers
    ]
    back, front = sides[BACK].end, sides[FRONT].end
    return Shell(
        placed=parts + [each for layer in layers for each in layer.features.placed],
        bores=[bore for layer in layers for bore in layer.features.bores],
        cavity=cavity,
        inside=(back + casing.wall, front - casing.wall),
        outside=(back, front),
        screws=rim.screws,
        joint=joint,
        adjusters=tuple(adjusters),
        oil_level=ports.level if ports else None,
        faces=faces,
        floor=standing.floor if mount and mount.mount.kind == "feet" else None,
        outline=standing.outside,
        mount=mount,
    )


def _half(layout: Layout, cavity: list[Circle], side: int, adjusters: list[Adjuster]) -> Layer:
    joints = layout.lanes.inner_wall or (0.0, 0.0)
    return Layer(
        side_features(layout, cavity, side, adjusters),
        start=on_side(joints, side),
        end=layout.outside(side),
        proud=_tallest_spigot(layout, side),
    )


def _tallest_spigot(layout: Layout, side: int) -> float:
    """How far a rider's flange or a motor's spigot stands out from this side."""
    leaving = (plan for plan in layout.plans if plan.end and plan.end.side == side)
    flanges = (flange_of(layout.train, layout.casing, plan) for plan in leaving)
    heights = [each.thickness + each.pilot_depth for each in flanges if each and each.pilot_depth]
    motor = motor_cup(layout.train.spec, layout.casing)
    input_end = layout.plans[0].end
    if motor and input_end and input_end.side == side:
        heights.append(motor.spigot_height)
    return max(heights, default=0.0)


def _plates(layout: Layout, cavity: list[Circle]) -> list[Layer]:
    """Coaxial shafts have their inner bearings in a plate between the halves."""
    if not layout.lanes.inner_wall:
        return []
    plate = Layer(Features("housing_plate"), *layout.lanes.inner_wall, has_floor=False)
    bridge(plate.features, layout, cavity)
    return [plate]


def _add_plugs(layout: Layout, sides: dict[int, Layer], cavity: list[Circle], rim: Rim, ports: Ports) -> None:
    """The drain and the level plug in one side, the breather on the back half, the filler on the front."""
    casing, side = layout.casing, layout.rod_side
    add_side_plugs(sides[side].features, ports, wall_line(layout, (0.0, 0.0), side), layout.depth(side))
    taken = rim.bosses + [Circle(*lug.point, foot_bolt(casing).head_diameter) for lug in rim.lugs]
    for side, half in sides.items():
        middle = round((half.start + half.end - side * casing.wall) / 2)
        _, boss = add_top_plug(half.features, casing, cavity, taken, middle, vent=side == BACK)
        half.outer.append(boss)


def _seats(layout: Layout) -> list[Circle]:
    shafts = [Circle(*layout.centers[plan.index], plan.seat / 2) for plan in layout.plans]
    return shafts + [Circle(*selector.rod, selector.seat / 2) for selector in layout.selectors]


def _upright_ribs(layout: Layout, cavity: list[Circle]) -> list[Circle]:
    """Rows of circles along the ribs that hang below the bosses, which a plug's hole must not cut."""
    if not layout.casing.has_milled_ribs:
        return []
    return [
        Circle(root.point[0], y, root.thickness / 2)
        for root, tip in arms(layout, cavity, layout.rod_side)
        if tip.point[1] < root.point[1] - root.boss
        for y in spaced(tip.point[1], root.point[1], root.thickness)
    ]


def _obstacles(layout: Layout, cavity: list[Circle], rim: Rim) -> list[Circle]:
    """What the screws of a motor's cup or of a rider must miss."""
    casing = layout.casing
    obstacles = _seats(layout) + rim.bosses
    if casing.printed:
        # Their nuts go in from the joint's side, so they must miss the wall too.
        wall = hull([circle.grown(casing.wall / 2) for circle in cavity])
        obstacles += [Circle(*at, casing.wall / 2) for at in along(wall, range(0, int(perimeter(wall)), 2))]
    return obstacles


def _turned_cup(layout: Layout, cavity: list[Circle], rim: Rim) -> MotorCup | None:
    """The cup for a motor, if there is one, with its screws where they have the most room."""
    cup = motor_cup(layout.train.spec, layout.casing)
    if not (cup and layout.plans[0].end):
        return None
    return replace(cup, angle=clearest_angle(cup, _obstacles(layout, cavity, rim)))


def _on_face(layout: Layout, side: int, cup: MotorCup | None, plugs: list[Circle]) -> list[Circle]:
    """What the motor's cup and the oil plugs take of this side."""
    under_cup = motor_footprint(cup) if cup and layout.plans[0].end_at(side) else []
    return under_cup + (plugs if side == layout.rod_side else [])


def _add_motor(layout: Layout, sides: dict[int, Layer], motor: MotorCup) -> list[Circle]:
    """Returns the room that its cup takes."""
    casing, plan = layout.casing, layout.plans[0]
    assert plan.end is not None
    require_end_room(layout, plan, motor.radius)
    half = sides[plan.end.side]
    face = Line((0.0, 0.0), half.end, half.way)
    bottom = half.height if casing.printed else motor.pad
    add_motor_cup(half.features, motor, casing, plan.end, face=half.end, bottom=bottom)
    half.features.added.append(face.cylinder(2 * motor.pad_radius, -motor.pad, 0.0))
    return [Circle(0.0, 0.0, motor.radius)]


def _add_output_mount(
    layout: Layout, sides: dict[int, Layer], cavity: list[Circle], rim: Rim
) -> RatedMount | None:
    end = layout.plans[-1].end
    assert end is not None
    obstacles = _obstacles(layout, cavity, rim) if layout.casing.printed else rim.bosses
    return add_output_mount(sides[end.side].features, layout, obstacles, sides[end.side].height)


def _add_riders(layout: Layout, sides: dict[int, Layer], cavity: list[Circle], rim: Rim) -> dict[int, Face]:
    # A metal pad stands out from the wall, so only the heads of the housing's screws are in its way.
    obstacles = _obstacles(layout, cavity, rim) if layout.casing.printed else rim.bosses
    faces: dict[int, Face] = {}
    for plan in (layout.plans[0], layout.plans[-1]):
        assert plan.end is not None
        half = sides[plan.end.side]
        faces |= add_rider_flange(half.features, layout, plan, obstacles, half.height)
    return faces


def _add_eyes(layout: Layout, sides: dict[int, Layer], outside: list[Circle]) -> None:
    eye = size_eye(layout.train.spec, layout.casing, rough_mass(layout))
    for side, half in sides.items():
        face = Line((0.0, 0.0), half.end, half.way)
        plate, hole = lifting_eye(eye, outside, 90 - side * _EYE_LEAN, face)
        half.outer.append(plate)
        half.features.cut.append(hole)


def _rim_bosses(casing: Casing, layers: list[Layer], layer: Layer, rim: Rim, joint: Fastening) -> list[Piece]:
    """Around the screws and dowels. In the tapped half, they are milled away beyond their holes."""
    is_tapped = layer is layers[0] and len(layers) == 2 and not casing.printed
    end = layer.end
    if is_tapped and casing.has_milled_ribs:
        length = math.ceil(joint.depth + casing.screw.diameter)
        end = layer.start + layer.way * length if length + casing.wall < layer.height else end
    return [cylinder(2 * boss.radius, layer.start, end, boss.center) for boss in rim.bosses]


def _part(layout: Layout, layer: Layer, cavity: list[Circle], bosses: list[Piece]) -> Part:
    casing, features = layout.casing, layer.features
    outside = Prism(hull([circle.grown(casing.wall) for circle in cavity]), layer.start, layer.end)
    bottom = layer.end - layer.way * casing.wall if layer.has_floor else layer.end + layer.way
    shape = (
        body(outside, *bosses, *layer.outer)
        .cut(Prism(hull(cavity), layer.start - layer.way, bottom))
        .add(*features.added)
        .cut(*features.cut)
    )
    joints = [face_feature(JOINT_FACE, layer.start, -layer.way)]
    if not layer.has_floor:
        joints.append(face_feature(JOINT_FACE, layer.end, layer.way))
    bed: Direction = "+z" if layer.way > 0 else "-z"
    return housing_part(casing, features.part, shape, joints=joints, bed=bed)
