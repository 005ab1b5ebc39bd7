"""Heat steers a design, seals suit their speed, and plastic teeth are rated as warm as they run."""

import math
import re

import numpy as np
import pytest
from pytest import approx

import gearcad
from gearcad.design.model import Design

HOT = {"power": "30 kW", "speed": 2950, "ratio": 4}
FAR_TOO_HOT = {"torque": 30, "speed": 10000, "ratio": 6, "life": "50 h", "starting_torque": 35}
PLANETARY = [{"kind": "planetary"}]


def sized(**tables):
    return gearcad.size(Design.model_validate(tables))


def checks(gearbox, name):
    return [check for check in gearbox.checks if check.id == name]


def changed(design, table, **values):
    return design.model_copy(update={table: getattr(design, table).model_copy(update=values)})


def test_a_cool_gearbox_keeps_mineral_oil_and_plain_seals():
    design = sized(duty={"power": "1.5 kW", "speed": 1450, "ratio": 4}).design
    assert (design.rating.oil, design.rating.viscosity, design.housing.seal_material) == (
        "mineral",
        220,
        "NBR",
    )


def test_a_hot_duty_gets_a_better_oil_and_keeps_it():
    gearbox = sized(duty=HOT)
    assert gearbox.design.rating.oil == "pao"
    assert gearbox.stated.rating.oil is None
    assert gearbox.housing.temperature <= 110
    assert gearcad.size(gearbox.design).checks == gearbox.checks


def test_stated_parts_that_run_far_too_hot_fail_and_a_cooler_of_the_named_size_mends_them():
    design = changed(sized(duty=HOT).design, "rating", oil="mineral", viscosity=680)
    design = changed(design, "duty", ambient_temperature=50)
    (check,) = checks(gearcad.size(design), "running_temperature")
    assert check.status == "fail"
    watts = float(re.match(r"\d+", check.note)[0])
    for share, is_enough in ((1, True), (0.9, False)):
        (cooled,) = checks(
            gearcad.size(changed(design, "housing", cooler=share * watts)), "running_temperature"
        )
        assert (cooled.status == "ok") is is_enough


def test_a_duty_far_too_hot_is_refused_unless_it_runs_in_short_spells():
    with pytest.raises(gearcad.DesignError, match=r"too hot.* \d+ W of heat must be removed"):
        sized(duty=FAR_TOO_HOT, stage=PLANETARY)
    assert sized(duty=FAR_TOO_HOT | {"duty_cycle": "5 %"}, stage=PLANETARY, housing={"fan": True}).passes


def test_a_stated_oil_and_a_stated_grease_are_kept():
    duty = {"power": "7.5 kW", "speed": 2900, "ratio": 3, "duty_cycle": 0.1}
    gearbox = sized(duty=duty, housing={"lubrication": "grease"})
    assert gearbox.housing.lubrication == "grease"
    (speed,) = checks(gearbox, "pitch_line_speed")
    diameter = gearbox.stages[0].pairs[0].mesh.working_diameters[0]
    assert (speed.value, speed.status) == (approx(math.pi * diameter * 2900 / 60_000), "warning")
    assert sized(duty=HOT, rating={"oil": "mineral"}, housing={"cooler": 500}).design.rating.oil == "mineral"


def test_a_fast_shaft_gets_a_better_seal_and_fails_with_a_stated_plain_one():
    gearbox = sized(duty={"power": "10 kW", "speed": 3000, "ratio": 0.25}, housing={"cooler": 600})
    assert {part.material for part in gearbox.parts if part.kind == "seal"} == {"PTFE"}
    seat = max(each.diameter for each in gearbox.shafts[-1].segments if each.role == "seal")
    fastest = checks(gearbox, "seal_speed")[-1]
    assert fastest.value == approx(math.pi * seat * 3000 / gearbox.ratios[0] / 60_000)
    plain = gearcad.size(changed(gearbox.design, "housing", seal_material="NBR"))
    assert checks(plain, "seal_speed")[-1].status == "fail"


@pytest.mark.parametrize("kind", ["external", "planetary", "internal"])
def test_plastic_teeth_are_rated_as_warm_as_their_housing(kind):
    gearbox = sized(process="fdm", duty={"power": 50, "speed": 1500, "ratio": 4}, stage=[{"kind": kind}])
    assert gearbox.passes
    assert gearbox.housing.temperature > 22
    for pair in gearbox.stages[0].pairs:
        assert pair.options.temperature == math.ceil(gearbox.housing.temperature)
    assert gearcad.size(gearbox.design).checks == gearbox.checks


def rossi_thermal_power(distance):
    """In W, for two stages with this last center distance at 1400 rpm, in air of 40 °C and with oil of 95 °C.

    Rossi's UT.D 123 lists sizes 80, 100, 125 and 400. Between them it is read on logarithmic axes.
    """
    sizes, kilowatts = (80, 100, 125, 400), (15, 22.4, 33.5, 236)
    return 1000 * math.exp(np.interp(math.log(distance), np.log(sizes), np.log(kilowatts)))


@pytest.mark.parametrize(
    ("torque", "housing"),
    [(600, {"style": "halves"}), (1250, {"style": "cast"}), (2500, {"fins": True, "clearance": 24})],
)
def test_the_thermal_power_is_below_that_of_a_bought_reducer_of_like_size(torque, housing):
    duty = {"torque": torque / 12.5, "speed": 1400, "ratio": 12.5, "ambient_temperature": 40}
    gearbox = sized(
        duty=duty, rating={"oil": "mineral"}, gears={"helix": 15}, stage=[{}, {}], housing=housing
    )
    catalog = rossi_thermal_power(gearbox.stages[-1].pairs[0].mesh.center_distance)
    assert gearbox.capacity.thermal_power.check.limit == 95
    assert catalog / 5 < gearbox.capacity.thermal_power.value < catalog


@pytest.mark.parametrize(
    ("air", "oil", "lip", "warnings"),
    [
        (-5, None, None, set()),
        (-25, None, None, {"cold_oil"}),
        (-25, "pao", None, set()),
        (-25, "pao", "FKM", {"cold_seal"}),
        (-45, "pao", None, {"cold_oil"}),
    ],
)
def test_air_that_is_too_cold_for_the_oil_or_the_seals_gets_a_warning(air, oil, lip, warnings):
    duty = {"power": "1.5 kW", "speed": 1450, "ratio": 4, "ambient_temperature": air}
    gearbox = sized(duty=duty, rating={"oil": oil}, housing={"seal_material": lip})
    assert {check.id for check in gearbox.checks if check.status != "ok"} == warnings


def test_a_duty_that_is_nearly_cool_enough_gets_other_gears_and_no_refusal():
    gearbox = sized(duty={"power": "24.4 kW", "speed": 3310, "ratio": 2.31})
    (temperature,) = checks(gearbox, "running_temperature")
    assert gearbox.passes and temperature.value <= 110


@pytest.mark.parametrize(("kilowatts", "speed", "ratio"), [(75, 2950, 4), (75, 2950, 6), (132, 1480, 4)])
def test_a_duty_that_one_stage_can_do_is_not_refused_as_too_hot_in_two(kilowatts, speed, ratio):
    gearbox = sized(duty={"power": 1000 * kilowatts, "speed": speed, "ratio": ratio})
    assert gearbox.passes and gearbox.stated.sizing.stages is None
    assert gearcad.size(gearbox.design).checks == gearbox.checks
