"""The sheets of the whole: the sections with their item numbers, main dimensions and parts list."""

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from gearcad.export.drafting.drafter import Drafter, Span, balloons, cross, overall
from gearcad.export.drafting.marks import (
    CENTER,
    TEXT,
    Box,
    Label,
    Mark,
    Sheet,
    Stroke,
    below,
    bounds,
    line,
    moved,
)
from gearcad.export.drafting.paper import Heading, Table, clear_of_text, compose
from gearcad.export.drafting.regions import clip_line, inner_points
from gearcad.export.drafting.subject import Subject
from gearcad.export.drawings.blanks import end_teeth, thin_roots
from gearcad.export.drawings.faces import SAME
from gearcad.export.drawings.fitting import fitting_notes, torque_table
from gearcad.export.drawings.meshed import visible_edges
from gearcad.export.drawings.outside import outside_sheet
from gearcad.export.drawings.rack import rack_side
from gearcad.export.drawings.section import Cut, cutting_line, faces_behind, section
from gearcad.export.drawings.views import ABOVE, FRONT, edges
from gearcad.export.presenters.kinds import pages_for
from gearcad.export.routes import Route, axes_of, is_along_z
from gearcad.geometry.rack import Rack
from gearcad.geometry.shapes import Feature
from gearcad.messages import msg
from gearcad.result.gearbox import Shaft
from gearcad.result.pose import Pose

_PAPERS = {"A3": 1.0, "A2": 0.4, "A1": 0.0}
_SMALL_PAPERS = {"A4": 1.0, "A3": 0.0}
_COLUMNS = {0: 120.0, 10: 135.0, 30: 175.0}  # the parts list's width, from this many items on

Targets = dict[str, list[complex]]
"""By the name of a part, the points at which its item number may point."""


def assembly_sheets(subject: Subject) -> list[Sheet]:
    """The section through the shafts, one through each selector's rod, and the outside of a housing."""
    cuts = section(subject.product.groups, subject.route)
    numbered, more = {each.part.name for each in cuts}, []
    for name, title, route, others in (*_crossing_cuts(subject), *_selector_cuts(subject)):
        more.append(_further_sheet(subject, subject.whole_heading(name, title), route, others))
        numbered |= {each.part.name for each in others}
    if subject.housing:
        outside, shown = outside_sheet(subject, numbered)
        more, numbered = [*more, outside], numbered | shown
    return [_section_sheet(subject, cuts, numbered), *more]


def section_marks(subject: Subject, width: float) -> list[Mark]:
    """The section with its item numbers and main dimensions, with the gearbox `width` mm wide or high."""
    cuts = section(subject.product.groups, subject.route)
    scale = width / max(_extent(cuts).width, _extent(cuts).height)
    return clear_of_text(
        _section_view(subject, subject.route, cuts, _cut_targets(cuts), Drafter(scale, subject.say))
    )


def _extent(cuts: Sequence[Cut]) -> Box:
    return bounds(mark for each in cuts for mark in each.marks)


def _crossing_cuts(subject: Subject) -> Iterator[tuple[str, str, Route, list[Cut]]]:
    """Through the shafts that the main section meets only crosswise."""
    title = msg("Section through the crossing shaft")
    for number, route in enumerate(subject.routes[1:], 2):
        yield f"section_{number}", title, route, section(subject.product.groups, route)


def _selector_cuts(subject: Subject) -> Iterator[tuple[str, str, Route, list[Cut]]]:
    """A rod's group stands beside the shafts, and is turned toward the one that its fork reaches."""
    groups, title = subject.product.groups, msg("Section through a selector's rod and its shaft")
    for group in groups:
        if not any(
            feature.kind == "rod" and feature.form == "seat"
            for part in group.parts()
            for feature in part.features
        ):
            continue
        frame = group.pose.turned(group.angle)
        others = (
            frame.inverse() * shaft.pose for shaft in (subject.gearbox.shafts if subject.gearbox else ())
        )
        centers = [complex(*each.origin[:2]) for each in others if is_along_z(each)]
        shaft = min(centers, key=lambda at: (round(abs(cmath.phase(at)), 3), abs(at)))
        route = Route((0j, shaft), (0.0, abs(shaft)), frame=frame)
        cut = [
            each
            for each in groups
            if route.unfolded(each.pose) or any(part.kind == "housing" for part in each.parts())
        ]
        yield group.name.removesuffix("_assembly"), title, route, section(cut, route)


def _further_sheet(subject: Subject, heading: Heading, route: Route, cuts: Sequence[Cut]) -> Sheet:
    targets = _cut_targets(cuts)
    return compose(
        heading,
        lambda drafter: _section_view(subject, route, cuts, targets, drafter),
        _extent(cuts),
        [],
        subject.say,
        papers=_SMALL_PAPERS,
    )


def _cut_targets(cuts: Sequence[Cut]) -> Targets:
    targets: Targets = {}
    for each in cuts:
        targets.setdefault(each.part.name, []).extend(inner_points(each.loops))
    return targets


def _numbered(
    subject: Subject, targets: Targets, scale: float, view: Box, avoid: dict[int, list[float]]
) -> list[Mark]:
    """Item numbers above and below a view, each on the side to which its part comes nearest."""
    sides: dict[int, list[tuple[str, complex]]] = {1: [], -1: []}
    for name, found in targets.items():
        points = scale * np.array(found)
        depths = {1: view.top - points.imag, -1: points.imag - view.bottom}
        side = min(sides, key=lambda side: depths[side].min() + 4 * len(sides[side]))
        # Of the points near that side, the one that is farthest from other leaders.
        near = points[depths[side] <= depths[side].min() + 3]
        apart = np.abs(near.real[:, None] - [-1e6, *(at.real for _, at in sides[side])]).min(axis=1)
        sides[side].append((str(subject.items[name][0]), complex(near[apart.argmax()])))
    return [mark for side, some in sides.items() for mark in balloons(some, view, side, avoid.get(side, ()))]


class _End(NamedTuple):
    """A shaft's end in the section, on paper."""

    root: complex
    tip: complex
    half: float  # its radius
    text: str  # of its size

    @property
    def way(self) -> complex:
        """Outward: ±1 or ±1j."""
        way = (self.tip - self.root) / abs(self.tip - self.root)
        return complex(round(way.real), round(way.imag))

    @property
    def diameter(self) -> Span:
        across = self.half * (1j if self.way.real else 1)
        return self.tip - across, self.tip + across, self.text


def _shaft_ends(subject: Subject, route: Route, scale: float) -> Iterator[_End]:
    """Those that leave the housing. In a mixed train, the others carry the next stage."""
    shafts = subject.gearbox.shafts if subject.gearbox else ()
    for shaft in (shafts[0], shafts[-1]) if len(subject.housings) > 1 else shafts:
        pose = route.unfolded(shaft.pose)
        if pose is None or max(map(abs, pose.axis)) < 1 - SAME:
            continue
        for end in (segment for segment in shaft.segments if segment.role == "end"):
            heights = (end.end, end.start) if end is shaft.segments[0] else (end.start, end.end)
            root, tip = (scale * ABOVE.point(pose.point((0.0, 0.0, z))) for z in heights)
            fit = next((each.fit for each in subject.parts[shaft.part].features if each.kind == "end"), "")
            text = subject.say(msg("<> across flats")) if end.contour else f"Ø<> {fit}".strip()
            yield _End(root, tip, scale * end.diameter / 2, text)
        if shaft.segments and (bore := _through_bore(subject, shaft)):
            heights = shaft.segments[0].start, shaft.segments[-1].end
            root, tip = (scale * ABOVE.point(pose.point((0.0, 0.0, z))) for z in heights)
            yield _End(root, tip, scale * bore.size / 2, f"Ø<> {bore.fit}".strip())


def _through_bore(subject: Subject, shaft: Shaft) -> Feature | None:
    """The round bore of a hollow shaft, which stands for its end."""
    features = subject.parts[shaft.part].features if shaft.segments[0].bore else ()
    return next((each for each in features if each.kind == "bore" and each.form == "hole"), None)


def _center_distances(subject: Subject, route: Route) -> list[tuple[float, float]]:
    """The places of each two axes in the section: of the shafts, and of a planet from its carrier's axis."""
    found = set(pairwise(sorted(set(route.places))))
    for group in subject.product.groups:
        if group.groups and (pose := route.unfolded(group.pose)) and is_along_z(pose):
            place = pose.origin[0]
            found.add((place, place + math.hypot(*group.groups[0].center)))
    for pair in pairwise(_axes(subject)) if route in subject.routes else ():
        for lying, crossing in (pair, pair[::-1]):
            pose, at = route.unfolded(lying), route.pierced(crossing)
            if pose and is_along_z(pose) and at is not None:
                found.add((min(pose.origin[0], at.real), max(pose.origin[0], at.real)))
    return sorted(found)


def _axes(subject: Subject) -> list[Pose]:
    return axes_of(subject.gearbox) if subject.gearbox else []


def _section_view(
    subject: Subject, route: Route, cuts: Sequence[Cut], targets: Targets, drafter: Drafter
) -> list[Mark]:
    k, marks = drafter.scale, moved([mark for each in cuts for mark in each.marks], factor=drafter.scale)
    if not subject.housing:
        # With no shaft in them, gears show their faces across their bores.
        marks += moved([x for each in cuts for x in faces_behind(each.loops)], factor=k)
    box = bounds(marks)
    whole = overall(marks, 1j)
    distances = _center_distances(subject, route)
    axes = sorted({0.0, *(k * place for pair in distances for place in pair)})
    is_of_shafts = route in subject.routes
    ends = list(_shaft_ends(subject, route, k)) if is_of_shafts else []
    avoid = {
        side: [at.real for end in ends if end.way == side * 1j for at in end.diameter[:2]] for side in (1, -1)
    }
    marks += _numbered(subject, targets, k, box, avoid | {-1: avoid[-1] + axes})
    outer = bounds(marks)
    marks += [line(complex(x, outer.bottom - 1), complex(x, box.top + 3), pen=CENTER) for x in axes]
    marks += _crossing_axes(subject, route, k, box)
    spans: dict[complex, list[Span]] = {1j: [], -1j: [], 1: [whole], -1: []}
    for end in ends:
        spans[end.way].append(end.diameter)
    marks += drafter.stacked(spans[1j], outer.top, 1j) + drafter.stacked(spans[-1j], outer.bottom, -1j)
    y, under = bounds(marks).bottom, list[Span]()
    for a, b in distances:
        text = subject.center_distance(b - a) if is_of_shafts else "<>"
        under.append((complex(k * a, y), complex(k * b, y), text))
    for end in ends:
        side = -1j if end.way.real else 1 if end.tip.real >= box.center.real - SAME else -1
        (under if end.way.real else spans[side]).append(
            (end.tip + side * end.half, end.root + side * end.half, "<>")
        )
    if walls := [mark for each in cuts if each.part.kind == "housing" for mark in each.marks]:
        spans[-1].append(overall(moved(walls, factor=k), 1j))
    marks += drafter.stacked(under, y, -1j)
    return marks + drafter.stacked(spans[1], box.right, 1) + drafter.stacked(spans[-1], box.left, -1)


def _crossing_axes(subject: Subject, route: Route, scale: float, view: Box) -> list[Mark]:
    """The center lines of the shafts that run across the section, or through it."""
    found: list[tuple[complex, complex]] = []
    for axis in _axes(subject):
        if (pose := route.unfolded(axis)) and not is_along_z(pose):
            way = ABOVE.point(pose.axis)
            found.append((ABOVE.point(pose.origin), way if way.real > 0 else -way))
        elif (at := route.pierced(axis)) is not None:
            found.append((at.conjugate(), 1 + 0j))
    far = view.width + view.height + abs(view.center)
    # Shafts on one axis share their line.
    lines = {(round(scale * (at / way).imag, 4), round(cmath.phase(way), 6)) for at, way in found}
    paths = ((np.array([-far, far]) + 1j * aside) * cmath.rect(1, angle) for aside, angle in sorted(lines))
    return [Stroke(piece, CENTER) for path in paths for piece in clip_line(path, view.grown(3))]


def _bare_front(subject: Subject) -> list[Mark]:
    """Gears with no housing, seen along their axes and through each other."""
    marks: list[Mark] = []
    for part, matrix in subject.pieces:
        shape = part.shape
        if abs(matrix[2, 2]) < 1 - SAME:
            marks += visible_edges([(shape, matrix)], FRONT)[0]
            continue
        own = (
            rack_side(shape)
            if isinstance(shape, Rack)
            else thin_roots(edges(shape, FRONT), shape) + end_teeth(shape)
        )
        marks += moved(own, complex(*matrix[:2, 3]), complex(*matrix[:2, 0]))
    return marks


def _section_sheet(subject: Subject, cuts: Sequence[Cut], numbered: set[str]) -> Sheet:
    say, targets = subject.say, _cut_targets(cuts)
    front = [] if subject.housing else _bare_front(subject)
    axes = _axes(subject)

    def views(drafter: Drafter) -> list[Mark]:
        k, marks = drafter.scale, _section_view(subject, subject.route, cuts, targets, drafter)
        marks.append(Label("A–A", complex(bounds(marks).center.real, bounds(marks).top + 6), 1.4 * TEXT))
        if not front:
            return marks
        view = moved(front, factor=k)
        box = bounds(view)
        view += cutting_line(subject.route, FRONT, k, box)
        view += [
            each for axis in axes if is_along_z(axis) for each in cross(k * complex(*axis.origin[:2]), 2)
        ]
        stages = subject.gearbox.stages if subject.gearbox else ()
        spans = [span for stage in stages for span in pages_for(stage.kind).front_spans(stage)]
        view += drafter.stacked([(k * start, k * end, "<>") for start, end in spans], box.left, -1)
        return below(view, marks, 6)

    head = [say(word) for word in (msg("Item"), msg("Qty"), msg("Part"), msg("Description"), msg("Material"))]
    rows = [
        [str(item), str(count), part.name, say(part.description), say(part.material)]
        for item, (part, count) in enumerate(subject.product.parts.items(), 1)
    ]
    tables = [
        Table(say(msg("Parts list")), [head, *rows]),
        torque_table(subject),
        _assembly_notes(subject, numbered),
    ]
    heading = subject.whole_heading("section", msg("Section through the shafts"))
    column = max(width for least, width in _COLUMNS.items() if len(rows) >= least)
    return compose(
        heading,
        views,
        _extent(cuts),
        tables,
        say,
        papers=_PAPERS if subject.housing else _SMALL_PAPERS,
        column=column,
    )


def _assembly_notes(subject: Subject, numbered: set[str]) -> Table:
    say, housing = subject.say, subject.housing
    notes = [msg("The section is unfolded along the line of centers.")] * (len(subject.route.planes) > 1)
    if housing:
        notes.append(msg("Each shaft is drawn turned until its key lies in the section."))
    notes += fitting_notes(subject)
    if hidden := [str(item) for name, (item, _) in subject.items.items() if name not in numbered]:
        notes.append(msg("Items that no view shows: {items}", items="; ".join(hidden)))
    return Table(say(msg("Notes")), [[say(note)] for note in notes if note])
