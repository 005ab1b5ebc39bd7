"""Forces by statics, and the rules of a gearbox that can be put together, on many gearboxes."""

import math
from itertools import islice, pairwise

import pytest
from pytest import approx
from support.bearings import rate_pair
from support.designs import DUTY, check, example, sized

import gearcad
from benchmarks.sweep import duties
from gearcad.design.model import Housing
from gearcad.shafts.hubs import choose_hub, joint_stresses
from gearcad.standards.bearings import bearings
from gearcad.standards.fasteners import screw
from gearcad.standards.materials import material
from gearcad.standards.plugs import plugs

ONE_STAGE = {"module": 2, "teeth": [25, 50], "width": 20}
BY_HAND = {"torque": 20, "speed": 1000, "assumed_loads": "none"}
TAN_20 = math.tan(math.radians(20))


@pytest.fixture(scope="module")
def gearboxes():
    names = "two_stage", "three_stage", "two_speed", "from_duty", "coaxial", "printed"
    return [*map(example, names), *map(gearcad.size, islice(duties(11, varied=True), 14))]


def test_a_spur_gear_between_two_bearings():
    shaft = sized(duty=BY_HAND, stage=[ONE_STAGE]).shafts[0]
    force = 2000 * 20 / 50 / math.cos(math.radians(20))
    (load,), (back, front) = shaft.beam.loads, (each.z for each in shaft.beam.reactions)
    lever = (load.z - back) / (front - back)
    assert [each.radial_load for each in shaft.bearings] == approx([force * (1 - lever), force * lever])
    assert shaft.beam.moment(load.z) == approx(force * lever * (front - load.z) / 1000)
    assert load.fx == approx(-800 * TAN_20)  # away from the wheel, which lies on +X


def test_a_helical_force_is_normal_to_the_tooth_and_loads_the_bearings():
    gearbox = sized(duty=BY_HAND, stage=[ONE_STAGE | {"helix": 20}], input={"bearing": "6204"})
    (load,) = gearbox.shafts[0].beam.loads
    tangential = 2000 * 20 / (50 / math.cos(math.radians(20)))
    # A right-hand tooth on +X runs along (0, sin β, cos β).
    assert load.fy * math.sin(math.radians(20)) + load.fz * math.cos(math.radians(20)) == approx(0, abs=1e-9)
    assert abs(load.fy) == approx(tangential)
    assert max(each.axial_load for each in gearbox.shafts[0].bearings) == approx(tangential * TAN_20)


def test_a_herringbone_stage_has_no_axial_load():
    gearbox = sized(duty=DUTY, stage=[ONE_STAGE | {"herringbone": True}])
    assert [each.axial_load for shaft in gearbox.shafts for each in shaft.bearings] == [0] * 4


def test_a_herringbone_pair_between_tapered_rollers_cannot_float():
    def warned(second):
        shafts = [{"bearing": "30204"}, {"bearing": second}]
        gearbox = sized(duty=DUTY, stage=[ONE_STAGE | {"herringbone": True}], shaft=shafts)
        return "herringbone end play" in {each.name for each in gearbox.checks if each.status == "warning"}

    assert [warned("30205"), warned("6205")] == [True, False]


def test_the_torques_on_a_countershaft_balance(gearboxes):
    for gearbox in gearboxes:
        for shaft, stage in zip(gearbox.shafts[1:-1], gearbox.stages, strict=False):
            wheel, pinion = (load.x * load.fy - load.y * load.fx for load in shaft.beam.loads)
            kept = stage.pairs[0].efficiency * gearbox.design.duty.bearing_efficiency
            assert pinion == approx(-wheel * kept)


def test_an_overhung_load_acts_in_its_worst_direction():
    def output(**load):
        shafts = [{}, {"diameter": 25, "bearing": "6205", "end_diameter": 22, "end_length": 40, **load}]
        return sized(duty=DUTY, stage=[ONE_STAGE], shaft=shafts).shafts[1]

    worst = output(overhung_load=1000)
    turned = [output(overhung_load=1000, overhung_direction=angle) for angle in range(0, 360, 30)]
    lives = [min(each.life for each in shaft.bearings) for shaft in turned]
    assert 0.9 * min(lives) <= min(each.life for each in worst.bearings) <= min(lives)
    support = worst.beam.reactions[1].z
    assert worst.beam.moment(support) == approx(worst.segments[-1].end - 20 - support)


def test_the_chosen_bearing_is_the_smallest_of_its_bore_that_lasts():
    gearbox = sized(duty={"power": 4000, "speed": 1450, "ratio": 4})
    for shaft in gearbox.shafts:
        chosen, loads = shaft.bearings[0].bearing, tuple(each.radial_load for each in shaft.bearings)
        smaller = [
            each
            for each in bearings()
            if each.bore == chosen.bore and each.outer_diameter < chosen.outer_diameter
        ]
        for each in smaller:
            assert (
                min(rated.life for rated in rate_pair((each, each), loads, 0, shaft.heaviest.speed)) < 20_000
            )
        assert min(each.life for each in shaft.bearings) >= 20_000


def test_tapered_rollers_serve_where_balls_cannot():
    tables = {
        "stage": [{"module": 4, "teeth": [20, 41], "width": 50, "helix": 25}],
        "shaft": [{"diameter": 35}],
    }
    kinds = [
        sized(duty={"power": power, "speed": 1450}, **tables).shafts[0].bearings[0].bearing.kind
        for power in (2000, 22_000)
    ]
    assert kinds == ["ball", "tapered"]


@pytest.mark.parametrize(("method", "least"), [("torsion", 13.49), ("fatigue", 16)])
def test_an_open_shaft_is_sized_by_the_stated_method(method, least):
    rating = {"shaft_method": method} | ({"shaft_stress": 99} if method == "torsion" else {})
    shafts = [{"material": "AISI 1050"}]
    gearbox = sized(
        duty={"torque": 47.74, "speed": 100, "assumed_loads": "none"},
        stage=[{"module": 4, "teeth": [25, 31]}],
        rating=rating,
        shaft=shafts,
    )
    (end,) = [each for each in gearbox.shafts[0].segments if each.role == "end"]
    assert least <= end.diameter <= 1.5 * least
    assert gearbox.passes


def test_a_key_is_doubled_and_then_its_hub_grows():
    steel = material("AISI 1045")
    allowed = joint_stresses(example("two_speed").design.rating, steel, steel)
    # On Ø30 an 8 × 7 key carries 100 × 3.5 × 15 = 5.25 N·m for each mm of its straight length, 17 mm here.
    found = [choose_hub(30, 25, torque, allowed) for torque in (89, 90, 133, 134)]
    assert [(hub.count, hub.key_length, hub.extra) for hub in found] == [
        (1, 25, 0),
        (2, 25, 0),
        (2, 25, 0),
        (1, 36, 11),
    ]


def test_from_its_thickest_place_a_shaft_only_steps_down(gearboxes):
    """So that each gear, bearing and seal slides to its seat. Grooves and necks carry nothing."""
    for shaft in (shaft for gearbox in gearboxes for shaft in gearbox.shafts):
        sizes = [each.diameter for each in shaft.segments]
        for index, each in enumerate(shaft.segments):
            if each.role in ("gear", "bearing", "seal"):
                assert min(max(sizes[: index + 1]), max(sizes[index:])) == each.diameter


def test_no_seal_passes_over_a_keyseat_or_groove_at_its_own_diameter(gearboxes):
    seals = 0
    for shaft in (shaft for gearbox in gearboxes for shaft in gearbox.shafts):
        for way in (shaft.segments, shaft.segments[::-1]):
            if way[1].role == "seal":
                seals += 1
                assert way[0].role == "end"
                assert way[0].diameter < way[1].diameter
    assert seals > 20


def test_shoulders_respect_the_abutment_diameters(gearboxes):
    shoulders = 0
    for shaft in (shaft for gearbox in gearboxes for shaft in gearbox.shafts):
        back, front = shaft.bearings
        for bearing, face in ((back.bearing, back.start + back.bearing.width), (front.bearing, front.start)):
            for before, after in pairwise(shaft.segments):
                if abs(before.end - face) < 1e-6 and before.diameter != after.diameter:
                    shoulders += 1
                    shoulder = max(before.diameter, after.diameter)
                    assert bearing.shaft_abutment <= shoulder <= bearing.largest_shaft_abutment
    assert shoulders > 20


def _extent(placed):
    """A gear's, spacer's, bush's or sleeve's own length along the shaft."""
    shape = placed.part.shape
    if isinstance(shape, gearcad.Gear):
        length = shape.width + shape.hub_length
    else:
        piece = shape.operations[0].pieces[0]
        length = max(corner.y for corner in piece.profile) if hasattr(piece, "profile") else piece.end
    return sorted((placed.position[2], placed.position[2] + length * (1 if placed.toward == "+z" else -1)))


def test_every_part_on_a_shaft_is_held_on_both_sides(gearboxes):
    for gearbox in gearboxes:
        for shaft in gearbox.shafts:
            (group,) = [each for each in gearbox.groups if each.name == f"{shaft.part}_assembly"]
            held = [
                each
                for each in group.placed
                if each.part.kind in ("gear", "spacer", "bush") or "sleeve" in each.part.name
            ]
            spans, (back, front) = [_extent(each) for each in held], shaft.bearings
            steps = list(pairwise(shaft.segments))
            below = [
                back.start + back.bearing.width,
                *(end for _, end in spans),
                *(a.end for a, b in steps if a.diameter > b.diameter),
            ]
            above = [
                front.start,
                *(start for start, _ in spans),
                *(a.end for a, b in steps if a.diameter < b.diameter),
            ]
            for start, end in spans:
                assert min(abs(start - stop) for stop in below) < 1e-5
                assert min(abs(end - stop) for stop in above) < 1e-5


def test_the_housing_leaves_each_shaft_its_end_play(gearboxes):
    for gearbox in (each for each in gearboxes if each.housing.style == "halves"):
        for shaft in gearbox.shafts:
            seats = [bore for bore in gearbox.housing.bores if bore.subject == f"{shaft.name} bearing"]
            back, front = shaft.bearings
            between = max(seat.end for seat in seats) - min(seat.start for seat in seats)
            # An adjuster stands 1 mm out of its thread into the seat, so that it can be turned either way.
            between -= sum(bore.subject == f"{shaft.name} adjuster" for bore in gearbox.housing.bores)
            assert between - (front.start + front.bearing.width - back.start) == approx(shaft.end_play)
            assert 0.1 <= shaft.end_play <= 0.4


def test_no_plug_covers_a_screw(gearboxes):
    boxes = [each for each in gearboxes if each.housing.style == "halves" and each.housing.oil_volume]
    assert len(boxes) > 3
    for housing in (each.housing for each in boxes):
        heads = {each.thread: each.head_diameter for each in plugs()}
        for plug in (bore for bore in housing.bores if bore.subject.endswith("plug")):
            nearest = min(
                math.dist(plug.center, bore.center) for bore in housing.bores if bore.subject == "screw"
            )
            assert nearest >= (heads[plug.fit] + screw(housing.screw).head_diameter) / 2


def test_a_light_load_leaves_a_key_short_of_its_shoulder():
    seat = sized(duty={"power": 100, "speed": 1450}, stage=[ONE_STAGE]).shafts[1].keyseats[0]
    # The hub is 20 mm long, less 1.5 mm for the relief groove and 1 mm at its far face.
    assert seat.length == 16


def test_equal_names_are_equal_parts(gearboxes):
    for gearbox in gearboxes:
        assert len({part.name for part in gearbox.parts}) == len(gearbox.parts)


def test_an_oil_filled_box_has_its_plugs_and_a_printed_one_its_nuts():
    def count(name, start):
        return sum(quantity for part, quantity in example(name).parts.items() if part.name.startswith(start))

    # The heavy one is filled through its inspection cover.
    for name, plugs_wanted in (("two_stage", 3), ("three_stage", 2)):
        assert (count(name, "plug"), count(name, "breather"), count(name, "seal")) == (plugs_wanted, 1, 2)
        assert check(example(name), "oil dip").status == "ok"
    assert count("printed", "nut") == count("printed", "screw") > 0
    assert count("printed", "plug") == count("printed", "seal") == 0


@pytest.mark.parametrize(("first", "last"), [("back", "back"), ("front", "back"), ("front", "front")])
def test_each_shaft_leaves_on_its_stated_side(first, last):
    gearbox = sized(duty=DUTY | {"ratio": 9}, layout={"input_side": first, "output_side": last})
    for shaft, side in ((gearbox.shafts[0], first), (gearbox.shafts[-1], last)):
        assert shaft.segments[-1 if side == "front" else 0].role == "end"


def test_folding_shortens_the_box_and_coaxial_shafts_share_their_axis():
    filled = example("from_duty").design
    stages = tuple(stage.model_copy(update={"direction": None}) for stage in filled.stage)
    layout = filled.layout.model_copy(update={"arrangement": "folded"})
    housing = Housing(style="halves")
    changes = {"stage": stages, "layout": layout, "housing": housing, "shaft": ()}
    folded = gearcad.size(filled.model_copy(update=changes))
    assert math.hypot(*folded.shafts[-1].center) < 0.8 * math.hypot(*example("from_duty").shafts[-1].center)
    assert example("coaxial").shafts[-1].center == (0, 0)


def test_a_stated_fit_replaces_the_usual_one():
    usual, stated = (
        sized(duty=DUTY, stage=[ONE_STAGE], shaft=[{"diameter": 15}], **extra)
        for extra in ({}, {"fits": {"gear": "H7/p6"}})
    )
    bores = [
        next(each for each in gearbox.fits if each.subject == "stage 1 pinion bore")
        for gearbox in (usual, stated)
    ]
    assert [(each.hole, each.shaft) for each in bores] == [((0, 18), (1, 12)), ((0, 18), (18, 29))]
    assert "p6" in {each.fit for each in stated.shafts[0].segments}


@pytest.mark.parametrize(
    "setting", ["hole_allowance", "axial_play", "first_layer_chamfer", "least_module", "least_tip_width"]
)
def test_each_print_setting_changes_the_gearbox(setting):
    tables = {"process": "fdm", "duty": {"power": 5, "speed": 600, "ratio": 3}}
    usual, other = (
        sized(**tables),
        sized(**tables, printing={setting: 2 if setting == "least_module" else 0.3}),
    )
    assert (usual.groups, usual.checks) != (other.groups, other.checks)


@pytest.mark.parametrize(("power", "speed", "ratio"), [(6820, 3500, 246), (877, 503, 135)])
def test_an_open_end_grows_until_its_key_is_no_longer_than_one_and_a_half_diameters(power, speed, ratio):
    gearbox = sized(duty={"power": power, "speed": speed, "ratio": ratio})
    assert not [check for check in gearbox.checks if check.id == "key_length"]
