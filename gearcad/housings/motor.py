"""A face for the motor: a cup that is screwed to the housing, with a coupling inside it.

A spigot on the housing centers the cup, and a bore in the cup centers the motor.
"""

import math

from gearcad.elements.casing import Casing
from gearcad.elements.fastening import Line, screw_joint
from gearcad.elements.flange import PILOT_FIT
from gearcad.elements.motor import FLAT_DEPTH, MotorCup
from gearcad.errors import DesignError
from gearcad.geometry.plane import Circle, Point, outline, polar
from gearcad.geometry.shapes import Body, Piece, Prism, body, cylinder, own_class, tube, turned
from gearcad.housings.features import Features
from gearcad.housings.service import clamped_length
from gearcad.messages import msg, named, notation
from gearcad.records import record
from gearcad.result.gearbox import Bore
from gearcad.result.parts import Direction, Part, Placed, made
from gearcad.shafts.ends import END_CLEAR, FLAT_START, End
from gearcad.shafts.hubs import flat_bore, keyed_bore
from gearcad.shafts.profile import step_fillet
from gearcad.standards.keys import KeySection

_PILOT = named("pilot", "motor pilot")
_SHAFT_GAP = 2.0  # mm between the motor's shaft and the input shaft
_ALUMINUM = 2.7  # g/cm³
# The envelope of a bought clamp coupling: an estimate.
_COUPLING_PER_BORE, _COUPLING_EXTRA = 1.8, 4.0  # its diameter, by its larger bore, and mm
_HUB_PER_BORE, _SHORTEST_HUB = 2.0, 12.0  # the length that holds the motor's shaft
_SPIGOT_WALL = 2.5  # mm
_BELL_FOOT = 1.2  # screw diameters thick
_SCREW_GRIP = 4.0  # diameters of the cup under a screw's head
# The windows through which a key reaches the coupling's clamp screws.
_WINDOW_PER_RADIUS = 0.6
_WINDOW_RIM = 3.0  # mm


@record
class _Sizes:
    coupling_diameter: float
    coupling_length: float
    cup_length: float


def _sizes(cup: MotorCup, end: End) -> _Sizes:
    motor = cup.motor
    larger_bore = max(end.diameter, motor.shaft_diameter)
    diameter = float(math.ceil(_COUPLING_PER_BORE * larger_bore + _COUPLING_EXTRA))
    wanted = max(_HUB_PER_BORE * motor.shaft_diameter, _SHORTEST_HUB)
    # In a bell the coupling may reach into the wide bore for the motor's pilot.
    out_of_reach = motor.pilot_depth if cup.is_bell else cup.floor
    engaged = math.floor(min(motor.shaft_length - out_of_reach - 1, wanted))
    is_too_short = engaged < motor.shaft_diameter
    is_too_wide = diameter / 2 + 1 > cup.screw_circle - cup.screw.head_diameter
    if cup.spigot:
        passing = max(diameter + 1, end.seal.outer_diameter if end.seal else 0.0)
        is_too_wide |= passing > cup.spigot - 2 * _SPIGOT_WALL
    if is_too_short or is_too_wide:
        raise DesignError(
            f"A coupling of Ø{diameter:g} from the motor's shaft to the input's end of Ø{end.diameter:g} "
            "does not fit behind this motor face. Use a larger motor, a longer motor shaft or a smaller "
            "end_diameter."
        )
    return _Sizes(
        coupling_diameter=diameter,
        coupling_length=end.length + _SHAFT_GAP + engaged,
        cup_length=END_CLEAR + end.length + _SHAFT_GAP + motor.shaft_length,
    )


def coupling(cup: MotorCup, end: End, face: float) -> Placed:
    """The coupling on the input's end, which leaves the housing at `face`. It is drawn as its envelope."""
    sizes, motor = _sizes(cup, end), cup.motor
    diameter, length = sizes.coupling_diameter, sizes.coupling_length
    fillet = step_fillet(end.diameter, diameter)
    shape = body(cylinder(diameter, 0.0, length)).cut(
        cylinder(end.diameter + 2 * fillet, -1.0, max(fillet, FLAT_START)),
        *_coupling_bore(end.diameter, end.hub.section, -1.0, end.length + 0.5),
        *_coupling_bore(motor.shaft_diameter, motor.key, end.length + _SHAFT_GAP - 0.5, length + 1),
    )
    bores = f"{end.diameter:g}x{motor.shaft_diameter:g}"
    description = msg(
        "Flexible clamp coupling, bores {bores}, at most Ø{diameter:g} x {length:g}; mass estimated",
        bores=notation(bores),
        diameter=diameter,
        length=length,
    )
    part = Part(f"coupling_{bores}", "coupling", shape, msg("Aluminum"), _ALUMINUM, description, "bought")
    return Line((0.0, 0.0), face, end.side).place(part, END_CLEAR)


def _coupling_bore(diameter: float, section: KeySection | None, start: float, end: float) -> list[Piece]:
    if section:
        return keyed_bore(diameter, section, start, end)
    return [flat_bore(diameter, FLAT_DEPTH * diameter, start, end)]


def _screw_places(cup: MotorCup, angle: float) -> list[Point]:
    return [polar(cup.screw_circle, angle + 90 * i) for i in range(4)]


def motor_footprint(cup: MotorCup) -> list[Circle]:
    """What the housing needs for the cup: a tapped hole for each screw, and the ring of its spigot."""
    holes = [Circle(*at, cup.screw.diameter / 2) for at in _screw_places(cup, cup.angle)]
    middle = (cup.spigot - _SPIGOT_WALL) / 2
    ring = [Circle(*polar(middle, angle), _SPIGOT_WALL / 2) for angle in range(0, 360, 10) if cup.spigot]
    return holes + ring


def clearest_angle(cup: MotorCup, obstacles: list[Circle]) -> float:
    """The turn of the cup that keeps its screws farthest from the holes that are already there."""

    def room(angle: int) -> float:
        places = _screw_places(cup, angle)
        gaps = [math.dist(at, each.center) - each.radius for at in places for each in obstacles]
        return min([cup.screw.head_diameter, *gaps])

    return float(max(range(0, 90, 3), key=room))


def add_motor_cup(
    features: Features, cup: MotorCup, casing: Casing, end: End, *, face: float, bottom: float
) -> None:
    """The cup with its screws on the pad at `face`, and their holes in the pad, which is `bottom` deep."""
    axis, length = Line((0.0, 0.0), face, end.side), _sizes(cup, end).cup_length
    grip = min(length - cup.screw.head_height, _SCREW_GRIP * cup.screw.diameter)
    top = length
    if cup.is_bell:
        grip = top = clamped_length(casing, cup.screw, max(_BELL_FOOT * cup.screw.diameter, casing.wall))
    joints = [
        screw_joint(casing, cup.screw, Line(at, face, end.side), grip=grip, top=top, bottom=bottom)
        for at in _screw_places(cup, cup.angle)
    ]
    shape = _bell(cup, casing, axis, length, foot=grip) if cup.is_bell else _cup(cup, casing, axis, length)
    shape = shape.cut(
        *_motor_holes(cup, casing, axis, length),
        *(piece for joint in joints for piece in joint.above),
        *_add_spigot(features, cup, axis, reach=grip + 1 if cup.is_bell else cup.spigot_height + 0.5),
    )
    bed: Direction = "+z" if end.side > 0 else "-z"
    description = msg("Face for {motor}", motor=cup.motor.name)
    part = made("motor_mount", "cap", shape, casing.material, casing.making, description=description, bed=bed)
    features.placed += [Placed(part), *(each for joint in joints for each in joint.placed)]
    features.cut += [piece for joint in joints for piece in joint.below]

    start, stop = sorted((axis.at(length - cup.floor), axis.at(length)))
    pilot = cup.motor.pilot + casing.allowance
    features.bores.append(
        Bore(_PILOT, part.name, axis.center, pilot, start, stop, own_class(PILOT_FIT, "hole"))
    )


def _cup(cup: MotorCup, casing: Casing, axis: Line, length: float) -> Body:
    """A tube with a floor at its far end, and a lug along it for each of its screws."""
    lug = casing.lug_radius(cup.screw)
    lugs = [
        Line(at, axis.origin, axis.sign).cylinder(2 * lug, 0.0, length)
        for at in _screw_places(cup, cup.angle)
    ]
    return (
        body(axis.cylinder(2 * (cup.inside + casing.wall), 0.0, length))
        .cut(axis.cylinder(2 * cup.inside, -1.0, length - cup.floor), _windows(cup, axis, length))
        .add(*lugs)
    )


def _bell(cup: MotorCup, casing: Casing, axis: Line, length: float, *, foot: float) -> Body:
    """A cone of one wall, from a `foot` this thick up to a flange like the motor's."""
    mouth, rim = cup.motor.pilot / 2 - 1, cup.motor.size / 2
    neck, under_flange = max(mouth, cup.inside), length - cup.floor
    corners = [
        (0.0, 0.0),
        (cup.pad_radius, 0.0),
        (cup.pad_radius, foot),
        (neck + casing.wall, under_flange),
        (rim, under_flange),
        (rim, length),
        (neck, length),
        (neck, under_flange),
        (cup.inside, foot),
        (0.0, foot),
    ]
    shape = body(turned((radius, axis.at(height)) for radius, height in corners))
    if not cup.spigot:
        shape = shape.cut(
            axis.cylinder(2 * (cup.screw_circle - casing.lug_radius(cup.screw)), -1.0, foot + 1)
        )
    return shape.cut(_windows(cup, axis, length))


def _add_spigot(features: Features, cup: MotorCup, axis: Line, *, reach: float) -> list[Piece]:
    """The ring on the pad. Returns the bore for it, which goes `reach` mm into the cup."""
    if not cup.spigot:
        return []
    name, height = named("pilot", "spigot for the motor's face"), cup.spigot_height
    ring = tube(cup.spigot - 2 * _SPIGOT_WALL, cup.spigot, axis.at(-1.0), axis.at(height))
    features.added.append(ring.seat(name, fit=PILOT_FIT, at=axis.at(0.0)))
    features.note(name, axis, cup.spigot, 0.0, height, fit=own_class(PILOT_FIT, "seat"))
    if cup.motor.square:
        # The cup's screws stand on the ring, which gives way to them.
        lines = (Line(at, axis.origin, axis.sign) for at in _screw_places(cup, cup.angle))
        features.cut += [line.cylinder(cup.screw.clearance_hole + 1, 0.0, height + 1) for line in lines]
    return [axis.cylinder(cup.spigot, -1.0, reach).hole(name, fit=PILOT_FIT)]


def _windows(cup: MotorCup, axis: Line, length: float) -> Prism:
    """Diamonds, which a printer makes without support."""
    hollow = length - cup.floor
    size = min(hollow - 2 * _WINDOW_RIM, _WINDOW_PER_RADIUS * cup.inside)
    middle = 0.0, axis.at(hollow / 2)
    diamond = outline([polar(size / 2, turn, middle) for turn in (0, 90, 180, 270)])
    return Prism(diamond, -cup.radius, cup.radius, "y")


def _motor_holes(cup: MotorCup, casing: Casing, axis: Line, length: float) -> list[Piece]:
    """Through the floor: for the motor's pilot, and for its screws, between the cup's own."""
    start, end = length - cup.floor - 1, length + 1
    bottom = length - cup.motor.pilot_depth - 1 if cup.is_bell else start
    pilot = axis.cylinder(cup.motor.pilot + casing.allowance, bottom, end).hole(_PILOT, fit=PILOT_FIT)
    lines = (Line(at, axis.origin, axis.sign) for at in cup.motor.holes(cup.angle + 45))
    name = named("motor_screw", "motor's screw")
    bolts = [line.cylinder(cup.bolt_hole, start, end).hole(name, thread=cup.bolt_thread) for line in lines]
    return [pilot, *bolts]
