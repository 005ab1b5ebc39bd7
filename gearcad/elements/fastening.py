"""A screw or dowel with the holes that it needs on both sides of a joint."""

import math
from functools import lru_cache

from gearcad.elements.bought import dowel_part, nut_part, screw_part
from gearcad.elements.casing import HEAD_ROOM as HEAD_ROOM
from gearcad.elements.casing import Casing
from gearcad.elements.room import half_up
from gearcad.errors import DesignError
from gearcad.geometry.plane import Point, polygon
from gearcad.geometry.shapes import Axis, Piece, Prism, Turned, cylinder, stepped
from gearcad.rating.screws import JointRating, rate_joint
from gearcad.records import record
from gearcad.result.features import hexagon_name
from gearcad.result.parts import Part, Placed
from gearcad.result.pose import X, Y, Z, pose_at, scaled
from gearcad.standards.fasteners import Screw, dowel, dowels, nut
from gearcad.standards.materials import Material
from gearcad.subjects import DOWEL, SCREW

JOINT_FRICTION = 0.12  # an estimate, on the low side, for a dry screwed joint
LEAST_SEPARATION = 1.5  # a usual margin, for the scatter of the preload
_SPARE_THREADS = 2  # below the tip of a screw
_LONGEST_DOWEL = 4.0  # diameters
_NUT_ROOM = 0.1  # mm across flats, on top of the hole allowance


class ShortScrewError(DesignError):
    """No screw of the size is long enough."""


@record
class Line:
    """An axis along X, Y or Z through `center`. Heights on it count from `origin` in the sense `sign`."""

    center: Point
    origin: float
    sign: int = 1
    axis: Axis = "z"

    def at(self, height: float) -> float:
        return self.origin + self.sign * height

    def steps(self, start: float, steps: list[tuple[float, float]]) -> Turned:
        """Cylinders of (diameter, end), one after the other."""
        return stepped(self.at(start), [(size, self.at(end)) for size, end in steps], self.center, self.axis)

    def cylinder(self, diameter: float, start: float, end: float) -> Turned:
        return cylinder(diameter, self.at(start), self.at(end), self.center, self.axis)

    def place(self, part: Part, height: float, *, reverse: bool = False) -> Placed:
        """The part with its origin at `height` and its Z along this line."""
        u, v = self.center
        way = -self.sign if reverse else self.sign
        if self.axis == "z":
            return Placed(part, pose_at(u, v, self.at(height), axis=scaled(Z, way)))
        if self.axis == "x":
            return Placed(part, pose_at(self.at(height), u, v, axis=scaled(X, way)))
        return Placed(part, pose_at(u, self.at(height), v, axis=scaled(Y, way)))


@record
class Fastening:
    """`above` is cut from the parts on the head's side of the joint, and `below` from the other."""

    above: tuple[Piece, ...]
    below: tuple[Piece, ...]
    placed: tuple[Placed, ...]
    grip: float = 0.0
    length: float = 0.0
    depth: float = 0.0  # of the hole below the joint


@lru_cache(maxsize=512)  # the rating plate lays the same housing out under a dozen loads
def screw_joint(
    casing: Casing,
    screw: Screw,
    line: Line,
    *,
    grip: float,
    top: float,
    bottom: float,
    least_grip: float = 0.0,
) -> Fastening:
    """A screw through the joint at height 0, with its head as near `grip` as a standard length allows.

    The head is never above `grip`, nor below `least_grip`. All is cleared above it up to `top`.
    `bottom` is the depth of material under the joint. Metal is tapped; in a print, a nut sits in a trap
    that opens at `bottom`.
    """
    holding = _holding_length(casing, screw)
    shortest = max(least_grip, min(grip, screw.diameter)) + holding
    length = standard_length(screw, shortest=shortest, wanted=grip + holding)
    grip = min(grip, length - holding)
    tip = length - grip  # its depth under the joint
    drilled = half_up(tip + _SPARE_THREADS * screw.pitch)

    part, torque = screw_part(screw, length), tightening_torque(screw, casing.material)
    hole = screw.clearance_hole + casing.allowance
    counterbore = HEAD_ROOM * screw.head_diameter + casing.allowance
    above = line.steps(0.0, [(hole, grip), (counterbore, max(top, grip) + 1)])
    placed = [line.place(part, grip)]
    below: tuple[Piece, ...]
    if casing.printed:
        hexagon = nut(screw.size)
        seat = min(tip - hexagon.height - screw.pitch, bottom)
        depth = max(bottom, drilled) + 1
        below = (
            line.cylinder(hole, -seat - 1, 0.0).hole(SCREW, mate=part.name, torque=torque),
            nut_trap(casing, screw, line, seat, depth, bottom=bottom),
        )
        placed.append(line.place(nut_part(hexagon, screw), -seat, reverse=True))
    else:
        # A hole that would leave only a skin is drilled right through.
        depth = drilled if drilled + screw.pitch < bottom else bottom + 1
        tapped = line.cylinder(screw.tap_drill, -depth, 0.0)
        below = (tapped.hole(SCREW, thread=screw.size, mate=part.name, torque=torque),)
    return Fastening(
        above=(above.hole(SCREW, mate=part.name, torque=torque),),
        below=below,
        placed=tuple(placed),
        grip=grip,
        length=length,
        depth=min(depth, bottom),
    )


def depth_to_hold(casing: Casing, screw: Screw) -> float:
    """Of a pad that takes this screw: its thread in metal, or a wall and a nut in a print."""
    return casing.wall + nut(screw.size).height if casing.printed else casing.engagement(screw)


def _holding_length(casing: Casing, screw: Screw) -> float:
    """What a screw needs beyond the joint: its thread, or in a print a wall, a nut and one turn."""
    if casing.printed:
        return depth_to_hold(casing, screw) + screw.pitch
    return casing.engagement(screw)


def standard_length(screw: Screw, *, shortest: float, wanted: float) -> float:
    """The longest up to the wanted length, or else the shortest that will do."""
    long_enough = [length for length in screw.lengths if length >= shortest - 1e-9]
    if not long_enough:
        raise ShortScrewError(
            f"No {screw.size} screw is as long as the {shortest:.0f} mm that this housing needs. "
            "State a larger screw under [housing]."
        )
    return max((length for length in long_enough if length <= wanted), default=long_enough[0])


def nut_trap(casing: Casing, screw: Screw, line: Line, seat: float, depth: float, *, bottom: float) -> Prism:
    """The pocket for a print's nut, cut between two depths under the joint. It opens at `bottom`."""
    size = nut(screw.size).across_flats + casing.allowance + _NUT_ROOM
    trap = Prism(polygon(6, size, line.center), line.at(-depth), line.at(-seat), line.axis)
    return trap.contour(hexagon_name(size, socket=True), size, (line.at(-bottom), line.at(-seat)))


def rate_screw(material: Material, screw: Screw, load: float, grip: float) -> JointRating:
    """A screw that clamps `grip` mm of this material, under a tension of `load` N."""
    return rate_joint(
        screw, load, grip, material.elastic_modulus, material.tensile_strength, kind=material.kind
    )


def preload_of(screw: Screw, grip: float, material: Material) -> float:
    """The force in N with which a screw clamps `grip` mm of this material."""
    return rate_screw(material, screw, 0.0, grip).preload


@lru_cache(maxsize=64)
def tightening_torque(screw: Screw, material: Material) -> float:
    """In N·m, for the preload with which a joint in this material is rated. The grip does not change it."""
    return rate_screw(material, screw, 0.0, screw.diameter).tightening_torque


def dowel_joint(casing: Casing, line: Line, room: float, fit: str) -> Fastening:
    """A dowel across the joint at height 0, with `room` mm of material on each side."""
    size = dowel(dowel_diameter(casing))
    longest = min(_LONGEST_DOWEL * size.diameter, 2 * room)
    length = max((each for each in size.lengths if each <= longest), default=size.lengths[0])
    blind = math.ceil(length / 2 + 0.5)
    # A hole that would leave only a skin is drilled right through.
    depth = blind if blind + 1 < room else math.ceil(room + 1)
    if depth < length / 2:
        # The shortest dowel stands out of a thin flange, where a foot or a rib may be in its way.
        depth = blind
    hole, part = size.diameter + casing.allowance, dowel_part(size, length)
    return Fastening(
        (line.cylinder(hole, 0.0, depth).hole(DOWEL, fit=fit, mate=part.name),),
        (line.cylinder(hole, -depth, 0.0).hole(DOWEL, fit=fit, mate=part.name),),
        (line.place(part, -length / 2),),
        length=length,
        depth=min(depth, room),
    )


def dowel_diameter(casing: Casing) -> float:
    return max(entry.diameter for entry in dowels() if entry.diameter <= casing.screw.diameter)
