"""What a bevel or a worm housing has round its gears: a motor's face, mounts, plugs, fins, eyes and walls."""

import numpy as np
import pytest
from pytest import approx
from support.designs import failed, sized

import gearcad
from gearcad.cad.assembly import placements
from gearcad.cad.parts import solid

WORM = {"duty": {"power": 370, "speed": 1450}, "stage": [{"kind": "worm", "module": 2, "teeth": [2, 40]}]}
BEVEL = {"duty": {"power": 1500, "speed": 1450, "ratio": 2.5}, "stage": [{"kind": "bevel"}]}
BOTH = pytest.mark.parametrize("tables", [WORM, BEVEL], ids=["worm", "bevel"])
COUPLED = {"input": {"overhung_load": 0}, "output": {"overhung_load": 0}}


def check(gearbox, name):
    return next(each for each in gearbox.checks if each.id == name)


def places(gearbox, start):
    return [matrix[:3, 3] for part, matrix in placements(gearbox.groups) if part.name.startswith(start)]


@BOTH
def test_the_output_flange_stands_out_past_the_motor(tables):
    gearbox = sized(**tables, motor={"face": "IEC 71 B5"}, housing={"mount": "flange"})
    assert not failed(gearbox)
    assert len(places(gearbox, "motor_mount")) == len(places(gearbox, "coupling")) == 1
    holes = gearbox.housing.mounting_holes
    assert all(hole.direction == approx((1, 0, 0)) for hole in holes)
    assert min(hole.center[0] for hole in holes) > 160 / 2  # the motor's flange is Ø160
    again = gearcad.size(gearbox.design)
    assert (again.groups, again.checks) == (gearbox.groups, gearbox.checks)


@BOTH
def test_a_torque_arm_holds_the_output_s_torque(tables):
    """The input's torque acts about another axis, and the weight lies on the output's."""
    ends = COUPLED | {"output": {"overhung_load": 0, "bore": 20}}
    gearbox = sized(**tables | ends, housing={"mount": "shaft"})
    assert not failed(gearbox)
    (eye,), shaft = gearbox.housing.mounting_holes, gearbox.shafts[-1]
    lever = np.linalg.norm(np.cross(np.subtract(eye.center, shaft.pose.origin), shaft.pose.axis))
    steps = {step.symbol: step.value for step in gearbox.housing.mount_steps}
    assert steps["V"] == approx(1000 * steps["K_max"] * shaft.heaviest.torque / lever)


@BOTH
@pytest.mark.parametrize(
    ("down", "up"), [("bottom", (0, 1, 0)), ("top", (0, -1, 0)), ("left", (1, 0, 0)), ("front", (0, 0, -1))]
)
def test_the_breather_is_on_top_and_the_level_plug_between_it_and_the_drain(tables, down, up):
    gearbox = sized(**tables, housing={"down": down})
    (breather,) = (at @ up for at in places(gearbox, "breather"))
    drain, gauge = sorted(at @ up for at in places(gearbox, "plug"))
    assert drain + 10 < gauge < breather - 10
    axis = np.dot(gearbox.shafts[-1].pose.origin, up) if up[1] else 0.0
    assert 0 < gauge - axis - gearbox.housing.oil_level < 6  # at the lower edge of the plug's hole


def test_a_worm_s_case_has_fins_unless_they_are_declined():
    stated = {"clearance": 4, "wall": 3.5}
    finned, plain = (
        sized(**WORM, housing=stated | fins, rating={"oil": "mineral"}) for fins in ({}, {"fins": False})
    )
    assert finned.design.housing.fins
    assert 0.6 < (finned.housing.temperature - 20) / (plain.housing.temperature - 20) < 0.9


@pytest.mark.parametrize(("power", "eyes"), [(370, 0), (5500, 2)])
def test_what_two_people_cannot_lift_has_eyes(power, eyes):
    gearbox = sized(duty={"power": power, "speed": 1450, "ratio": 40}, stage=[{"kind": "worm"}])
    case = next(part for part in gearbox.parts if part.kind == "housing")
    assert sum(feature.kind == "lifting_eye" for feature in case.features) == eyes


def test_a_boss_that_reaches_exactly_to_a_ring_still_joins_the_drum():
    duty = {"power": 3870, "speed": 502, "ratio": 7.78}
    gearbox = sized(duty=duty, stage=[{"kind": "bevel"}, {}])
    assert solid(next(part for part in gearbox.parts if part.name == "case").shape).isValid()


def test_the_estimated_mass_counts_the_housing():
    gearbox = sized(**BEVEL)
    assert gearbox.estimated_mass == approx(gearcad.build(gearbox).mass, rel=0.2)


def test_an_open_wall_grows_to_hold_the_cartridge_and_a_stated_one_fails():
    loaded = BEVEL | {"input": {"overhung_load": 1500}}
    thin = sized(**loaded, housing={"wall": 2})
    assert check(thin, "wall_stress").status == "fail"
    assert check(sized(**loaded), "wall_stress").status == "ok"


def test_a_motor_does_not_add_a_stage_to_a_right_angle():
    gearbox = sized(duty=BEVEL["duty"], layout={"arrangement": "right angle"}, motor={"face": "IEC 90 B5"})
    assert [stage.kind for stage in gearbox.stages] == ["bevel"]


@pytest.mark.parametrize(
    ("angle", "tables", "words"),
    [
        (60, {"housing": {"mount": "flange"}}, "would run into the machine"),
        (60, {"housing": {"down": "left", "lubrication": "oil"}}, "have their oil plugs placed"),
        (100, {"output": {"bore": 20}}, "cannot be hollow"),
        (100, {"layout": {"output_side": "both"}}, "leaves on one side"),
    ],
)
def test_what_slanting_shafts_rule_out_is_refused(angle, tables, words):
    with pytest.raises(gearcad.GearcadError, match=words):
        sized(duty=BEVEL["duty"], stage=[{"kind": "bevel", "shaft_angle": angle}], **tables)


@pytest.mark.parametrize("kinds", [["worm"], ["bevel"], ["external", "worm"]])
def test_a_floating_bearing_is_refused_before_any_sizing(kinds):
    with pytest.raises(gearcad.InputError, match="cannot hold an NU"):
        sized(
            duty={"power": 750, "speed": 1450, "ratio": 5 ** len(kinds)},
            stage=[{"kind": kind} for kind in kinds],
            output={"bearing": ["NU206", "6206"]},
        )


def test_the_bearings_in_a_cartridge_are_equal():
    with pytest.raises(gearcad.InputError, match="two equal bearings"):
        sized(**BEVEL, input={"bearing": ["30204", "30304"]})


@pytest.mark.parametrize(("tables", "stated"), [(WORM, None), (BEVEL, ["30204", "30205"])])
def test_a_wheel_s_shaft_may_have_a_lighter_bearing_away_from_its_side_load(tables, stated):
    gearbox = sized(**tables, output={"overhung_load": 1500, "bearing": stated})
    blind, loaded = (each.bearing for each in gearbox.shafts[-1].bearings)
    assert blind.outer_diameter < loaded.outer_diameter and not failed(gearbox)
    seats = {
        each.size
        for part in gearbox.parts
        if part.name.startswith("shaft_2") and part.kind == "cap"
        for each in part.features
        if each.kind == "bearing"
    }
    assert seats == {blind.outer_diameter, loaded.outer_diameter}
    again = gearcad.size(gearbox.design)
    assert (again.groups, again.checks) == (gearbox.groups, gearbox.checks)
