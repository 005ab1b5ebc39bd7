"""Lays out a shaft with its one gear between two bearings.

The covers hold the outer rings, so each bearing takes the thrust in one direction. A keyed gear goes on from
the back, and a spacer holds its hub against the shaft's collar.
"""

import math
from contextlib import suppress
from dataclasses import replace

from gearcad.elements.room import half_up
from gearcad.errors import DesignError
from gearcad.shafts.choice import Room, choose_bearings
from gearcad.shafts.ends import diameter_from
from gearcad.shafts.fits import GearHub, fit_for_torque
from gearcad.shafts.hollow import least_under_gear
from gearcad.shafts.hubs import Hub, choose_hub, joint_stresses
from gearcad.shafts.laid import Joint, LaidShaft
from gearcad.shafts.profile import relief_room
from gearcad.shafts.rating import rate_shaft
from gearcad.shafts.single.choice import RatedGearShaft, choose_shaft
from gearcad.shafts.single.site import Cut, GearShaft, Keyed, Site, laid_shaft, plan_on
from gearcad.shafts.stack.layout import CutTeeth, Seated, lay_stack
from gearcad.shafts.stack.sizes import least_bore_beside
from gearcad.shafts.supports import BACK, FRONT, BearingPair

LEAST_GAP = 4.0  # mm from a gear to a bearing: room for a collar with a step
_KEY_MARGIN = 1.0  # mm from a key to each face of its hub
_UNDER_ROOTS = 0.3  # mm off the diameter, so that the tool runs out freely


def choose_straddled(site: Site) -> RatedGearShaft:
    """On two equal bearings, unless it passes with a lighter one where it ends in its cover."""
    equal = choose_shaft(site, lay=_lay_out, describe=_laid)
    if equal.shortfall or site.spec.shaft(site.index).bearing or len(site.of_stack.sides) > 1:
        return equal
    pair = _chosen_apart(equal)
    if pair.back != pair.front:
        with suppress(DesignError):
            shaft = _lay_out(site, pair)
            lighter = RatedGearShaft(shaft, rate_shaft(site.spec, _laid(shaft), site.casing.lubrication))
            return equal if lighter.shortfall else lighter
    return equal


def _chosen_apart(equal: RatedGearShaft) -> BearingPair:
    """For the loads on the equal pair. The bearing that passes over the shaft's end keeps its bore."""
    site, bearing = equal.shaft.site, equal.shaft.bearing
    blind = min(least_bore_beside(equal.shaft.plan.diameter), bearing.bore)
    room = Room(
        least_bores=(bearing.bore, blind) if site.side == BACK else (blind, bearing.bore),
        largest_bore=bearing.bore,
        kinds=(bearing.kind,),
        most_outside=bearing.outer_diameter,
    )
    return choose_bearings(site.spec, equal.rated.bearing_loads, room, site.casing.lubrication)


def _lay_out(site: Site, pair: BearingPair) -> GearShaft:
    gear = site.gear
    diameter = _beside_teeth(site, gear) if isinstance(gear, Cut) else _under_hub(site, gear, pair.bore)
    hub = _hub(site, gear, diameter) if isinstance(gear, Keyed) else Hub("integral")
    plan, span = plan_on(site, pair, diameter), (gear.span[0], gear.span[1] + hub.extra)
    (back, front), outer = site.room(plan.seat, span[1])
    depths = (
        max(back - outer[0], half_up(plan.least_depth(site.casing, BACK))),
        max(outer[1] - front, half_up(plan.least_depth(site.casing, FRONT))),
    )
    fit = _gear_fit(site, diameter, span[1] - span[0])
    seated = Seated(
        site.gear_name,
        span,
        hub,
        hub_span=span,
        largest_spacer=gear.largest_spacer if isinstance(gear, Keyed) else diameter,
        fit=fit.partition("/")[2],
        teeth=CutTeeth(gear.root_diameter, diameter, span) if isinstance(gear, Cut) else None,
    )
    stack = lay_stack(site.spec, plan, [seated], walls=(back, front), depths=depths)
    return GearShaft(site, stack, hub, outer=(back - depths[0], front + depths[1]), gear_fit=fit)


def _gear_fit(site: Site, bore: float, length: float) -> str:
    """The face on which a spacer may bear lies within the teeth, so it stands for their roots."""
    gear = site.gear
    if isinstance(gear, Cut):
        return site.spec.design.fits.gear
    grip = GearHub(gear.material, bore, length, gear.largest_spacer)
    return fit_for_torque(site.spec, grip, site.running.torque, site.material)


def _beside_teeth(site: Site, gear: Cut) -> float:
    stated = site.spec.shaft(site.index).diameter
    most = math.floor(2 * (gear.root_diameter - _UNDER_ROOTS)) / 2
    if stated and stated > most:
        raise DesignError(
            f"{site.name.capitalize()}: the tool that cuts the {site.gear_name} could not run out over a "
            f"diameter of {stated:g} mm. Make it at most {most:g} mm, or leave it out."
        )
    return stated or most


def _under_hub(site: Site, gear: Keyed, bore: float) -> float:
    """`bore` is that of the larger bearing."""
    stated, name = site.spec.shaft(site.index), site.name.capitalize()
    least = max(bore + 1, least_under_gear(stated.bore) if stated.bore else 0.0)
    diameter = stated.diameter or diameter_from(least)
    if diameter < bore:
        raise DesignError(
            f"{name}: the {site.gear_name} on Ø{diameter:g} could not pass over the seat of a bearing of "
            f"Ø{bore:g}. Use a larger diameter or a smaller bearing."
        )
    if not stated.diameter and diameter > gear.most_bore:
        raise DesignError(f"{name}: the {site.gear_name} has no room for a bore of Ø{diameter:g}.")
    return diameter


def _hub(site: Site, gear: Keyed, diameter: float) -> Hub:
    allowed = joint_stresses(site.spec.design.rating, site.material, gear.material)
    torque = site.spec.joint_factor * site.running.torque
    length, has_open_key = gear.span[1] - gear.span[0], not (gear.stated and gear.stated.key_length)
    hub = choose_hub(
        diameter,
        length,
        torque,
        allowed,
        stated=gear.stated,
        count=gear.count,
        extra=gear.extra,
        prefer_flat=site.printed,
        margin=_KEY_MARGIN,
        reserve=relief_room(diameter) if site.spec.has_shaft_details and has_open_key else 0.0,
    )
    if hub.section is None:
        return hub
    # The hub grows for its key alone, so that a design that states that key gets the same hub.
    for_key = half_up(gear.span[0] + hub.key_length) - gear.span[1] if hub.key_length > length else 0.0
    return replace(hub, extra=max(gear.extra or 0.0, for_key))


def _laid(shaft: GearShaft) -> LaidShaft:
    site = shaft.site
    start, end = shaft.hub_span
    if isinstance(site.gear, Cut):
        return laid_shaft(shaft)
    joint = Joint(
        site.gear_name,
        shaft.hub,
        diameter=shaft.plan.diameter,
        length=end - start,
        torque=site.spec.joint_factor * site.running.torque,
        allowed=joint_stresses(site.spec.design.rating, site.material, site.gear.material),
    )
    return laid_shaft(shaft, joint)
