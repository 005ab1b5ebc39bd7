"""Several lengths in one value, as keys and seals are named: "5x5x16" or "3/16 x 3/16 in"."""

import math
import re
from collections.abc import Sequence

from gearcad.errors import InputError
from gearcad.units.numbers import has_unit, quantity
from gearcad.units.words import LONGEST_TEXT, plain, shown

_TIMES = re.compile("[xX×*хХ]")  # the last two are Cyrillic
_UNIT = re.compile(r"[^\d.,]+\.?$")


def sizes(value: str | Sequence[object], name: str) -> tuple[float, ...]:
    """Each length in mm. In text, a unit holds for all the numbers before it that have none of their own.

    >>> sizes("5 × 5 × 16", "key"), sizes("1/4x1/4 in", "key"), sizes("1/4 x 1/4 in x 20 mm", "key")
    ((5.0, 5.0, 16.0), (6.35, 6.35), (6.35, 6.35, 20.0))
    """
    if not isinstance(value, str):
        return tuple(_size(part, "", value, name) for part in value)
    found: list[float] = []
    unit = ""
    for part in reversed(_TIMES.split(plain(value))):
        own_unit = _unit_of(part)
        size = _size(part, "" if own_unit else unit, value, name)
        if own_unit and found and not unit and _may_share(found[-1], own_unit, size):
            raise InputError(f"{name} {shown(value)} has no unit on its last size. Write one at the end.")
        unit = own_unit or unit
        found.append(size)
    return tuple(reversed(found))


def _may_share(bare: float, unit: str, neighbor: float) -> bool:
    """Whether a bare number comes closer to its neighbor's size in that one's unit than in mm."""
    in_unit = bare * quantity(f"1 {unit}", "length", "unit")
    if min(bare, neighbor) <= 0:
        return False  # no size at all, which the caller reports
    return abs(math.log(in_unit / neighbor)) < abs(math.log(bare / neighbor))


def colon_list(text: str) -> list[str]:
    """The values between the colons. A unit on the last one holds for all that have none.

    >>> colon_list("48:16"), colon_list("1/2:12 mm:3/4 in")
    (['48', '16'], ['1/2 in', '12 mm', '3/4 in'])
    """
    parts = text.split(":")
    unit = _unit_of(parts[-1])
    return [f"{part} {unit}" if unit and not has_unit(part) else part for part in parts]


def _size(part: object, shared_unit: str, value: object, name: str) -> float:
    if shared_unit:
        return quantity(f"{part} {shared_unit}", "length", name)
    if isinstance(part, str) and "/" in plain(part) and not has_unit(part):
        raise InputError(f'{name} {shown(value)} has a fraction with no unit. For inches, add "in".')
    return quantity(part, "length", name)


def _unit_of(part: str) -> str:
    if len(part) > LONGEST_TEXT or not has_unit(part):
        return ""
    unit = _UNIT.search(plain(part))
    return unit[0].strip() if unit else ""
