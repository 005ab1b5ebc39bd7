"""What a kind of stage hands back to the pipeline: one run, sized in a frame of its own."""

import math
from collections.abc import Callable
from dataclasses import field

from gearcad.checks import Check
from gearcad.design import model
from gearcad.elements.casing import Casing
from gearcad.housings.heat import TEMPERATURE
from gearcad.records import record
from gearcad.result.gearbox import Fitted, Housing, Shaft, Stage
from gearcad.result.parts import Group
from gearcad.result.pose import Pose, Vector, dot
from gearcad.spec.design import Spec
from gearcad.spec.runs import Face, Rider


@record
class Port:
    """Where the power enters or leaves a run. The axis of `pose` follows the power, and its Y is up.

    About that axis, the shaft's key stands at `angle` degrees, and the shaft makes `turns` turns for each
    turn of the run's input. A host has a `face` here. A run that can ride tells, as `rider`, what it
    would put on its host.
    """

    pose: Pose = field(default_factory=Pose)
    angle: float = 0.0
    turns: float = 1.0
    face: Face | None = None
    rider: Rider | None = None


def port_of(shaft: Group, pose: Pose, *, face: Face | None = None, rider: Rider | None = None) -> Port:
    """The port at `pose`, through which the group `shaft` turns with its key on its own +X."""
    key = shaft.pose.turned(shaft.angle).across
    angle = math.degrees(math.atan2(dot(key, pose.up), dot(key, pose.across)))
    return Port(pose, angle, shaft.turns * round(dot(shaft.pose.axis, pose.axis)), face, rider)


@record
class Enclosure:
    """A run's part of the housing, with the shafts in it."""

    housing: Housing
    casing: Casing
    table: model.Housing  # with all that was chosen
    shaft_tables: tuple[model.Shaft, ...]
    fits: tuple[Fitted, ...]
    corners: tuple[Vector, Vector]  # the lowest and the highest, of a box around it without its feet
    floor: float | None = None  # the Y on which its feet stand
    mass: float | None = None  # of the housing, in g, where its cavity and its bores do not tell that


@record
class Unit:
    """A sized run. Bare gears have no `enclosure`."""

    spec: Spec
    stages: tuple[Stage, ...]
    shafts: tuple[Shaft, ...]  # from its input to its output; none without a duty
    ratios: tuple[float, ...]  # one for each selectable speed
    groups: tuple[Group, ...]
    checks: tuple[Check, ...]
    tables: tuple[model.Stage, ...]  # with all that was chosen, so that they give these stages again
    gear_mass: float  # an estimate, in g
    entry: Port = field(default_factory=Port)
    exit: Port = field(default_factory=Port)
    enclosure: Enclosure | None = None
    # Rates these very parts under the loads of the run's filled-in design. It only saves time: without it,
    # the kind sizes that design, which gives the same parts and checks.
    rate_again: "Callable[[model.Design], Unit] | None" = field(default=None, compare=False, repr=False)
    # The same for the checks of the heat alone.
    heat_again: Callable[[model.Design], list[Check]] | None = field(default=None, compare=False, repr=False)

    @property
    def passes(self) -> bool:
        return all(check.status != "fail" for check in self.checks)

    @property
    def is_sound(self) -> bool:
        """Whether it passes but for its temperature, which the pipeline has its own measures against."""
        return all(check.status != "fail" or check.id == TEMPERATURE for check in self.checks)
