"""The diameter that a shaft needs for its gears' sake, however light its own load."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import replace

from gearcad.shafts.mounting import Mounting
from gearcad.shafts.parallel.gears import root_for_bore
from gearcad.shafts.parallel.layout import Layout
from gearcad.shafts.parallel.plan import Plan
from gearcad.shafts.parallel.train import Place

_LEAST_SHARE = 0.06  # of its largest gear; on a thinner shaft a wheel does not run true
_NEAR_ENOUGH = 1.04  # the nearest usual size will do


def mounting(layout: Layout, place: Place) -> Mounting:
    train, stack = layout.train, layout.stacks[place.shaft]
    back, front = stack.supports.load_centers
    offset = abs(layout.lanes.middle(place) - (back + front) / 2)
    allowance = None if train.spec.shaft(place.shaft).diameter else train.bending_allowance
    return Mounting(
        front - back,
        offset,
        stack.plan.diameter,
        allowance,
        integral=stack.plan.is_integral(train.seated(place)),
    )


def _fits(layout: Layout, plan: Plan, place: Place, diameter: float) -> bool:
    """Whether a gear can be bored for this diameter, or else be cut on the shaft."""
    train = layout.train
    gear, pair = train.gear(place), train.pair_spec(place)
    if train.is_free(place):
        return True
    shaft = train.spec.shaft(plan.index)
    must_be_bored = (
        pair.stated.key or pair.set_screw(place.side) or plan.plain or shaft.material or shaft.bore
    )
    if plan.is_hex:
        return root_for_bore(gear, diameter, plan.hubs[place]) <= gear.root_diameter
    if plan.is_integral(place) or not must_be_bored:
        return diameter < gear.root_diameter
    return root_for_bore(gear, diameter, None) <= gear.root_diameter


def least_diameter(layout: Layout, plan: Plan, seats: Sequence[float]) -> float:
    """Under its gears, of the sizes `seats`; 0 where the train allows no growth."""
    train = layout.train
    if train.bending_allowance is None:
        return 0.0
    wanted = [_LEAST_SHARE * gear.reference_diameter for gear in plan.gears.values()]
    for place in plan.gears:
        mesh = train.meshes[place.stage][place.pair]
        thinnest = replace(mounting(layout, place), shaft_diameter=1.0)
        wanted.append(thinnest.grown(train.pair_spec(place), mesh).shaft_diameter or 0.0)
    sizes = seats[: bisect_right(seats, _NEAR_ENOUGH * max(wanted))]
    fitting = (size for size in sizes[::-1] if all(_fits(layout, plan, at, size) for at in plan.gears))
    return next(fitting, 0.0)
