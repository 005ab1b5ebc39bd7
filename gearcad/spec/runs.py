"""Where a run of stages stands in its train, and what its neighbors ask of it.

A run is the stages that share one part of the housing: parallel shafts in a box, or planetary stages in a
barrel. At each joint one run is the host. It holds the shaft in its bearings, and has a flange around
it. The other run rides: its first or last member sits on that shaft's end, and its cover on the flange.
Where neither can ride, both are hosts, and a sleeve in a lantern couples their shafts.
"""

from typing import Any

from pydantic import PrivateAttr

from gearcad.design.model import Design
from gearcad.geometry.plane import Point, polar
from gearcad.records import record
from gearcad.result.pose import Vector
from gearcad.standards.fasteners import Screw
from gearcad.standards.keys import KeySection

GRAVITY = 9.81e-3  # N for each g


@record
class FlangeScrews:
    """The screws of a host's flange, which the host provides. Angles are in the joint's frame."""

    angles: tuple[float, ...]
    grip: float  # mm of the rider's cover under each head
    preload: float  # of each, N
    part: str  # the name of the screw
    torque: float  # to which it is tightened, N·m


@record
class Face:
    """A flange with a shaft in its middle, to which a run is screwed: a motor's, or a host's."""

    name: str
    size: float  # the flange's diameter, or its width if it is square
    square: bool
    pilot: float
    pilot_depth: float
    bolt_circle: float
    bolt_count: int
    bolt_diameter: float
    screw: Screw
    tapped: bool  # whether the flange's own holes are
    shaft_diameter: float
    shaft_length: float  # from the flange
    flat_depth: float
    key: KeySection | None  # None where the shaft has a flat
    key_length: float = 0.0  # 0 where it is not known
    shoulder: float = 0.0  # how far from the flange the shaft's shoulder and its fillet reach
    screws: FlangeScrews | None = None  # None on a motor, which can be turned to any angle
    warning: str = ""

    @property
    def is_motor(self) -> bool:
        return self.screws is None

    def holes(self, angle: float, center: Point = (0.0, 0.0)) -> list[Point]:
        """The places of its screws. Only a motor is turned by `angle`."""
        even = tuple(angle + 360 * i / self.bolt_count for i in range(self.bolt_count))
        angles = self.screws.angles if self.screws else even
        return [polar(self.bolt_circle / 2, each, center) for each in angles]


@record
class Rider:
    """What a riding run puts on its host. Forces are in N for each N·m of the shaft's torque."""

    side_force: float
    thrust: float
    overhang: float  # mm past the tip of the shaft, at which the side force acts
    radius: float  # of its housing, about the shaft


@record
class Carried:
    """The most that the runs before the last put on its input's flange, at their nominal loads."""

    force: float  # N, from their weight and the loads on the gearbox's input
    moment: float  # N·mm, from those and from the input's torque


@record
class Run:
    """The default is a train of one run. An end with no neighbor is a plain shaft end, or has the motor."""

    first: int = 0  # the number of stages before it
    before: Face | Rider | None = None
    after: Face | Rider | None = None
    coupled: bool = False  # its input shaft is its own, with a sleeve to the one before
    alone: bool = True
    has_mounts: bool = True  # the last run has the feet or lugs
    carried: Carried | None = None  # what hangs on the last run
    up: Vector | None = None  # in its own frame, where the gearbox does not stand on its bottom
    drop: float = 0.0  # how far the other runs reach below its input's axis, mm
    overspeed: float = 1.0  # its input's top speed over the rated one, from a CVT or a vehicle before it
    spread: float = (
        1.0  # its input's speed in the top gear over that in the lowest, from a selector before it
    )


WHOLE_TRAIN = Run()
COUPLING = Rider(side_force=0.0, thrust=0.0, overhang=0.0, radius=0.0)


class RunDesign(Design):
    """The part of a design that one run has to meet. A copy of it keeps the run's place in the train."""

    _run: Run = PrivateAttr(WHOLE_TRAIN)
    _inside: float | None = PrivateAttr(None)  # °C around the gears, where that is not the air's

    @classmethod
    def at(cls, run: Run, values: dict[str, Any]) -> "RunDesign":
        design = cls.model_construct(**values)
        design._run = run
        return design

    def warmed(self, temperature: float | None) -> "RunDesign":
        """With its gears in a housing this warm, in °C."""
        design = self.model_copy()
        design._inside = temperature
        return design


def run_of(design: Design) -> Run:
    return design._run if isinstance(design, RunDesign) else WHOLE_TRAIN


def gear_temperature(design: Design) -> float:
    """In °C: that of the housing if the design has been `warmed`, or else the air's."""
    if isinstance(design, RunDesign) and design._inside is not None:
        return design._inside
    return design.duty.ambient_temperature if design.duty else 20.0
