"""Where the screws, the dowels and the mounting lugs stand on the rim around the cavity."""

import math
from collections.abc import Sequence

from gearcad.elements.casing import Casing
from gearcad.elements.fastening import HEAD_ROOM
from gearcad.geometry.plane import Circle, Outline, Point, along, heading, hull, perimeter
from gearcad.housings.shell import screw_spacing
from gearcad.records import record

_LEAST_SCREWS = 4
_LEAST_SCREWS_WITH_LUGS = 6  # four lugs and two dowels each need a gap of their own
_SAMPLES = 720  # points around the rim, among which its leftmost is found
_STRETCH = 8  # samples
_DODGES = sorted((step / 20 for step in range(-5, 6)), key=abs)  # in pitches, the smallest first
_NEARBY = 0.05  # pitches to either side of a place, between which its tangent is taken


@record
class LugPlace:
    point: Point  # on the line of the screws
    outward: float  # degrees


@record
class Rim:
    """Each screw and dowel stands in a round boss of `boss_radius`."""

    screws: list[Point]
    dowels: list[Point]
    lugs: list[LugPlace]
    boss_radius: float

    @property
    def bosses(self) -> list[Circle]:
        return [Circle(*at, self.boss_radius) for at in self.screws + self.dowels]


@record
class _ScrewLine:
    """The line through the screws. Places on it count in pitches from its leftmost point."""

    shape: Outline
    length: float
    start: float
    count: int

    def at(self, place: float) -> Point:
        ((x, y),) = along(self.shape, [self.start + self.length * place / self.count])
        return round(x, 2), round(y, 2)

    def outward(self, place: float) -> float:
        return heading(self.at(place - _NEARBY), self.at(place + _NEARBY)) - 90


def lay_rim(casing: Casing, cavity: list[Circle], plugs: list[Circle], *, with_lugs: bool) -> Rim:
    """An even number of screws, with a dowel at each end. Lugs stand in the gaps next to the dowels."""
    boss = casing.lug_radius(casing.screw)
    shape = hull([circle.grown(boss) for circle in cavity])
    length = perimeter(shape)
    least = _LEAST_SCREWS_WITH_LUGS if with_lugs else _LEAST_SCREWS
    count = max(2 * math.ceil(length / screw_spacing(casing) / 2), least)
    line = _ScrewLine(shape, length, _leftmost(shape, length), count)
    far_end = count / 2
    lug_places = [1.0, far_end - 1, far_end + 1, count - 1.0] if with_lugs else []
    return Rim(
        screws=[_beside_plugs(casing, line, index + 0.5, plugs) for index in range(count)],
        dowels=[line.at(0.0), line.at(far_end)],
        lugs=[LugPlace(line.at(place), line.outward(place)) for place in lug_places],
        boss_radius=boss,
    )


def _leftmost(shape: Outline, length: float) -> float:
    """Counting from there keeps the pattern symmetric on a symmetric housing."""

    def x_of(samples: Sequence[int]) -> dict[int, float]:
        points = along(shape, (length * sample / _SAMPLES for sample in samples))
        return {sample: x for sample, (x, _) in zip(samples, points, strict=True)}

    # No point lies farther left of another than the way between them, so most stretches need no closer look.
    rough = x_of(range(0, _SAMPLES, _STRETCH))
    limit = min(rough.values()) + length * _STRETCH / _SAMPLES
    near = x_of([first + step for first, x in rough.items() if x <= limit for step in range(_STRETCH)])
    return length * min(near, key=near.__getitem__) / _SAMPLES


def _beside_plugs(casing: Casing, line: _ScrewLine, place: float, plugs: list[Circle]) -> Point:
    """A screw moves along the rim until its counterbore is clear of the plugs' heads."""
    counterbore = HEAD_ROOM / 2 * casing.screw.head_diameter

    def overlap(at: Point) -> float:
        gaps = (math.dist(at, plug.center) - plug.radius for plug in plugs)
        return max(counterbore - min(gaps, default=math.inf), 0.0)

    even = line.at(place)
    if not overlap(even):
        return even
    return min((line.at(place + dodge) for dodge in _DODGES), key=overlap)
