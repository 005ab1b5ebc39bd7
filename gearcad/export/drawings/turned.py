"""The sheet of a round part: a shaft, a gear, a spacer, a cap or a carrier."""

import cmath
import math
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise

from gearcad.export.drafting.drafter import Drafter, Span, cross, tags
from gearcad.export.drafting.marks import (
    CENTER,
    Label,
    Mark,
    Round,
    Sheet,
    below,
    beside,
    bounds,
    line,
    moved,
)
from gearcad.export.drafting.paper import Table, compose
from gearcad.export.drafting.subject import Subject
from gearcad.export.drawings.bevels import bevel_of, crown_of
from gearcad.export.drawings.blanks import teeth_of, tooth_spans
from gearcad.export.drawings.faces import SAME, Flat
from gearcad.export.drawings.gear_data import gear_table
from gearcad.export.drawings.holes import Holes, shown_radius, size_text, thread_notes, use_text
from gearcad.export.drawings.round_part import RoundPart
from gearcad.export.drawings.sizes import keyway_at
from gearcad.export.drawings.spline_data import spline_tables
from gearcad.export.drawings.treatment import treatment_table
from gearcad.export.drawings.trueness import trueness_table
from gearcad.export.drawings.views import Look
from gearcad.export.drawings.worm_blanks import tip_sizes
from gearcad.export.presenters.kinds import pages_for
from gearcad.geometry.cluster import shaped_gears
from gearcad.geometry.run_out import hob_runout
from gearcad.geometry.shapes import Teeth
from gearcad.messages import msg
from gearcad.result.parts import Part

_NOTE_ROOM = 9.0  # mm of paper along a part for each of its diameters and edges
_MOST_STACKED = 3  # lengths; more are given as running dimensions
_SEAT_NOTE = msg("Turn or grind the toleranced diameters in one setting, to Ra 0.8 µm (usual practice).")
_GEAR_NOTE = msg("Cut the teeth true to the bore and to one face.")
_CONTOUR_NOTE = msg("Try the listed contours on their mating part.")
_STEP_NOTE = msg("Contours with no dimension follow the STEP file.")
_KIND_NOTES = {
    "cap": [_STEP_NOTE],
    "carrier": [_STEP_NOTE],
    "selector": [_STEP_NOTE, msg("Fit the selector's parts to each other, so that they slide freely.")],
    "spacer": [msg("Keep the faces parallel. The length sets the end play: finish it at assembly.")],
}


def turned_sheet(subject: Subject, part: Part) -> Sheet:
    drawn = RoundPart(subject, part)
    extent, notes = bounds(drawn.side), len(drawn.edge_notes[0]) + len(drawn.diameters)
    papers = {"A4": max(1.0, min(_NOTE_ROOM * notes / max(extent.width, extent.height), 5.0)), "A3": 0.4}
    return compose(
        subject.heading(part), partial(_views, drawn), extent, _tables(drawn), subject.say, papers=papers
    )


def _views(drawn: RoundPart, drafter: Drafter) -> list[Mark]:
    marks = side = _side_view(drawn, drafter)
    for number, (look, edges) in enumerate(drawn.ends):
        view = _end_view(drawn, drafter.scale, look, edges)
        view += [] if number else _flat_sizes(drawn, drafter, drawn.end_flats, view)
        # In first-angle projection the view from the left stands on the right.
        left = bounds(marks).left - 10 - bounds(view).right
        marks = beside(marks, view) if look.eye[2] < 0 else marks + moved(view, left)
    cuts: list[Mark] = []
    for seat in drawn.seats:
        view, place = moved(seat.marks, factor=drafter.scale), drawn.at(0, seat.z).real
        box = bounds(view)
        view += cross(0j, box.width / 2) + _flat_sizes(drawn, drafter, seat.flats, view)
        view.append(
            Label(
                drawn.subject.say(msg("Section at {place}", place=drawn.subject.say.length(place, 1))),
                1j * (box.bottom - 7),
            )
        )
        view = moved(view, drafter.scale * place)
        cuts = beside(cuts, view, 6) if cuts and bounds(view).left < bounds(cuts).right + 6 else cuts + view
    if not cuts:
        return marks
    return below(marks, moved(cuts, min(bounds(side).center.real - bounds(cuts).center.real, 0)), 6)


def _diameters(drawn: RoundPart) -> Iterator[tuple[float, float, float, str]]:
    """Each diameter with where it starts and ends, and its text."""
    subject = drawn.subject
    for size in drawn.diameters:
        face = size.face
        feature = size.feature
        text = f"{size.thread}, Ø<>" if size.thread else f"Ø<> {size.fit}".strip()
        if feature and feature.form == "groove" and feature.deviations:
            width = subject.say.length(feature.end - feature.start)
            text = f"Ø<> ({subject.deviations(*feature.deviations)}) × {width} {feature.fit}"
        yield face.diameter, face.start, face.end, text
    for teeth in teeth_of(drawn.part.shape):
        yield teeth.gear.tip_diameter, *tooth_spans(teeth)[0], "Ø<>"
    yield from ((*sizes, "Ø<>") for sizes in tip_sizes(drawn.part.shape))
    if bevel := bevel_of(drawn.part.shape):
        radius, z = crown_of(bevel)
        yield 2 * radius, z, z, "Ø<>"


def _side_view(drawn: RoundPart, drafter: Drafter) -> list[Mark]:
    k = drafter.scale
    length = drawn.stations[-1].real
    marks = moved(drawn.side, factor=drafter.scale)
    box = bounds(marks)

    def across(diameter: float, z: float, text: str) -> Span:
        return k * drawn.at(-diameter / 2, z), k * drawn.at(diameter / 2, z), text

    notes = [(point.imag, point.real, text) for point, text in drawn.edge_notes[0]]
    for letter, face in drawn.cross_holes:
        through = face.axis == 0 and not (drawn.solid and drawn.flats)
        notes.append(
            (max(abs(face.start), abs(face.end)) if through else face.diameter / 2, face.center[1], letter)
        )
    row: list[Span] = [(k * drawn.at(radius, z), k * drawn.at(radius, z), text) for radius, z, text in notes]
    sides: dict[int, dict[tuple[float, str], Span]] = {-1: {}, 1: {}}
    for diameter, start, end, text in _diameters(drawn):
        if drawn.solid or (drawn.seats and drawn.part.kind == "carrier"):
            row.append(across(diameter, (start + end) / 2, text))
        elif all((diameter, text) not in each for each in sides.values()):
            gaps = {-1: drawn.at(0, start).real, 1: length - drawn.at(0, end).real}
            way = min((round(gap, 3), len(sides[way]), way) for way, gap in gaps.items())[2]
            sides[way][diameter, text] = across(diameter, end if way > 0 else start, text)
    marks += [line(-3, k * length + 3, pen=CENTER), *drafter.row(row, box.top)]
    marks += drafter.stacked(sides[-1].values(), box.left, -1) + drafter.stacked(
        sides[1].values(), box.right, 1
    )
    datum, *others = (k * point for point in drawn.stations)
    if len(others) <= _MOST_STACKED:
        return marks + drafter.stacked([(datum, point, "<>") for point in others], box.bottom, -1j)
    return marks + drafter.ordinates(datum, [datum, *others], box.bottom)


def _end_view(drawn: RoundPart, scale: float, look: Look, edges: list[Mark]) -> list[Mark]:
    marks, named = moved(edges, factor=scale), []
    left, right, bottom, top = bounds(marks).grown(2)
    marks += [line(left, right, pen=CENTER), line(1j * bottom, 1j * top, pen=CENTER)]
    for group in drawn.holes:
        spots = [
            (look.point(stack[0].face.middle), stack) for stack in group.stacks if stack[0].face.axis == 2
        ]
        shown = [
            (scale * at, scale * radius) for at, stack in spots if (radius := shown_radius(stack, at, edges))
        ]
        marks += [Round(0j, abs(shown[0][0]), CENTER)] if len(shown) > 1 else []
        marks += [each for at, radius in shown for each in cross(at, radius)]
        named += [(group.letter, at, radius) for at, radius in shown]
    return marks + tags(named, marks)


def _flat_sizes(drawn: RoundPart, drafter: Drafter, flats: list[Flat], view: list[Mark]) -> list[Mark]:
    """On a view along the axis: the distance across each flat, and a keyway's width."""
    k = drafter.scale
    box = bounds(view)
    depths = list[Span]()
    widths = list[Span]()
    for flat in flats:
        facing = [other.x for other in flats if abs(other.x + flat.x) < SAME]
        if facing and flat.x < 0:
            continue
        faces = [size.face for size in drawn.diameters if size.face.hole == flat.inner]
        diameter = min(
            (x.diameter for x in faces if x.start <= (flat.start + flat.end) / 2 <= x.end), default=0
        )
        far = facing[0] if facing else -math.copysign(diameter / 2, flat.x) * (drawn.part.kind != "cap")
        text, keyway = "<>", keyway_at(drawn.part, flat)
        if flat.width:
            left, right = (k * complex(way * flat.width / 2, flat.x) for way in (-1, 1))
            widths.append((left, right, f"<> {keyway.fit if keyway else ''}".strip()))
        if keyway and keyway.deviations:
            # A deeper keyway makes a hub's size larger, and a shaft's smaller.
            play = keyway.deviations[0] * (1 + len(facing))
            text += f" ({drawn.subject.deviations(*((play, 0.0) if flat.inner else (0.0, -play)))})"
        depths.append((k * 1j * far, k * 1j * flat.x, text))
    return drafter.stacked(widths[:1], box.top, 1j) + drafter.stacked(depths, box.left, -1)


def _hole_rows(drawn: RoundPart, group: Holes) -> list[tuple[str, ...]]:
    subject = drawn.subject
    say = drawn.subject.say
    faces = [stack[0].face for stack in group.stacks]
    places = [complex(*face.middle[:2]) - complex(*drawn.center) for face in faces]
    if faces[0].axis != 2:
        places, circle = [at if abs(at) > 0.1 else 1j ** faces[0].axis for at in places], say(msg("radial"))
    elif len(faces) == 1:
        circle = f"R{say.length(abs(places[0]))}"
    else:
        circle = " / ".join(dict.fromkeys(f"Ø{say.length(2 * abs(place), 2)}" for place in places))
    angles = sorted(round(math.degrees(cmath.phase(place)), 2) % 360 for place in places)
    rows = []
    for size in group.stacks[0]:
        face, count = size.face, f"{len(faces)} × " * (len(faces) > 1)
        heights = (face.start, face.end) if face.axis == 2 else (face.center[1],)
        what = count + size_text(subject, size) + f" {say(msg('outside'))}" * (not face.hole)
        rows.append(
            (what, " … ".join(say.length(drawn.at(0, z).real) for z in heights), use_text(subject, size))
        )
    where = f"{circle}: " + "; ".join(f"{say.size(angle, 2)}°" for angle in angles)
    return [
        (group.letter * (not i), row[0], where * (not i), *row[1:])
        for i, row in enumerate(dict.fromkeys(rows))
    ]


def _tables(drawn: RoundPart) -> list[Table]:
    subject = drawn.subject
    say = drawn.subject.say
    part = drawn.part
    teeth, tables = sorted(teeth_of(part.shape), key=lambda each: each.z), []
    for each in teeth:
        title = msg("Gear data")
        if len(teeth) > 1:
            title = msg("Gear data, from {place} on", place=say.length(drawn.at(0, each.z).real))
        tables.append(gear_table(subject, part, each.gear, title))
    for stage, pair, side in subject.gears_on(part.name):
        tables += pages_for(stage.kind).gear_tables(subject, pair, side)
    tables += spline_tables(subject, part)
    tables += [treatment_table(subject, part), trueness_table(subject, part)]
    if rows := [row for group in drawn.holes for row in _hole_rows(drawn, group)]:
        head = [
            say(word)
            for word in (msg("Hole"), msg("Size"), msg("Circle and angles"), msg("From the left"), msg("For"))
        ]
        angles = msg("Angles run from the top, clockwise as seen from the left.")
        if drawn.solid and drawn.flats:
            angles = msg("Angles run from the side in view, clockwise as seen from the left.")
        tables.append(Table(say(msg("Holes")), [head, *rows, [say(angles)]]))
    tables.append(Table(say(msg("Contours, from the left")), drawn.contours))
    fitted = [("Ø", size.face.diameter, size.fit) for size in drawn.sizes]
    for feature in part.features:
        if feature.form in ("keyway", "groove"):
            width = feature.size if feature.form == "keyway" else feature.end - feature.start
            fitted.append(("", round(width, 4), feature.fit))
    return [*tables, subject.limits_table(fitted), subject.notes(part, *_notes(drawn))]


def _shaping_notes(rows: Sequence[Teeth]) -> Iterator[str]:
    """For teeth that stand too near to others for a hob."""
    for lower, upper in pairwise(sorted(rows, key=lambda each: each.z)):
        room = upper.z - lower.z - lower.gear.width
        for gear, other in shaped_gears(lower.gear, upper.gear):
            if room < hob_runout(gear, other.tip_diameter):
                yield msg("Shape the gear of {teeth} teeth: a usual hob has no room.", teeth=gear.teeth)


def _notes(drawn: RoundPart) -> Iterator[str]:
    part = drawn.part
    if part.source != "printed":
        if part.kind != "cap" and any(size.fit and not size.face.hole for size in drawn.sizes):
            yield _SEAT_NOTE
        if any(each.gear.bore for each in teeth_of(part.shape)):
            yield _GEAR_NOTE
        yield from _shaping_notes(teeth_of(part.shape))
        if drawn.contours and part.kind != "selector":
            yield _CONTOUR_NOTE
        yield from _KIND_NOTES.get(part.kind, ())
    yield from thread_notes(drawn.sizes)
