"""Finds what is missing or contradictory in the table of a bevel stage."""

from collections.abc import Iterator

from gearcad.design.mistakes import KeyPath, Mistake
from gearcad.design.model import Design
from gearcad.errors import InputError
from gearcad.geometry.bevel.pair import check_value
from gearcad.housings.angle.needs import RIGHT_ANGLE
from gearcad.spec.design import is_housed
from gearcad.spec.runs import run_of
from gearcad.stages.angle import housing_problems
from gearcad.stages.cylindrical.validate import one_speed_problems

_PATH = ("stage", 0)
CYLINDRICAL_KEYS = ("herringbone", "gap", "web", "chamfer", "tip_relief", "tip_chamfer")
_RANGED_KEYS = (
    "teeth",
    "shaft_angle",
    "helix",
    "pressure_angle",
    "shift",
    "thickness_shift",
    "tip_shortening",
    "root_radius",
)


def problems(design: Design) -> Iterator[Mistake]:
    (stage,) = design.stage
    for key in ("center_distance", "max_center_distance"):
        if getattr(stage, key) is not None:
            yield (*_PATH, key), f"{key}: the axes of bevel gears meet. Their size follows module and teeth."
    if design.sizing.distance:
        yield ("sizing", "distance"), "distance: the axes of bevel gears meet, so there is none."
    for key in CYLINDRICAL_KEYS:
        value = getattr(stage, key)
        if any(value) if isinstance(value, tuple) else value:
            yield (*_PATH, key), f"{key} is for cylindrical gears. Leave it out of a bevel stage."
    yield from one_speed_problems(design)
    yield from _ranges(design)
    yield from _pairs_of_values(design)
    yield from _housed(design) if is_housed(design) else _set_screws(design)


def _housed(design: Design) -> Iterator[Mistake]:
    (stage,) = design.stage
    angle = RIGHT_ANGLE if stage.shaft_angle is None else stage.shaft_angle
    yield from housing_problems(design, in_cartridges=(0, 1) if angle > RIGHT_ANGLE else (0,))
    pinion, wheel = (joint.strip().casefold() for joint in stage.key or ("integral", ""))
    if angle > RIGHT_ANGLE:
        yield from _overhung_wheel(design, {pinion, wheel} - {""})
    elif pinion not in ("integral", wheel) or wheel in ("integral", "hex"):
        way = 'Write ["integral", "8x7"].'
        yield (
            (*_PATH, "key"),
            f"key: in a housing the pinion is cut on its shaft, and the wheel is keyed. {way}",
        )
    if angle < RIGHT_ANGLE and design.housing.mount == "flange" and run_of(design).has_mounts:
        yield (
            ("housing", "mount"),
            'mount: under 90° between the shafts, the input would run into the machine. Use "feet".',
        )
    if any(thread.casefold() != "none" for thread in stage.set_screw or ()):
        yield (*_PATH, "set_screw"), "set_screw: in a housing, a spacer holds the wheel. Leave it out."


def _overhung_wheel(design: Design, joints: set[str]) -> Iterator[Mistake]:
    why = "past 90° between the shafts, the wheel is overhung and cut on its shaft"
    if joints != {"integral"}:
        yield (*_PATH, "key"), f"key: {why}. Leave it out."
    if design.layout.output_side == "both":
        yield ("layout", "output_side"), f"output_side: {why}, which leaves on one side."
    if any(shaft.bore for shaft in design.shaft[1:]) or (design.output and design.output.bore):
        yield ("shaft", 1, "bore"), f"bore: {why}, which cannot be hollow. Leave it out."


def _ranges(design: Design) -> Iterator[Mistake]:
    for key in _RANGED_KEYS:
        path: KeyPath = (*_PATH, key)
        stated = getattr(design.stage[0], key)
        if stated is None:
            path, stated = ("gears", key), getattr(design.gears, key, None)
        for value in stated if isinstance(stated, tuple) else (stated,):
            try:
                check_value(key, value)
            except InputError as error:
                yield path, str(error)


def _pairs_of_values(design: Design) -> Iterator[Mistake]:
    (stage,) = design.stage
    if stage.shift and abs(sum(stage.shift)) > 1e-9:
        shift = stage.shift[0]
        yield (*_PATH, "shift"), f"shift: those of bevel gears cancel. Write [{shift:g}, {0.0 - shift:g}]."
    width = stage.width or (None if stage.width_factor else design.gears.width)
    if width and width[0] != width[1]:
        yield (*_PATH, "width"), "width: both gears of a bevel pair have the same. State one value."
    if stage.mounting_distance and stage.hub_length:
        yield (*_PATH, "hub_length"), "hub_length and mounting_distance both place the back faces: keep one."
    if stage.cutter_radius and not (design.gears.helix if stage.helix is None else stage.helix):
        yield (*_PATH, "cutter_radius"), "cutter_radius is for spiral teeth: state a helix, or leave it out."


def _set_screws(design: Design) -> Iterator[Mistake]:
    (stage,) = design.stage
    for side, thread in enumerate(stage.set_screw or ()):
        has_shaft = any(shaft.diameter for shaft in design.shaft[side:][:1])
        is_integral = stage.key and stage.key[side].strip().casefold() == "integral"
        if thread.casefold() != "none" and (is_integral or not has_shaft):
            way = 'State the diameter of its shaft, or write "none" for it, as in ["M4", "none"].'
            yield (*_PATH, "set_screw"), f"set_screw: the {('pinion', 'wheel')[side]} has no bore. {way}"
