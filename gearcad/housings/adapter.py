"""Joins two runs that each hold their own shaft: a lantern between their flanges, with a keyed sleeve in it.

Heights count from the flange of the run that drives.
"""

import math

from gearcad.checks import Check, at_most
from gearcad.design.model import Fits
from gearcad.elements.casing import Casing
from gearcad.elements.fastening import HEAD_ROOM, Line
from gearcad.elements.flange import PILOT_FIT
from gearcad.elements.room import RUNNING_ROOM
from gearcad.geometry.plane import Outline, Point, heading, outline, polar
from gearcad.geometry.shapes import Body, Piece, Prism, body, cylinder, face_feature
from gearcad.messages import key_of, msg, named
from gearcad.records import record
from gearcad.result.parts import Part, made
from gearcad.shafts.hubs import Hub, end_stresses, flat_bore, keyed_bore, rate_hub
from gearcad.spec.design import Spec
from gearcad.spec.runs import Face
from gearcad.standards.materials import default_material
from gearcad.subjects import JOINT_FACE, SCREW

_SLEEVE_DIAMETER = 1.7  # of the thicker shaft: the usual hub of a steel coupling
_WEB = 3.0  # mm of sleeve between the two shafts, which keeps it in its place
_PLAY = 0.2  # mm between that web and each shaft


@record
class Adapter:
    length: float
    lantern: Part
    sleeve: Part
    checks: list[Check]


def size_adapter(spec: Spec, casing: Casing, driving: Face, driven: Face) -> Adapter:
    """`spec` and `casing` are those of the driven run."""
    length = driving.shaft_length + _WEB + 2 * _PLAY + driven.shaft_length
    sides = [(driving, Line((0.0, 0.0), 0.0)), (driven, Line((0.0, 0.0), length, -1))]
    diameter = float(math.ceil(_SLEEVE_DIAMETER * max(driving.shaft_diameter, driven.shaft_diameter) + 2))
    steel, stage = default_material("shaft", "machined"), spec.stages[0].name
    checks = []
    for face, _ in sides:
        hub = Hub("key", face.key, face.key_length) if face.key else Hub("flat")
        allowed = end_stresses(spec.design.rating, steel, diameter)
        subject = named("sleeve", "sleeve on {shaft}", shaft=face.name)
        torque, engaged = spec.joint_factor * spec.input_torque, face.shaft_length - _sleeve_start(face)
        found, _ = rate_hub(
            subject, hub, diameter=face.shaft_diameter, length=engaged, torque=torque, allowed=allowed
        )
        checks.append(found[0])
        room = face.bolt_circle - face.screw.head_diameter
        if diameter > room:
            note = msg("it would rub on the flange's screws; state a thinner end_diameter")
            checks.append(
                at_most(
                    msg("sleeve diameter"), subject, diameter, room, "mm", note=note, id="sleeve_diameter"
                )
            )
    lantern = _lantern(casing, sides, diameter + 2 * RUNNING_ROOM)
    between = msg("Lantern between two parts of the housing")
    faces = face_feature(JOINT_FACE, 0.0, -1), face_feature(JOINT_FACE, length, 1)
    return Adapter(
        length,
        made(
            f"{key_of(stage)}_lantern",
            "housing",
            lantern,
            casing.material,
            casing.making,
            description=between,
            features=faces,
        ),
        made(
            f"{key_of(stage)}_sleeve",
            "coupling",
            _sleeve(sides, diameter, spec.design.fits),
            steel,
            casing.making,
            description=msg("Coupling sleeve"),
        ),
        checks,
    )


def _sleeve_start(face: Face) -> float:
    return max(face.pilot_depth, face.shoulder) + RUNNING_ROOM


def _sleeve(sides: list[tuple[Face, Line]], diameter: float, fits: Fits) -> Body:
    bores: list[Piece] = []
    for face, line in sides:
        start, end = sorted((line.at(0.0), line.at(face.shaft_length + _PLAY)))
        if face.key:
            bores += keyed_bore(face.shaft_diameter, face.key, start, end, fits=fits)
        else:
            bores.append(flat_bore(face.shaft_diameter, face.flat_depth, start, end, fit=fits.gear))
    start, end = (line.at(_sleeve_start(face)) for face, line in sides)
    return body(cylinder(diameter, start, end)).cut(*bores)


def _window(center: Point, width: float, radius: float) -> Outline:
    """From a screw out to this radius, where the other flange makes the waist wider than its circle."""
    angle, start = heading((0.0, 0.0), center), math.hypot(*center)
    # It is a little narrower than the pocket, so that its sides do not merely touch that.
    half = width / 2 - 0.2
    corners = [(start, -half), (radius, -half), (radius, half), (start, half)]
    return outline(polar(aside, angle + 90, polar(out, angle)) for out, aside in corners)


def _lantern(casing: Casing, sides: list[tuple[Face, Line]], bore: float) -> Body:
    """A tube with a flange at each end. Beside the screws it is cut away, so that they can be put in."""
    length = sides[1][1].origin
    waist = max(bore, *(face.pilot for face, _ in sides)) + 2 * casing.wall
    added: list[Piece] = [cylinder(waist, 0.0, length)]
    cuts: list[Piece] = [cylinder(bore, -1.0, length + 1)]
    for face, line in sides:
        assert face.screws is not None
        grip = face.screws.grip
        added.append(line.cylinder(max(face.size, waist + 2), 0.0, grip))
        if face.pilot_depth and face.pilot > bore:
            pilot = named("pilot", "{shaft} pilot", shaft=face.name)
            cuts.append(line.cylinder(face.pilot, -1.0, face.pilot_depth + 0.5).hole(pilot, fit=PILOT_FIT))
        shank, head = face.screw.clearance_hole + casing.allowance, HEAD_ROOM * face.screw.head_diameter
        # A screw is put in from beside the waist, so its pocket is as long as it is.
        pocket = min(grip + 4 * face.screw.diameter + face.screw.head_height, length - grip - casing.wall)
        for center in face.holes(0.0):
            hole = Line(center, line.origin, line.sign).steps(-1.0, [(shank, grip), (head, pocket)])
            cuts.append(hole.hole(SCREW, mate=face.screws.part, torque=face.screws.torque))
            if waist > face.bolt_circle:
                cuts.append(Prism(_window(center, head, waist / 2 + 1), line.at(grip), line.at(pocket)))
    return body(*added).cut(*cuts)
