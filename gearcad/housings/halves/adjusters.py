"""Threaded adjusters, which set the play of tapered and angular contact bearings from outside.

One of the shaft's two seats is bored right through and tapped. The adjuster takes the place of that seat's
shoulder and floor. It lies within the wall, and needs no ring of screws as an end cap does.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice

from gearcad.checks import Check, at_least, at_most
from gearcad.elements.bought import bearing_part
from gearcad.elements.fastening import Line
from gearcad.elements.seats import (
    ADJUSTER_NOSE,
    ADJUSTER_TRAVEL,
    adjuster_length,
    recess_depth,
    shoulder_depth,
)
from gearcad.geometry.plane import Circle, polar
from gearcad.geometry.shapes import Piece, body
from gearcad.housings.features import Features
from gearcad.housings.seats import cut_seat
from gearcad.housings.shell import Adjuster, seated, wall_line
from gearcad.messages import msg, named, notation, ref_of
from gearcad.rating.housing import allowed_stress
from gearcad.result.parts import Part, Placed, made
from gearcad.shafts.parallel.layout import Layout
from gearcad.shafts.parallel.plan import Plan
from gearcad.shafts.supports import SIDES
from gearcad.subjects import HOUSING, adjuster_name, bearing_name

_FINE_PITCH, _COARSE_PITCH = 1.5, 2.0  # mm
_LARGEST_FINE = 80.0  # mm of thread
# Diameters of ISO 261 that have these pitches, so that a shop has their gauges. Larger ones go on in fives.
_THREADS = (
    *(30, 32, 33, 35, 36, 38, 39, 40, 42, 45, 48, 50, 52, 55, 56, 58, 60, 62, 64, 65, 68, 70, 72, 75, 76),
    *range(80, 305, 5),
)
_LARGEST_STEP = 8.0  # mm of diameter by which a thread may pass its bearing; the boss has room for no more
_NOSE_FIT = "f7"  # it turns in the bearing's seat
_LEAST_WEB = 1.0  # mm of metal between the thread and any other hole
# The two holes for a pin wrench, in mm.
_PINS = (3.0, 4.0, 5.0, 6.0, 8.0)
_PIN_PER_THREAD = 0.08
_PIN_CIRCLE = 0.7  # of the thread's diameter, in a closed adjuster
_AROUND_PIN = 1.5
_UNDER_PIN = 2.5
_SHEARED_SHARE = 0.5  # of a thread's length, what shears if it strips: an estimate on the low side


def choose_adjusters(layout: Layout, in_the_way: dict[int, list[Circle]]) -> list[Adjuster]:
    """One for each shaft on angled bearings that has room. `in_the_way` is what stands on each side."""
    chosen: list[Adjuster] = []
    for plan in layout.plans:
        if _wants_one(layout, plan):
            # A closed one is the simpler part, and the side with the oil plugs is the easier to reach.
            sides = sorted(SIDES, key=lambda side: (plan.end_at(side) is not None, side != layout.rod_side))
            places = (_adjuster(plan, side) for side in sides if plan in seated(layout, side))
            free = (each for each in places if _has_room(layout, each, in_the_way[each.side], chosen))
            chosen += islice(free, 1)
    return chosen


def adjuster_room(layout: Layout, side: int) -> list[Circle]:
    """What the oil plugs have to leave free, for each adjuster that may come on this side."""
    plans = (plan for plan in layout.plans if _wants_one(layout, plan))
    return [
        Circle(*layout.centers[plan.index], _adjuster(plan, side).diameter / 2 + _LEAST_WEB) for plan in plans
    ]


def _wants_one(layout: Layout, plan: Plan) -> bool:
    return layout.casing.has_adjusters and plan.bearings.induces_thrust


def _adjuster(plan: Plan, side: int) -> Adjuster:
    """The least thread that lets the bearing pass, and leaves room for pins beside a seal."""
    bearing = plan.bearing_at(side)
    least = bearing.outer_diameter  # under the thread
    if plan.end_at(side):
        least = max(least, _opening(plan, side) + 2 * (_PINS[0] + 2 * _AROUND_PIN))
    diameter = next((size for size in _THREADS if size - _pitch(size) > least), _THREADS[-1])
    pitch = _pitch(diameter)
    # The groove in which the housing's thread runs out is one pitch wide, and begins at the seat's end.
    engaged = adjuster_length(bearing) - (ADJUSTER_NOSE - ADJUSTER_TRAVEL) - pitch
    return Adjuster(plan.index, side, diameter, pitch, engaged=engaged)


def _pitch(diameter: float) -> float:
    return _FINE_PITCH if diameter <= _LARGEST_FINE else _COARSE_PITCH


def _has_room(layout: Layout, adjuster: Adjuster, in_the_way: list[Circle], others: list[Adjuster]) -> bool:
    plan, side = layout.plans[adjuster.shaft], adjuster.side
    seat = plan.bearing_at(side).outer_diameter
    if not (seat < adjuster.tap_drill and adjuster.diameter <= seat + _LARGEST_STEP):
        return False
    neighbors = [each for each in seated(layout, side) if each.index != plan.index]
    taken = [
        *in_the_way,
        *layout.riders(side),
        *(Circle(*layout.centers[each.index], each.seat_at(side) / 2) for each in neighbors),
        *(Circle(*layout.centers[each.shaft], each.diameter / 2) for each in others if each.side == side),
        *(Circle(*selector.rod, selector.seat / 2) for selector in layout.selectors),
    ]
    center, needed = layout.centers[plan.index], adjuster.diameter / 2 + _LEAST_WEB
    return all(math.dist(center, each.center) - each.radius >= needed for each in taken)


def _opening(plan: Plan, side: int) -> float:
    """Diameter of the hole in the outer face of an adjuster through which the shaft leaves."""
    seal = plan.seal_at(side)
    return seal.outer_diameter if seal else plan.bearing_at(side).housing_abutment


def _pin_diameter(plan: Plan, adjuster: Adjuster) -> float:
    largest = max(_PIN_PER_THREAD * adjuster.diameter, _PINS[0])
    if plan.end_at(adjuster.side):
        largest = min(largest, (adjuster.tap_drill - _opening(plan, adjuster.side)) / 2 - 2 * _AROUND_PIN)
    return max((pin for pin in _PINS if pin <= largest), default=_PINS[0])


def add_adjuster(half: Features, layout: Layout, adjuster: Adjuster) -> None:
    """The tapped seat, with the adjuster in it and the shaft's seal in that."""
    casing, plan, side = layout.casing, layout.plans[adjuster.shaft], adjuster.side
    fits, bearing = layout.train.spec.design.fits, plan.bearing_at(side)
    line, depth = wall_line(layout, layout.centers[plan.index], side), layout.depth(side)
    top = depth if plan.end_at(side) else shoulder_depth(casing, bearing) + adjuster_length(bearing)
    own = Features(f"adjuster_{layout.train.spec.shaft_mark(plan.index)}")
    cut_seat(own, casing, plan, side, wall=line, depth=top, fits=fits)
    part = _part(own, layout, adjuster, line, top)
    half.placed += [Placed(part), *own.placed]
    half.bores += [bore for bore in own.bores if ref_of(bore.subject).kind == "seal"]

    seat_end = shoulder_depth(casing, bearing) + ADJUSTER_NOSE - ADJUSTER_TRAVEL
    seat, thread = bearing_name(plan.name), adjuster_name(plan.name)
    groove = adjuster.diameter, seat_end + adjuster.pitch  # so that the adjuster cannot jam in a run-out
    hole = line.steps(-0.5, [(bearing.outer_diameter, seat_end), groove, (adjuster.tap_drill, depth + 1)])
    hole = hole.hole(seat, fit=fits.bearing_housing, mate=bearing_part(bearing).name, at=line.at(0))
    half.cut.append(hole.hole(thread, thread=adjuster.thread, mate=part.name, at=line.at(depth)))
    half.note(seat, line, bearing.outer_diameter, 0.0, seat_end, fit=fits.bearing_housing)
    half.note(thread, line, adjuster.tap_drill, seat_end, depth, fit=adjuster.thread)


def _part(own: Features, layout: Layout, adjuster: Adjuster, line: Line, top: float) -> Part:
    """Its thread is drawn at the tap drill's size, as a screw's is."""
    casing, plan = layout.casing, layout.plans[adjuster.shaft]
    bearing = plan.bearing_at(adjuster.side)
    shoulder = shoulder_depth(casing, bearing)
    blank = line.steps(
        shoulder, [(bearing.outer_diameter, shoulder + ADJUSTER_NOSE), (adjuster.tap_drill, top)]
    )
    blank = blank.seat(named("nose", "nose"), fit=_NOSE_FIT, at=line.at(shoulder))
    blank = blank.seat(adjuster_name(plan.name), thread=adjuster.thread, at=line.at(top))
    shape = body(blank).cut(*own.cut, *_pin_holes(layout, adjuster, line, top))
    description = msg(
        "Adjuster of {shaft}, thread {thread}; sets its end play",
        shaft=plan.name,
        thread=notation(adjuster.thread),
    )
    return made(own.part, "cap", shape, casing.material, casing.making, description=description)


def _pin_holes(layout: Layout, adjuster: Adjuster, line: Line, top: float) -> list[Piece]:
    plan, side = layout.plans[adjuster.shaft], adjuster.side
    pin = _pin_diameter(plan, adjuster)
    circle = float(round(_PIN_CIRCLE * adjuster.diameter))
    if plan.end_at(side):
        circle = (adjuster.tap_drill + _opening(plan, side)) / 2
    bottom = max(top - pin, recess_depth(layout.casing, plan.bearing_at(side)) + _UNDER_PIN)
    pins = (replace(line, center=polar(circle / 2, angle, line.center)) for angle in (90, 270))
    return [each.cylinder(pin, bottom, top + 1) for each in pins]


def adjuster_checks(layout: Layout, adjusters: Sequence[Adjuster], thrusts: Sequence[float]) -> list[Check]:
    """Of milled halves. `thrusts` are the nominal ones of each shaft, in N."""
    spec, adjusted = layout.train.spec, {each.shaft for each in adjusters}
    angled = (plan for plan in layout.plans if plan.bearings.induces_thrust)
    missed = [plan for plan in angled if plan.index not in adjusted and spec.design.housing.adjusters]
    checks = [_no_adjuster(plan) for plan in missed]
    if adjusters:
        stress = spec.largest_factor * max(thrusts[each.shaft] / _sheared_area(each) for each in adjusters)
        allowed = allowed_stress(layout.casing.material) / math.sqrt(3)
        name = msg("shear in an adjuster's thread")
        checks.append(at_most(name, HOUSING, stress, allowed, "MPa", estimated=True, id="adjuster_thread"))
    return checks


def _sheared_area(adjuster: Adjuster) -> float:
    return _SHEARED_SHARE * math.pi * adjuster.tap_drill * adjuster.engaged


def _no_adjuster(plan: Plan) -> Check:
    note = msg(
        "its end play can be set only by opening the housing; "
        'state ball bearings or style = "split", or adjusters = false to accept that'
    )
    return at_least(msg("bearing adjusters"), plan.name, 0, 1, miss="warning", note=note, id="no_adjuster")
