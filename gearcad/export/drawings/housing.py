"""The sheet of a part of the housing: its faces, a section through its bores, and a table of its holes."""

import math
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise

import numpy as np

from gearcad.design.styles import STYLES
from gearcad.export.drafting.drafter import Drafter, Span, arrow, cross, overall, tags
from gearcad.export.drafting.marks import (
    CENTER,
    HIDDEN,
    TEXT,
    THIN,
    Area,
    Label,
    Mark,
    Round,
    Sheet,
    Stroke,
    below,
    beside,
    bounds,
    line,
    moved,
)
from gearcad.export.drafting.paper import Table, compose
from gearcad.export.drafting.regions import clip_line, clip_loops, steps
from gearcad.export.drafting.subject import Subject
from gearcad.export.drawings.faces import SAME
from gearcad.export.drawings.holes import Holes, grouped, shown_radius, size_text, thread_notes, use_text
from gearcad.export.drawings.meshed import visible_edges
from gearcad.export.drawings.section import cutting_line, strips_of
from gearcad.export.drawings.sizes import Size, sizes_of
from gearcad.export.drawings.trueness import trueness_table
from gearcad.export.drawings.views import ABOVE, FRONT, UNMOVED, Look, cut, edges_behind, extents
from gearcad.export.presenters.kinds import pages_for
from gearcad.export.routes import Route
from gearcad.geometry.curves import Points
from gearcad.geometry.shapes import Feature
from gearcad.messages import msg
from gearcad.records import record
from gearcad.result.gearbox import Housing
from gearcad.result.parts import Part

_PAPERS = {"A3": 1.0, "A2": 0.4, "A1": 0.0}
_COLUMN = 130.0
_SPLIT_NOTE = msg("Bore the bearing seats with the base and the cover screwed and doweled together.")
_HALVES_NOTE = msg(
    "Bore the seats and the dowel holes in one setting, placed as closely as a center distance."
)
_DATUM_NOTE = msg(
    "X and Y run from the axis of its first shaft, as in the view with the arrows, and Z toward the viewer."
)
_ROUND_DATUM_NOTE = msg(
    "X and Y run from the middle, as in the view with the arrows, and Z toward the viewer."
)
_CAST_NOTE = msg(
    "Sand casting, with draft and fillets as in the STEP file. Add stock on all that is machined."
)
_AXES = 10.0  # mm; the length of their arrows


def housing_sheet(subject: Subject, part: Part) -> Sheet:
    drawing = _Drawing(subject, part)
    extent = bounds(drawing.faces[0][1])
    return compose(
        subject.heading(part),
        drawing.views,
        extent,
        drawing.tables(),
        subject.say,
        papers=_PAPERS,
        column=_COLUMN,
    )


@record
class _Drawing:
    subject: Subject
    part: Part

    @cached_property
    def housing(self) -> Housing | None:
        return self.subject.housing_of(self.part)

    @cached_property
    def route(self) -> Route:
        return self.subject.route_in(self.part)

    @cached_property
    def split(self) -> bool:
        """Whether it is a base or a cover, whose joint lies in the plane of the shafts."""
        return self.joint is not None and self.joint.axis == "y"

    @cached_property
    def is_round(self) -> bool:
        """Whether its cavity is turned about its own Z."""
        radii = [math.hypot(*corner[:2]) for corner in self.housing.cavity] if self.housing else [0.0]
        return max(radii, default=0.0) - min(radii, default=0.0) < SAME

    @cached_property
    def sizes(self) -> list[Size]:
        """Its holes. An arc of the cavity's outline is none."""
        cavity = self.housing.cavity if self.housing and not self.is_round else ()
        return [
            size
            for size in sizes_of(self.part)
            if size.face.hole
            and not any(
                x.sweep and abs(2 * math.dist(x[:2], size.face.center) - size.face.diameter) < SAME
                for x in cavity
            )
        ]

    @cached_property
    def seats(self) -> list[Size]:
        """The diameters that the section gives: all of a round housing, and else those with a fit."""
        if self.is_round:
            return sizes_of(self.part)
        bores = [size for size in self.sizes if size.face.axis == 2]
        return [size for size in bores if size.fit or size.kind == "bearing"]

    @cached_property
    def holes(self) -> list[Holes]:
        return grouped(self.sizes)

    @cached_property
    def joint(self) -> Feature | None:
        """The face on which it meets the next part. Of two, the one toward the front."""
        joints = (feature for feature in self.part.features if feature.kind == "joint")
        return max(joints, key=lambda joint: joint.outward, default=None)

    @cached_property
    def look(self) -> Look:
        """At the joint, or at the front of a base or cover. It has the axes of the table."""
        if self.split:
            return FRONT._replace(
                origin=(0, 0, max((x.face.end for x in self.seats if x.kind == "bearing"), default=0.0))
            )
        if self.joint is None:
            return FRONT._replace(origin=(0, 0, float(extents(self.part.shape)[1, 2])))
        look = FRONT._replace(origin=(0, 0, self.joint.start))
        return look if self.joint.outward > 0 else look.reversed()

    @cached_property
    def faces(self) -> list[tuple[Look, list[Mark]]]:
        """The main view, and the one from behind if some hole shows only there."""
        main = self._edges(self.look)
        stacks = [stack for group in self.holes for stack in group.stacks if stack[0].face.axis == 2]
        if all(shown_radius(stack, self.look.point(stack[0].face.middle), main) for stack in stacks):
            return [(self.look, main)]
        return [(self.look, main), (self.look.reversed(), self._edges(self.look.reversed()))]

    @cached_property
    def plan_look(self) -> Look:
        """From above, or at a cover's joint from below."""
        under = self.split and self.joint is not None and self.joint.outward < 0
        return Look((0, -1 if under else 1, 0), self.look.right, self.look.origin)

    @cached_property
    def plan(self) -> tuple[list[Points], list[Mark]]:
        """The loops and the marks of the section through the bores, or of the joint that halves them."""
        shape, look = self.part.shape, self.plan_look
        if self.split:
            return cut(shape, look), self._edges(look)
        loops, marks = list[Points](), list[Mark]()
        for move, window in strips_of(self.route):
            loops += clip_loops(cut(shape, ABOVE, move), window)
            lines = [edge.points for edge in edges_behind(shape, ABOVE, move)]
            marks += [Stroke(piece) for points in lines for piece in clip_line(points, window)]
        shift, turn = 1j * look.origin[2] * look.right[0], look.right[0]
        loops = [loop * turn + shift for loop in loops]
        return loops, [*[Area(tuple(loops), hatch=45, spacing=2.6)] * bool(loops), *moved(marks, shift, turn)]

    def _edges(self, look: Look) -> list[Mark]:
        return list(visible_edges([(self.part.shape, UNMOVED)], look)[0])

    def _names(self) -> Iterator[tuple[str, tuple[Size, ...]]]:
        for group in self.holes:
            for number, stack in enumerate(group.stacks, 1):
                yield group.letter + str(number) * (len(group.stacks) > 1), stack

    def _face_view(self, drafter: Drafter, look: Look, drawn: list[Mark]) -> list[Mark]:
        k = drafter.scale
        marks = moved(drawn, factor=drafter.scale)
        named = []
        main = look == self.look
        box = bounds(marks)
        sized = drafter.stacked([overall(marks, 1)], box.top + 4, 1j) + drafter.stacked(
            [overall(marks, 1j)], box.left - 8, -1
        )
        for name, stack in self._names():
            face, at = stack[0].face, look.point(stack[0].face.middle)
            if face.axis == 2 and (radius := shown_radius(stack, at, drawn)):
                marks += cross(k * at, k * radius)
                named.append((name, k * at, k * radius))
            elif face.axis != 2 and main and not self.split:
                low, high = (
                    k * look.point(face.at(z)) for z in (face.start - 2 / k, stack[-1].face.end + 2 / k)
                )
                marks.append(line(low, high, pen=CENTER))
                named.append((name, max(low, high, key=abs), 0.0))
        if main and not self.split and self.plan[0]:
            marks += cutting_line(self.route, look, k, box)
        if main:
            marks += _axes(complex(box.left - 8 - _AXES, box.bottom - 8 - _AXES))
        return marks + tags(named, marks + sized * main) + sized * main

    def _plan_view(self, drafter: Drafter) -> list[Mark]:
        k = drafter.scale
        look = self.plan_look
        route = self.route
        loops, drawn = self.plan
        marks = moved(drawn, factor=k)
        named = []
        rows = {1: list[Span](), -1: list[Span]()}
        box = bounds(marks)
        for name, stack in self._names():
            at = look.point(stack[0].face.middle)
            if stack[0].face.axis == 1 and self.split:
                if not (radius := shown_radius(stack, at, drawn)):
                    marks.append(Round(k * at, k * (radius := stack[0].face.diameter / 2), HIDDEN))
                marks += cross(k * at, k * radius)
                named.append((name, k * at, k * radius))
        shafts = dict.fromkeys(zip(route.centers, route.places, strict=True))
        for center, place in shafts:
            x = k * (center.real if self.split else place) * look.right[0]
            marks.append(line(complex(x, box.bottom - 3), complex(x, box.top + 3), pen=CENTER))
            for size in self.seats:
                if size.face.is_on((center.real, center.imag)):
                    at, half = complex(x, k * look.point(size.face.middle).imag), k * size.face.diameter / 2
                    rows[1 if at.imag > box.center.imag else -1].append(
                        (at - half, at + half, f"Ø<> {size.fit}".strip())
                    )
        marks += drafter.row(rows[1], box.top) + drafter.row(rows[-1], box.bottom, -1)
        places = sorted(
            {k * (center.real if self.split else place) * look.right[0] for center, place in shafts}
        )
        y = bounds(marks).bottom - 1
        distances = [
            (complex(a, y), complex(b, y), self.subject.center_distance((b - a) / k))
            for a, b in pairwise(places)
        ]
        marks += drafter.stacked(distances, y + 1, -1j)
        faces = [k * complex(ends.real.min(), height) for height, ends in steps(loops, 1j).items()]
        datum = min(faces, key=lambda point: abs(point.imag))
        marks += drafter.ordinates(datum, faces, box.left, level=False)
        marks += tags(named, marks)
        return (
            marks
            if self.split
            else [*marks, Label("A–A", complex(box.center.real, bounds(marks).top + 5), 1.4 * TEXT)]
        )

    def views(self, drafter: Drafter) -> list[Mark]:
        marks, *others = (self._face_view(drafter, *face) for face in self.faces)
        for other in others:
            marks = beside(marks, other)
        if not self.plan[0]:
            return marks
        plan = self._plan_view(drafter)
        # In first-angle projection the view from below stands above.
        return below(marks, plan, 6) if self.plan_look.eye[1] > 0 else below(plan, marks, 6)

    def _hole_rows(self) -> Iterator[list[str]]:
        say = self.subject.say
        look = self.look
        before = ""
        axes = np.array([look.right, np.cross(look.eye, look.right), look.eye])
        for name, stack in self._names():
            letter = name.rstrip("0123456789")
            for number, size in enumerate(
                sorted(stack, key=lambda size: -size.face.middle @ axes.sum(axis=0))
            ):
                first, last = (
                    (size.face.at(z) - look.origin) @ axes.T for z in (size.face.start, size.face.end)
                )
                cells = [say.length(value) if not number else "" for value in first]
                cells[size.face.axis] = " … ".join(
                    map(say.length, sorted((first[size.face.axis], last[size.face.axis]), reverse=True))
                )
                if letter != before:
                    yield [
                        name * (not number),
                        *cells,
                        size_text(self.subject, size),
                        use_text(self.subject, size),
                    ]
                elif not number:
                    cells[size.face.axis] = ""
                    yield [name, *cells, say(msg("as {letter}1", letter=letter)), ""]
            before = letter

    def _boring(self, housing: Housing) -> list[str]:
        """What its stages ask of bores that cross, or else how parallel ones are bored."""
        stages, subject = self.subject.stages_in(housing), self.subject
        crossing = [note for each in stages for note in pages_for(each.kind).boring(subject, each.pairs[0])]
        return crossing or [_SPLIT_NOTE if self.split else _HALVES_NOTE]

    def tables(self) -> list[Table]:
        subject, say = self.subject, self.subject.say
        head = [say(msg("Hole")), "X", "Y", "Z", say(msg("Size")), say(msg("For"))]
        machined, housing = self.part.source != "printed", self.housing
        datum = _ROUND_DATUM_NOTE if self.is_round else _DATUM_NOTE
        notes = (
            msg(
                "Walls of {wall}. Contours with no dimension follow the STEP file.",
                wall=say.length(housing.wall),
            )
            if housing
            else msg("Contours with no dimension follow the STEP file."),
            *(self._boring(housing) if machined and housing else ()),
            _CAST_NOTE if housing and self.split and _is_cast(housing) else "",
            *thread_notes(self.sizes),
        )
        return [
            Table(say(msg("Holes")), [head, *self._hole_rows(), *[[say(datum)]] * bool(subject.housing)]),
            trueness_table(subject, self.part),
            subject.limits_table(("Ø", size.face.diameter, size.fit) for size in self.sizes),
            subject.notes(self.part, *notes),
        ]


def _is_cast(housing: Housing) -> bool:
    return housing.style in STYLES and STYLES[housing.style].is_cast


def _axes(at: complex) -> list[Mark]:
    """Arrows for the directions of X and Y."""
    return [
        each
        for name, way in (("X", 1 + 0j), ("Y", 1j))
        for each in (
            line(at, at + _AXES * way, pen=THIN),
            arrow(at + _AXES * way, way),
            Label(name, at + (_AXES + 2.5) * way),
        )
    ]
