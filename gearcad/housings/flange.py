"""A host's flange in its housing: the pad, the pilot, and the screws for the run that rides on it."""

import math
from collections.abc import Sequence

from gearcad.elements.casing import Casing
from gearcad.elements.fastening import Line, screw_joint, tightening_torque
from gearcad.elements.flange import PILOT_FIT, Flange
from gearcad.elements.motor import FLAT_DEPTH
from gearcad.geometry.plane import Circle, polar
from gearcad.geometry.shapes import own_class, tube
from gearcad.housings.features import Features
from gearcad.messages import named
from gearcad.result.pose import Pose, pose_at
from gearcad.shafts.ends import END_CLEAR, End
from gearcad.shafts.profile import step_fillet
from gearcad.spec.runs import Face, FlangeScrews

_PILOT_WALL = 2.5  # mm


def joint_pose(face: Line, *, is_output: bool) -> Pose:
    """The frame of a joint on the `face`, whose heights count outward. Its axis follows the power."""
    pose = pose_at(*face.center, face.origin)
    return pose if (face.sign > 0) == is_output else pose.reversed()


def screw_angles(flange: Flange, face: Line, obstacles: Sequence[Circle]) -> list[float]:
    """As even a pattern as the other holes allow, in the housing's own frame. The top stays free."""
    pitch = 360 / flange.count

    def crowding(angle: float) -> float:
        hole = polar(flange.circle, angle, face.center)
        gaps = (math.dist(hole, each.center) - each.radius for each in obstacles)
        return round(max(flange.screw.diameter - min(gaps, default=math.inf), 0.0), 6)

    dodges = sorted(range(-int(pitch / 3), int(pitch / 3) + 1), key=abs)
    even = [90 + pitch * (i + 0.5) for i in range(flange.count)]
    return [min((angle + dodge for dodge in dodges), key=crowding) % 360 for angle in even]


def add_pad(features: Features, flange: Flange, face: Line, shaft: str) -> None:
    """The flange with its pilot, but with no holes, around the shaft of this name."""
    features.added.append(face.cylinder(2 * flange.radius, -flange.thickness, 0.0))
    if flange.pilot_depth:
        pilot, inside = named("pilot", "{shaft} pilot", shaft=shaft), flange.pilot - 2 * _PILOT_WALL
        spigot = tube(inside, flange.pilot, face.at(-1), face.at(flange.pilot_depth), face.center)
        features.added.append(spigot.seat(pilot, fit=PILOT_FIT, at=face.at(0)))
        features.note(pilot, face, flange.pilot, 0.0, flange.pilot_depth, fit=own_class(PILOT_FIT, "seat"))


def add_flange(
    features: Features,
    flange: Flange,
    casing: Casing,
    face: Line,
    *,
    name: str,
    end: End,
    angles: Sequence[float],
    depth: float,
    is_output: bool,
    most_grip: float | None = None,
    standoff: float = END_CLEAR,
) -> Face:
    """Put the flange around the `end` of the shaft `name`, and return it as its rider sees it.

    The `face` is the pad's outside. A print's nuts go in from `depth` behind it. The screws clamp at most
    `most_grip`, or else about a diameter more than the flange asks for.
    The end begins `standoff` from the face.
    """
    add_pad(features, flange, face, name)
    grip = flange.grip
    for angle in angles:
        line = Line(polar(flange.circle, angle, face.center), face.origin, face.sign)
        joint = screw_joint(
            casing,
            flange.screw,
            line,
            grip=most_grip or flange.grip + flange.screw.diameter,
            top=0.0,
            bottom=depth,
            least_grip=flange.grip,
        )
        features.cut += joint.below
        features.placed += joint.placed
        grip = joint.grip
        if not casing.printed:
            screw = named("screw", "screw")
            features.note(screw, line, flange.screw.tap_drill, -joint.depth, 0.0, fit=flange.screw.size)
    # A joint that faces back sees the pattern mirrored.
    mirrored = joint_pose(face, is_output=is_output).across[0] < 0
    seen = tuple(180 - angle if mirrored else angle for angle in angles)
    return Face(
        name=name,
        size=2 * flange.radius,
        square=False,
        pilot=flange.pilot,
        pilot_depth=flange.pilot_depth,
        bolt_circle=2 * flange.circle,
        bolt_count=flange.count,
        bolt_diameter=flange.screw.diameter,
        screw=flange.screw,
        tapped=True,
        shaft_diameter=end.diameter,
        shaft_length=standoff + end.length,
        flat_depth=FLAT_DEPTH * end.diameter,
        key=end.hub.section,
        key_length=end.hub.key_length,
        shoulder=standoff + step_fillet(end.diameter, flange.pilot - 2 * _PILOT_WALL),
        screws=FlangeScrews(
            seen,
            grip,
            flange.preload,
            part=joint.placed[0].part.name,
            torque=tightening_torque(flange.screw, casing.material),
        ),
    )
