"""The side load and the start that everyone takes for granted, and the rating plate."""

import math
import pickle

import pytest
from pytest import approx
from support.designs import DUTY, changed, design, failed, sized

import gearcad
from gearcad.export.figures import figures
from gearcad.result.product import product_of

GEARS = {"module": 2, "teeth": [21, 64], "width": 24}
PLANETS = {"kind": "planetary", "module": 1.5, "teeth": [21, 21], "width": 16}


def with_output(base, **values):
    return base.model_copy(update={"shaft": (*base.shaft[:-1], base.shaft[-1].model_copy(update=values))})


def warnings(gearbox):
    return {(each.id, each.subject): each.note for each in gearbox.checks if each.status == "warning"}


def test_a_plain_duty_is_shown_with_its_assumed_loads():
    gearbox = sized(duty={"torque": 16, "speed": 1450}, stage=[GEARS])
    assumed = figures(product_of(gearbox), plate=False)["assumed"]
    assert assumed["duty.starting_torque"] == 40
    assert assumed["shaft.1.overhung_load"] == 500
    assert assumed["shaft.2.overhung_load"] == approx(125 * math.sqrt(16 * 64 / 21 * 0.98), rel=1e-3)


@pytest.mark.parametrize(
    ("tables", "start", "ends"),
    [
        ({"duty": DUTY | {"driver": "single-cylinder engine"}}, 2, [0, 1]),
        ({"duty": DUTY | {"driver": "stepper"}, "output": {"overhung_load": 0}}, 2, [0]),
        ({"motor": {"face": "IEC 80 B14"}}, 2.5, [1]),
        ({"process": "fdm", "duty": DUTY | {"power": 20}}, 1.5, [0, 1]),
        ({"duty": DUTY | {"assumed_loads": "none"}}, None, []),
    ],
)
def test_what_is_assumed_follows_the_drive(tables, start, ends):
    gearbox = sized(**{"duty": DUTY, "stage": [GEARS]} | tables)
    assert gearbox.peak_factor == start
    assert [load.shaft for load in gearbox.assumed_loads if load.key == "overhung_load"] == ends


def test_a_stated_key_that_only_the_start_overloads_is_a_warning_in_the_filled_in_design_too():
    duty = {"torque": 30, "speed": 1450, "life": 200}
    weak = {"stage": [GEARS], "output": {"end_diameter": 22, "end_key": "6x6x22", "overhung_load": 0}}
    gearbox = sized(duty=duty, **weak)
    assert gearbox.passes
    assert "starting_torque" in warnings(gearbox)["key_safety", "shaft 2 end"]
    assert gearcad.size(gearbox.design).checks == gearbox.checks
    assert ("key safety", "shaft 2 end") in failed(sized(duty=duty | {"starting_torque": 75}, **weak))


@pytest.mark.parametrize("stage", [GEARS, PLANETS])
def test_the_plate_passes_just_under_each_figure_and_misses_just_over(stage):
    gearbox = sized(duty={"torque": 10, "speed": 1450}, stage=[stage])
    filled, plate = gearbox.design, gearbox.capacity
    gain = gearbox.shafts[-1].heaviest.torque / 10
    loaded = {
        plate.output_torque: lambda torque: changed(filled, "duty", torque=torque / gain),
        plate.peak_torque: lambda torque: changed(filled, "duty", starting_torque=torque / gain),
        plate.overhung_load: lambda force: with_output(filled, overhung_load=force),
    }
    for limit, under in loaded.items():
        assert gearcad.size(under(0.999 * limit.value)).passes
        assert (limit.check.name, limit.check.subject) in failed(gearcad.size(under(1.011 * limit.value)))
    powers = (
        changed(filled, "duty", torque=None, power=f * plate.thermal_power.value) for f in (0.999, 1.011)
    )
    heat = [next(c for c in gearcad.size(each).checks if c.id == "running_temperature") for each in powers]
    assert [check.status == "fail" for check in heat] == [False, True]


def test_a_copy_lays_the_parts_out_again_and_gets_the_same_plate():
    gearbox = sized(duty={"torque": 10, "speed": 1450, "ratio": 12})
    copy = pickle.loads(pickle.dumps(gearbox))
    for own, again in zip(vars(gearbox.capacity).values(), vars(copy.capacity).values(), strict=True):
        assert (own.value, own.check.id) == (approx(again.value), again.check.id)


def test_a_wrong_ratio_does_not_empty_the_plate():
    right, wrong = (
        sized(duty=DUTY | {"ratio": ratio}, stage=[GEARS], housing={"style": "none"}) for ratio in (3.05, 4)
    )
    assert wrong.capacity.output_torque.value == approx(right.capacity.output_torque.value)
    assert (wrong.passes, wrong.capacity.overhung_load, wrong.capacity.thermal_power) == (False, None, None)


def test_gears_with_no_duty_have_no_plate():
    assert gearcad.size(design(stage=[GEARS])).capacity is None


def test_the_plate_is_that_of_the_screws_that_were_built():
    """A flange's screws have no key of their own, and must not grow with the load that the plate tries."""
    gearbox = sized(duty={"torque": 10, "speed": 1450, "ratio": 15}, stage=[GEARS, {"kind": "planetary"}])
    harder = gearcad.size(changed(gearbox.design, "duty", starting_torque=250))
    assert harder.groups == gearbox.groups
    assert "mount_joint_slip" in {check.id for check in harder.checks if check.status == "fail"}
