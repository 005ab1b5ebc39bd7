"""How torque passes between a shaft and a hub: a key, a flat, a hexagon, a spline, or teeth cut on it."""

import math
from functools import lru_cache
from typing import Any, Literal

from gearcad.checks import Check, Step, at_least
from gearcad.design.model import Fits, Rating
from gearcad.elements.motor import FLAT_DEPTH
from gearcad.errors import DesignError, GearcadError, InputError
from gearcad.geometry.gear import Gear, with_blank
from gearcad.geometry.plane import outline, polar, rectangle
from gearcad.geometry.shapes import Feature, Piece, Prism, cylinder, own_class
from gearcad.messages import msg
from gearcad.rating.keys import LONGEST_KEY, AllowedStresses, allowed_stresses, rate_flat, rate_key
from gearcad.records import record
from gearcad.result.features import keyway_feature
from gearcad.shafts.splined import rate_spline
from gearcad.standards.fasteners import Screw
from gearcad.standards.hexagons import Hexagon
from gearcad.standards.keys import (
    KeySection,
    key_diameter_range,
    read_key_sizes,
    stated_section,
    usual_section,
)
from gearcad.standards.materials import Material, default_material
from gearcad.standards.sections import at_section
from gearcad.standards.splines import Spline, names_spline, read_spline, spline
from gearcad.subjects import BORE

_LONGEST_FLAT = 2.5  # shaft diameters
# In key widths: about where each row of DIN 6885 begins, and where a keyseat would cut a shaft apart.
_USUAL_SHAFT, _LEAST_SHAFT = 2.4, 1.5
_SHORTEST_KEY = 1.5  # widths; its round ends take one of them
_CUT_DOWN = (
    8.0,
    10.0,
    12.0,
    14.0,
    16.0,
    18.0,
    20.0,
    22.0,
    25.0,
    28.0,
    32.0,
    36.0,
    40.0,
    45.0,
    50.0,
    56.0,
    63.0,
)
_LARGEST_FILED = 12.0  # mm; a maker would rather file a flat on a thicker rod than mill a keyseat


@record
class Hub:
    """A joint. `extra` is what the hub needs beyond the length on offer."""

    kind: Literal["key", "flat", "hex", "integral", "spline"]
    section: KeySection | None = None
    key_length: float = 0.0
    count: int = 1
    extra: float = 0.0
    spline: Spline | None = None

    @property
    def usual_shaft(self) -> float:
        """The thinnest shaft that its key suits."""
        return _USUAL_SHAFT * self.section.width if self.section else 0.0

    @property
    def label(self) -> str:
        """As a design file states it."""
        if self.spline:
            return self.spline.label
        return f"{self.section.label}x{self.key_length:g}" if self.section else self.kind


@lru_cache(maxsize=128)
def read_key(text: str) -> Hub:
    """A stated joint. A key's length is 0 where it is left out.

    >>> read_key("5 × 5 × 16").label, read_key("Flat").label
    ('5x5x16', 'flat')
    """
    word = text.strip().casefold()
    if word in ("flat", "hex", "integral"):
        return Hub("flat" if word == "flat" else "hex" if word == "hex" else "integral")
    if names_spline(text):
        return Hub("spline", spline=read_spline(text))
    if "hex" in word:
        raise InputError(f'Write the key {text!r} as "hex", and give its size as the diameter of the shaft.')
    if not any(letter.isnumeric() for letter in word):
        ways = '"5x5", "5x5x16", "flat", "hex", "spline" or "integral"'
        raise InputError(f"Cannot read the key {text!r}: write {ways}.")
    key = read_key_sizes(text)
    return Hub("key", stated_section(key.width, key.height), key.length or 0.0)


def bored_for(bore: float, hub: Hub) -> dict[str, Any]:
    """A gear's arguments for a joint. A key with no section, or a spline with no size, is the usual one."""
    if hub.kind == "spline":
        return {"bore_shape": (hub.spline or spline(bore)).hub_label}
    if hub.kind != "key":
        return {"bore_shape": "d" if hub.kind == "flat" else "hex"}
    key = hub.section and (hub.section.width, hub.section.height)
    has_key = key or bore >= key_diameter_range()[0]
    return {"keyway": True, "key": key, "keyway_count": hub.count} if has_key else {}


def with_hub(gear: Gear, name: str, bore: float, hub: Hub, set_screw: Screw | None) -> Gear:
    """The gear bored for the joint."""
    try:
        return with_blank(
            gear,
            bore=bore,
            hub_length=hub.extra,
            set_screw=set_screw.diameter if set_screw else None,
            **bored_for(bore, hub),
        )
    except GearcadError as error:
        raise DesignError(f"The {name}: {error}") from None


def keyed_bore(
    diameter: float,
    key: KeySection,
    start: float,
    end: float,
    allowance: float = 0.0,
    *,
    fits: Fits | None = None,
) -> list[Piece]:
    """A bore along Z with its keyway on +X, to cut from a hub."""
    half = (key.width + allowance) / 2
    slot = Prism(rectangle(0.0, diameter / 2 + key.hub_depth, -half, half), start, end)
    return [
        cylinder(diameter, start, end).hole(BORE, fit=fits.gear if fits else ""),
        slot.marked(keyway_feature(key, slot.span, fits.keyway if fits else "", allowance)),
    ]


def flat_bore(diameter: float, depth: float, start: float, end: float, *, fit: str = "") -> Piece:
    """A bore along Z with a flat of this depth on +X."""
    half = math.degrees(math.acos(1 - 2 * depth / diameter))
    bore = Prism(
        outline([polar(diameter / 2, -half), (*polar(diameter / 2, half), 360 - 2 * half)]), start, end
    )
    return bore.marked(Feature(BORE, "hole", diameter, *bore.span, fit=own_class(fit, "hole")))


def end_stresses(rating: Rating, shaft: Material, diameter: float) -> AllowedStresses:
    """What the key in a shaft's end may carry. The hub on it is taken to be as strong as the shaft."""
    steel = at_section(shaft, diameter)
    return joint_stresses(rating, steel, steel)


def joint_stresses(rating: Rating, shaft: Material, hub: Material) -> AllowedStresses:
    """What a steel key between these two may carry, unless the design says."""
    key = default_material("key", "machined")
    plastic = shaft.plastic or hub.plastic
    usual = allowed_stresses(key.yield_strength, shaft.yield_strength, hub.yield_strength, plastic=plastic)
    if rating.key_shear or rating.key_pressure:
        return AllowedStresses(rating.key_shear or usual.shear, rating.key_pressure or usual.pressure)
    return usual


def rate_hub(
    subject: str, hub: Hub, *, diameter: float, length: float, torque: float, allowed: AllowedStresses
) -> tuple[list[Check], tuple[Step, ...]]:
    """The checks of a key, or of another joint of this length, with its working. The safety is first."""
    note = msg("allowed over acting stress")
    if hub.spline:
        flanks = rate_spline(hub.spline, torque, length, allowed.pressure)
        check = at_least(msg("spline safety"), subject, flanks.safety, 1.0, note=note, id="spline_safety")
        return [check], flanks.steps()
    if hub.kind == "hex":
        corners = Hexagon(diameter).across_corners
        flats = rate_flat(torque, corners, (corners - diameter) / 2, length, allowed.pressure, count=6)
        check = at_least(msg("hexagon safety"), subject, flats.safety, 1.0, note=note, id="hexagon_safety")
        return [check], flats.steps()
    if hub.section is None:
        flat = rate_flat(torque, diameter, FLAT_DEPTH * diameter, length, allowed.pressure)
        return [
            at_least(msg("flat safety"), subject, flat.safety, 1.0, note=note, id="flat_safety")
        ], flat.steps()
    key = rate_key(hub.section, diameter, torque, hub.key_length, allowed, count=hub.count)
    checks = [at_least(msg("key safety"), subject, key.safety, 1.0, note=note, id="key_safety")]
    if key.warning:
        lengths = key.needed_length, LONGEST_KEY * diameter
        checks.append(
            Check(msg("key length"), subject, *lengths, "warning", "max", "mm", key.warning, id="key_length")
        )
    return checks, key.steps()


def choose_hub(
    diameter: float,
    length: float,
    torque: float,
    allowed: AllowedStresses,
    *,
    stated: Hub | None = None,
    count: int | None = None,
    extra: float | None = None,
    prefer_flat: bool = False,
    margin: float = 0.0,
    reserve: float = 0.0,
) -> Hub:
    """The simplest joint that carries the torque in a hub of `length`, or else the strongest.

    One key comes first, then two, then a longer hub. `stated`, `count` and `extra` are kept. A key leaves
    `reserve` of the hub free and, where its strength allows, stops `margin` short of both of its faces.
    """
    is_too_thin_to_key = diameter < key_diameter_range()[0]
    must_be_flat = stated.kind == "flat" if stated else is_too_thin_to_key
    may_be_flat = stated is None and prefer_flat and count is None
    if must_be_flat or may_be_flat:
        needed = length / rate_flat(torque, diameter, FLAT_DEPTH * diameter, length, allowed.pressure).safety
        longest = max(length, _LONGEST_FLAT * diameter)
        more = float(math.ceil(max(min(needed, longest) - length, 0.0))) if extra is None else extra
        if must_be_flat or diameter < _LARGEST_FILED or needed <= length + more:
            return Hub("flat", extra=more)
    section = _section_on(diameter, stated)
    lengths = [stated.key_length] if stated and stated.key_length else [*section.lengths]
    if reserve:
        # Rather than a long hub on a thick shaft, a key that is cut down from the shortest in the table.
        shortest = _SHORTEST_KEY * section.width
        lengths = [each for each in _CUT_DOWN if shortest <= each < lengths[0]] + lengths
    room = _KeyRoom(length, extra, margin, reserve)
    counts = (count,) if count else (1, 2)
    tries = [
        (key_length, keys)
        for group in room.tries(lengths, section, longest=LONGEST_KEY * diameter)
        for keys in counts
        for key_length in group
    ]
    for key_length, keys in tries:
        if rate_key(section, diameter, torque, key_length, allowed, count=keys).safety >= 1:
            break
    return Hub("key", section, key_length, keys, room.extra_for(key_length))


def _section_on(diameter: float, stated: Hub | None) -> KeySection:
    section = stated.section.on(diameter) if stated and stated.section else usual_section(diameter)
    if diameter < _LEAST_SHAFT * section.width:
        raise DesignError(
            f"The key {section.label} is too large for a shaft of Ø{diameter:g}. "
            f"Use a smaller key, or a shaft of Ø{_USUAL_SHAFT * section.width:.0f} or more."
        )
    return section


@record
class _KeyRoom:
    """A hub of `length`, which stands out by `extra`, or as far as its key needs if that is None."""

    length: float
    extra: float | None
    margin: float
    reserve: float

    def tries(self, lengths: list[float], section: KeySection, *, longest: float) -> list[list[float]]:
        """The key lengths to try: those that fill the hub, and then those for which it has to grow."""
        lengths = [each for each in lengths if each > section.width] or lengths
        hub = self.length + (self.extra or 0.0)
        room = hub - self.reserve
        limits = min(hub - 2 * self.margin, room - self.margin), room
        fitting = ([each for each in lengths if each <= most + 1e-9] for most in limits)
        within = list(dict.fromkeys(each[-1] for each in fitting if each))
        longer = [each for each in lengths if room < each <= longest] if self.extra is None else []
        return [within, longer or ([] if within else lengths[:1])]

    def extra_for(self, key_length: float) -> float:
        if self.extra is None and self.reserve:
            return float(max(math.ceil(key_length + self.reserve - self.length), 0))
        return max(self.extra or 0.0, key_length - self.length, 0.0)
