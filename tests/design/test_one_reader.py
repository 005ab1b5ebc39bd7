"""Each sort of value reads alike in Python, flags, files and tables, and no unit is lost on the way."""

import locale
import math
from functools import cache

import pytest

import gearcad
from gearcad import Cluster, Gear, InputError, Rack
from gearcad.cli.jobs import from_flags, single
from gearcad.cli.options import DUTY_FLAGS
from gearcad.design.keys import KEYS
from gearcad.design.table import read_table
from gearcad.geometry.body import bore_outline
from gearcad.result.product import product_of
from gearcad.standards.fasteners import screw
from gearcad.standards.seals import seal
from gearcad.units import INCH, quantity

GEAR = {"module": 2, "teeth": 40, "width": 20, "bore": "1.5 in"}
KEY_SPELLINGS = [
    "3/16x3/16 in", "3/16 x 3/16in", '3/16"x3/16"', "3/16″ × 3/16″", "³⁄₁₆×³⁄₁₆ in", "0.1875inx0.1875in",
    "0,1875 X 0,1875 pol", "4.7625*4.7625", "0.47625 x 0.47625 cm", "3/16 in x 4.7625 mm",
]  # fmt: skip


def from_table(tmp_path, text, kind="gear", encoding="utf-8"):
    (tmp_path / "gears.csv").write_text(text, encoding)
    return [single(kind, row.values, row.name).shape for row in read_table(tmp_path / "gears.csv", kind)]


def bare_pinion(**stage):
    design = gearcad.Design(
        stage={"module": 2, "teeth": [40, 40], **stage}, shaft=[{"diameter": "1.5 in"}] * 2
    )
    return gearcad.size(design).stages[0].pairs[0].mesh.pinion


@pytest.mark.parametrize("key", KEY_SPELLINGS)
def test_a_key_is_the_same_everywhere(key, tmp_path):
    table = f"module\tteeth\twidth\tbore\tkey\n2\t40\t20\t1.5 in\t{key}\n"
    gears = Gear(**GEAR, key=key), *from_table(tmp_path, table), bare_pinion(key=key)
    assert [(gear.keyway, gear.key) for gear in gears] == [(True, (4.7625, 4.7625))] * 3


@pytest.mark.parametrize(
    ("key", "words"),
    [
        ("3/16x3/16", 'For inches, add "in"'),
        ("0.25x0.25", 'For inches, add "in"'),
        ("1 in x 1", "no unit on its last size"),
        ("5x5 kg", "unit of force"),
        ("5x5x4", "longer than it is wide"),
        ("5", "width and height"),
    ],
)
def test_a_doubtful_key_is_refused_everywhere(key, words):
    with pytest.raises(InputError, match=words):
        Gear(**GEAR, key=key)
    with pytest.raises(InputError, match=words):
        bare_pinion(key=key)


# ANSI B17.1's depth control values, in inches, from Machinery's Handbook: bore, key, S and T.
@pytest.mark.parametrize(
    ("bore", "key", "across_keyseat", "across_keyway"),
    [
        (0.5, "1/8x1/8", 0.430, 0.560),
        (1, "1/4x1/4", 0.859, 1.114),
        (1, "1/4x3/16", 0.890, 1.083),
        (1.25, "1/4x1/4", 1.112, 1.367),
        (1.5, "3/8x3/8", 1.289, 1.669),
        (2, "1/2x1/2", 1.718, 2.223),
    ],
)
def test_inch_keys_have_the_standards_depths_in_hub_and_shaft(bore, key, across_keyseat, across_keyway):
    gear = Gear(**GEAR | {"bore": bore * INCH}, key=f"{key} in")
    bottom = max(corner[0] for corner in bore_outline(gear))
    assert bottom / INCH + bore / 2 == pytest.approx(across_keyway, abs=0.0006)
    gearbox = gearcad.size(
        gearcad.Design(
            duty={"power": 200, "speed": 1000},
            stage={"module": 2, "teeth": [20, 60], "width": 24, "key": ["integral", f"{key} in"]},
            shaft=[{}, {"diameter": bore * INCH}],
        )
    )
    seat = next(each for each in gearbox.shafts[1].keyseats if math.isclose(each.diameter, bore * INCH))
    assert bore - seat.section.shaft_depth / INCH == pytest.approx(across_keyseat, abs=0.0006)
    assert any("ANSI B17.1" in part.description for part in gearbox.parts)


def test_a_bare_last_size_that_can_only_be_mm_is_read_as_that():
    assert [Gear(**GEAR, key=key).key for key in ("1/4 in x 6", "0.6cm x 6")] == [(6.35, 6), (6, 6)]


def test_seals_and_threads_take_units_too():
    assert seal("1/2 x 1-1/8 x 1/4 in") == seal("12.7-28.575-6.35") == seal("12,7×28,575×6,35 mm")
    for thread in ("M4", "m 4", "M4x0.7", "4 mm"):
        hub = {"hub_length": 10, "set_screw": thread}
        assert screw(thread).diameter == Gear(**GEAR, **hub).set_screw == bare_pinion(**hub).set_screw == 4
    with pytest.raises(InputError, match="coarse"):
        screw("M4x0.5")


def test_a_columns_unit_reaches_every_form_of_number(tmp_path):
    cells = ["1/2", "½", "1½", "1 ¼", "1.", "1³⁄₁₆", "1⅓", "5e-1", "'0.5'", "12 mm"]
    rows = "".join(f"2;40;{cell};25,4 mm;1/4x1/4;x;as drawn\n" for cell in cells)
    gears = from_table(tmp_path, f"module;teeth;width (in);bore;key [in];keyway (y/n);Remarks\n{rows}")
    inches = [0.5, 0.5, 1.5, 1.25, 1, 19 / 16, 4 / 3, 0.5, 0.5, 12 / INCH]
    assert [gear.width / INCH for gear in gears] == pytest.approx(inches)
    assert {gear.key for gear in gears} == {(6.35, 6.35)}


def test_a_table_in_the_computers_own_encoding_or_in_a_code_block(tmp_path, monkeypatch):
    monkeypatch.setattr(locale, "getencoding", lambda: "cp1251")
    (gear,) = from_table(
        tmp_path, "```csv\nmodule;teeth;width;material\n2;20;9;40Х\n```\n", encoding="cp1251"
    )
    assert gear.material == "40Х"


def test_letter_case_tells_mega_from_milli_and_a_power_is_no_digit():
    assert [quantity(f"2 {unit}", "power", "x") for unit in ("MW", "mW")] == [2e6, 2e-3]
    assert [quantity(f"2 {unit}", "torque", "x") for unit in ("MN·m", "mN·m", "mNm")] == [2e6, 2e-3, 2e-3]
    assert [quantity(f"500 {unit}", "torque", "x") for unit in ("MNM", "Mnm", "MN.M", "mnm")] == [0.5] * 4
    with pytest.raises(InputError, match="mW or MW"):
        quantity("2 mw", "power", "power")
    with pytest.raises(InputError, match="life"):
        quantity("10⁴ h", "time", "life")


@pytest.mark.parametrize(
    "stage", [{}, {"kind": "internal", "teeth": [24, 72]}, {"kind": "planetary", "teeth": [24, 24]}]
)
def test_stub_teeth_get_the_root_radius_that_their_clearance_allows(stage):
    stub = {"module": 4, "dedendum": 1.0, "tip_shortening": 0.2}
    gearbox = gearcad.size(gearcad.Design(stage={"teeth": [18, 35], **stub, **stage}))
    # ISO 53: a fillet may rise as high as the clearance, so ρ = c / (1 − sin α) = 0.2 / 0.658.
    meshes = [pair.mesh for pair in gearbox.stages[0].pairs]
    radii = [gear.root_radius for mesh in meshes for gear in (mesh.pinion, mesh.wheel)]
    assert radii == pytest.approx([0.304] * len(radii), abs=0.002)
    assert Gear(teeth=18, width=9, **stub).root_radius == pytest.approx(0.304, abs=0.002)
    assert gearbox.passes
    assert gearcad.size(gearbox.design).parts == gearbox.parts


def test_tips_that_are_shortened_only_to_keep_the_clearance_leave_the_root_radius():
    shifted = {"module": 2, "teeth": [14, 20], "shift": [0.6, 0.6], "pressure_angle": 14.5}
    pinion = gearcad.size(gearcad.Design(stage=shifted)).stages[0].pairs[0].mesh.pinion
    assert pinion.tip_shortening > 0.2
    assert pinion.root_radius == pytest.approx(0.25 / (1 - math.sin(math.radians(14.5))), abs=0.001)


PLAIN = {"module": "2", "teeth": "14", "width": "6"}
BORED, RING = {"bore": "10"}, {"module": "1", "teeth": "40", "internal": "yes"}
HOLED, HELICAL = RING | {"bolt_count": "4", "rim_diameter": "64"}, {"helix": "20"}
# For each key of a single gear or rack: another value, and what it needs beside it.
CHANGES = {
    "module": ("1.5", {}), "diametral_pitch": ("20", {}), "teeth": ("15", {}), "width": ("7", {}),
    "shift": ("0.2", {}), "helix": ("15", {}), "pressure_angle": ("25", {}), "dedendum": ("1.4", {}),
    "root_radius": ("0.2", {}), "backlash": ("0.2", {}), "tip_shortening": ("0.1", {}), "bore": ("8", {}),
    "keyway": ("yes", BORED), "keyway_count": ("2", BORED | {"keyway": "yes"}), "key": ("4x4", BORED),
    "bore_shape": ("hex", BORED), "flat": ("8", BORED | {"bore_shape": "d"}), "material": ("POM", {}),
    "density": ("5", {}), "process": ("fdm", {}), "hub_diameter": ("20", BORED | {"hub_length": "6"}),
    "hub_length": ("6", {}), "set_screw": ("M3", BORED | {"hub_length": "6"}),
    "web": ("yes", {"teeth": "26"}),
    "chamfer": ("0.3", {}), "herringbone": ("yes", HELICAL), "gap": ("1", HELICAL | {"herringbone": "yes"}),
    "internal": ("yes", {"teeth": "40"}), "rim_diameter": ("60", RING), "bolt_circle": ("55", HOLED),
    "bolt_count": ("3", HOLED), "bolt_diameter": ("4.5", HOLED), "cutter_teeth": ("20", RING),
    "tip_relief": ("0.03", {}), "tip_chamfer": ("0.1", {}), "crowning": ("0.03", {}),
    "hole_allowance": ("0.3", BORED | {"hole_count": "2"}), "first_layer_chamfer": ("0.1", {}),
    "height": ("16", {}), "hole_count": ("2", {}),
    "hole_diameter": ("2", {"hole_count": "2", "height": "16"}), "groove": ("8", {}),
}  # fmt: skip


@cache
def measured(part):
    """A herringbone weighs what a helical gear does, but has more faces."""
    model = gearcad.build(part)
    return model.mass, model.inertia[2][2], len(model.shape.Faces())


@pytest.mark.parametrize(("kind", "key"), [(kind, key) for kind in KEYS for key in KEYS[kind]])
def test_every_key_of_a_single_part_changes_its_solid_as_flag_column_and_argument(kind, key, tmp_path):
    value, needs = CHANGES[key]
    before = {name: text for name, text in (PLAIN | needs).items() if name in KEYS[kind]}
    after = {name: text for name, text in before.items() if (name, key) != ("module", "diametral_pitch")}
    after[key] = value
    if kind == "cluster":
        before["teeth"], after["teeth"] = f"20:{before['teeth']}", f"20:{after['teeth']}"
    shape = {"gear": Gear, "rack": Rack, "cluster": Cluster}[kind](**after)
    table = f"{';'.join(after)}\n{';'.join(after.values())}\n"
    assert [shape] == [single(kind, after, "").shape] == from_table(tmp_path, table, kind)

    assert measured(shape) != pytest.approx(measured(single(kind, before, "").shape), rel=1e-7)


def test_an_allowance_for_holes_that_are_not_there_is_reported():
    def notes(**values):
        checks = product_of(single("gear", PLAIN | values, "")).checks
        return [check.note for check in checks if check.id == "unused_keys"]

    assert notes(hole_allowance="0.3") == ["no effect without a bore or holes: hole_allowance"]
    assert notes(hole_allowance="0.3", bore="8") == notes(process="fdm") == []


@pytest.mark.parametrize("flag", DUTY_FLAGS)
def test_every_flag_of_a_duty_reaches_its_key(flag):
    words = {"aim": "size", "material": "POM", "method": "agma", "process": "fdm", "ratio_tolerance": "1%"}
    words |= {"arrangement": "folded", "housing": "split"}
    duty = {"torque" if flag == "torque" else "power": "1", "speed": "1000", "ratio": "9"}
    table, _, key = DUTY_FLAGS[flag][0].rpartition(".")
    replaced = {"output_torque": "power", "output_speed": "ratio"}.get(flag)
    others = {name: value for name, value in duty.items() if name != replaced}
    designs = from_flags(duty), from_flags(others | {flag: words.get(flag, "3")})
    before, after = (getattr(getattr(design, table) if table else design, key) for design in designs)
    assert before != after
