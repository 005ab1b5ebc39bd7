"""Where each part and each gear stands in the whole gearbox, with no CAD."""

from collections.abc import Container, Iterable, Iterator

from gearcad.geometry.gear import Gear
from gearcad.geometry.shapes import Body, Teeth
from gearcad.records import record
from gearcad.result.parts import Group, Part
from gearcad.result.pose import Pose, Vector, added, scaled

_ORIGIN, _STILL = Pose(), (0.0, 0.0, 0.0)


@record
class Piece:
    """`spin` is the turns that the part makes for each of the input, as a vector along its axis."""

    part: Part
    pose: Pose
    spin: Vector

    @property
    def teeth(self) -> list[Teeth]:
        """The cylindrical gears that the part is, or that are cut on it."""
        shape = self.part.shape
        if isinstance(shape, Body):
            return [each for step in shape.operations for each in step.pieces if isinstance(each, Teeth)]
        return [Teeth(shape)] if isinstance(shape, Gear) else []

    def middle_of(self, teeth: Teeth) -> Vector:
        return self.pose.point((0.0, 0.0, teeth.z + teeth.gear.width / 2))


def pieces(
    groups: Iterable[Group],
    within: Pose = _ORIGIN,
    spin: Vector = _STILL,
    *,
    kinds: Container[str] | None = None,
) -> Iterator[Piece]:
    """Of all the parts, or of those of some `kinds`."""
    for group in groups:
        pose = within * group.pose.turned(group.angle)
        own_spin = added(spin, scaled(pose.axis, group.turns))
        for placed in group.placed:
            if kinds is None or placed.part.kind in kinds:
                yield Piece(placed.part, pose * placed.pose, own_spin)
        yield from pieces(group.groups, pose, own_spin, kinds=kinds)
