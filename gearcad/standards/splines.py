"""Involute splines on reference diameters (DIN 5480), centered on their flanks, at nominal size.

The equations were checked against a public program that follows DIN 5480-1, not against the standard itself.
"""

import math
import re
from functools import lru_cache

from gearcad.errors import InputError
from gearcad.records import record

MODULES = (0.5, 0.6, 0.75, 0.8, 1.0, 1.25, 1.5, 1.75, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0)
_COMMON_MODULES = (0.5, 0.8, 1.25, 2.0, 3.0, 5.0, 8.0)
_USUAL_MODULE = 0.05  # of the diameter, which gives about 18 teeth
_FEWEST_TEETH = 6
_LARGEST = 200  # mm, as for any shaft's end
_PRESSURE_ANGLE = math.radians(30)
_NUMBER = r"(\d+(?:\.\d+)?)"
_DESIGNATION = re.compile(rf"[wn]\s*{_NUMBER}\s*[x×]\s*{_NUMBER}(?:\s*[x×]\s*(\d+))?")


@record
class Spline:
    """A splined shaft and its hub, in mm. `diameter` is the reference diameter d_B."""

    diameter: float
    module: float
    teeth: int

    @property
    def label(self) -> str:
        return f"W{self.diameter:g}x{self.module:g}x{self.teeth}"

    @property
    def hub_label(self) -> str:
        return "N" + self.label.removeprefix("W")

    @property
    def base_diameter(self) -> float:
        return self.module * self.teeth * math.cos(_PRESSURE_ANGLE)

    @property
    def shift(self) -> float:
        """The profile shift x, in modules."""
        return (self.diameter / self.module - self.teeth - 1.1) / 2

    @property
    def tip_diameter(self) -> float:
        return self.diameter - 0.2 * self.module

    @property
    def root_diameter(self) -> float:
        return self.diameter - 2.2 * self.module

    @property
    def hub_tip_diameter(self) -> float:
        return self.diameter - 2 * self.module

    @property
    def thickness(self) -> float:
        """Of a tooth, along the pitch circle."""
        return self.module * (math.pi / 2 + 2 * self.shift * math.tan(_PRESSURE_ANGLE))

    def half_angle(self, diameter: float) -> float:
        """Half of a tooth on this diameter, in degrees. Inside the base circle a flank is radial."""
        pitch = self.module * self.teeth
        angle = math.acos(min(self.base_diameter / diameter, 1.0))
        unwound = math.tan(angle) - angle - (math.tan(_PRESSURE_ANGLE) - _PRESSURE_ANGLE)
        return math.degrees(self.thickness / pitch - unwound)


def spline(diameter: float, module: float | None = None, teeth: int | None = None) -> Spline:
    """Its teeth keep the shift from −0.05 to 0.45. Where two numbers do, the even one is usual.

    >>> spline(120, 3).label, spline(30).label
    ('W120x3x38', 'W30x1.25x22')
    """
    if module is None and diameter != round(diameter):
        raise InputError(f"A spline's diameter is in whole millimeters, not {diameter:g}.")
    if module is None:
        module = min(_COMMON_MODULES, key=lambda each: abs(math.log(each / (_USUAL_MODULE * diameter))))
    if module not in MODULES:
        listed = ", ".join(f"{each:g}" for each in MODULES)
        raise InputError(f"A spline's module is one of {listed}, not {module:g}.")
    if diameter > _LARGEST:
        raise InputError(f"A spline's diameter is at most {_LARGEST} mm, not {diameter:g}.")
    modules = round(diameter / module, 9)
    counts = range(max(math.ceil(modules - 2), _FEWEST_TEETH), math.floor(modules - 1) + 1)
    name = f"{diameter:g}x{module:g}"
    if not counts:
        raise InputError(f"The spline {name} has under {_FEWEST_TEETH} teeth. Use a larger diameter.")
    if teeth is not None and teeth not in counts:
        raise InputError(f"The spline {name} has {' or '.join(map(str, counts))} teeth, not {teeth}.")
    return Spline(diameter, module, teeth or min(counts, key=lambda count: count % 2))


@lru_cache(maxsize=64)
def names_spline(text: str | None) -> bool:
    """Whether the text asks for a spline, well written or not."""
    word = _plain(text or "")
    return word.startswith(("w", "spline")) or names_splined_bore(word)


def read_spline(text: str) -> Spline | None:
    """The spline of a designation, or None for the word "spline", which leaves its size open.

    >>> read_spline("W 30 × 1.25")
    Spline(diameter=30.0, module=1.25, teeth=22)
    """
    if text.strip().casefold() == "spline":
        return None
    return _designated(text, '"spline", "W30x1.25" or "W30x1.25x22"')


def names_splined_bore(text: str) -> bool:
    """Whether the text begins as a hub's designation does."""
    return re.match(r"\s*n\s*\d", _plain(text)) is not None


def read_splined_bore(text: str) -> Spline:
    """The spline of a hub's designation, such as "N30x1.25"."""
    return _designated(text, '"N30x1.25" or "N30x1.25x22"')


def _plain(text: str) -> str:
    """Without the standard's number before it, and with decimal points.

    >>> _plain("DIN 5480 - W 25x1,25")
    'w 25x1.25'
    """
    return re.sub(r"^din\s*5480[\s\-–]*", "", text.strip().casefold()).replace(",", ".")


def _designated(text: str, examples: str) -> Spline:
    if not (found := _DESIGNATION.fullmatch(_plain(text))):
        raise InputError(f"Cannot read the spline {text!r}: write {examples}, with no tolerance class.")
    diameter, module, teeth = found.groups()
    return spline(float(diameter), float(module), int(teeth) if teeth else None)
