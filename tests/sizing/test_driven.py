"""A duty that is stated at the driven machine."""

import math

import pytest
from pytest import approx
from support.designs import sized

import gearcad

GEARS = [{"module": 2, "teeth": [20, 61], "width": 24}]
BARE = {"housing": {"style": "none"}}


def test_the_stated_output_is_what_the_gearbox_gives_and_the_next_motor_is_named():
    gearbox = sized(duty={"output_torque": "400 N*m", "speed": 1450, "output_speed": 36})
    output = gearbox.shafts[-1].heaviest
    assert (output.torque, output.speed) == (approx(400), approx(36, rel=0.02))
    # 400 N·m at 36 rpm are 1.51 kW, so 1.5 kW is too little.
    assert (gearbox.next_motor.power, gearbox.next_motor.frame, gearbox.passes) == (2200, 100, True)
    again = gearcad.size(gearbox.design)
    assert (again.groups, again.checks) == (gearbox.groups, gearbox.checks)


def frame_notes(face, duty, stage=GEARS, **sizes):
    gearbox = sized(duty={"speed": 1450} | duty, stage=stage, motor={"face": face, **sizes})
    return [each.note for each in gearbox.checks if each.id == "motor_frame" and each.status == "warning"]


@pytest.mark.parametrize(
    "stage",
    [
        GEARS,
        {"kind": "planetary", "module": 2, "teeth": [27, 27], "width": 20},
        {"kind": "bevel", "module": 3, "teeth": [16, 41], "width": 20},
    ],
)
def test_a_face_that_the_named_motor_does_not_fit_is_warned_of(stage):
    (note,) = frame_notes("IEC 90 B5", {"output_power": 1800}, stage)
    assert "2.2 kW" in note and "frame 100" in note and '"IEC 100 B5"' in note


@pytest.mark.parametrize(
    ("face", "duty", "sizes", "advice"),
    [
        ("IEC 112 B14", {"output_power": 1800}, {}, None),  # the face of frame 100 too
        ("IEC 90 B5", {"output_power": 1800}, {"shaft_diameter": 28}, None),  # a reduced flange
        ("IEC 100 B14", {"output_power": 1000}, {}, '"IEC 90 B14", or state the power'),
        ("IEC 90 B5", {"power": 2200}, {}, None),  # some makers build that
        ("IEC 80 B14", {"power": 2200}, {}, '"IEC 100 B14", or make sure'),
    ],
)
def test_a_frame_is_warned_of_only_where_the_motor_is_unlikely_to_fit(face, duty, sizes, advice):
    assert [advice in note for note in frame_notes(face, duty, **sizes)] == ([True] if advice else [])


def test_an_output_power_is_worked_back_through_the_mesh_and_the_belt():
    belt = {"ratio": 2, "efficiency": 0.9}
    duty = sized(duty={"output_power": 882, "speed": 2900}, belt=belt, stage=GEARS, **BARE).design.duty
    assert duty.torque * 2900 * math.pi / 30 == approx(882 / 0.98 / 0.9)


def test_a_belt_on_a_drum():
    duty = {"belt_pull": "2 kN", "belt_speed": "90 m/min", "drum_diameter": 300, "speed": 960}
    output = sized(duty=duty, **BARE).shafts[-1].heaviest
    assert (output.torque, output.speed) == (approx(300), approx(95.5, rel=0.02))


def test_a_life_in_turns_of_the_output():
    gearbox = sized(duty={"power": 500, "speed": 1525, "cycles": 3e7}, stage=GEARS, **BARE)
    assert gearbox.design.duty.life == approx(1000)


def test_a_sprocket_gives_its_own_overhung_load():
    duty, fixed = {"torque": 20, "speed": 1000}, {"diameter": 30, "bearing": "6205"}
    pull = 1.5 * 2000 * (20 * 3.05 * 0.98) / 120
    by_pulley = sized(duty=duty, stage=GEARS, output=fixed | {"pulley_diameter": 120, "drive": "v-belt"})
    by_force = sized(duty=duty, stage=GEARS, output=fixed | {"overhung_load": pull})
    loads = [[each.radial_load for each in box.shafts[-1].bearings] for box in (by_pulley, by_force)]
    assert loads[0] == approx(loads[1])


@pytest.mark.parametrize(
    ("duty", "words"),
    [
        ({"power": 500, "output_torque": 9, "ratio": 3}, "output_torque and power both give the load"),
        ({"power": 500, "ratio": 3, "output_speed": 9}, "output_speed and ratio both give"),
        ({"belt_pull": 500, "ratio": 3}, "belt_pull needs a drum_diameter"),
        ({"power": 500, "ratio": 3, "cycles": 1e6, "life": 9}, "cycles and life say the same"),
    ],
)
def test_a_contradiction_is_named(duty, words):
    with pytest.raises(gearcad.InputError, match=words):
        sized(duty=duty | {"speed": 1450})


def test_a_stated_start_and_side_load_hold_at_the_exact_torque_too():
    """The start multiplies the side load by more, once the motor's torque is trimmed to what is needed."""
    duty = {"output_torque": 300, "speed": 1400, "ratio": 32, "starting_torque": 20}
    gearbox = sized(duty=duty, gears={"helix": 15}, output={"overhung_load": 5400})
    assert gearbox.passes
    assert (gearbox.design.duty.starting_torque, gearbox.shafts[-1].heaviest.torque) == (20, approx(300))
