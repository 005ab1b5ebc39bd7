"""The bar from which a shaft is turned."""

import math
from dataclasses import replace

from gearcad.result.gearbox import Role, Segment
from gearcad.shafts.splined import runout_diameter, runout_length
from gearcad.standards.splines import Spline

_NO_LENGTH = 1e-6  # mm


def _between(first: float, second: float) -> tuple[float, float]:
    return round(min(first, second), 9), round(max(first, second), 9)


class Bar:
    """A shaft's segments. Each cut overrides what came before."""

    def __init__(self) -> None:
        self.segments: list[Segment] = []

    def turn(self, first: float, second: float, diameter: float, role: Role, fit: str = "") -> None:
        """Give it this diameter between two heights."""
        self._cut(Segment(*_between(first, second), diameter, role, fit))

    def cut_spline(self, collar: float, end: float, spline: Spline) -> None:
        """A gear's seat, from the face of its `collar` on."""
        teeth = collar + math.copysign(runout_length(spline), end - collar)
        self.turn(collar, teeth, runout_diameter(spline), "runout")
        self._cut(Segment(*_between(teeth, end), spline.root_diameter, "gear", contour=spline))

    def _cut(self, section: Segment) -> None:
        start, end = section.start, section.end
        if end - start < _NO_LENGTH:
            return
        before = [each for each in self.segments if each.start < start]
        after = [each for each in self.segments if each.end > end]
        if before and before[-1].end > start:
            before[-1] = replace(before[-1], end=start)
        if after and after[0].start < end:
            after[0] = replace(after[0], start=end)
        self.segments = [*before, section, *after]

    def turn_down(self, start: float, end: float, diameter: float, role: Role) -> None:
        """The same, but only where it is thicker than that."""
        for each in list(self.segments):
            if each.diameter > diameter and each.start < end and each.end > start:
                self.turn(max(each.start, start), min(each.end, end), diameter, role)

    def lead_in(self, z: float, drop: float) -> None:
        """Give the segment at the tip nearer to `z` a cone that leads a seal onto it."""
        is_back = abs(z - self.segments[0].start) < abs(z - self.segments[-1].end)
        index = 0 if is_back else -1
        self.segments[index] = replace(self.segments[index], lead_in=drop)

    def finished(self, bore: float = 0.0) -> tuple[Segment, ...]:
        """With neighbors that are alike joined into one."""
        joined = self.segments[:1]
        for each in self.segments[1:]:
            last = joined[-1]
            if (each.diameter, each.role, each.fit) == (last.diameter, last.role, last.fit):
                joined[-1] = replace(last, end=each.end)
            else:
                joined.append(each)
        return tuple(replace(each, bore=bore) for each in joined) if bore else tuple(joined)
