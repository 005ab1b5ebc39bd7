"""A gear's arguments: how they are read, filled in and refused."""

import inspect
import math
import pickle
import re
from dataclasses import fields, replace

import numpy as np
import pytest
from pytest import approx
from support.teeth import random_features, random_teeth

from gearcad.errors import DesignError, InputError
from gearcad.geometry.checks import gear_checks, largest_bore, rack_checks
from gearcad.geometry.gear import Gear, with_blank
from gearcad.geometry.rack import Rack

PLAIN = {"module": 2, "teeth": 20, "width": 16}
FLAGS = {"keyway", "herringbone", "internal", "web"}


def statuses(**arguments):
    return {check.name: check.status for check in gear_checks(Gear(**PLAIN | arguments), "gear")}


def test_text_gives_the_same_gear_as_numbers():
    typed = Gear(
        module="2,5", teeth=20.0, width="1 in", helix="15°", bore="0.5 in", keyway="yes", process="FDM"
    )
    clean = Gear(module=2.5, teeth=20, width=25.4, helix=15, bore=12.7, keyway=True, process="fdm")
    assert typed == clean
    assert hash(typed) == hash(clean)
    assert type(typed.teeth) is int


def test_diametral_pitch():
    gear = Gear(diametral_pitch=10, teeth=24, width=12)
    assert (gear.module, gear.diametral_pitch) == approx((2.54, 10))
    assert gear.tip_diameter / 25.4 == approx((24 + 2) / 10)
    assert Rack(diametral_pitch=10, teeth=5, width=12).pitch / 25.4 == approx(math.pi / 10)


@pytest.mark.parametrize(
    "part",
    [
        Gear(**PLAIN, bore=5, bore_shape="d", hub_length=8, set_screw="M3", process="resin"),
        Gear(module=1, teeth=50, width=8, internal=True, bolt_count=4, helix=20, herringbone=True, gap=1),
        Gear(**PLAIN, bore=12, keyway=True, key="3x3", material="aço 1020", root_radius=0, backlash=0),
        Rack(**PLAIN, hole_count=2),
    ],
)
def test_copies_are_equal(part):
    assert replace(part) == part
    assert pickle.loads(pickle.dumps(part)) == part
    assert eval(repr(part)) == part
    assert replace(part, width=20).width == 20


@pytest.mark.parametrize("kind", [Gear, Rack])
def test_every_argument_is_kept(kind):
    assert set(inspect.signature(kind).parameters) - {field.name for field in fields(kind)} == {
        "diametral_pitch"
    }


def test_defaults():
    assert (Gear(**PLAIN).root_radius, Gear(**PLAIN).backlash) == approx((0.38, (0.076 + 0.127) / 2))
    # ISO 53: the radius may not exceed the clearance over (1 − sin α).
    assert Gear(**PLAIN, dedendum=1.1).root_radius == approx(0.1 / (1 - math.sin(math.radians(20))), abs=1e-3)
    printed = Gear(**PLAIN, process="fdm")
    assert min(printed.backlash - 0.15, printed.hole_allowance, printed.first_layer_chamfer) > 0


@pytest.mark.parametrize("internal", [False, True])
def test_backlash_thins_the_tooth_and_keeps_the_circles(internal):
    nominal = Gear(module=2, teeth=50, width=10, helix=25, internal=internal, backlash=0)
    thinned = replace(nominal, backlash=0.2)
    diameter = nominal.reference_diameter
    assert nominal.thickness(diameter) - thinned.thickness(diameter) == approx(0.1)
    assert (thinned.tip_diameter, thinned.root_diameter) == (nominal.tip_diameter, nominal.root_diameter)


@pytest.mark.parametrize("kind", [Gear, Rack])
@pytest.mark.parametrize("value", [math.nan, math.inf, -math.inf, -1e9, 1e300, 10**400, "many", [2], True])
def test_no_argument_takes_nonsense(kind, value):
    for name in inspect.signature(kind).parameters:
        if name in FLAGS and value is True:
            continue
        with pytest.raises(InputError, match=f"(?i){name}"):
            kind(**PLAIN | {name: value})


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"module": 0}, "module must be from 0.05"),
        ({"module": None}, "either module or diametral_pitch"),
        ({"diametral_pitch": 10}, "either module or diametral_pitch"),
        ({"teeth": 2001}, "teeth must be from 3 to 2000"),
        ({"teeth": 20.5}, "whole number"),
        ({"width": 0}, "width must be"),
        ({"shift": None}, "shift must be a number"),
        ({"bore": 0}, "bore must be"),
        ({"backlash": -0.1}, "backlash must be"),
        ({"helix": 90}, "helix must be from -60 to 60"),
        ({"helix": 45, "width": 1000}, "width of at most 533.14"),  # three leads of π d / tan β
        ({"teeth": 1000, "helix": 30, "width": 2000}, "width of at most 1256.63"),  # 100 axial pitches
        ({"keyway": True}, "keyway needs bore"),
        ({"bore": 10, "keyway_count": 2}, "keyway_count needs keyway"),
        ({"bore": 10, "key": (3, 3), "keyway": False}, "key needs keyway"),
        ({"herringbone": True}, "herringbone needs helix"),
        ({"gap": 2}, "gap needs herringbone"),
        ({"bolt_count": 4}, "bolt_count needs internal"),
        ({"teeth": 60, "internal": True, "crowning": 0.01}, "internal gear cannot have crowning"),
        ({"bore": 8, "flat": 7}, "flat needs bore_shape"),
        ({"bore": 8, "bore_shape": "hex", "keyway": True}, "needs a round bore"),
        ({"bore": 8, "set_screw": "M3"}, "state hub_length"),
        ({"bore": 8, "hub_length": 9, "set_screw": "M7"}, "M3, M4"),
        ({"hub_diameter": 20}, "needs hub_length or web"),
    ],
)
def test_bad_input(arguments, words):
    with pytest.raises(InputError, match=words):
        Gear(**PLAIN | arguments)


def test_all_mistakes_are_reported_at_once():
    with pytest.raises(InputError) as caught:
        Gear(module=-1, teeth=0, width="wide")
    assert len(caught.value.problems) == 3


def ways_out(error):
    return [(name, float(value)) for name, value in re.findall(r"(?:is|or) (\w+) (-?[\d.]*\d)", str(error))]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"teeth": 10, "shift": 1}, "pointed"),
        ({"backlash": 3}, "pointed"),
        ({"teeth": 4, "shift": -0.6}, "cut the teeth off"),
        ({"root_radius": 0.6}, "does not fit"),
        ({"pressure_angle": 35}, "would close"),
        ({"teeth": 30, "internal": True}, "inside its base circle"),
        ({"teeth": 60, "internal": True, "cutter_teeth": 60}, "two teeth fewer"),
        ({"chamfer": 5}, "below the flank"),
        ({"tip_chamfer": 1}, "pointed"),
        ({"crowning": 1}, "tenth of the module"),
    ],
)
def test_impossible_teeth_name_the_nearest_that_work(arguments, words):
    with pytest.raises(DesignError, match=words) as caught:
        Gear(**PLAIN | arguments)
    ways = ways_out(caught.value)
    assert ways
    for name, value in ways:
        stated = (PLAIN | {"shift": 0, "tip_shortening": 0, "dedendum": 1.25} | arguments)[name]
        step = math.copysign(1 if name.endswith("teeth") else 0.001, stated - value)
        Gear(**PLAIN | arguments | {name: value})
        with pytest.raises(DesignError):
            Gear(**PLAIN | arguments | {name: value + step})


@pytest.mark.parametrize(
    "more", [{}, {"keyway": True}, {"bore_shape": "hex"}, {"process": "fdm", "keyway": True}]
)
def test_a_bore_through_the_roots_names_the_largest(more):
    with pytest.raises(DesignError, match="break through") as caught:
        Gear(**PLAIN, bore=36, **more)
    largest = float(re.search(r"works is ([\d.]+) mm", str(caught.value))[1])
    Gear(**PLAIN, bore=largest, **more)
    with pytest.raises(DesignError):
        Gear(**PLAIN, bore=largest + 0.011, **more)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"web": True, "bore": 15}, "too small or too thin for a web"),
        ({"bore": 15, "hub_length": 5, "hub_diameter": 40}, "Use from 15.2 to 34.8"),
        ({"bore": 8, "bore_shape": "d", "flat": 1}, "far side"),
        ({"bore": 8, "hub_length": 3, "set_screw": 4}, "hub_length of at least 5"),
        ({"bore": 6, "keyway": True, "key": (6, 6)}, "narrower key"),
        ({"bore": 4, "keyway": True}, "no key for a diameter"),
        ({"teeth": 50, "internal": True, "rim_diameter": 100}, "at least 105.2"),
        ({"teeth": 50, "internal": True, "bolt_circle": 106}, "break into the roots"),
        ({"teeth": 50, "internal": True, "bolt_count": 150}, "run into each other"),
    ],
)
def test_impossible_bodies(arguments, words):
    with pytest.raises(DesignError, match=words):
        Gear(**PLAIN | arguments)


def test_any_arguments_give_a_gear_or_a_refusal_with_a_way_out():
    rng, refused = np.random.default_rng(8), 0
    for _ in range(400):
        teeth = random_teeth(rng)
        arguments = teeth | random_features(rng, teeth)
        try:
            gear = Gear(**arguments)
        except (DesignError, InputError) as error:
            refused += 1
            assert re.search(r"works|[Uu]se |[Ll]eave|must be|needs|At most|Go back", str(error)), arguments
        else:
            assert all(math.isfinite(check.value) for check in gear_checks(gear, "gear"))
    assert 50 < refused < 350


def test_checks_turn_at_their_limits():
    assert set(statuses(bore=15, keyway=True).values()) == {"ok"}
    assert (statuses(teeth=17)["undercut"], statuses(teeth=18)["undercut"]) == ("warning", "ok")
    assert statuses(teeth=10, shift=0.6)["tip thickness"] == "warning"
    assert statuses(module=1, process="fdm") == {
        "undercut": "ok",
        "tip thickness": "warning",
        "module": "warning",
    }
    shapes = {"helix": 30}, {"helix": 55}, {"helix": 30, "herringbone": True, "gap": 2}
    assert [statuses(process="fdm", **shape)["overhang"] for shape in shapes] == ["ok", "warning", "warning"]
    backs = [rack_checks(Rack(**PLAIN, height=height), "rack")[1].status for height in (None, 9, 7)]
    assert backs == ["ok", "warning", "fail"]
    largest = largest_bore(Gear(**PLAIN), keyway=True)
    rims = [statuses(bore=bore, keyway=True)["rim over keyway"] for bore in (largest, largest + 0.02, 25)]
    assert rims == ["ok", "warning", "fail"]
    assert largest_bore(Gear(**PLAIN), keyway=False) == approx(35 - 2 * 1.2 * 4.5, abs=0.011)
    assert largest_bore(Gear(module=1, teeth=12, width=5), keyway=True) == 0


def test_keywords_come_in_any_letter_case_and_wrong_ones_are_named():
    assert Gear(Module=2, TEETH=20, width=16) == Gear(module=2, teeth=20, width=16)
    with pytest.raises(InputError) as caught:
        Gear(modul=2, teeth=20, Teeth=21)
    assert [text[:19] for text in caught.value.problems] == [
        'unknown key "modul"',
        "teeth is stated twi",
        "width is missing.",
    ]


def test_thickness_takes_a_unit_and_is_refused_beyond_the_point_of_the_tooth():
    gear = Gear(module=2, teeth=20, width=10, backlash=0)
    assert gear.thickness("4 cm") == approx(math.pi)
    with pytest.raises(InputError, match="from Ø35 to Ø44"):
        gear.thickness(100)


@pytest.mark.parametrize(
    "teeth", [{}, {"chamfer": 0.8}, {"helix": 30, "herringbone": True, "gap": 4}, {"teeth": 70}]
)
@pytest.mark.parametrize(
    "changes",
    [
        {"width": 30},
        {"width": 1},
        {"width": 6000},
        {"width": 4000},
        {"bore": 12, "keyway": True, "key": (4, 4), "hub_length": 8, "set_screw": 4},
        {"bore": 12, "bore_shape": "d", "set_screw": None},
        {"bore": 36},
        {"keyway": True},
        {"web": True},
    ],
)
def test_another_blank_gives_the_gear_or_the_refusal_that_a_new_gear_would(teeth, changes):
    def outcome(change):
        try:
            return change(Gear(**PLAIN | teeth), **changes)
        except (InputError, DesignError) as error:
            return type(error), str(error)

    assert outcome(with_blank) == outcome(replace)
