"""What is left out is sized, within the stated limits; what is stated is kept and checked."""

import math
import re
from dataclasses import replace
from itertools import islice

import pytest
from pytest import approx
from support.designs import DUTY, changed, check, design, example, failed, meshes, sized

import gearcad
from benchmarks.sweep import duties, fault_of
from gearcad.geometry.mesh import mesh
from gearcad.rating.gears import rate_mesh
from gearcad.result.origins import origins
from gearcad.sizing.alternatives import alternatives
from gearcad.sizing.inverse import most_power, weakest_material
from gearcad.standards.materials import gear_materials
from gearcad.standards.modules import modules

STATED = {"module": 2, "teeth": [21, 64], "width": 24}


@pytest.mark.parametrize("duty", [*islice(duties(7), 12), *islice(duties(8, varied=True), 12)])
def test_a_random_duty_passes_and_its_filled_in_design_gives_it_again(duty):
    gearbox = gearcad.size(duty)
    assert fault_of(gearbox) == ""
    assert gearbox.ratios == approx(duty.duty.ratio, rel=0.02)


@pytest.mark.parametrize(
    ("power", "speed", "ratio"),
    [
        (5, 3000, 1),
        (5, 6000, 500),
        (50_000, 1500, 1),
        (50_000, 1500, 31),
        (3000, 1450, 500),
        (2000, 100, 0.05),
    ],
)
def test_the_corners_of_the_range(power, speed, ratio):
    """The smallest box for 50 kW cannot shed its heat without a fan."""
    gearbox = sized(duty={"power": power, "speed": speed, "ratio": ratio}, housing={"fan": power == 50_000})
    assert gearbox.passes
    assert gearbox.ratios[0] == approx(ratio, rel=0.02)
    assert all(each.pinion.module in modules("first") for each in meshes(gearbox))


def test_the_same_input_gives_the_same_design():
    first, second = (sized(duty=DUTY | {"ratio": 37}) for _ in range(2))
    assert first.design == second.design
    assert first.groups == second.groups


def test_chosen_teeth_share_no_factor_and_are_not_undercut():
    for each in meshes(example("from_duty")):
        assert math.gcd(each.pinion.teeth, each.wheel.teeth) == 1
        assert not each.pinion.undercut
        assert each.specific_sliding[0] == approx(each.specific_sliding[1], rel=0.1)


def test_a_chosen_width_is_near_the_least_that_passes():
    (pair,) = (
        sized(
            duty=DUTY,
            stage=[{"module": 1.5, "teeth": [21, 64]}],
            gears={"material": "AISI 4140"},
            rating={"method": "agma"},
        )
        .stages[0]
        .pairs
    )
    narrower = [
        replace(gear, width=math.floor(0.85 * gear.width)) for gear in (pair.mesh.pinion, pair.mesh.wheel)
    ]
    rating = rate_mesh(mesh(*narrower), pair.materials, pair.load, pair.options)
    assert min(pair.rating.contact_safety) >= 1.1 > min(rating.contact_safety)


def test_a_tight_ratio_tolerance():
    assert sized(duty=DUTY | {"ratio": 23.7, "ratio_tolerance": 0.001}).ratios[0] == approx(23.7, rel=0.001)


def test_an_exact_center_distance_is_met_by_teeth_and_shift():
    gearbox = sized(duty=DUTY | {"ratio": 3.3}, stage=[{"center_distance": 71.3}])
    (found,) = meshes(gearbox)
    assert found.center_distance == 71.3
    assert found.backlash == approx(found.pinion.backlash, abs=1e-6)
    assert gearbox.passes


def test_stated_teeth_are_shifted_only_for_a_stated_center_distance():
    plain, moved = (
        meshes(sized(stage=[{"module": 2, "teeth": [13, 34], **extra}]))[0]
        for extra in ({}, {"center_distance": 47.934})
    )
    assert (plain.pinion.shift, plain.wheel.shift) == (0, 0)
    assert moved.pinion.shift + moved.wheel.shift == approx(0.5, abs=5e-4)


def test_a_largest_center_distance_binds():
    free = meshes(sized(duty=DUTY | {"ratio": 4}, stage=[{}]))[0].center_distance
    bound = sized(duty=DUTY | {"ratio": 4}, stage=[{"max_center_distance": free - 2}])
    assert meshes(bound)[0].center_distance <= free - 2
    assert bound.passes


@pytest.mark.parametrize("arrangement", ["inline", "folded"])
def test_a_range_from_input_to_output(arrangement):
    gearbox = sized(
        duty=DUTY | {"ratio": 12}, sizing={"distance": [200, 210]}, layout={"arrangement": arrangement}
    )
    assert 200 <= math.hypot(*gearbox.shafts[-1].center) <= 210


def test_width_factor_helix_and_stage_count_are_honored():
    gearbox = sized(duty=DUTY | {"ratio": 12}, gears={"width_factor": 8, "helix": -12}, sizing={"stages": 3})
    assert [each.width / each.pinion.module for each in meshes(gearbox)] == approx([8] * 3)
    assert [(each.pinion.helix, each.wheel.helix) for each in meshes(gearbox)] == [
        (-12, 12),
        (12, -12),
        (-12, 12),
    ]


def test_the_second_module_series_is_used_only_when_asked_for():
    stage = [{"teeth": [21, 55], "width_factor": 10}]
    found = {
        series: {
            meshes(sized(duty={"power": power, "speed": 900}, stage=stage, sizing={"module_series": series}))[
                0
            ].pinion.module
            for power in (2e3, 4e3, 7e3, 12e3)
        }
        for series in ("first", "both")
    }
    assert found["first"] <= set(modules("first"))
    assert found["both"] - set(modules("first"))


def test_the_aim_size_gives_a_smaller_box():
    def largest_wheel(aim):
        gearbox = sized(duty={"power": 4000, "speed": 1450, "ratio": 20}, sizing={"aim": aim})
        return max(each.wheel.tip_diameter for each in meshes(gearbox))

    assert largest_wheel("size") <= largest_wheel("mass")


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"stage": [{"max_center_distance": 20}]}, "stage 1's max_center_distance"),
        ({"stage": [{"module": 0.1}]}, "stage 1's module"),
        ({"sizing": {"distance": [10, 20]}}, "the distance under"),
        ({"duty": DUTY | {"ratio": 80}, "stage": [{}]}, "Add a stage"),
        ({"duty": DUTY | {"speed": 10, "ratio": 400}}, "would carry 573 kN·m"),
        ({"stage": [STATED | {"center_distance": 110}]}, "mesh at 85 mm, and no shifts reach"),
    ],
)
def test_a_refusal_names_the_limit_that_binds(tables, words):
    with pytest.raises(gearcad.DesignError, match=words):
        sized(**{"duty": DUTY | {"ratio": 4}} | tables)


def test_a_duty_that_no_bearing_serves_is_refused():
    with pytest.raises(gearcad.DesignError, match="bearing speed of shaft"):
        sized(duty={"power": 50_000, "speed": 90_000, "ratio": 2}, sizing={"stages": 1})


@pytest.mark.parametrize(
    ("tables", "fails"),
    [
        (
            {"stage": [STATED | {"width": 4}], "gears": {"material": "AISI 1020"}},
            ("contact safety", "stage 1 pinion"),
        ),
        ({"shaft": [{}, {"bearing": "6801"}]}, ("bearing life", "shaft 2")),
        ({"shaft": [{}, {"diameter": 10}]}, ("shaft fatigue safety", "shaft 2")),
        (
            {"stage": [STATED | {"key": ["5x5", "2x2x6"], "key_count": 1}], "shaft": [{}, {"diameter": 20}]},
            ("key safety", "stage 1 wheel"),
        ),
        ({"duty": DUTY | {"ratio": 4}}, ("ratio error", "gearbox")),
        ({"duty": DUTY | {"starting_torque": 400}}, ("static bending safety", "stage 1 pinion")),
        ({"stage": [STATED | {"max_center_distance": 80}]}, ("center distance", "stage 1")),
    ],
)
def test_a_stated_value_that_is_too_small_is_kept_and_fails_its_check(tables, fails):
    assert sized(duty=DUTY, stage=[STATED]).passes
    assert fails in failed(sized(**{"duty": DUTY, "stage": [STATED]} | tables))


def test_stated_gears_that_hit_the_next_shaft_are_refused():
    stages = [{"module": 2, "teeth": [20, 100], "width": 20}, {"module": 2, "teeth": [20, 40], "width": 20}]
    with pytest.raises(gearcad.DesignError, match=r"stage 1 wheel \(Ø[\d.]+\) and the .* shaft 3"):
        sized(duty={"power": 100, "speed": 1000}, stage=stages)


def test_an_open_stage_makes_room_for_a_stated_wheel():
    gearbox = sized(
        duty={"power": 100, "speed": 1000, "ratio": 10}, stage=[{"module": 2, "teeth": [20, 100]}, {}]
    )
    assert meshes(gearbox)[1].center_distance > 102
    assert gearbox.passes


def test_an_open_shaft_grows_to_suit_its_stated_keys():
    stage = STATED | {"key": ["integral", "12x8"]}
    output = sized(duty={"power": 100, "speed": 1450}, stage=[stage], shaft=[{}, {"end_key": "6x6"}]).shafts[
        1
    ]
    assert [(seat.section.label, seat.diameter >= 2.4 * seat.section.width) for seat in output.keyseats] == [
        ("12x8", True),
        ("6x6", True),
    ]


def test_open_bearings_give_way_to_a_stated_center_distance():
    """Ball bearings that stand this starting torque would run into each other."""
    gearbox = sized(duty=DUTY | {"starting_torque": 600, "assumed_loads": "none"}, stage=[STATED])
    held = [shaft.bearings[0].bearing for shaft in gearbox.shafts]
    assert sum(each.outer_diameter for each in held) / 2 < 85
    assert held[0].kind == "tapered"
    assert {name for name, _ in failed(gearbox)} == {"static bending safety", "static contact safety"}


TEACHING = {
    "duty": {"power": "0.25 cv", "speed": 3600},
    "gears": {"material": "AISI 4140 330 HB", "dedendum": 1.1666667, "root_radius": 0.25},
    "stage": [{"module": 2, "teeth": [20, 25], "width": 16}, {"module": 2, "teeth": [20, 30], "width": 16}],
}


@pytest.mark.parametrize("shafts", [[], [{"diameter": 15, "bearing": "6802"}], [{}, {"diameter": 15}]])
def test_open_shafts_are_stiff_enough_for_lightly_loaded_gears(shafts):
    """By hand, this reducer got shafts of 15, 15 and 17 mm."""
    gearbox = sized(**TEACHING, shaft=shafts)
    assert gearbox.passes
    for shaft, stated in zip(gearbox.shafts, gearbox.design.shaft, strict=True):
        assert 12 <= stated.diameter <= 18
        assert shaft.bearings[0].bearing.bore >= 0.55 * stated.diameter


def test_a_stated_shaft_that_loads_one_end_of_the_teeth_is_named():
    gearbox = sized(**TEACHING, shaft=[{}, {"diameter": 5}])
    assert ("contact safety", "stage 2 pinion") in failed(gearbox)
    assert check(gearbox, "face load from shaft bending", "stage 2").status == "warning"


@pytest.mark.parametrize(
    ("power", "ratio", "material"),
    [(3000, 40, "1045"), (15_000, 25, "1045"), (11_000, 40, "8620"), (22_000, 8, "8620")],
)
def test_the_search_thickens_shafts_rather_than_grow_gears(power, ratio, material):
    gearbox = sized(duty={"power": power, "speed": 1750, "ratio": ratio}, gears={"material": material})
    for stage, stated in zip(gearbox.stages, gearbox.design.shaft, strict=False):
        (pair,) = stage.pairs
        assert pair.rating.factors["K_Hbeta"] < 2.6
        assert pair.mesh.pinion.reference_diameter < 8 * stated.diameter


def test_an_overhung_load_grows_the_bearing_and_not_only_the_gear_seat():
    duty = {"power": 15_000, "speed": 1460, "ratio": 25, "application_factor": 1.75}
    gearbox = sized(
        duty=duty, gears={"helix": 12}, sizing={"stages": 2}, shaft=[{}, {}, {"overhung_load": 25_000}]
    )
    assert gearbox.passes
    assert gearbox.design.shaft[-1].diameter < 1.2 * gearbox.shafts[-1].bearings[0].bearing.bore


def test_the_distance_that_a_refusal_offers_does_serve():
    duty = {"power": 7000, "speed": 900, "ratio": [10, 6], "application_factor": 2, "life": 200}
    with pytest.raises(gearcad.DesignError, match="the distance under") as caught:
        sized(duty=duty, sizing={"distance": [170, 200]})
    offered = float(re.search(r"with ([\d.]+) mm", str(caught.value))[1])
    assert sized(duty=duty, sizing={"distance": [170, offered]}).passes


def test_shifts_that_leave_a_pair_loose_are_a_warning():
    tight, loose = (
        sized(stage=[STATED | {"shift": [0, 0], "center_distance": a, "backlash": 0.1}]) for a in (85, 85.5)
    )
    assert "largest backlash" not in {each.name for each in tight.checks}
    assert check(loose, "largest backlash").value == approx(0.1 + math.tan(math.radians(20)), abs=0.015)


def test_open_screws_grow_until_they_are_long_enough():
    duty = {"power": 36, "speed": 3400, "ratio": 16.7, "life": 200}
    assert sized(process="fdm", duty=duty, gears={"helix": 15}, layout={"arrangement": "coaxial"}).passes


def test_a_weak_joint_gets_larger_screws_unless_they_are_stated():
    duty = {"power": 30_000, "speed": 600, "ratio": 5, "starting_torque": 3000}
    stated = sized(duty=duty, housing={"style": "split", "screw": "M3"})
    assert ("joint separation safety", "housing") in failed(stated)
    assert sized(duty=duty, housing={"style": "split"}).passes


def test_too_little_backlash_for_the_center_distance_tolerance_is_a_warning():
    found = [sized(stage=[STATED | {"backlash": backlash}]) for backlash in (0.01, 0.1)]
    assert [check(each, "least backlash").status for each in found] == ["warning", "ok"]
    # IT8 on 85 mm is 54 µm.
    assert check(found[1], "least backlash").value == approx(0.1 - 0.054 * math.tan(math.radians(20)))


def test_alternatives_differ_and_start_with_the_chosen_design():
    stated = design(duty=DUTY | {"ratio": 12})
    found = alternatives(stated, 4)
    assert found[0].design == gearcad.size(stated).design
    assert len({tuple((each.pinion, each.wheel) for each in meshes(gearbox)) for gearbox in found}) == 4
    assert all(gearbox.passes for gearbox in found)


def test_the_most_power_of_bare_gears_is_where_their_teeth_start_to_fail():
    power, binding = most_power(changed(example("agma_pair").design, "housing", style="none"))
    # Contact safety 1.19 at 7360 W, and stress goes with the root of the load.
    assert power == approx(7360 * 1.19**2, rel=0.01)
    assert (binding.name, binding.subject) == ("contact safety", "stage 1 pinion")


def test_the_most_power_of_a_gearbox_is_where_any_part_starts_to_fail():
    stated = example("agma_pair").design
    power, binding = most_power(stated)
    below, above = (failed(gearcad.size(changed(stated, "duty", power=power * f))) for f in (0.999, 1.001))
    assert (below, power < 7360 * 1.19**2) == (set(), True)
    assert (binding.name, binding.subject) in above


def test_the_weakest_material_passes_and_those_before_it_fail():
    tables = {"duty": DUTY, "stage": [STATED], "shaft": [{"diameter": 15}, {"diameter": 25}]}
    found = weakest_material(design(**tables))
    metals = [each for each in gear_materials() if not each.plastic]
    for material in metals[: metals.index(found) + 1]:
        rating = sized(**tables, gears={"material": material.label}).stages[0].pairs[0].rating
        assert all(each.status != "fail" for each in rating.checks) == (material == found)


def test_the_inverse_questions_need_stated_gears():
    with pytest.raises(gearcad.InputError, match="stated gears"):
        most_power(design(duty=DUTY | {"ratio": 4}))


def test_origins_tell_stated_from_chosen_and_assumed():
    found = {path: origin for path, _, origin in origins(example("three_stage"))}
    assert found["stage", 0, "module"] == found["stage", 2, "material"] == found["duty", "speed"] == "stated"
    assert found["stage", 2, "module"] == found["shaft", 0, "bearing"] == "chosen"
    assert found["duty", "life"] == found["stage", 0, "backlash"] == "assumed"


def test_soft_teeth_under_a_light_load_get_a_narrow_face():
    """A wide face only adds to their errors. Module 8 with 27 and 106 teeth passes at a width of 54."""
    duty, soft = {"power": 3000, "speed": 960, "ratio": 4}, {"material": "AISI 1045"}
    stated = sized(duty=duty, gears=soft, stage=[{"module": 8, "teeth": [27, 106], "width": 54}])
    found = sized(duty=duty, gears=soft, sizing={"stages": 1})
    assert stated.passes
    assert found.passes
    assert found.estimated_mass < 1.5 * stated.estimated_mass
