"""Solids as plain data: what to add and what to cut away. `gearcad.cad.parts` builds them.

A piece lies along one axis. Its plane coordinates are (x, y) for "z", (x, z) for "y" and (y, z) for "x".
Whoever makes a piece marks on it what it is for, as in `cylinder(...).hole(name, thread="M5")`. The part
that the piece is added to or cut from then has that `Feature`.
"""

from collections.abc import Iterable, Sequence
from dataclasses import field, replace
from typing import Literal, Self

from gearcad.geometry.bevel.gear import BevelGear
from gearcad.geometry.gear import Gear
from gearcad.geometry.plane import Outline, Point, outline
from gearcad.geometry.worm.gears import Worm
from gearcad.messages import ref_of
from gearcad.records import record

Axis = Literal["x", "y", "z"]
Form = Literal["hole", "seat", "groove", "keyway", "contour", "face"]


@record
class Feature:
    """A named place on a part, in the part's own frame: from `start` to `end` on an axis through `center`.

    `size` is the diameter of a hole, of a seat (an outer diameter) and of a groove, the width of a keyway,
    and the size across a contour such as a hexagon. A face lies across the axis, and has no length.
    """

    name: str
    form: Form
    size: float
    start: float
    end: float
    center: Point = (0.0, 0.0)
    axis: Axis = "z"
    fit: str = ""  # a tolerance class, such as "H7": of the size, or of a groove's width
    thread: str = ""  # such as "M5"; the size is then the tap drill's
    mate: str = ""  # the name of the part that sits in it or passes through it
    deviations: tuple[float, float] | None = (
        None  # upper and lower, of a groove's diameter or a keyway's depth
    )
    torque: float = 0.0  # N·m; to which the screw in it is tightened
    outward: int = 0  # of a face: 1 if it looks along the axis, and −1 if against it

    @property
    def kind(self) -> str:
        """What it is for, such as "bearing", "dowel" or "mounting_hole"."""
        return ref_of(self.name).kind


def own_class(fit: str, form: Form) -> str:
    """The side of a fit that is a hole's, or else a seat's.

    >>> own_class("H7/k6", "hole"), own_class("H7/k6", "seat"), own_class("H7", "seat")
    ('H7', 'k6', '')
    """
    is_own = str.isupper if form == "hole" else str.islower
    return next((name for name in fit.split("/") if is_own(name)), "")


@record
class _Marked:
    # Marks do not change a solid, so equal shapes are still built only once.
    features: tuple[Feature, ...] = field(default=(), compare=False, repr=False, kw_only=True)

    def marked(self, *features: Feature) -> Self:
        return replace(self, features=(*self.features, *features))


@record
class Prism(_Marked):
    """An outline, drawn out along an axis."""

    outline: Outline
    start: float
    end: float
    axis: Axis = "z"

    @property
    def span(self) -> tuple[float, float]:
        return min(self.start, self.end), max(self.start, self.end)

    def contour(self, name: str, size: float, span: tuple[float, float] | None = None) -> Self:
        """With its outline marked as a contour: over `span`, where the piece reaches farther."""
        low, high = sorted(span or self.span)
        corners = len(self.outline)
        center = (
            sum(each.x for each in self.outline) / corners,
            sum(each.y for each in self.outline) / corners,
        )
        return self.marked(Feature(name, "contour", size, low, high, center, self.axis))


@record
class Leaning(Prism):
    """A prism that is tipped by `tilt` degrees about the line along X at y = 0 and z = `pivot`."""

    tilt: float = 0.0
    pivot: float = 0.0


@record
class Blank(Prism):
    """A prism as a foundry makes it, from a convex outline of straight lines.

    It reaches from `start` to `end` where the outline's second coordinate is `parting`. Away from there its
    two faces close in by the `draft`, in degrees. Edges are rounded to `radius`, but not in the parting
    plane. With a `corner`, those that rise from that plane have this radius. It is joined to each of its
    `flanges` with a `fillet`. Of a rib, only the two edges of the outline's side `ridge` are rounded.
    """

    parting: float = 0.0
    draft: float = 0.0
    radius: float = 0.0
    corner: float = 0.0
    flanges: tuple["Blank", ...] = ()
    fillet: float = 0.0
    ridge: int | None = None

    @property
    def levels(self) -> tuple[float, float]:
        """The least and the most of the outline's second coordinate."""
        return min(each.y for each in self.outline), max(each.y for each in self.outline)


@record
class Turned(_Marked):
    """A profile of (radius, height) points, turned about an axis through `center`."""

    profile: Outline
    center: Point = (0.0, 0.0)
    axis: Axis = "z"

    @property
    def span(self) -> tuple[float, float]:
        heights = [corner.y for corner in self.profile]
        return min(heights), max(heights)

    def hole(
        self,
        name: str,
        *,
        fit: str = "",
        thread: str = "",
        mate: str = "",
        at: float | None = None,
        torque: float = 0.0,
    ) -> Self:
        """With each of its diameters marked as a hole, or only the smallest at the height `at`.

        >>> (found,) = stepped(0, [(22, 7), (19, 9)]).hole("bearing", fit="H7/k6", at=3).features
        >>> found.size, found.start, found.end, found.fit
        (22.0, 0, 7, 'H7')
        """
        lengths = self._cylinders(at)
        holes = (
            Feature(
                name,
                "hole",
                *each,
                self.center,
                self.axis,
                own_class(fit, "hole"),
                thread,
                mate,
                torque=torque,
            )
            for each in (lengths if at is None else lengths[:1])
        )
        return self.marked(*holes)

    def seat(self, name: str, *, at: float, fit: str = "", thread: str = "", mate: str = "") -> Self:
        """With its largest diameter at the height `at` marked as a seat."""
        length = self._cylinders(at)[-1]
        seat = Feature(name, "seat", *length, self.center, self.axis, own_class(fit, "seat"), thread, mate)
        return self.marked(seat)

    def _cylinders(self, at: float | None) -> list[tuple[float, float, float]]:
        """The diameter, start and end of each straight length, or of those at a height. Smallest first."""
        sides = zip(self.profile, (*self.profile[1:], self.profile[0]), strict=True)
        found = [
            (2 * first.x, min(first.y, last.y), max(first.y, last.y))
            for first, last in sides
            if first.x == last.x > 0 and not first.sweep
        ]
        return sorted((size, start, end) for size, start, end in found if at is None or start <= at <= end)


@record
class Arch(Turned):
    """A piece along Z that is turned through `sweep` degrees only, about the direction `middle`."""

    middle: float = 90.0
    sweep: float = 180.0


@record
class Roller:
    """A cone between two points, with a radius at each; where the points are one, a ball in a cage."""

    start: tuple[float, float, float]
    end: tuple[float, float, float]
    radii: tuple[float, float]


@record
class Teeth:
    """A gear on the Z axis, with its lower face at height `z`."""

    gear: Gear
    z: float = 0.0


@record
class Bevel:
    """A bevel gear on the Z axis, with its back face on the XY plane and its cone pointing up."""

    gear: BevelGear


@record
class Threads:
    """A worm on the Z axis, with its lower end at height `z`."""

    worm: Worm
    z: float = 0.0


@record
class Swung:
    """A piece that is turned about the Y axis by `angle` degrees. Features lie along axes, so it has none."""

    piece: Prism | Turned
    angle: float


Piece = Prism | Turned | Roller | Teeth | Bevel | Threads | Swung


@record
class Operation:
    action: Literal["add", "cut", "keep"]
    pieces: tuple[Piece, ...]


@record
class Body:
    """One solid, made by its operations in order."""

    operations: tuple[Operation, ...] = ()

    def _then(self, action: Literal["add", "cut", "keep"], pieces: tuple[Piece, ...]) -> "Body":
        if not pieces:
            return self
        return Body((*self.operations, Operation(action, pieces)))

    def add(self, *pieces: Piece) -> "Body":
        return self._then("add", pieces)

    def cut(self, *pieces: Piece) -> "Body":
        return self._then("cut", pieces)

    def keep(self, piece: Piece) -> "Body":
        """Keep only what lies within the piece."""
        return self._then("keep", (piece,))


def face_feature(name: str, height: float, outward: int, axis: Axis = "z") -> Feature:
    return Feature(name, "face", 0.0, height, height, axis=axis, outward=outward)


def body(*pieces: Piece) -> Body:
    return Body().add(*pieces)


def turned(points: Iterable[Sequence[float]], center: Point = (0.0, 0.0), axis: Axis = "z") -> Turned:
    return Turned(outline(points), center, axis)


def tube(
    bore: float, diameter: float, start: float, end: float, center: Point = (0.0, 0.0), *, axis: Axis = "z"
) -> Turned:
    inner, outer = bore / 2, diameter / 2
    return turned([(inner, start), (outer, start), (outer, end), (inner, end)], center, axis)


def cylinder(
    diameter: float, start: float, end: float, center: Point = (0.0, 0.0), axis: Axis = "z"
) -> Turned:
    return tube(0.0, diameter, start, end, center, axis=axis)


def stepped(
    start: float, steps: Iterable[tuple[float, float]], center: Point = (0.0, 0.0), axis: Axis = "z"
) -> Turned:
    """Cylinders on one axis from `start` on, each given as (diameter, end)."""
    points: list[Point] = [(0.0, start)]
    for diameter, end in steps:
        if end == start:
            continue
        if points[-1][0] == diameter / 2:
            points.pop()
        else:
            points.append((diameter / 2, start))
        points.append((diameter / 2, end))
        start = end
    return turned([*points, (0.0, start)], center, axis)
