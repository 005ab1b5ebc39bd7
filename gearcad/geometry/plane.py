"""Closed outlines of lines and arcs in a plane. Angles are in degrees."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

Point = tuple[float, float]


class Corner(NamedTuple):
    """A corner of an outline. `sweep` is the angle of the arc to the next corner, 0 for a line."""

    x: float
    y: float
    sweep: float = 0.0


class Circle(NamedTuple):
    x: float
    y: float
    radius: float

    @property
    def center(self) -> Point:
        return self.x, self.y

    def grown(self, by: float) -> "Circle":
        return Circle(self.x, self.y, self.radius + by)


Outline = tuple[Corner, ...]

_SAME = 1e-7  # mm; the CAD kernel takes closer points for one


def polar(radius: float, angle: float, center: Point = (0.0, 0.0)) -> Point:
    """The point at `radius` from `center`, in the direction `angle`."""
    turn = math.radians(angle)
    return center[0] + radius * math.cos(turn), center[1] + radius * math.sin(turn)


def heading(start: Point, end: Point) -> float:
    """Direction from one point to another."""
    return math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))


def triangle_angle(one: float, other: float, opposite: float) -> float:
    """The angle between two sides of a triangle, by the law of cosines.

    >>> round(triangle_angle(3, 4, 5))
    90
    """
    return math.degrees(math.acos((one**2 + other**2 - opposite**2) / (2 * one * other)))


def outline(points: Iterable[Sequence[float]]) -> Outline:
    """An outline through (x, y) or (x, y, sweep) points, less those that repeat."""
    corners = [Corner(*point) for point in points]
    return tuple([a for a, b in pairwise([*corners, corners[0]]) if math.hypot(b.x - a.x, b.y - a.y) > _SAME])


def rectangle(left: float, right: float, bottom: float, top: float) -> Outline:
    return outline([(left, bottom), (right, bottom), (right, top), (left, top)])


def polygon(sides: int, across_flats: float, center: Point = (0.0, 0.0), angle: float = 0.0) -> Outline:
    """A regular polygon with a corner in the direction `angle`."""
    radius = across_flats / 2 / math.cos(math.pi / sides)
    return outline(polar(radius, angle + 360 * i / sides, center) for i in range(sides))


def sector(inner: float, outer: float, angle: float, span: float) -> Outline:
    """A piece of a ring about the origin, centered on the direction `angle`."""
    first, last = angle - span / 2, angle + span / 2
    return outline(
        [polar(inner, first), (*polar(outer, first), span), polar(outer, last), (*polar(inner, last), -span)]
    )


def arc_middle(start: Corner, end: Corner) -> Point:
    """The point halfway along the arc between two corners."""
    rise = math.tan(math.radians(start.sweep) / 4) / 2
    return (start.x + end.x) / 2 + rise * (end.y - start.y), (start.y + end.y) / 2 - rise * (end.x - start.x)


def reach(circles: Iterable[Circle], angle: float) -> float:
    """How far the circles extend from the origin in the direction `angle`."""
    turn = math.radians(angle)
    cos, sin = math.cos(turn), math.sin(turn)
    return max([x * cos + y * sin + radius for x, y, radius in circles])


def outermost_of(circles: Iterable[Circle], angle: float) -> Circle:
    """The circle that extends farthest in the direction `angle`."""
    cos, sin = polar(1, angle)
    return max(circles, key=lambda circle: circle.x * cos + circle.y * sin + circle.radius)


def _hull_arcs(circles: Sequence[Circle]) -> list[tuple[Circle, float, float]]:
    """Each circle on the convex hull, with the directions between which it is the outermost."""
    turns = {0.0, 360.0}
    for i, a in enumerate(circles):
        for b in circles[:i]:
            distance = math.dist(a.center, b.center)
            if distance > abs(a.radius - b.radius) + _SAME:
                half = math.degrees(math.acos((a.radius - b.radius) / distance))
                turns |= {round((heading(a.center, b.center) + side * half) % 360, 9) for side in (1, -1)}
    arcs: list[tuple[Circle, float, float]] = []
    for first, last in pairwise(sorted(turns)):
        if last - first < 1e-5:
            continue
        outermost = outermost_of(circles, (first + last) / 2)
        if arcs and arcs[-1][0] == outermost:
            first = arcs.pop()[1]
        arcs.append((outermost, first, last))
    if len(arcs) > 1 and arcs[0][0] == arcs[-1][0]:
        arcs[0] = (arcs[0][0], arcs.pop()[1] - 360, arcs[0][2])
    return arcs


def hull(circles: Sequence[Circle]) -> Outline:
    """The outline of a band stretched around the circles.

    >>> round(area(hull([Circle(0, 0, 1), Circle(5, 0, 1)])), 4)
    13.1416
    """
    return _hull(tuple(circles))


@lru_cache(maxsize=128)
def _hull(circles: tuple[Circle, ...]) -> Outline:
    arcs = _hull_arcs(circles)
    if len(arcs) == 1:
        arcs = [(arcs[0][0], 0.0, 180.0), (arcs[0][0], 180.0, 360.0)]
    points: list[Sequence[float]] = []
    for circle, first, last in arcs:
        points.append((*polar(circle.radius, first, circle.center), last - first))
        points.append(polar(circle.radius, last, circle.center))
    return outline(points)


def _edges(shape: Outline) -> Iterator[tuple[Corner, Corner, float]]:
    """Each edge with its radius, which is 0 for a line and negative for a clockwise arc."""
    for a, b in pairwise([*shape, shape[0]]):
        yield a, b, math.dist(a[:2], b[:2]) / 2 / math.sin(math.radians(a.sweep) / 2) if a.sweep else 0.0


def _length(a: Corner, b: Corner, radius: float) -> float:
    return radius * math.radians(a.sweep) if radius else math.dist(a[:2], b[:2])


def area(shape: Outline) -> float:
    total = 0.0
    for a, b, radius in _edges(shape):
        sweep = math.radians(a.sweep)
        total += (a.x * b.y - b.x * a.y + radius**2 * (sweep - math.sin(sweep))) / 2
    return abs(total)


def perimeter(shape: Outline) -> float:
    return sum(_length(*edge) for edge in _edges(shape))


class _Edge(NamedTuple):
    start: Corner
    radius: float
    length: float
    heading: float  # of its chord

    def point(self, distance: float) -> Point:
        sweep = self.start.sweep * distance / self.length
        chord = 2 * self.radius * math.sin(math.radians(sweep) / 2) if self.radius else distance
        return polar(chord, self.heading - (self.start.sweep - sweep) / 2, self.start[:2])


@lru_cache(maxsize=16)  # screws are put on a rim one by one
def _measured_edges(shape: Outline) -> tuple[_Edge, ...]:
    return tuple(
        _Edge(a, radius, _length(a, b, radius), heading(a[:2], b[:2])) for a, b, radius in _edges(shape)
    )


def along(shape: Outline, distances: Iterable[float]) -> list[Point]:
    """The points at the given distances along an outline from its first corner."""
    edges = _measured_edges(shape)
    total = sum(edge.length for edge in edges)
    points = []
    for distance in distances:
        left = distance % total
        for edge in edges:
            if left <= edge.length + _SAME:
                points.append(edge.point(left))
                break
            left -= edge.length
    return points


def extent(circles: Sequence[Circle], point: Point, angle: float) -> float:
    """How far the circles' hull lies from a point inside it, in the direction `angle`, to within 0.1 %."""
    moved = [Circle(circle.x - point[0], circle.y - point[1], circle.radius) for circle in circles]
    # The ray leaves the hull at the first tangent that it meets. Their distances along it have one minimum.
    nearest = reach(moved, angle)
    for turns in (range(5, 90, 5), range(-5, -90, -5)):
        for turn in turns:
            distance = reach(moved, angle + turn) / math.cos(math.radians(turn))
            if distance >= nearest:
                break
            nearest = distance
    return nearest
