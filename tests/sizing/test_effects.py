"""A stated value changes the result, is refused, or is reported as unused. None is ignored.

A new key of the design file is tried here by itself, once `SAMPLES` in tests/support/effects.py has a value
for it. If it is ignored somewhere, use it there or add a rule to gearcad/sizing/unused/.
"""

import pytest
from support.designs import ROOT
from support.effects import BARE, DUTY, KINDS, PAIR, SET, effects, faults, gearbox_of, warnings_of

import gearcad
from gearcad.design.model import Design
from gearcad.design.write import design_text

# The tables or keys to try on each kind: those that it treats in its own way. None stands for all.
TRIED = {
    "unloaded": None,
    "unloaded with bores": ("stage", "shaft"),
    "unloaded planetary": ("stage", "shaft"),
    "bare": None,
    "bare searched": ("duty", "sizing", "housing"),
    "bare planetary": ("stage",),
    "searched planetary": ("sizing",),
    "bare selector": ("stage", "layout"),
    "overruled": ("duty", "gears"),
    "rack": ("duty", "stage", "shaft", "vehicle", "sizing"),
    "internal": ("stage", "shaft"),
    "housed internal": ("layout", "style", "clearance", "key", "web", "hole_count", "direction"),
    "bevel": ("stage", "shaft", "rating", "sizing"),
    "worm": ("stage", "shaft", "rating"),
    "printed bare": ("printing", "rating"),
    "plastic": ("duty", "materials"),
    **dict.fromkeys(("iso6336", "agma", "lewis", "melconian", "maag"), ("rating", "materials")),
    "housed": ("duty_cycle", "shafts", "rating", "layout", "housing", "fits", "stage", "shaft"),
    "by hand": ("rating",),
    "driven": ("belt", "vehicle", "motor"),
    "idler": ("idler",),
    "bare idler": ("idler",),
    "two stages": ("cluster",),
    "cluster": ("cluster", "groove"),
    "split": ("housing",),
    "selector": ("fits", "layout"),
    "planetary": ("housing", "fits", "layout", "shaft", "planet_bearing", "pin_diameter", "ring_material"),
    "printed": ("printing", "fits"),
}


@pytest.mark.parametrize("kind", KINDS)
def test_no_stated_value_is_ignored_and_no_warning_is_untrue(kind):
    assert faults(effects(kind, TRIED[kind])) == []


def test_every_key_changes_some_result():
    """Otherwise a sample that is always refused would pass for a tested one."""
    seen = {}
    for kind, tables in TRIED.items():
        for (path, _), effect in effects(kind, tables).items():
            seen.setdefault(path.rpartition(".")[2], set()).add(effect)
    # Each of these needs a second key beside it, or acts only on the files.
    alone_without_effect = {"gap", "overhung_direction", "bed"}
    # test_driven.py tries these.
    alone_without_effect |= {"output_torque", "output_power", "belt_pull", "belt_speed", "drive"}
    alone_without_effect |= {"drum_diameter", "pulley_diameter"}
    # It needs a heavier torque, which test_supports.py has.
    alone_without_effect |= {"by_torque"}
    # It needs a flange between two runs, which test_assumed_loads.py has.
    alone_without_effect |= {"sizing_torque"}
    # These need a larger gearbox, which tests/housings has.
    alone_without_effect |= {"nut_pockets", "barrel", "lifting_eyes", "service_access", "adjusters"}
    assert {key for key, found in seen.items() if "changed" not in found} <= alone_without_effect


def reopened(gearbox, tmp_path):
    path = tmp_path / "filled.toml"
    path.write_text(design_text(gearbox.design), "utf-8")
    return gearcad.size(gearcad.load(path))


STEERED = {
    "duty": DUTY | {"ratio": 3, "ratio_tolerance": 0.05, "load": "heavy shock", "hours_per_day": 16},
    "gears": {"width_factor": [8, 12], "material": "20MnCr5"},
    "sizing": {"aim": "size", "module_series": "both"},
}


@pytest.mark.parametrize(
    "tables",
    [
        *(KINDS[kind] for kind in KINDS if kind not in ("bare", "overruled")),
        STEERED | BARE,
        STEERED | BARE | {"stage": [{"kind": "planetary"}]},
        {"duty": DUTY | {"load": "light shock"}, **BARE, "stage": [PAIR | {"factors": {"K_A": 2}}]},
        {"process": "resin", "gears": {"width_factor": 8}, "stage": [SET | {"width": None}]},
        {"duty": DUTY, "layout": {"arrangement": "folded"}, "stage": [PAIR, PAIR]},
    ],
)
def test_a_filled_in_design_does_not_warn_of_what_gearcad_wrote(tables, tmp_path):
    known = next((kind for kind in KINDS if KINDS[kind] is tables), None)
    gearbox = gearbox_of(known) if known else gearcad.size(Design(**tables))
    assert warnings_of(gearbox) == warnings_of(reopened(gearbox, tmp_path)) == []


@pytest.mark.parametrize("name", ["rack", "internal", "planetary_set", "v_mesh"])
def test_examples_state_nothing_in_vain(name):
    assert warnings_of(gearcad.size(gearcad.load(ROOT / "profiles" / f"{name}.toml"))) == []


def test_a_warning_says_what_the_overruled_load_would_give():
    duty = DUTY | {"application_factor": 1.2, "load": "heavy shock"}
    (warning,) = warnings_of(gearcad.size(Design(duty=duty, **BARE, stage=[PAIR])))
    # ISO 6336-6 has 1.75 for an electric motor and heavy shocks.
    assert warning.note == "no effect beside application_factor (they would give 1.75): load"


def test_printing_settings_leave_machined_bores_alone():
    tables = {"stage": [PAIR], "shaft": [{"diameter": 15}], "printing": {"hole_allowance": 0.3}}
    assert gearcad.size(Design(**tables)).stages[0].pairs[0].mesh.pinion.hole_allowance == 0
