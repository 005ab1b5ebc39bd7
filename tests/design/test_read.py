import inspect
import json
import re
import tomllib

import jsonschema
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from support.commands import GEAR, REDUCER, ROOT

import gearcad
from gearcad.design.keys import GEAR_KEYS, RACK_KEYS
from gearcad.design.schema import SCHEMA_FILE, schema
from gearcad.design.single import SingleDesign
from gearcad.design.write import design_text


@pytest.fixture
def load(tmp_path):
    def loaded(text, encoding="utf-8"):
        (tmp_path / "d.toml").write_bytes(text.encode(encoding))
        return gearcad.load(tmp_path / "d.toml")

    return loaded


def refusal(load, text):
    with pytest.raises(gearcad.InputError) as caught:
        load(text)
    return [problem.split("d.toml")[-1] for problem in caught.value.problems]


def test_values_arrive_in_the_inner_units(load):
    design = load(REDUCER)
    assert design.duty.power == pytest.approx(735.49875 / 4)
    assert (design.stage[0].teeth, design.stage[0].width) == ((24, 36), (12, 12))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("newline", ["\r\n", "\r"])
def test_encodings(load, encoding, newline):
    text = REDUCER.replace("small", "Redução nº 1")
    assert load(text.replace("\n", newline), encoding) == load(text)


@pytest.mark.parametrize(
    ("clean", "typed"),
    [
        ("[duty]\npower", "[DUTY]\nPower"),
        ("[[stage]]", "[Stage]"),
        ("[24, 36]", '[24.0, "36"]'),
        ('"0.25 cv"', "“0,25\u00a0CV”"),
        ('"0.25 cv"', "0,25 cv  # no quotes"),
        ('"3600 rpm"', "‘60 Hz’"),
        ("module = 1.5", "module = 1,5"),
        ("module = 1.5", "\u00a0 module\u00a0= 1.500"),
        ("width = 12", 'width = ["1,2 cm", "12mm"]'),
        ("pressure_angle = 20", "Pressure Angle = 20º"),
        ("shift = [0.1, -0.1]", "shift = [0.1, −0.1]"),
        ("web = false", 'web = "Não"'),
        ("web = false", "web = False"),
        ('kind = "external"', 'kind = "External"'),
    ],
)
def test_what_people_type_equals_the_clean_form(load, clean, typed):
    text = REDUCER + 'pressure_angle = 20\nshift = [0.1, -0.1]\nweb = false\nkind = "external"\n'
    assert clean in text
    assert load(text.replace(clean, typed)) == load(text)


def test_stages_keep_their_order_whatever_their_case(load):
    stages = [
        f"[[{word}]]\nmodule = {n}\nteeth = [20, 30]\nwidth = 9\n"
        for n, word in enumerate(["stage", "STAGE"] * 2, 1)
    ]
    assert [stage.module for stage in load("".join(stages)).stage] == [1, 2, 3, 4]


@pytest.mark.parametrize(
    ("line", "key", "value"),
    [
        ("cycles = 20,000", "cycles", 20_000),
        ("cycles = 500.000", "cycles", 500_000),
        ("cycles = 2.5 million", "cycles", 2_500_000),
        ("Output Torque = 450.500", "output_torque", 450.5),
        ("starting_torque = 1.200", "starting_torque", 1.2),
    ],
)
def test_a_mark_that_can_mean_only_one_thing_is_read(load, line, key, value):
    load_line = "" if key == "output_torque" else "torque = 1"
    assert getattr(load(f"[duty]\nspeed = 900\nratio = 4\n{load_line}\n{line}").duty, key) == value


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ("belt pull = 5.000", "5 or as 5000"),
        ("output_torque = 1.200  # N·m", "1.2 or as 1200"),
        ("output_power = 1.500", "1.5 or as 1500"),
        ("power = 500\n[output]\noverhung_load = 3.000", "3 or as 3000"),
        ("power = 500\n[output]\naxial_load = 1.500", "1.5 or as 1500"),
        ("power = 500\n[output]\ndrive = chain\npulley_diameter = 1,200", "from 5 to 10000 mm, not 1.2"),
    ],
)
def test_a_load_in_thousands_is_never_taken_for_a_small_one(load, lines, message):
    with pytest.raises(gearcad.InputError, match=message):
        load(f"[duty]\nspeed = 900\nratio = 4\n{lines}")


@pytest.mark.parametrize("head", ["", "format = 1"])
@pytest.mark.parametrize(("text", "newtons", "warned"), [("5.000", 5, True), ("250.000", 250, False)])
def test_a_shafts_load_is_a_decimal_as_in_format_1_with_a_warning_if_tiny(load, head, text, newtons, warned):
    stage = "[[stage]]\nmodule = 2\nteeth = [20, 60]\nwidth = 20"
    shafts = f"[[shaft]]\n[[shaft]]\noverhung_load = {text}"
    design = load(f"{head}\n[duty]\nspeed = 900\ntorque = 10\n{stage}\n{shafts}")
    assert design.shaft[1].overhung_load == newtons
    notes = [each.note for each in gearcad.size(design).checks if each.id == "small_overhung_load"]
    assert ["5000 N" in note for note in notes] == [True] * warned


def test_all_mistakes_come_at_once_with_line_and_nearest_key(load):
    text = """power = 3
[duty]
power = "1 kW"
speed = 3.600
lief = 100
[gears]
material = "AISI 1O45x"
[[stage]]
teeth = [20, 30
width = nan
[[stage]]
teeth = 20
Module = -2
"""
    expected = {
        1: "belongs under [duty]",
        4: "3.6 or as 3600",
        5: 'unknown key "lief". Did you mean "life"?',
        7: "AISI 1045",
        9: "unclosed array",
        10: "stage 1: width must be a finite number",
        12: "stage 2: teeth needs two values",
        13: "stage 2: module must be above 0",
    }
    problems = refusal(load, text)
    assert len(problems) == len(expected)
    for problem, (line, words) in zip(problems, expected.items(), strict=True):
        assert problem.startswith(f", line {line}: ") and words in problem


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "states nothing"),
        ("format = 99\nfuture = 1", "line 1: format 99 is newer"),
        (REDUCER + "Width = 10", "line 14: stage 1: width is stated twice"),
        (REDUCER + "width = 10", "line 14: `width = 10` states again"),
        (REDUCER.replace("[gears]", "[gear]"), 'Did you mean "gears"'),
        (REDUCER.replace('speed = "3600 rpm"', ""), "line 3: duty: speed is missing"),
        (REDUCER.replace("[duty]", "[[duty]]"), "duty must be a table"),
        (REDUCER.replace("[duty]", "[duty"), "line 3: cannot read"),
        (GEAR + "bor = 5", 'line 5: gear: unknown key "bor". Did you mean "bore"'),
        (GEAR + "helix = 90", "line 5: gear: helix must be from"),
        ("a = " + "[" * 5000, "cannot read"),
        ("format = " + "9" * 5000, "cannot read"),
        ("#" * 300_000, "larger than the limit"),
        ("PK\x03\x04", "not a text file"),
    ],
    ids=lambda value: value[-25:],
)
def test_one_mistake_gets_one_message(load, text, message):
    (problem,) = refusal(load, text)
    assert message in problem


def test_python_callers_get_the_same_reading_and_typed_errors():
    stage = {"Module": "2,5", "teeth": [20.0, 30], "width": "1 in"}
    assert gearcad.Design(stage=[stage]).stage[0].width == (25.4, 25.4)
    with pytest.raises(gearcad.InputError, match="stage 1: teeth must be a whole number"):
        gearcad.Design(stage=[stage | {"teeth": [20.5, 30]}])
    with pytest.raises(gearcad.InputError, match="does not exist"):
        gearcad.load("no such file.toml")


@settings(derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck))
@given(st.sampled_from([GEAR, REDUCER]), st.data())
def test_a_damaged_file_is_read_or_refused_but_never_crashes(load, text, data):
    at = data.draw(st.integers(0, len(text)))
    slip = data.draw(st.text("[]{}=.,\"'\n#e0-x ", max_size=3))
    try:
        assert load(text[:at] + slip + text[at + data.draw(st.integers(0, 8)) :])
    except (gearcad.InputError, gearcad.DesignError) as error:
        assert "d.toml" in str(error)


def test_a_written_design_reads_back_equal(load):
    more = (
        'factors = {K_v = [1.1, 1.2]}\nhelix = 0.30000000000000004\n[materials."meu aço"]\nhardness = 200\n'
    )
    design = load(REDUCER.replace("small", 'a \\"b\\"\\n\\\\ ç') + more)
    assert load(design_text(design)) == design
    gear = GEAR + 'material = "POM"\n'
    for shape in (load(gear + 'bore = 15\nkeyway = true\nkey = "4x4"'), load(gear.replace("gear", "rack"))):
        assert load(design_text(SingleDesign(shape))) == shape


def test_the_keys_of_single_parts_are_their_arguments():
    assert set(GEAR_KEYS) == set(inspect.signature(gearcad.Gear).parameters)
    assert set(RACK_KEYS) == set(inspect.signature(gearcad.Rack).parameters)


def test_the_shipped_schema_is_current():
    assert json.loads(SCHEMA_FILE.read_bytes()) == schema(), "run: python -m gearcad.design.schema"


def test_the_schema_takes_every_example_and_finds_slips(load):
    jsonschema.Draft7Validator.check_schema(schema())
    validator = jsonschema.Draft7Validator(schema())
    template = (ROOT / "gearcad/design/template.toml").read_text("utf-8")
    uncommented = re.sub(r"^# (\[|\w+ = )", r"\1", template, flags=re.M)
    examples = [
        path.read_text("utf-8") for f in ("assemblies", "profiles") for path in (ROOT / f).glob("*.toml")
    ]
    for text in (GEAR, REDUCER, template, uncommented, design_text(load(uncommented)), *examples):
        validator.validate(tomllib.loads(text))
    for text in (GEAR + "bor = 1", REDUCER + "modul = 1", REDUCER + "shift = 1", 'process = "cast"'):
        assert not validator.is_valid(tomllib.loads(text))
