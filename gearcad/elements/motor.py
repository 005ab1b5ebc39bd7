"""The face of the design's motor, and the sizes of the cup that holds it over a coupling."""

import math

from gearcad.checks import Check, at_least, at_most
from gearcad.design.model import Design
from gearcad.elements.casing import Casing, screw_for
from gearcad.elements.fastening import HEAD_ROOM, depth_to_hold
from gearcad.errors import DesignError
from gearcad.messages import msg, named
from gearcad.records import record
from gearcad.spec.design import Spec, is_housed, power_of
from gearcad.spec.runs import Face
from gearcad.standards.fasteners import Screw, screw
from gearcad.standards.keys import key_section
from gearcad.standards.motor_powers import StandardMotor, next_motor
from gearcad.standards.motors import MotorFace, frames_apart, motor_face

FLAT_DEPTH = 0.1  # of the diameter, as on common motor shafts
_LARGEST_FLAT = 7.0  # mm; a motor's shaft above it has a key
# Estimates for a face that is stated by its sizes.
_PILOT_DEPTH = 2.5  # mm
_CIRCLE_PER_SCREW = 15.0  # the bolt circle, in screw diameters
_FLANGE_MARGIN = 3.0  # screw diameters by which the flange is wider than the bolt circle
_HOLE = 1.12  # a clearance hole, in screw diameters
_SPARE_PITCHES = 4  # of a pad under its tapped holes
_SPIGOT_HEIGHT = 3.0  # mm
_LEAST_BELL_PILOT = 70.0  # mm; through a smaller bore no screws could be put in
_BELL_PER_PILOT, _BELL_EXTRA = 0.3, 16.0  # the radius of a bell's screws, which clears the input's seal


def read_motor(spec: Spec) -> Face | None:
    """The listed face with the stated sizes in place of its own. None where the design has no motor."""
    stated = spec.design.motor
    if stated is None:
        return None
    listed = motor_face(stated.face) if stated.face else None
    pilot = stated.pilot or (listed.pilot_diameter if listed else 0.0)
    circle = stated.bolt_circle or (listed.bolt_circle if listed else 0.0)
    usual_screw = screw(listed.screw) if listed else screw_for(circle / _CIRCLE_PER_SCREW)
    bolt = stated.bolt_diameter or usual_screw.diameter
    least_circle = pilot + 1.1 * bolt + 1
    if circle < least_circle:
        raise DesignError(
            f"The motor's screws, on Ø{circle:g}, would break into its pilot of Ø{pilot:g}. "
            f"The bolt_circle must be at least {least_circle:g} mm."
        )
    shaft = spec.motor_shaft
    listed_flat = listed.flat_depth if listed and listed.shaft_diameter == shaft else None
    return Face(
        name=listed.name if listed else named("motor", "motor"),
        size=stated.body or (listed.flange_size if listed else circle + _FLANGE_MARGIN * bolt),
        square=listed is not None and listed.flange_shape == "square" and stated.bolt_count in (None, 4),
        pilot=pilot,
        pilot_depth=listed.pilot_depth if listed else _PILOT_DEPTH,
        bolt_circle=circle,
        bolt_count=stated.bolt_count or 4,
        bolt_diameter=bolt,
        screw=screw_for(bolt),
        tapped=listed.tapped if listed else True,
        shaft_diameter=shaft,
        shaft_length=stated.shaft_length or (listed.shaft_length if listed else 0.0),
        flat_depth=listed_flat or FLAT_DEPTH * shaft,
        key=key_section(shaft) if shaft > _LARGEST_FLAT else None,
        warning=listed.warning if listed else "",
    )


def motor_checks(motor: Face | None) -> list[Check]:
    """Warns of a listed face whose sizes differ between makers."""
    if motor is None or not motor.warning:
        return []
    size, name = motor.shaft_diameter, msg("motor sizes")
    subject = named("motor", "{face}", face=motor.name)
    return [Check(name, subject, size, size, "warning", unit="mm", note=motor.warning, id="motor_sizes")]


def frame_checks(design: Design, named_motor: StandardMotor | None) -> list[Check]:
    """Warns of an IEC face that the duty's motor does not fit.

    That is `named_motor`, where gearcad chose one. A motor whose power the user states may well be one
    frame smaller than the usual one, or larger by any number, so it gets the benefit of that doubt.
    """
    if not (design.duty and design.motor and design.motor.face and is_housed(design)):
        return []
    face, duty = motor_face(design.motor.face), design.duty
    power = duty.power or power_of(duty.torque or 0.0, duty.speed)
    motor = named_motor or next_motor(power, duty.speed)
    is_special = design.motor.shaft_diameter not in (None, face.shaft_diameter)
    if motor is None or face.frame is None or is_special:
        return []
    usual = face.in_frame(motor.frame)
    fits = usual.shaft_diameter == face.shaft_diameter  # frames 100 and 112 have one face and shaft
    if fits or (named_motor is None and frames_apart(face.frame, motor.frame) <= 1):
        return []
    return [_frame_warning(face, motor, usual)]


def _frame_warning(face: MotorFace, motor: StandardMotor, usual: MotorFace) -> Check:
    is_too_small = face.shaft_diameter < usual.shaft_diameter
    other_way = (
        msg("make sure that your motor's maker offers this power in the smaller frame")
        if is_too_small
        else msg("state the power of your larger motor")
    )
    note = msg(
        "the usual motor of {power:g} kW and {poles} poles has frame {frame}, and does not fit this face; "
        'state face = "{usual}", or {other_way}',
        power=motor.power / 1000,
        poles=motor.poles,
        frame=motor.frame,
        usual=usual.name,
        other_way=other_way,
    )
    compared = at_least if is_too_small else at_most
    subject = named("motor", "{face}", face=face.name)
    frame = face.frame or 0
    return compared(
        msg("motor frame"), subject, frame, motor.frame, miss="warning", note=note, id="motor_frame"
    )


@record
class MotorCup:
    """The motor is screwed to its floor, and its own four screws go into a pad on the housing.

    Around a small face those screws lie outside the motor. A large flange with plain holes, such as a B5,
    gets a bell: that is screwed to a small pad from inside, before the motor is put on.
    """

    motor: Face
    is_bell: bool
    bolt_hole: float
    bolt_thread: str  # empty where the bolts pass through
    floor: float  # its thickness
    inside: float  # radius of its cavity, which clears the heads of the screws in it
    pad_radius: float
    screw_circle: float  # a radius
    pad: float  # the pad's thickness
    spigot: float  # diameter of the ring on the pad that centers it; 0 for none
    angle: float = 0.0  # of its first screw

    @property
    def screw(self) -> Screw:
        return self.motor.screw

    @property
    def radius(self) -> float:
        """Of all that stands on the housing."""
        return max(self.pad_radius, self.motor.size / 2) if self.is_bell else self.pad_radius

    @property
    def spigot_height(self) -> float:
        return _SPIGOT_HEIGHT if self.spigot else 0.0


@record
class _Radii:
    inside: float
    screw_circle: float
    pad: float
    spigot: float


def motor_cup(spec: Spec, casing: Casing) -> MotorCup | None:
    motor, stated = read_motor(spec), spec.design.motor
    if motor is None or stated is None:
        return None
    thread, is_bell = motor.screw, not (motor.tapped or motor.square) and motor.pilot >= _LEAST_BELL_PILOT
    radii = _bell_radii(motor, casing) if is_bell else _cup_radii(motor, casing)
    # Where the motor's holes are plain, the cup's are tapped, or take nuts if it is printed.
    is_tapped = not motor.tapped and not casing.printed
    thread_length = depth_to_hold(casing, thread)
    under_pilot = motor.pilot_depth + 1 if stated.face else 0.0
    # A print lies on its pad, so nothing may stand on that.
    has_spigot = stated.spigot and not casing.printed
    return MotorCup(
        motor,
        is_bell=is_bell,
        bolt_hole=thread.tap_drill if is_tapped else _HOLE * motor.bolt_diameter + casing.allowance,
        bolt_thread=thread.size if is_tapped else "",
        floor=max(casing.wall, under_pilot, thread_length if is_tapped else 0.0),
        inside=radii.inside,
        pad_radius=radii.pad,
        screw_circle=radii.screw_circle,
        pad=float(math.ceil(thread_length + _SPARE_PITCHES * thread.pitch)),
        spigot=2 * radii.spigot if has_spigot else 0.0,
    )


def _head_room(thread: Screw) -> float:
    return HEAD_ROOM * thread.head_diameter / 2 + 0.5


def _cup_radii(motor: Face, casing: Casing) -> _Radii:
    lug, head_room = casing.lug_radius(motor.screw), _head_room(motor.screw)
    inside = motor.bolt_circle / 2 + head_room
    # Beside a square flange the cup's screws may stand over its cavity's edge.
    screw_circle = max(motor.size / 2 + head_room, 0.0 if motor.square else inside + lug)
    # Under a wide flange the cup grows out to its lugs.
    inside = max(inside, screw_circle - lug - 0.2 * casing.wall)
    pad = max(inside + casing.wall, screw_circle + lug)
    return _Radii(inside, screw_circle, pad=pad, spigot=math.ceil(2 * inside + 0.5) / 2)


def _bell_radii(motor: Face, casing: Casing) -> _Radii:
    """A key reaches the bell's screws through the bore for the motor's pilot."""
    head_room = _head_room(motor.screw)
    wanted = _BELL_PER_PILOT * motor.pilot + _BELL_EXTRA
    screw_circle = float(math.floor(min(wanted, motor.pilot / 2 - head_room - 1)))
    inside = screw_circle + head_room
    spigot = math.floor(screw_circle - head_room - 1)
    return _Radii(inside, screw_circle, pad=inside + casing.wall, spigot=spigot)
