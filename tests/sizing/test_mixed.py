"""Trains that mix kinds of stage, the housed internal pair, and the two named ends."""

import math
from fractions import Fraction
from functools import cache

import numpy as np
import pytest
from pytest import approx
from scipy.spatial.transform import Rotation

import gearcad
from benchmarks.housing_stress import placed
from gearcad.cad.assembly import placements
from gearcad.design.kinds import ENTRIES
from gearcad.design.model import Stage
from gearcad.design.write import design_text
from gearcad.result.pose import Pose
from gearcad.sizing.size import size
from gearcad.stages.internal.ring import plate_tilt
from gearcad.stages.kinds import kind_named
from gearcad.standards.materials import material
from tools.assemblycheck import shared_volume

KINDS = {"e": "external", "p": "planetary", "i": "internal"}
DUTY = {"power": 750, "speed": 1450}


def design(kinds, ratio=None, **tables):
    duty = DUTY | {"ratio": ratio or 4 ** len(kinds)} | tables.pop("duty", {})
    return gearcad.Design(duty=duty, stage=[{"kind": KINDS[each]} for each in kinds], **tables)


@cache
def train(kinds):
    return gearcad.size(design(kinds))


def pieces(groups, within=None):
    """Each part with its group and its pose in the gearbox."""
    for group in groups:
        pose = (within or Pose()) * group.pose.turned(group.angle)
        yield from ((placed.part, group, pose * placed.pose) for placed in group.placed)
        yield from pieces(group.groups, pose)


def piece(gearbox, name):
    return next((group, pose) for part, group, pose in pieces(gearbox.groups) if part.name == name)


@pytest.mark.parametrize("kinds", ["ep", "pe", "epe", "ei", "ip", "i"])
def test_a_train_passes_and_its_filled_in_design_gives_it_again(kinds, tmp_path):
    gearbox = train(kinds)
    assert gearbox.passes and gearbox.housing is not None
    assert [stage.kind for stage in gearbox.stages] == [KINDS[each] for each in kinds]
    # In fractions, since teeth may lie exactly on the tolerance.
    assert abs(Fraction(gearbox.ratios[0]).limit_denominator() / 4 ** len(kinds) - 1) <= Fraction(2, 100)
    assert len({part.name for part in gearbox.parts}) == len(gearbox.parts)
    path = tmp_path / "filled.toml"
    path.write_text(design_text(gearbox.design), "utf-8")
    again = gearcad.size(gearcad.load(path))
    assert (again.groups, again.checks) == (gearbox.groups, gearbox.checks)


@pytest.mark.parametrize("kinds", ["ep", "pe", "epe", "ei"])
def test_speed_and_torque_follow_the_teeth_from_run_to_run(kinds):
    gearbox, speed, torque = train(kinds), 1450, 750 / (1450 * math.pi / 30)
    for stage, table in zip(gearbox.stages, gearbox.design.stage, strict=True):
        driving, driven = (gearbox.shafts[stage.driving_shaft + side].heaviest for side in (0, 1))
        assert (driving.speed, driving.torque) == approx((speed, torque))
        ratio, efficiency = table.teeth[1] / table.teeth[0], 0.98
        if stage.kind == "planetary":
            u = table.ring_teeth / table.teeth[0]
            ratio, efficiency = 1 + u, (1 + 0.98**2 * u) / (1 + u)
        speed, torque = speed / ratio, torque * ratio * efficiency
        assert (driven.speed, driven.torque) == approx((speed, torque))


@pytest.mark.parametrize(
    ("kinds", "tables", "shaft", "hub"),
    [
        ("ep", {}, "shaft_2", "stage_2_sun"),
        ("ep", {"layout": {"input_side": "front", "output_side": "back"}}, "shaft_2", "stage_2_sun"),
        ("pe", {}, "shaft_2", "stage_1_carrier"),
        ("ei", {}, "shaft_2", "stage_2_sleeve"),
        ("ei", {}, "stage_2_pinion", "stage_2_sleeve"),
    ],
)
def test_a_hub_at_a_joint_is_on_its_shaft_with_the_key_in_its_keyway_and_turns_with_it(
    kinds, tables, shaft, hub
):
    gearbox = gearcad.size(design(kinds, **tables)) if tables else train(kinds)
    (shaft_group, on_shaft), (hub_group, on_hub) = piece(gearbox, shaft), piece(gearbox, hub)
    assert on_hub.origin[:2] == approx(on_shaft.origin[:2], abs=1e-9)
    assert on_hub.across == approx(on_shaft.across, abs=1e-9)
    spins = [np.multiply(group.turns, group.pose.axis) for group in (shaft_group, hub_group)]
    assert spins[0] == approx(spins[1])


def test_a_selector_before_a_planetary_stage_drives_it_in_each_speed():
    gearbox = gearcad.size(design("ep", ratio=[18, 10]))
    assert gearbox.passes and gearbox.ratios == approx((18, 10), rel=0.02)
    assert [run.speed for run in gearbox.shafts[-1].running] == approx(
        [1450 / each for each in gearbox.ratios]
    )
    assert gearbox.stages[1].pairs[0].load.torque * gearbox.design.stage[1].planets == approx(
        gearbox.shafts[1].running[0].torque
    )


def test_planetary_and_parallel_stages_each_run_in_oil_with_their_own_plugs():
    gearbox = train("ep")
    assert [each.lubrication for each in gearbox.housing.sections] == ["oil", "oil"]
    assert gearbox.housing.oil_volume == approx(sum(each.oil_volume for each in gearbox.housing.sections))
    assert sum(count for part, count in gearbox.parts.items() if part.name.startswith("breather")) == 2
    ring = gearbox.stages[1].pairs[1].mesh.wheel
    assert -ring.tip_diameter / 2 < gearbox.housing.sections[1].oil_level < 0


def test_the_joint_between_two_runs_holds_the_torque_by_friction():
    """0.12 × screws × preload × radius, over the torques on the input and on the joint's shaft."""
    gearbox = gearcad.size(design("ep", duty={"starting_torque": 10}))
    (check,) = (each for each in gearbox.checks if each.id == "mount_joint_slip")
    center = np.array(gearbox.shafts[1].center)
    screws = [
        (part, pose)
        for part, _, pose in pieces(gearbox.groups)
        if part.kind == "screw" and part.name.startswith("screw_") and np.allclose(pose.axis, (0, 0, 1))
    ]
    radii = [round(float(np.linalg.norm(pose.origin[:2] - center)), 6) for _, pose in screws]
    flange = [part for (part, _), radius in zip(screws, radii, strict=True) if radius == min(radii)]
    stress_area = {"M3": 5.03, "M4": 8.78, "M5": 14.2, "M6": 20.1, "M8": 36.6}[
        flange[0].name[6:].partition("x")[0]
    ]
    torque = (gearbox.shafts[0].heaviest.torque + gearbox.shafts[1].heaviest.torque) * 10 / 4.9393
    # Class 8.8 at 75 % of its proof stress of 580 MPa, unless the aluminum under the head bears less.
    preload = check.value * 1000 * torque / (0.12 * len(flange) * min(radii))
    assert check.status == "ok" and preload == approx(0.75 * 580 * stress_area, rel=0.04)


def test_the_ring_of_an_internal_pair_tilts_as_roark_has_it():
    steel = material("AISI 1045")
    expected = 1.149 * 1e5 / (steel.elastic_modulus * 10**3) * (1 - steel.poisson**2) / (1 - 0.3**2)
    assert plate_tilt(1e5, 10, 0.1, steel) == approx(expected, rel=2e-3)


def test_overhung_gears_are_rated_with_the_slopes_of_their_shafts(monkeypatch):
    # In rigid covers, only the ring's plate adds to them.
    monkeypatch.setattr("gearcad.stages.internal.layout.cover_tilt", lambda contents: 0.0)
    gearbox = gearcad.size(design("i"))
    pair = gearbox.stages[0].pairs[0]
    slopes = [check.value for check in gearbox.checks if check.id == "slope_at_gear"]
    assert len(slopes) == 2 and sum(slopes) < 1000 * pair.load.misalignment < sum(slopes) + 0.15
    assert pair.rating.factors["f_su"] == approx(1000 * pair.load.misalignment * pair.mesh.width)


@pytest.mark.parametrize("kinds", ["ee", "pe", "ei"])
def test_turning_a_whole_gearbox_and_gravity_with_it_changes_no_check_and_no_mass(kinds):
    upright = train(kinds)
    turn = Rotation.random(random_state=len(upright.checks)).as_matrix()
    base = Pose((40.0, -15.0, 7.0), tuple(turn[:, 2].tolist()), tuple(turn[:, 0].tolist()))
    turned = size(design(kinds), base)
    assert turned.checks == upright.checks and turned.parts == upright.parts
    for (_, _, before), (_, _, after) in zip(pieces(upright.groups), pieces(turned.groups), strict=True):
        assert np.array(after.matrix) == approx(np.array(base.matrix) @ np.array(before.matrix), abs=1e-9)
    for before, after in zip(upright.shafts, turned.shafts, strict=True):
        assert after.pose.axis == approx(turn @ before.pose.axis)
    if kinds == "pe":
        first, second = gearcad.build(upright), gearcad.build(turned)
        assert second.mass == approx(first.mass, rel=1e-12)
        assert second.center_of_mass == approx(base.point(first.center_of_mass), abs=1e-6)


def test_a_load_on_the_output_needs_no_count_of_stages():
    gearbox = gearcad.size(gearcad.Design(duty=DUTY | {"ratio": 20}, output={"overhung_load": "2 kN"}))
    assert gearbox.design.output is None and gearbox.design.shaft[-1].overhung_load == 2000
    assert 2000 in [round(load.radial) for load in gearbox.shafts[-1].beam.loads]


def test_the_two_ends_are_other_names_for_the_first_and_the_last_shaft():
    ends = {"input": {"end_diameter": 14}, "output": {"bearing": "6207"}}
    listed = gearcad.size(design("ee", shaft=[ends["input"], {}, ends["output"]]))
    assert gearcad.size(design("ee", **ends)).groups == listed.groups


@pytest.mark.parametrize(
    ("kinds", "tables", "words"),
    [
        (
            "ee",
            {"output": {"diameter": 30}, "shaft": [{}, {}, {"diameter": 35}]},
            "output: diameter is stated for",
        ),
        ("ee", {"output": {"bearing": "nonsense"}}, "output: bearing"),
        ("ep", {"shaft": [{}, {"overhung_load": 100}]}, "shaft 2: overhung_load: this shaft does not leave"),
        ("ep", {"sizing": {"distance": [50, 90]}}, "mixes kinds"),
        ("epepe", {}, "change its kind 3 times"),
        ("i", {"ratio": 0.5}, "its ratio must be above 1"),
        ("i", {"ratio": [4, 3]}, "an internal pair has one speed"),
    ],
)
def test_what_cannot_be_made_is_refused_with_its_cause(kinds, tables, words):
    with pytest.raises(gearcad.InputError, match=words):
        gearcad.size(design(kinds, **tables))


def test_a_housing_that_turns_cannot_hang_on_another():
    stages = [{}, {"kind": "planetary", "fixed": "carrier"}]
    with pytest.raises(gearcad.InputError, match="stage 2: With the carrier fixed, the housing turns"):
        gearcad.size(gearcad.Design(duty=DUTY | {"ratio": 12}, stage=stages))


def test_every_kind_of_the_design_file_has_an_entry_and_no_other_name_has_one():
    names = Stage.model_fields["kind"].annotation.__args__
    assert set(names) == set(ENTRIES) and all(kind_named(name).units for name in names)
    with pytest.raises(KeyError):
        kind_named("cycloidal")


def test_the_runs_after_a_selector_keep_every_speed_within_the_tolerance():
    wanted = (13, 13 / 1.4)
    stages = [{"helix": 15}, {"kind": "internal"}, {"helix": 15}]
    duty = {"torque": 0.102, "speed": 498, "ratio": wanted}
    assert gearcad.size(gearcad.Design(process="fdm", duty=duty, stage=stages)).ratios == approx(
        wanted, rel=0.02
    )


def test_the_screws_of_a_cap_that_passes_a_torque_end_within_their_boss():
    duty = {"torque": 231, "speed": 1140, "ratio": 5.02}
    stages = [{"kind": "internal"}, {"helix": 15}]
    gearbox = gearcad.size(gearcad.Design(duty=duty, stage=stages, housing={"style": "split"}))
    (cover,) = (part for part in gearbox.parts if part.name == "housing_cover")
    inner_face = min(
        abs(z) for each in cover.features if each.kind == "bearing" for z in (each.start, each.end)
    )
    tapped = [each for each in cover.features if each.thread and each.axis == "z"]
    assert tapped and all(min(abs(each.start), abs(each.end)) > inner_face for each in tapped)


def test_a_sun_has_room_for_an_end_that_begins_after_a_cross_pin():
    gearbox = gearcad.size(design("ip", 15.7, process="fdm", duty={"power": 4.7, "speed": 174}))
    named = {part.name: (part, matrix) for part, matrix in placements(gearbox.groups)}
    shaft, sun = (placed(part.shape, matrix) for part, matrix in (named["shaft_2"], named["stage_2_sun"]))
    assert shaft.BoundingBox().zmax > sun.BoundingBox().zmin + 10
    assert shared_volume(shaft, sun) < 1e-3


@pytest.mark.parametrize(
    ("kinds", "duty"),
    [
        (("bevel", "planetary"), {"power": 1500, "speed": 1450, "ratio": 18}),
        (("planetary", "worm"), {"power": 180, "speed": 2800, "ratio": 150}),
    ],
)
def test_a_train_is_sized_again_where_an_early_round_guessed_too_little(kinds, duty):
    gearbox = gearcad.size(gearcad.Design(duty=duty, stage=[{"kind": kind} for kind in kinds]))
    assert [check.id for check in gearbox.checks if check.status != "ok"] == []
    assert gearbox.design.duty.assumed_loads == "size"


def test_a_worm_grows_until_its_tall_feet_hold_a_side_load():
    duty = {"output_torque": 52, "speed": 1400, "ratio": 89, "starting_torque": 1.84}
    stages = [{"kind": "planetary"}, {"kind": "worm"}]
    assert gearcad.size(gearcad.Design(duty=duty, stage=stages, output={"overhung_load": 2019})).passes
