"""Keeps the oil in a gearbox that does not stand on its bottom."""

from collections.abc import Iterator, Sequence
from itertools import chain

from gearcad.design.edit import with_keys
from gearcad.design.kinds import ENTRIES
from gearcad.design.model import Design
from gearcad.errors import DesignError
from gearcad.housings.position import up_of
from gearcad.result.gearbox import Gearbox
from gearcad.result.pose import DOWN, Y, dot
from gearcad.sizing.assumed import Sizer
from gearcad.stages.unit import Unit


class _OilRunsOutError(DesignError):
    """A housing's plugs cannot follow the mounting position."""


def positioned_gearboxes(design: Design, sizer: Sizer) -> Iterator[Gearbox]:
    """The sizer's gearboxes. An open lubrication is grease where oil would run out."""
    try:
        found = sizer(design)
        return chain([next(found)], found)
    except _OilRunsOutError:
        if design.housing.lubrication:
            raise
    return sizer(with_keys(design, "housing", lubrication="grease"))


def require_oil_in_position(design: Design, units: Sequence[Unit]) -> None:
    """Only the plugs of a casting or of a right-angle housing follow the mounting position."""
    if design.housing.down == "bottom":
        return
    for unit in units:
        casing = unit.enclosure.casing if unit.enclosure else None
        if casing is None or casing.lubrication != "oil":
            continue
        up = up_of(unit.spec) if unit is units[0] else unit.spec.run.up
        is_turned = ENTRIES[unit.stages[0].kind].right_angle is not None
        is_slanted = is_turned and up not in (Y, DOWN) and dot(unit.entry.pose.axis, unit.exit.pose.axis)
        if up is None or is_slanted:
            raise _OilRunsOutError(
                'With shafts that do not meet at 90°, only down = "bottom" and "top" have their oil plugs '
                'placed. Use one of those, or lubrication = "grease".'
            )
        if not (casing.draft or is_turned or up == Y):
            raise _OilRunsOutError(
                f'With down = "{design.housing.down}", the oil would run out of the breather of '
                f"{unit.stages[0].name}. Only bevel or worm gears, and parallel shafts with style = "
                '"cast", have their plugs placed for that. Any other needs lubrication = "grease".'
            )
