"""The names of the things that checks, fits and parts all over the package are about."""

from collections.abc import Callable
from functools import cache, lru_cache

from gearcad.messages import Subject, named

GEARBOX = named("gearbox", "gearbox")
HOUSING = named("housing", "housing")
MOUNT = named("mount", "mount")

# Features that many parts have.
BORE = named("bore", "bore")
SCREW = named("screw", "screw")
SET_SCREW = named("set_screw", "set screw")
DOWEL = named("dowel", "dowel")
PLUG = named("plug", "plug")
MOUNTING_HOLE = named("mounting_hole", "mounting hole")
JOINT_FACE = named("joint", "joint face")
SOLE = named("sole", "sole")

# Whole phrases, since other languages order and join the words in their own ways.
_GEARS: dict[str, tuple[Subject, Callable[[str], Subject]]] = {
    "pinion": (named("pinion", "pinion"), lambda pair: named("pinion", "{pair} pinion", pair=pair)),
    "wheel": (named("wheel", "wheel"), lambda pair: named("wheel", "{pair} wheel", pair=pair)),
    "idler": (named("idler", "idler"), lambda pair: named("idler", "{pair} idler", pair=pair)),
    "rack": (named("rack", "rack"), lambda pair: named("rack", "{pair} rack", pair=pair)),
    "sun": (named("sun", "sun"), lambda pair: named("sun", "{pair} sun", pair=pair)),
    "planet": (named("planet", "planet"), lambda pair: named("planet", "{pair} planet", pair=pair)),
    "ring": (named("ring", "ring"), lambda pair: named("ring", "{pair} ring", pair=pair)),
}


@cache
def stage_name(number: int) -> Subject:
    """Stages count from 1, at the input."""
    return named("stage", "stage {number}", number=number)


@cache
def shaft_name(number: int) -> Subject:
    """Shafts count from 1, at the input."""
    return named("shaft", "shaft {number}", number=number)


def idler_shaft_name(stage: str) -> Subject:
    """It takes no number, so that a stage still leads from one shaft to the next."""
    return named("idler_shaft", "{stage} idler shaft", stage=stage)


def cluster_name(shaft: str) -> Subject:
    """A wheel and the next pinion in one piece."""
    return named("cluster", "{shaft} cluster", shaft=shaft)


def cluster_gear_name(number: int) -> Subject:
    """Of a cluster on its own, counted from its lower face."""
    return named("gear", "gear {number}", number=number)


def selector_name(number: int) -> Subject:
    return named("selector", "selector {number}", number=number)


def rod_name(selector: int) -> Subject:
    return named("rod", "{selector} rod", selector=selector_name(selector))


def end_name(shaft: str) -> Subject:
    """The length of a shaft that stands out of the housing."""
    return named("end", "{shaft} end", shaft=shaft)


def second_end_name(shaft: str) -> Subject:
    """Of a shaft that leaves on both sides."""
    return named("second_end", "{shaft} second end", shaft=shaft)


def bearing_name(shaft: str) -> Subject:
    return named("bearing", "{shaft} bearing", shaft=shaft)


def seal_name(shaft: str) -> Subject:
    return named("seal", "{shaft} seal", shaft=shaft)


@lru_cache(maxsize=256, typed=True)
def gear_name(role: str, pair: str = "") -> Subject:
    """The "pinion", "wheel", "idler", "rack", "sun", "planet" or "ring", of a named stage or pair.

    >>> gear_name("wheel", stage_name(2)), gear_name("wheel")
    ('stage 2 wheel', 'wheel')
    """
    alone, of_pair = _GEARS[role]
    return of_pair(pair) if pair else alone


def adjuster_name(shaft: str) -> str:
    return named("adjuster", "{shaft} adjuster", shaft=shaft)
