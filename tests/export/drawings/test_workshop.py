"""What the rating counts on stands in the sheets' tables."""

import re

import pytest
from support.designs import DUTY, example, sized

from gearcad.export.drafting.subject import Subject
from gearcad.export.drawings.assembly import assembly_sheets
from gearcad.export.drawings.fitting import fitting_notes, torque_table
from gearcad.export.drawings.svg import svg_bytes
from gearcad.export.drawings.treatment import treatment_table
from gearcad.export.drawings.trueness import trueness_table
from gearcad.export.language import Words
from gearcad.result.product import product_of
from gearcad.standards.materials import material
from gearcad.standards.treatments import hardness_range


def subject_of(gearbox):
    return Subject(product_of(gearbox), Words())


def facts(table):
    return {row[0]: row[-1] for row in table.rows}


@pytest.fixture(scope="module")
def stated():
    stage = {"module": 2, "teeth": [25, 50], "width": 25, "material": ["16MnCr5", "AISI 4140 300 HB"]}
    rating = {"accuracy": 5, "viscosity": 150, "root_roughness": 2.5}
    return subject_of(sized(duty=DUTY, stage=[stage], rating=rating, housing={"lubrication": "oil"}))


def test_a_gear_s_sheet_asks_for_the_hardness_and_finish_that_were_rated(stated):
    names = stated.gearbox.stages[0].pairs[0].parts
    pinion, wheel = (facts(treatment_table(stated, stated.parts[name])) for name in names)
    assert (
        pinion["Surface hardness"] == "58 … 62 HRC"
        and pinion["Roughness of flanks / roots"] == "Ra 0.8 / 2.5 µm"
    )
    assert pinion["Case depth, finished (usual practice)"].startswith("0.3 …")  # 0.15 × 2
    assert wheel["Hardness"] == "300 … 340 HB" and wheel["Roughness of flanks / roots"] == "Ra 1.6 / 2.5 µm"
    assert not any("Case" in name for name in wheel)


def test_hardness_is_never_asked_below_the_rated_one_where_strength_follows_it():
    assert hardness_range(material("16MnCr5"), sets_strength=True).least == 60  # 654 HB
    assert hardness_range(material("4140 induction hardened 54 HRC")).least == 54


def test_runouts_are_those_of_iso_1328_and_iso_286(stated):
    wheel = facts(trueness_table(stated, stated.parts["stage_1_wheel"]))
    assert wheel["Teeth: runout to A"] == "0.017"  # 0.9 (0.2 + 5.5 + 1.4 + 12) µm at Ø100 in class 5
    shaft = stated.gearbox.shafts[1]
    bore = min(support.bearing.bore for support in shaft.bearings)
    it5 = 6 if bore <= 10 else 8 if bore <= 18 else 9 if bore <= 30 else 11
    rows = facts(trueness_table(stated, stated.parts[shaft.part]))
    assert float(rows["Their shoulders: axial runout to A–B"]) == pytest.approx(it5 / 1000)


def test_the_tolerances_of_the_lengths_add_up_to_the_end_play_s_range(stated):
    shaft = stated.gearbox.shafts[1]
    parts = [stated.parts[shaft.part], *(part for part in stated.parts.values() if part.kind == "housing")]
    cells = [row[-1] for part in parts for row in trueness_table(stated, part).rows]
    spread = sum(float(cell.partition("±")[2]) for cell in cells if "±" in cell)
    note = next(note for note in fitting_notes(stated) if shaft.name in note)
    least, most = map(float, re.search(r"([\d.]+) … ([\d.]+):", note).groups())
    assert (least, most) == pytest.approx((shaft.end_play - spread, shaft.end_play + spread)) and least > 0


def test_the_section_gives_the_oil_s_grade_or_the_grease(stated):
    assert any("ISO VG 150" in note for note in fitting_notes(stated))
    assert any(
        re.search(r"[\d.]+ g of a grease", note) for note in fitting_notes(subject_of(example("printed")))
    )


@pytest.mark.parametrize("name", ["two_stage", "three_stage", "planetary"])
def test_the_housing_s_screws_get_the_torque_that_their_joint_was_rated_with(name):
    gearbox = example(name)
    rated = next(step.value for step in gearbox.housing.steps if step.symbol == "T")
    rows = torque_table(subject_of(gearbox)).rows
    drawn = [float(row[-1].removesuffix(" N·m")) for row in rows if f"_{gearbox.housing.screw}x" in row[0]]
    assert pytest.approx(rated, rel=0.05) in drawn


def test_the_section_gives_a_hollow_output_s_bore_with_its_fit():
    stage = {"module": 2, "teeth": [20, 61], "width": 20}
    section, *_ = assembly_sheets(subject_of(sized(duty=DUTY, stage=stage, output={"bore": 25})))
    assert "Ø25 H7" in svg_bytes(section).decode()
