"""Keys of shafts, housings and processes that had no effect."""

import math
from collections.abc import Iterator

from gearcad.design.ends import with_ends_listed
from gearcad.design.kinds import ENTRIES
from gearcad.design.styles import STYLES, Style
from gearcad.messages import msg
from gearcad.result.gearbox import Gearbox, Housing
from gearcad.sizing.filled import has_friction_joints
from gearcad.sizing.right_angle import RIGHT_ANGLE
from gearcad.sizing.train import sections_of
from gearcad.sizing.unused.idle import BARE, Idle, idle_keys, is_filled_in, stated_keys
from gearcad.spec.design import gear_tables

_BARRELS = ("planetary", "barrel")  # styles of a finished housing
_KEY_RATING = ("key_shear", "key_pressure")
_KEEPS_FITS = ("by_torque",)  # switched off, it holds in any gearbox; a stated fit switches it off too
_SHAFT_RATING = ("shaft_method", "shaft_safety", "shaft_stress", "bearing_safety", *_KEY_RATING)


def without_friction_joints(gearbox: Gearbox) -> Iterator[Idle]:
    if not has_friction_joints(gearbox.design, gearbox.checks):
        yield idle_keys(gearbox, "duty", msg("with no screwed flange, carrier or ring"), "sizing_torque")


def idle_bearing_gaps(gearbox: Gearbox) -> Iterator[Idle]:
    """A shaft between two walls has its bearings where those are."""
    gaps = [
        shaft.bearings[1].start - shaft.bearings[0].start - shaft.bearings[0].bearing.width
        for shaft in gearbox.shafts
        if shaft.bearings
    ]
    for index, shaft in enumerate(gearbox.stated.shaft):
        if shaft.bearing_gap and not any(math.isclose(shaft.bearing_gap, gap) for gap in gaps):
            yield Idle(("shaft", index), ["bearing_gap"], msg("on a shaft that is not held in one cover"))


def without_housing(gearbox: Gearbox) -> Iterator[Idle]:
    design = gearbox.stated
    if gearbox.housing is not None:
        return
    used = ["style"] * (design.housing.style == "none")
    if any(check.id == "tooth_temperature" for check in gearbox.checks):
        used.append("lubrication")  # it cools plastic teeth
    yield Idle(("housing",), stated_keys(design.housing, but=used), BARE)
    turns = ["arrangement"] * (design.layout.arrangement == RIGHT_ANGLE)
    yield Idle(("layout",), stated_keys(design.layout, but=("engaged", *turns)), BARE)
    yield idle_keys(gearbox, "duty", BARE, "duty_cycle")
    yield idle_keys(gearbox, "motor", BARE)
    yield idle_keys(gearbox, "sizing", BARE, "shafts")
    yield Idle(("fits",), stated_keys(design.fits, but=_KEEPS_FITS), BARE)
    has_neck = any(check.id == "cluster_neck_safety" for check in gearbox.checks)
    yield Idle(("rating",), stated_keys(design.rating, _SHAFT_RATING, but=["shaft_safety"] * has_neck), BARE)
    if not is_filled_in(design):
        yield idle_keys(gearbox, "printing", BARE, "axial_play")
    bores = _bores(gearbox)
    hexagons = _bores(gearbox, "hex")
    for index, shaft in enumerate(design.shaft):
        yield Idle(
            ("shaft", index),
            stated_keys(shaft, but=["diameter"] * (index in bores) + ["shape"] * (index in hexagons)),
            BARE,
        )
    for path, table in gear_tables(design):
        is_bored = path[0] == "stage" and not bores.isdisjoint((int(path[1]), int(path[1]) + 1))
        joints = () if is_bored else ("key", "key_count")
        yield Idle(path, stated_keys(table, (*joints, "planet_bearing")), BARE)
    for index, stage in enumerate(design.stage):
        inner = [
            f"{table}.{key}" for table in ("housing", "input") for key in stated_keys(getattr(stage, table))
        ]
        yield Idle(("stage", index), inner, BARE)


def _styles(housing: Housing) -> list[Style]:
    """Of its sections. A barrel has none."""
    return [STYLES[each.style] for each in (housing, *housing.sections) if each.style in STYLES]


def without_casting(gearbox: Gearbox) -> Iterator[Idle]:
    housing = gearbox.housing
    is_turned = any(ENTRIES[stage.kind].right_angle for stage in gearbox.stages)  # its case has fins too
    if housing and not is_turned and not any(style.is_cast for style in _styles(housing)):
        yield idle_keys(gearbox, "housing", msg("on a housing that is not cast"), "fins")


def between_plates(gearbox: Gearbox) -> Iterator[Idle]:
    if gearbox.housing and any(style.is_open for style in _styles(gearbox.housing)):
        keys = (
            "rib",
            "bearing_walls",
            "seals_from",
            "nut_pockets",
            "lifting_eyes",
            "service_access",
            "adjusters",
        )
        yield idle_keys(gearbox, "housing", msg("on plates"), *keys)
        # Slim lugs only keep their bolts from growing, which they need not where the smallest hold.
        mount_holds = all(check.status == "ok" for check in gearbox.checks if check.id.startswith("mount"))
        if mount_holds and gearbox.design.housing.mount in ("feet", "lugs"):
            yield idle_keys(gearbox, "housing", msg("on plates"), "feet")


def without_barrel(gearbox: Gearbox) -> Iterator[Idle]:
    """A straight barrel is the rule of format 1, which any of its designs states."""
    housing, design = gearbox.housing, gearbox.stated
    if housing is None:
        return
    why = msg("on a housing that is not round")
    is_round = [part.style in _BARRELS for part in housing.sections or [housing]]
    if not any(is_round):
        yield idle_keys(gearbox, "housing", why, "screw_count")
    for section, own in zip(sections_of(design), is_round, strict=True) if housing.sections else ():
        if not own and stated_keys(section.stages[0].housing, ["screw_count"]):
            yield Idle(("stage", section.first), ["housing.screw_count"], why)
    if design.housing.barrel == "stepped" and all(check.id != "step_stress" for check in gearbox.checks):
        yield idle_keys(gearbox, "housing", msg("on a housing that cannot step down"), "barrel")


def without_milled_ribs(gearbox: Gearbox) -> Iterator[Idle]:
    housing = gearbox.housing
    is_stiff = gearbox.design.housing.bearing_walls == "stiff"
    if housing and not (is_stiff and any(not style.is_split for style in _styles(housing))):
        yield idle_keys(gearbox, "housing", msg("without the deep ribs of milled halves"), "rib")


def _bores(gearbox: Gearbox, only: str | None = None) -> set[int]:
    """The shafts, counted from 0, for which a bare gear is bored; or bored in this shape."""
    shapes = {
        part.name: part.shape
        for part in gearbox.parts
        if only in (None, getattr(part.shape, "bore_shape", None))
    }
    return {
        index + side
        for index, stage in enumerate(gearbox.stages)
        for pair in stage.pairs
        for side, name in enumerate(pair.parts)
        if getattr(shapes.get(name), "bore", None) and pair.roles[side] != "idler"
    }


def by_process(gearbox: Gearbox) -> Iterator[Idle]:
    if gearbox.stated.process == "machined":
        yield idle_keys(gearbox, "printing", msg("on machined parts"))


def without_parts(gearbox: Gearbox) -> Iterator[Idle]:
    """Fits and allowed stresses of parts that this gearbox does not have."""
    kinds = {part.kind for group in gearbox.groups for part in group.parts()}
    if "seal" not in kinds:
        yield idle_keys(gearbox, "fits", msg("without seals"), "seal_shaft", "seal_housing")
        if gearbox.housing is not None:
            yield idle_keys(gearbox, "housing", msg("without seals"), "seal_material")
    if "key" not in kinds:
        yield idle_keys(gearbox, "fits", msg("without keys"), "keyseat", "keyway")
        yield idle_keys(gearbox, "rating", msg("without keys"), "key_shear")
    fits, made = gearbox.stated.fits, {_classes(fit.name) for fit in gearbox.fits}
    unmade = [key for key in stated_keys(fits, but=_KEEPS_FITS) if _classes(getattr(fits, key)) not in made]
    yield Idle(("fits",), unmade, msg("without a part that takes the fit"))


def _classes(fit: str) -> str:
    """A fit however it is punctuated."""
    return "".join(filter(str.isalnum, fit))


def with_stated_shafts(gearbox: Gearbox) -> Iterator[Idle]:
    design, count = gearbox.stated, len(gearbox.stages)
    shafts = with_ends_listed(design, count).shaft
    if gearbox.housing and all(each.contour for shaft in gearbox.shafts for each in shaft.segments):
        yield idle_keys(gearbox, "layout", msg("on plain hexagonal bars"), "shaft_details")
    for index, shaft in enumerate(shafts):
        if shaft.shape == "round" and design.sizing.shafts != "hex":
            yield Idle(("shaft", index), ["shape"], msg("where shafts are round anyway"))
    if design.sizing.shafts != "inch" or len(shafts) <= count or is_filled_in(design):
        return
    has_ends = shafts[0].end_diameter and shafts[-1].end_diameter
    if has_ends and all(each.diameter and each.bearing for each in shafts):
        yield idle_keys(gearbox, "sizing", msg("where the shafts are stated"), "shafts")
