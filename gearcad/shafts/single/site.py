"""What a shaft with one gear has to do, and that shaft once it is laid out in its own frame."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from gearcad.elements.casing import Casing
from gearcad.elements.room import half_up
from gearcad.rating.beam import Load
from gearcad.rating.shafts import torsion_diameter
from gearcad.records import record
from gearcad.result.gearbox import Running
from gearcad.result.loads import GearForce
from gearcad.result.parts import is_printed
from gearcad.shafts.ends import End, diameter_from, end_diameter
from gearcad.shafts.hubs import Hub
from gearcad.shafts.laid import Drive, GearSeat, Joint, LaidShaft
from gearcad.shafts.stack import sizes
from gearcad.shafts.stack.layout import Stack
from gearcad.shafts.stack.parts import laid_stack
from gearcad.shafts.stack.site import Site as StackSite
from gearcad.shafts.supports import BearingPair, Span
from gearcad.spec.design import Spec
from gearcad.standards.bearings import Bearing
from gearcad.standards.materials import Material

_COUPLED_SHEAR = 0.15  # of the yield strength: a rule of thumb for a keyed end under torque alone
_LEAST_COUPLED = 8.0  # mm


class Room(NamedTuple):
    """Heights, as (back, front): of the bearings' inner faces, and the least of the covers' outer faces."""

    inner: Span
    outer: Span


@record
class Keyed:
    """A gear with a hub over `span`. The hub grows at the front if its key needs that."""

    span: Span
    material: Material
    most_bore: float
    largest_spacer: float  # that may bear on its back
    stated: Hub | None = None
    count: int | None = None
    extra: float | None = None


@record
class Cut:
    """Teeth that are cut on the shaft over `span`."""

    span: Span
    root_diameter: float
    is_overhung: bool = False


@record
class Site:
    """Where a shaft is, and what it carries.

    `loads` has the gear's force for each way in which the input turns, counterclockwise first. `room`
    takes the largest diameter of the seats in the covers, and the height at which the gear ends in front.
    """

    spec: Spec
    casing: Casing
    index: int
    material: Material
    running: Running
    side: int  # of its end: −1 at the back, 1 at the front
    gear: Keyed | Cut
    gear_name: str
    loads: tuple[Load, ...]
    room: Callable[[float, float], Room]
    deflection_limit: float | None = None  # mm, under the gear

    @property
    def name(self) -> str:
        return self.spec.shaft_name(self.index)

    @property
    def of_stack(self) -> StackSite:
        is_axle = self.index > 0 and self.spec.design.layout.output_side == "both"
        exits = (self.side, -self.side) if is_axle else (self.side,)
        return StackSite(self.spec, self.casing, self.index, self.running.torque, exits)

    @property
    def printed(self) -> bool:
        return is_printed(self.material, self.spec.process)


@record
class GearShaft:
    """`outer` has the outer faces of its covers, and `hub` is the gear's joint."""

    site: Site
    stack: Stack[sizes.Sizes]
    hub: Hub
    outer: Span
    gear_fit: str = ""  # of a keyed gear on its seat

    @property
    def plan(self) -> sizes.Sizes:
        return self.stack.plan

    @property
    def bearing(self) -> Bearing:
        """The one beside its main end. In a cartridge, both are alike."""
        return self.plan.bearing_at(self.end.side)

    @property
    def end(self) -> End:
        """The main one."""
        return self.plan.ends[0]

    @property
    def hub_span(self) -> Span:
        start, end = self.site.gear.span
        return start, end + self.hub.extra


def abutment(bearing: Bearing) -> float:
    return half_up(bearing.shaft_abutment)


def plan_on(site: Site, pair: BearingPair, diameter: float) -> sizes.Sizes:
    """On these bearings, with the thickest end that they pass over and that its coupling takes."""
    most = _largest_end(site)
    bore = min(pair.at(side).bore for side in site.of_stack.sides)
    end = min(end_diameter(site.spec, bore, least=math.inf, under_seal=True), most)
    needs = sizes.Needs(seat=diameter, end=end, most_end=most)
    return sizes.size_shaft(
        site.of_stack, needs, pair, diameter=diameter, material=site.material, plain=False
    )


def _largest_end(site: Site) -> float:
    """A coupled input is no thicker than its torque needs, so that its coupling has room."""
    spec = site.spec
    if site.index or not (spec.run.coupled or spec.design.motor):
        return math.inf
    torque = spec.largest_factor * site.running.torque
    needed = torsion_diameter(torque, _COUPLED_SHEAR * site.material.yield_strength)
    return diameter_from(max(needed, _LEAST_COUPLED, spec.motor_shaft))


def laid_shaft(shaft: GearShaft, *joints: Joint) -> LaidShaft:
    """For its rating, with the joint of a keyed gear."""
    site, stack = shaft.site, shaft.stack
    heights = [*shaft.hub_span, *(stack.tip(end.side) for end in shaft.plan.ends)]
    stage, span = site.spec.stages[0].name, (min(heights), max(heights))
    drives = [
        Drive(site.running, (GearForce(stage, site.gear_name, load),), span, sense=sense)
        for sense, load in zip((1, -1), site.loads, strict=True)
    ]
    seat = GearSeat(site.gear_name, site.loads[0].z, site.deflection_limit)
    laid = laid_stack(site.spec, site.casing, stack, drives=drives, gears=[seat], joints=joints)
    # The style under [housing] is that of the parallel shafts. This housing has no cover to lift.
    return replace(laid, more_directions=())
