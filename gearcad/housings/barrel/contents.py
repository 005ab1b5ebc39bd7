"""What a barrel must give to the gears in it: room, two covers, and a hold on the rings in its wall.

The power flows along +Z, and the barrel's own axis is Z. Each cover either holds a shaft in two bearings,
or is screwed to the flange of a motor or a host, whose shaft reaches in.
"""

from dataclasses import replace

from gearcad.elements.bought import screw_part
from gearcad.elements.casing import Casing
from gearcad.elements.fastening import HEAD_ROOM, Fastening, Line, screw_joint
from gearcad.elements.room import half_up
from gearcad.geometry.plane import Point
from gearcad.records import record
from gearcad.shafts.overhung.hub import RidingHub
from gearcad.shafts.overhung.rating import RatedSpindle
from gearcad.spec.design import Spec
from gearcad.spec.runs import Face
from gearcad.subjects import SCREW

Span = tuple[float, float]

THRUST_RING = 2.0  # mm wide: the ring on the back cover, on which a floating carrier leans
# Estimates, where the tables are silent.
_MOTOR_FLANGE = 5.0  # mm; thickness of a motor's flange with plain holes
_MOTOR_THREAD = 1.2  # diameters of thread in the motor, whose holes are shallow


@record
class Flanged:
    """A cover that is screwed to a flange. The heights of `line` count from that flange toward the gears."""

    hub: RidingHub
    line: Line
    floor: float  # its thickness

    @property
    def face(self) -> Face:
        return self.hub.face


Cover = Flanged | RatedSpindle


def outer_face(cover: Cover) -> Line:
    """A cover's outside, with heights that count outward."""
    if isinstance(cover, Flanged):
        return replace(cover.line, sign=-cover.line.sign)
    line = cover.spindle.site.line
    return replace(line, origin=line.at(cover.spindle.outside))


@record
class FloatingPlate:
    """The back of a carrier, at z = 0, as far as the back cover has to know it."""

    diameter: float
    opening: float
    leans: bool  # whether it needs a thrust ring


@record
class Ring:
    """A ring that is clamped in the wall. A barrel with none has one of no width, at the covers' joint."""

    span: Span
    cavity: float  # the diameter that its stage needs
    back: float  # the height at which its stage begins
    rim: float  # the radius out to which it must be free of holes
    torque: float  # nominal, that the joints in the wall pass on, N·m


@record
class Contents:
    spec: Spec
    casing: Casing
    back: Cover
    front: Cover
    rings: tuple[Ring, ...]
    thrust: float  # nominal, that pulls the covers apart, N
    moment: float = 0.0  # nominal, with which the gears bend the wall, N·mm
    plate: FloatingPlate | None = None
    turns: bool = False  # a barrel that turns with its ring has lugs for a wheel, and no feet

    @property
    def span(self) -> Span:
        """The outer faces of the two covers."""
        return outer_face(self.back).origin, outer_face(self.front).origin

    @property
    def joints(self) -> Span:
        """Where the two covers begin."""
        return self.rings[0].span[0], self.rings[-1].span[1]

    @property
    def cavity(self) -> float:
        return max(ring.cavity for ring in self.rings)

    def length_of(self, cover: Cover) -> float:
        """From its joint to its outer face."""
        return abs(outer_face(cover).origin - self.joints[cover is self.front])

    @property
    def spindles(self) -> list[RatedSpindle]:
        return [cover for cover in (self.back, self.front) if isinstance(cover, RatedSpindle)]

    @property
    def pull(self) -> float:
        """The gears' thrust and the axial loads on the ends together, in N."""
        return self.thrust + sum(end.axial for each in self.spindles for end in each.rated.laid.end_loads)

    @property
    def flanged(self) -> list[Flanged]:
        return [cover for cover in (self.back, self.front) if isinstance(cover, Flanged)]

    @property
    def mount(self) -> str | None:
        """None where the barrel hangs on the run after it."""
        if not self.spec.run.has_mounts:
            return None
        return "lugs" if self.turns else self.spec.design.housing.mount


def flange_floor(face: Face, casing: Casing) -> float:
    """Thickness of a cover on this flange, in which the screws lie flush."""
    joint = flange_screw(face, casing, Line((0.0, 0.0), 0.0), 0.0)
    screwed = joint.grip + face.screw.head_height + 0.2 if face.tapped else joint.length - joint.grip + 0.5
    return half_up(max(screwed, face.pilot_depth + 0.5 + casing.wall))


def flange_screw(face: Face, casing: Casing, line: Line, depth: float) -> Fastening:
    """One screw of the flange, in a cover that is `depth` long. All the cover's holes are among `above`."""
    screw = face.screw
    if not face.tapped:
        outward = replace(line, sign=-line.sign)
        joint = screw_joint(
            casing,
            screw,
            outward,
            grip=_MOTOR_FLANGE,
            top=_MOTOR_FLANGE,
            bottom=depth,
            least_grip=_MOTOR_FLANGE,
        )
        return Fastening(joint.below, (), joint.placed, joint.grip, joint.length)
    if face.screws:
        grip = face.screws.grip
        length = 0.0
        placed = []
    else:
        engaged = _MOTOR_THREAD * screw.diameter
        length = next(each for each in screw.lengths if each >= engaged + min(casing.wall, screw.diameter))
        grip = length - engaged
        placed = [line.place(screw_part(screw, length), grip)]
    shank, head = screw.clearance_hole + casing.allowance, HEAD_ROOM * screw.head_diameter + casing.allowance
    hole = line.steps(-1.0, [(shank, grip), (head, max(depth, grip) + 1)])
    if face.screws:
        hole = hole.hole(SCREW, mate=face.screws.part, torque=face.screws.torque)
    else:
        hole = hole.hole(SCREW, mate=placed[0].part.name)
    return Fastening((hole,), (), tuple(placed), grip, length)


def offset_of(center: Point) -> float:
    """How far a shaft stands off the barrel's axis."""
    return abs(complex(*center))
