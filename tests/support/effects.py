"""Changes one key of a design at a time, to see whether gearcad does anything with it.

`python -m tests.support.effects [KIND...]` tries every key on every kind, and lists those that are ignored.
"""

import copy
import dataclasses
import re
import sys
from functools import cache
from itertools import pairwise
from typing import Literal, get_args, get_origin

import gearcad
from gearcad.design.fields import Table
from gearcad.design.mistakes import table_of
from gearcad.design.model import Design
from gearcad.rating.gears import GearLoad, RatingOptions

DUTY = {"power": 400, "speed": 1450}
BARE = {"housing": {"style": "none"}}
PAIR = {"module": 2, "teeth": [24, 48], "width": 20}
SET = {"kind": "planetary", "module": 1.5, "teeth": [24, 24], "width": 14}
OWN = {"materials": {"own": {"base": "AISI 4140"}}}
HELD = [{"diameter": 16}, {"diameter": 20}]


def rated_by(method):
    return {"duty": DUTY, **BARE, **OWN, "rating": {"method": method}, "stage": [PAIR | {"material": "own"}]}


KINDS = {
    "unloaded": {**OWN, "stage": [PAIR | {"material": "own"}]},
    "unloaded with bores": {"stage": [{"diametral_pitch": 12, "teeth": [24, 48]}], "shaft": HELD},
    "unloaded planetary": {"stage": [SET]},
    "bare": {"duty": DUTY, **BARE, **OWN, "stage": [PAIR]},
    # At this ratio a module of the second series is the lightest.
    "bare searched": {"duty": DUTY | {"ratio": 3.5}, **BARE, "sizing": {"stages": 1}},
    "bare planetary": {"duty": DUTY, **BARE, "stage": [SET]},
    "searched planetary": {"duty": DUTY | {"ratio": 5}, **BARE, "stage": [{"kind": "planetary"}]},
    "bare selector": {
        "duty": DUTY,
        **BARE,
        "stage": [{"pair": [PAIR, PAIR | {"teeth": [30, 42]}]}],
        "shaft": HELD,
    },
    "overruled": {
        "duty": DUTY | {"application_factor": 1.6},
        **BARE,
        "gears": {"width_factor": 10},
        "stage": [PAIR | {"helix": 0, "backlash": 0.1, "material": "16MnCr5", "density": 7.8}],
    },
    "rack": {"duty": {"torque": 5, "speed": 100}, "stage": [PAIR | {"kind": "rack"}], "shaft": HELD[:1]},
    "housed internal": {"duty": DUTY, "stage": [PAIR | {"kind": "internal", "teeth": [24, 72]}]},
    "internal": {
        "duty": DUTY,
        **BARE,
        "stage": [PAIR | {"kind": "internal", "teeth": [24, 72]}],
        "shaft": HELD[:1],
    },
    "bevel": {
        "duty": DUTY,
        **BARE,
        "stage": [PAIR | {"kind": "bevel", "width": 14, "helix": 30}],
        "shaft": HELD,
    },
    "worm": {
        "duty": DUTY,
        **BARE,
        "stage": [{"kind": "worm", "module": 3, "teeth": [2, 41], "diameter_factor": 11, "width": 20}],
        "shaft": HELD,
    },
    "printed bare": {"process": "fdm", "duty": DUTY | {"power": 20}, **BARE, "stage": [PAIR]},
    "plastic": {
        "duty": DUTY | {"power": 20},
        **BARE,
        "materials": {"own": {"base": "POM"}},
        "stage": [PAIR | {"material": "own"}],
    },
    **{method: rated_by(method) for method in ("iso6336", "agma", "lewis", "melconian", "maag")},
    "housed": {"duty": DUTY, "stage": [PAIR]},
    "by hand": {"duty": DUTY, "rating": {"method": "melconian", "shaft_method": "bach"}, "stage": [PAIR]},
    "driven": {
        "duty": DUTY,
        "belt": {"ratio": 1.5},
        "vehicle": {"tire_radius": 250},
        "motor": {"face": "IEC 71 B14"},
        "stage": [PAIR | {"teeth": [30, 70]}],
    },
    "idler": {"duty": DUTY, "stage": [PAIR | {"idler": {"teeth": 31}, "center_distance": 110}]},
    "bare idler": {"duty": DUTY, **BARE, "stage": [PAIR | {"idler": {"teeth": 31}}]},
    "two stages": {"duty": DUTY, "stage": [PAIR, dict(PAIR)]},
    "cluster": {"duty": DUTY, "stage": [PAIR, PAIR | {"cluster": True}]},
    "split": {"duty": DUTY, "housing": {"style": "split"}, "stage": [PAIR]},
    "selector": {"duty": DUTY, "stage": [{"pair": [PAIR, PAIR | {"teeth": [30, 42]}]}]},
    "planetary": {"duty": DUTY, "stage": [SET]},
    "printed": {"process": "fdm", "duty": DUTY | {"power": 20}, "stage": [PAIR]},
}

# Other values for each key. Switches and choices need none, and neither do numbers with a default.
# fmt: off
SAMPLES = {
    "shaft_angle": [70], "cutter_radius": [60], "thickness_shift": [0.03], "mounting_distance": [90],
    "diameter_factor": [12], "groove": [9],
    # Upside down, a greased gearbox has the same worst load on its mount as upright.
    "down": ["left", "back"],
    "process": ["resin"], "kind": ["internal", "bronze", "alloy steel"], "method": ["agma", "maag"],
    "power": [250], "torque": [2], "speed": [900], "ratio": [2.6], "ratio_tolerance": [0.2],
    "output_torque": [5], "output_power": [200], "output_speed": [600], "cycles": [1e7], "belt_pull": [90],
    "belt_speed": [1], "drum_diameter": [90], "pulley_diameter": [60],
    "life": [30], "starting_torque": [9], "driver": ["single-cylinder engine"], "load": ["heavy shock"],
    "sizing_torque": [60], "hours_per_day": [20], "application_factor": [1.8], "bearing_efficiency": [0.9],
    "duty_cycle": [0.3], "oil": ["pao"], "cooler": [5],
    "ambient_temperature": [55], "ratio_range": [[0.8, 3]], "tire_radius": [300], "top_motor_speed": [2500],
    "module": [2.5], "diametral_pitch": [10], "width": [24], "width_factor": [[13, 14]], "helix": [12],
    "gap": [2], "pressure_angle": [22], "dedendum": [1.3], "root_radius": [0.25], "backlash": [0.2],
    "material": ["20MnCr5", "AISI 1045"], "density": [7.2], "efficiency": [0.9], "web": [[False, True]],
    "chamfer": [[0.3, 0]], "tip_relief": [[0.02, 0]], "tip_chamfer": [[0.1, 0]], "crowning": [[0.01, 0]],
    "factors": [{"K_v": 1.7}], "teeth": [[27, 51]], "shift": [[0.2, -0.2]], "tip_shortening": [0.05],
    "key": ["5x5"], "key_count": [2], "hub_length": [[8, 0]], "set_screw": [["M4", "none"]],
    "center_distance": [72.5], "max_center_distance": [40], "direction": [180], "rack_height": [25],
    "hole_count": [4], "hole_diameter": [4.5], "planets": [4], "ring_teeth": [75], "ring_shift": [-0.1],
    "ring_material": ["AISI 4140"], "planet_bearing": ["625"], "pin_diameter": [6],
    "diameter": [17], "bearing": ["6204"], "end_diameter": [11], "end_length": [45], "end_key": ["flat"],
    "seal": ["none"], "bearing_gap": [31], "overhung_load": [300],
    "bore": [14], "overhung_direction": [30], "axial_load": [300],
    "edition": [2006], "accuracy": [9], "viscosity": [68], "roughness": [2.5], "root_roughness": [6],
    "contact_safety": [1.3], "bending_safety": [1.7], "reliability": [0.999], "enclosure": ["open"],
    "quality": [6], "shaft_stress": [40], "key_shear": [35], "key_pressure": [55], "bearing_safety": [2.5],
    "stages": [2], "distance": [[100, 120]], "engaged": [2], "wall": [9], "screw": ["M8"], "clearance": [7],
    "rib": [7], "screw_count": [14], "mount_bolt": ["M10"], "mount_thickness": [17],
    "face": ["IEC 63 B14"], "pilot": [60], "bolt_circle": [90], "bolt_count": [6], "bolt_diameter": [5],
    "body": [125], "shaft_diameter": [11], "shaft_length": [23],
    "gear": ["H7/n6"], "bearing_shaft": ["m6"], "bearing_housing": ["J7"], "seal_shaft": ["h9"],
    "seal_housing": ["H7"], "shaft_end": ["j6"], "keyseat": ["P9/h9"], "keyway": ["D10/h9"],
    "dowel": ["H8/m6"], "sliding": ["H7/g6"],
    "least_module": [2.2], "least_tip_width": [1.6], "hole_allowance": [0.35], "axial_play": [0.9],
    "first_layer_chamfer": [0.15], "bed": [[40, 40, 40]],
    "base": ["AISI 4340", "PA66"], "grade": [1], "hardness": [330], "elastic_modulus": [190_000],
    "poisson": [0.25], "yield_strength": [40], "tensile_strength": [1100], "contact_limit": [600],
    "bending_limit": [200], "allowed_contact": [600], "allowed_bending": [21], "max_temperature": [25],
}
# fmt: on
# They name the file and its results, and steer nothing.
_LABELS = ("format", "name")
# A pair's efficiency counts by what it does to the shafts' torques. What rates the plate is no result.
_ECHOES = ("efficiency", "_rater")
# These act only when the files are written: on the drawings, and on the check of the meshes against the bed.
_IN_EXPORT = (("rating", "accuracy"), ("printing", "bed"))
# Rules for things that only a large or a loaded housing has. tests/housings tries each where it applies.
_WHERE_PRESENT = tuple(
    ("housing", key)
    for key in (
        "bearing_walls",
        "seals_from",
        "nut_pockets",
        "barrel",
        "lifting_eyes",
        "service_access",
        "adjusters",
    )
)
_UNUSED = ("unused_keys", "unused_rating_input")


def other_values(key, field):
    """Values to try for a key, of which those that the design has already are left out later."""
    if key in SAMPLES:
        return SAMPLES[key]
    parts = (field.annotation, *get_args(field.annotation))
    if choices := next((get_args(part) for part in parts if get_origin(part) is Literal), ()):
        return [each for each in choices if each != field.default]
    if bool in parts:
        return [not field.default]
    assert isinstance(field.default, float) and field.default, f"give {key} a value in SAMPLES"
    return [0.8 * field.default]


def paths(data, model=Design, path=()):
    """Every key that can be stated in the design's tables, or in a table that could be added to it."""
    for key, field in model.model_fields.items():
        inner = table_of(field.annotation)
        if inner is None:
            if path or key not in _LABELS:
                yield (*path, key), field
        elif key == "materials":
            for name in data.get(key, {}):
                yield from paths(data[key][name], inner, (*path, key, name))
        elif ... in get_args(field.annotation):
            count = (
                2
                if key == "shaft"
                else len(data.get(key, ()))
                if key == "stage"
                else min(len(data.get(key, ())), 1)
            )
            for index in range(count):
                own = data.get(key, [])[index : index + 1] or [{}]
                yield from paths(own[0], inner, (*path, key, index))
        elif key != "idler" or key in data:  # an idler's table changes the result even if it is empty
            yield from paths(data.get(key, {}), inner, (*path, key))


def with_value(data, path, value):
    table = changed = copy.deepcopy(data)
    for step, after in pairwise(path):
        if isinstance(table, list):
            table += [{} for _ in range(step + 1 - len(table))]
        elif step not in table:
            table[step] = [] if isinstance(after, int) else {}
        table = table[step]
    table[path[-1]] = value
    return changed


def outcome(value):
    """What a result says, without its copies of what was stated."""
    if isinstance(value, Table | RatingOptions | GearLoad):
        return None
    if dataclasses.is_dataclass(value):
        names = [field.name for field in dataclasses.fields(value) if field.name not in _ECHOES]
        return [outcome(getattr(value, name)) for name in names]
    if isinstance(value, tuple | list):
        return [outcome(item) for item in value if getattr(item, "id", "") not in _UNUSED]
    return value if isinstance(value, str | int | float | None) else repr(value)


def warnings_of(gearbox):
    return [check for check in gearbox.checks if check.id in _UNUSED]


@cache
def gearbox_of(kind):
    return gearcad.size(Design(**KINDS[kind]))


@cache
def _plain_result(kind):
    return outcome(gearbox_of(kind))


def effect(kind, path, value):
    """Gives "refused", "changed", "warned" or "agrees"; or the faults "ignored" and "changed and warned"."""
    try:
        gearbox = gearcad.size(Design(**with_value(KINDS[kind], path, value)))
    except gearcad.GearcadError:
        return "refused"
    known = [check.note for check in warnings_of(gearbox_of(kind))]
    notes = [check.note for check in warnings_of(gearbox) if check.note not in known]
    warned = any(path[-1] in re.findall(r"\w+", note) for note in notes)
    # A property counts where it reaches a part's material. Or the material as a whole is reported.
    if path[0] == "materials" and (warned or any(note.endswith(f": {path[1]}") for note in known)):
        return "warned"
    if outcome(gearbox) != _plain_result(kind):
        return "changed and warned" if warned else "changed"
    if warned or any(path[-1] in re.findall(r"\w+", note) for note in known):
        return "warned"
    return (
        "agrees"
        if path in _IN_EXPORT + _WHERE_PRESENT or _is_what_was_built(kind, gearbox.stated, path)
        else "ignored"
    )


def _is_what_was_built(kind, stated, path):
    """Whether the value only says what gearcad chooses anyway."""
    built = gearbox_of(kind)
    if path == ("housing", "style"):
        return stated.housing.style == "none" and built.housing is None
    if path == ("layout", "arrangement"):
        return stated.layout.arrangement == "coaxial" and built.shafts[0].center == built.shafts[-1].center
    if path == ("fits", "by_torque"):
        return not any(fit.name.endswith(("/n6", "/p6", "/r6", "/s6")) for fit in built.fits)
    chosen_at = ("stage", 0, path[1]) if path[0] == "gears" else path
    return _value_at(stated, path) == _value_at(built.design, chosen_at)


def _value_at(design, path):
    for step in path:
        if isinstance(design, Table):
            design = getattr(design, step)
        elif isinstance(design, tuple):
            design = design[step] if step < len(design) else None
        elif design is not None:
            design = design[step]
    return design


@cache
def effects(kind, tables=None):
    """The effect of each key, or of some keys and tables, by its path and its value."""
    found = {}
    for path, field in paths(KINDS[kind]):
        if tables is None or path[0] in tables or path[-1] in tables or path[2:3] == tables:
            for value in other_values(path[-1], field):
                value = max(value) if path[-2:-1] == ("idler",) and isinstance(value, list) else value
                if with_value(KINDS[kind], path, value) != KINDS[kind]:
                    found[".".join(map(str, path)), str(value)] = effect(kind, path, value)
    return found


def faults(found):
    return [(*key, seen) for key, seen in found.items() if seen in ("ignored", "changed and warned")]


if __name__ == "__main__":
    for name in sys.argv[1:] or KINDS:
        print(name, *faults(effects(name)), sep="\n  ", flush=True)
