"""Keys of gears, their rating and their search that had no effect."""

from collections.abc import Iterator
from typing import Any

from gearcad.design import model
from gearcad.design.mistakes import KeyPath
from gearcad.geometry.mesh import Mesh
from gearcad.messages import msg
from gearcad.rating.application import application_factor, is_engine, is_stepper
from gearcad.rating.gears import RatingOptions, least_safeties
from gearcad.result.gearbox import Gearbox, Pair, gear_materials
from gearcad.shafts.parallel.idlers import is_in_line
from gearcad.sizing.unused.idle import BARE, Idle, entry_of, idle_keys, is_filled_in, pair_tables, stated_keys
from gearcad.spec.design import RIVAL_KEYS, find_material, gear_tables, stated_values
from gearcad.units import fold

_UNLOADED = msg("without a duty")
_ON_A_RACK = msg("on a rack")

# These are rated in fatigue and held against shaft_safety, whatever the method.
_STEM_CHECKS = ("sun_stem_safety", "pinion_neck_safety", "cluster_neck_safety")


def _pairs(gearbox: Gearbox) -> list[Pair]:
    return [pair for stage in gearbox.stages for pair in stage.pairs]


def without_duty(gearbox: Gearbox) -> Iterator[Idle]:
    design = gearbox.stated
    if design.duty is not None:
        return
    # The drawings give the accuracy.
    yield Idle(("rating",), stated_keys(design.rating, but=("accuracy",)), _UNLOADED)
    yield idle_keys(gearbox, "belt", _UNLOADED)
    yield idle_keys(gearbox, "vehicle", _UNLOADED)
    for path, table in gear_tables(design):
        yield Idle(path, stated_keys(table, ("efficiency", "factors")), _UNLOADED)


def on_idlers(gearbox: Gearbox) -> Iterator[Idle]:
    for index, (stated, filled) in enumerate(zip(gearbox.stated.stage, gearbox.design.stage, strict=False)):
        idler, path = stated.idler, ("stage", index, "idler")
        if not (idler and filled.idler):
            continue
        first, second = (pair.mesh for pair in gearbox.stages[index].pairs)
        assert isinstance(first, Mesh) and isinstance(second, Mesh)
        if is_in_line(filled.center_distance, first, second):
            yield Idle(path, stated_keys(idler, ("side",)), msg("on an idler that stands in line"))
        if fold(filled.idler.key or "") == "integral" and idler.hub_length:
            yield Idle(path, ["hub_length"], msg("on a gear that is cut on its shaft"))
        if gearbox.housing is None:
            used = ["diameter"] + ["shape"] * (first.wheel.bore_shape == "hex")
            yield Idle(path, [f"shaft.{key}" for key in stated_keys(idler.shaft, but=used)], BARE)
            yield Idle(path, [] if first.wheel.bore else stated_keys(idler, ("key",)), BARE)
        else:
            why = msg("on a shaft that is not held in one cover")
            yield Idle(path, [f"shaft.{key}" for key in stated_keys(idler.shaft, ("bearing_gap",))], why)
        if idler.shaft and idler.shaft.shape == "round" and gearbox.stated.sizing.shafts != "hex":
            yield Idle(path, ["shaft.shape"], msg("where shafts are round anyway"))


def with_rack(gearbox: Gearbox) -> Iterator[Idle]:
    if not gearbox.ratios:
        yield idle_keys(gearbox, "duty", _ON_A_RACK, "bearing_efficiency")
        yield idle_keys(gearbox, "vehicle", _ON_A_RACK)
        yield idle_keys(gearbox, "sizing", _ON_A_RACK, "distance")


def by_method(gearbox: Gearbox) -> Iterator[Idle]:
    """What the rating methods in use do not read. They report their own options themselves."""
    rating, pairs = gearbox.stated.rating, _pairs(gearbox)
    ratings = [pair.rating for pair in pairs if pair.rating]
    if not ratings:
        return
    why = msg("with this rating method")
    rates_contact = any(each.contact_safety for each in ratings)
    usual_contact, _ = least_safeties(ratings[0].family or "iso6336", RatingOptions())
    if not rates_contact and rating.contact_safety != usual_contact:
        yield idle_keys(gearbox, "rating", why, "contact_safety")
    if rating.shaft_method != "fatigue" and not any(check.id in _STEM_CHECKS for check in gearbox.checks):
        yield idle_keys(gearbox, "rating", why, "shaft_safety")
    if gearbox.housing is not None:
        return  # its heat follows from the oil and the air
    rates_scuffing = any(check.id == "scuffing" for check in gearbox.checks)
    if not rates_scuffing and all(check.id != "wear_safety" for check in gearbox.checks):
        yield idle_keys(gearbox, "rating", why, "oil")
    if not rates_scuffing and all(each.family != "iso6336" for each in ratings):
        yield idle_keys(gearbox, "rating", why, "viscosity")
    if not any(material.plastic for material in gear_materials(gearbox.stages)):
        yield idle_keys(gearbox, "duty", msg("on bare metal gears"), "ambient_temperature")


def beside_application_factor(gearbox: Gearbox) -> Iterator[Idle]:
    """Driver, load and hours give a factor, which a stated one replaces. If they agree, nothing is lost."""
    duty = gearbox.stated.duty
    methods = [pair.rating.family for pair in _pairs(gearbox) if pair.rating]
    if duty is None or duty.application_factor is None or not methods:
        return
    listed = application_factor(duty.driver, duty.load, duty.hours_per_day, methods[0])
    raised_by_gearcad = is_filled_in(gearbox.stated) and duty.application_factor > listed
    if duty.application_factor != listed and not raised_by_gearcad:
        why = msg("beside application_factor (they would give {factor:g})", factor=listed)
        assumes_start = any(load.shaft is None for load in gearbox.assumed_loads)
        sets_start = assumes_start and (is_engine(duty.driver) or is_stepper(duty.driver))
        yield idle_keys(gearbox, "duty", why, "load", "hours_per_day", *([] if sets_start else ["driver"]))


def without_search(gearbox: Gearbox) -> Iterator[Idle]:
    design = gearbox.stated
    tables = [table for _, table in gear_tables(design)]
    has_ratio = any(getattr(table, "ratio", None) for table in (design.duty, *tables))
    if not has_ratio:
        yield idle_keys(gearbox, "duty", msg("without a ratio"), "ratio_tolerance")
    if is_filled_in(design) or not design.stage:
        return
    pairs = [_settings(design, path) for path, _ in pair_tables(design)]
    if all("module" in pair or "diametral_pitch" in pair for pair in pairs):
        yield idle_keys(gearbox, "sizing", msg("where the modules are stated"), "module_series")
        if all("teeth" in pair for pair in pairs):
            yield idle_keys(gearbox, "sizing", msg("where the gears are stated"), "aim")
    directions_stated = all(stage.direction is not None for stage in design.stage)
    in_line = not any(stage.direction for stage in gearbox.stages)
    if design.layout.arrangement == "folded" and (directions_stated or in_line):
        yield idle_keys(gearbox, "layout", msg("where nothing is left to fold"), "arrangement")


def _tables_down_to(design: model.Design, path: KeyPath) -> list[tuple[KeyPath, model.Gears]]:
    """The tables whose keys reach the one at `path`, from [gears] on."""
    return [(at, t) for at, t in gear_tables(design) if at == ("gears",) or path[: len(at)] == at]


def _settings(design: model.Design, path: KeyPath) -> dict[str, tuple[KeyPath, Any]]:
    """For each key of a pair, the table that has the last word and its value."""
    found: dict[str, tuple[KeyPath, Any]] = {}
    for at, table in _tables_down_to(design, path):
        for key, value in stated_values(table).items():
            found.pop(RIVAL_KEYS.get(key, ""), None)
            found[key] = at, value
    return found


def overruled(gearbox: Gearbox) -> Iterator[Idle]:
    """Settings for several pairs, of which every one states another value."""
    design = gearbox.stated
    if is_filled_in(design):
        return
    pairs = {path: _settings(design, path) for path, _ in pair_tables(design)}
    for path, table in gear_tables(design):
        below = [pair for at, pair in pairs.items() if path == ("gears",) or at[: len(path)] == path]
        kept = {
            key for pair in below for key, (_, value) in pair.items() if value == getattr(table, key, None)
        }
        # The factors of several tables add to each other.
        lost = stated_keys(table, model.Pair.model_fields, but=(*kept, "factors")) if below else []
        yield Idle(path, lost, msg("where every pair states its own"))


def dropped(gearbox: Gearbox) -> Iterator[Idle]:
    """What only a gear with a bore can have, stated for one that is cut on its shaft."""
    filled = dict(pair_tables(gearbox.design))
    for path, _ in pair_tables(gearbox.stated):
        if entry_of(gearbox.stated, path).has_hub_on_pinion_shaft:
            continue
        joints = getattr(filled.get(path), "key", None) or ()
        on_shaft = [side for side, joint in enumerate(joints) if fold(joint) == "integral"]
        for key, (at, values) in _settings(gearbox.stated, path).items():
            usual = {"hub_length": 0, "key_count": 1}.get(key)
            if usual is None or all(values[side] == usual for side in on_shaft):
                continue
            serves_the_mate = values[0] == values[1] and len(on_shaft) == 1
            if not serves_the_mate:
                yield Idle(at, [key], msg("on a gear that is cut on its shaft"))


def idle_materials(gearbox: Gearbox) -> Iterator[Idle]:
    if not (defined := gearbox.stated.materials):
        return
    used = {fold(part.material) for part in gearbox.parts}
    used |= {fold(material.label) for material in gear_materials(gearbox.stages)}
    unused = [name for name in defined if fold(name) not in used]
    yield Idle(("materials",), unused, msg("where no part is made of it"))
    for name in defined:
        if find_material(gearbox.stated, name).plastic:
            keys, why = stated_keys(defined[name], ("hardness", "grade")), msg("on a plastic")
        else:
            keys, why = stated_keys(defined[name], ("max_temperature",)), msg("on a metal")
        yield Idle(("materials",), [f"{name}.{key}" for key in keys], why)
