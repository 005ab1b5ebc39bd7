"""Brings a design of an earlier format up to today's, so that it builds the parts that it always did.

Each rule of shape that changed has a key. A migration gives that key its old value.
"""

from dataclasses import replace

from gearcad.design.edit import with_keys
from gearcad.design.model import FORMAT, Design
from gearcad.design.single import SingleDesign
from gearcad.geometry.gear import Gear
from gearcad.standards.keys import is_inch_shaft, key_diameter_range, key_section

_HOUSING_OF_FORMAT_1 = {
    "feet": "slim",
    "bearing_walls": "light",
    "seals_from": "inside",
    "nut_pockets": "narrow",
    "barrel": "straight",
    "lifting_eyes": False,
    "service_access": False,
    "adjusters": False,
}


def migrated(design: Design) -> Design:
    """The same design in today's format."""
    if design.format == 1:
        design = _from_format_1(design)
    return design if design.format == FORMAT else design.model_copy(update={"format": FORMAT})


def _from_format_1(design: Design) -> Design:
    if design.duty:
        # No load was assumed. A carrier, say, would grow under one.
        design = _unless_stated(design, "duty", assumed_loads="check")
    if design.housing.wall:
        # Only a design that states its wall had a housing that must stay as it was.
        design = _unless_stated(design, "housing", **_HOUSING_OF_FORMAT_1)
    # The style was never chosen by size, so its default counts as stated.
    design = with_keys(design, "housing", style=design.housing.style)
    if design.motor:
        design = _unless_stated(design, "motor", spigot=False)
    if design.duty and design.housing.style != "none":
        design = _unless_stated(design, "layout", shaft_details="basic")
    design = _with_din_keys(design)
    # A train with an internal pair was bare gears, whatever its housing's style.
    if design.duty and any(stage.kind == "internal" for stage in design.stage):
        design = with_keys(design, "housing", style="none")
    return design


def _unless_stated(design: Design, table: str, **old: object) -> Design:
    """With the old values of those keys that the table leaves out."""
    stated = getattr(design, table).model_fields_set
    return with_keys(design, table, **{key: value for key, value in old.items() if key not in stated})


def _din_key(*diameters: float | None) -> str:
    """For the first of these shafts that is stated."""
    return key_section(next(each for each in diameters if each)).label


def _with_din_keys(design: Design) -> Design:
    """A bare gear on an inch shaft got a DIN key, which its filled-in design did not state."""
    least, most = key_diameter_range()
    diameters = [shaft.diameter if least <= (shaft.diameter or 0) <= most else None for shaft in design.shaft]
    diameters += [None] * (len(design.stage) + 1)
    stages = []
    for stage, pinion, wheel in zip(design.stage, diameters, diameters[1:], strict=False):
        if stage.kind == "planetary" or not any(is_inch_shaft(each or 0.0) for each in (pinion, wheel)):
            stages.append(stage)
            continue
        keys = {"key": (_din_key(pinion, wheel), _din_key(wheel, pinion))}
        pairs = tuple(pair if pair.key else pair.model_copy(update=keys) for pair in stage.pair)
        own = {} if stage.key or pairs else keys
        stages.append(stage if stage.key else stage.model_copy(update={"pair": pairs, **own}))
    is_bare = design.duty is None or design.housing.style == "none"
    is_bare |= any(stage.kind in ("rack", "internal") for stage in design.stage)
    return design.model_copy(update={"stage": tuple(stages)}) if is_bare else design


def migrated_single(single: SingleDesign, version: int) -> SingleDesign:
    """In format 1, a keyway in an inch bore was for a DIN key."""
    gear = single.shape
    if version > 1 or not isinstance(gear, Gear) or not (gear.keyway and gear.bore) or gear.key:
        return single
    if not is_inch_shaft(gear.bore):
        return single
    section = key_section(gear.bore)
    return replace(single, shape=replace(gear, key=(section.width, section.height)))
