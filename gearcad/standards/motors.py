"""The faces by which motors are mounted: NEMA 17 and 23 steppers, and IEC 60072 frames, B14 or B5."""

import math
import re
from functools import cache
from typing import Literal

from gearcad.errors import InputError
from gearcad.messages import msg
from gearcad.records import record
from gearcad.standards.keys import KeySection, key_section
from gearcad.standards.tables import optional, read_table

_STEPPER_WARNING = msg("A stepper's shaft differs between makers: compare it with the motor's data sheet.")
_OVERHANG = 1.6
_IEC_FACE = r"(?:IM)?(B14A?|B5)"
# The letter after a frame's number gives the body's length, which leaves the face alone.
_IEC_NAME = re.compile(rf"(?:IEC)?(?:{_IEC_FACE})?(?:IEC)?(\d+)[SMLABC]??(?:{_IEC_FACE})?")


@record
class MotorFace:
    """A motor's face and shaft, in mm. Its four holes lie at 45° to the axes.

    The pilot stands `pilot_depth` proud of the face, and `shaft_length` is measured from the face.
    `flange_size` is a round flange's diameter or a square one's side. `tapped` tells whether the motor's own
    holes are threaded. The shaft has a `key` or a flat, `flat_depth` deep. `warning` names the sizes to
    compare with the motor's data sheet.
    """

    name: str
    flange_shape: Literal["round", "square"]
    flange_size: float
    pilot_diameter: float
    pilot_depth: float
    bolt_circle: float
    screw: str
    tapped: bool
    shaft_diameter: float
    shaft_length: float
    key: KeySection | None
    flat_depth: float | None
    warning: str = ""
    mass: float = 0.0  # of a usual motor, g; a stepper's is too small to count

    @property
    def frame(self) -> int | None:
        """An IEC motor's frame; None for a stepper."""
        standard, frame, *_ = self.name.split()
        return int(frame) if standard == "IEC" else None

    def in_frame(self, frame: int) -> "MotorFace":
        """The same kind of face on another IEC frame. The largest frames have a B5 only."""
        faces = [face for face in motor_faces() if face.frame == frame]
        return next((face for face in faces if face.tapped == self.tapped), faces[0])

    @property
    def overhang(self) -> float:
        """From its face to its center of mass. An estimate: a motor is about three frame heights long."""
        frame = self.name.split()[1]
        return _OVERHANG * float(frame)

    @property
    def holes(self) -> tuple[tuple[float, float], ...]:
        """The centers of the four holes, from the shaft's axis."""
        half = self.bolt_circle / math.sqrt(8)
        return (half, half), (-half, half), (-half, -half), (half, -half)


@cache
def motor_faces() -> tuple[MotorFace, ...]:
    """Every listed face, smallest first."""
    return tuple(
        MotorFace(
            name=row["name"],
            flange_shape="square" if row["flange_shape"] == "square" else "round",
            flange_size=float(row["flange_mm"]),
            pilot_diameter=float(row["pilot_d_mm"]),
            pilot_depth=float(row["pilot_depth_mm"]),
            bolt_circle=optional(row["bolt_circle_mm"]) or math.sqrt(2) * float(row["hole_spacing_mm"]),
            screw=row["screw"],
            tapped=row["holes"] == "tapped",
            shaft_diameter=float(row["shaft_d_mm"]),
            shaft_length=float(row["shaft_length_mm"]),
            key=None if row["flat_depth_mm"] else key_section(float(row["shaft_d_mm"])),
            flat_depth=optional(row["flat_depth_mm"]),
            warning=_STEPPER_WARNING if row["name"].startswith("NEMA") else "",
            mass=1000 * (optional(row["mass_kg"]) or 0.0),
        )
        for row in read_table("motor_faces")
    )


def frames_apart(first: int, second: int) -> int:
    """The steps up from one IEC frame to another.

    >>> frames_apart(90, 112), frames_apart(90, 80)
    (2, -1)
    """
    frames = sorted({face.frame for face in motor_faces() if face.frame})
    return frames.index(second) - frames.index(first)


def motor_face(name: str) -> MotorFace:
    """The face of a motor such as "NEMA 17", "IEC 71 B14", "71B5", "B14-71" or "IEC 90L" (B14).

    >>> motor_face("nema17").pilot_diameter, motor_face("71B14").bolt_circle
    (22.0, 85.0)
    """
    plain = re.sub(r"[\s_/,\-\u2010-\u2015\u2212]", "", name.upper())
    wanted = ""
    if stepper := re.fullmatch(r"NEMA(\d+)", plain):
        wanted = f"NEMA {stepper[1]}"
    elif frame := _IEC_NAME.fullmatch(plain):
        faces = {face.removesuffix("A") for face in (frame[1], frame[3]) if face}
        if not faces and "IEC" in plain:
            faces = {"B14"}
        wanted = f"IEC {frame[2]} {faces.pop()}" if len(faces) == 1 else ""
    for known in motor_faces():
        if known.name == wanted:
            return known
    raise InputError(
        f"Unknown motor face {name!r}: use one of {', '.join(known.name for known in motor_faces())}, "
        "or state the face's pilot and bolt circle."
    )
