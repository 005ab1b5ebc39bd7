"""Grows the shafts and bearings that the design leaves open until each passes its rating."""

from collections.abc import Iterator
from dataclasses import field, replace
from itertools import zip_longest

from gearcad.checks import Check
from gearcad.elements.casing import Casing
from gearcad.records import record
from gearcad.shafts.parallel.clearance import Shortfall, clearances, root_shortfall
from gearcad.shafts.parallel.layout import Layout, lay_out
from gearcad.shafts.parallel.loads import laid_shaft
from gearcad.shafts.parallel.plan import Plan, Planner
from gearcad.shafts.parallel.proportion import least_diameter
from gearcad.shafts.parallel.seats import seat_room
from gearcad.shafts.parallel.train import Train
from gearcad.shafts.rating import RatedShaft, rate_shaft
from gearcad.shafts.stack.sizes import Needs, grown_needs
from gearcad.spec.design import Spec

_MOST_PASSES = 30
_FREE_PASSES = 6  # after these a bearing may only grow, which ends any swing between two sizes


@record
class Shafting:
    layout: Layout
    rated: list[RatedShaft] = field(hash=False)
    needs: list[Needs] = field(hash=False)
    clearances: list[Check] = field(hash=False)
    shortfalls: list[Shortfall] = field(hash=False)

    @property
    def checks(self) -> list[Check]:
        return [*(check for each in self.rated for check in each.checks), *self.clearances]

    def under(self, spec: Spec, *, keep_unchanged: bool) -> "Shafting":
        """The same shafts, rated under the loads of another spec.

        With `keep_unchanged`, the two specs have the same duty, so a shaft's forces tell if it is as it was.
        """
        layout = replace(self.layout, train=replace(self.layout.train, spec=spec))
        return replace(self, layout=layout, rated=_rated(layout, before=self.rated if keep_unchanged else []))


def _too_small_roots(plan: Plan, rated: RatedShaft) -> Iterator[Shortfall]:
    """Where the shaft is too weak at teeth that are cut on it, the smallest of those gears has to grow."""
    cut = [place for place in plan.gears if plan.is_integral(place)]
    for weakness in rated.weaknesses:
        if weakness.cure == "root":
            place = min(cut, key=lambda place: plan.gears[place].root_diameter)
            yield root_shortfall(place, plan.gears[place].root_diameter * weakness.factor)


def _rated(layout: Layout, before: list[RatedShaft]) -> list[RatedShaft]:
    """A shaft that is laid out as in the pass before keeps its rating."""
    spec, rated = layout.train.spec, []
    for stack, earlier in zip_longest(layout.stacks, before):
        laid = laid_shaft(layout, stack)
        is_same = earlier and earlier.laid == laid
        rated.append(earlier if is_same else rate_shaft(spec, laid, layout.casing.lubrication))
    return rated


def _grown(layout: Layout, planner: Planner, needs: Needs, rated: RatedShaft) -> Needs:
    plan = layout.stacks[planner.site.index].plan
    for_the_gears = least_diameter(layout, plan, planner.site.seats)
    return grown_needs(replace(needs, seat=max(needs.seat, for_the_gears)), plan, rated)


def _bulk(plan: Plan) -> float:
    """The outer diameter over the bore, of the bearing that takes the room."""
    largest = max(plan.bearings, key=lambda each: each.outer_diameter)
    return largest.outer_diameter / largest.bore


def _squeezed(layout: Layout, needs: list[Needs]) -> list[Needs]:
    """Where two seats meet and their center distance is stated, the open bearings have to give way."""
    spec, needs = layout.train.spec, list(needs)
    for index, stage in enumerate(spec.stages):
        plans = layout.plans[index : index + 2]
        missing = sum(seat_room(layout.train, layout.casing, plan) for plan in plans) - layout.train.distance(
            index
        )
        unstated = [plan for plan in plans if not spec.shaft(plan.index).bearing]
        is_placed = (stage.is_fixed and not stage.has_open_idler) or stage.stated.center_distance
        if missing > 1e-9 and unstated and is_placed:
            # One size at a time, from the bearing that takes the most room for its bore.
            plan = max(unstated, key=_bulk)
            most = min(plan.bearings.outer_diameter - 0.5, needs[plan.index].most_outside)
            needs[plan.index] = replace(needs[plan.index], at_least=None, most_outside=most)
    return needs


def settle_shafts(train: Train, casing: Casing, start: list[Needs] | None = None) -> Shafting:
    """Plan, lay out and rate the shafts, again and again until the plans stay as they are."""
    planners = [Planner(train, casing, index) for index in range(train.shaft_count)]

    def planned(needs: list[Needs]) -> list[Plan]:
        return [planner.plan(each) for planner, each in zip(planners, needs, strict=True)]

    needs = start or [planner.first_needs() for planner in planners]
    plans = planned(needs)
    rated: list[RatedShaft] = []
    for count in range(_MOST_PASSES):
        layout = lay_out(train, casing, plans)
        rated = _rated(layout, rated)
        needs = [_grown(layout, *each) for each in zip(planners, needs, rated, strict=True)]
        if count >= _FREE_PASSES:
            needs = [replace(own, at_least=plan.bearings) for own, plan in zip(needs, plans, strict=True)]
        plans = planned(needs)
        if plans == layout.plans and (squeezed := _squeezed(layout, needs)) != needs:
            needs, plans = squeezed, planned(squeezed)
        if plans == layout.plans:
            break
    checks, shortfalls = clearances(layout)
    for plan, rating in zip(layout.plans, rated, strict=True):
        shortfalls += _too_small_roots(plan, rating)
    return Shafting(layout, rated, needs, checks, shortfalls)
