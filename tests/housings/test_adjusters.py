"""Tapered bearings in milled halves are set from outside."""

import math
from collections import Counter

import pytest
from pytest import approx
from support.designs import sized

from gearcad.cad.parts import solid
from gearcad.export.drafting.subject import Subject
from gearcad.export.drawings.fitting import fitting_notes
from gearcad.export.language import words_for
from gearcad.result.product import product_of

STAGE = {"module": 2, "teeth": [21, 64], "width": 20, "helix": 15}


def tapered(bearing="30206", **tables):
    duty = {"torque": 20, "speed": 1450}
    return sized(duty=duty, stage=STAGE, input={"bearing": "6205"}, output={"bearing": bearing}, **tables)


def adjusters(gearbox):
    return [part for part in gearbox.parts if part.name.startswith("adjuster")]


def statuses(gearbox):
    return {check.id: check.status for check in gearbox.checks if "adjuster" in check.id}


def notes(gearbox):
    product = product_of(gearbox)
    return " ".join(fitting_notes(Subject(product, words_for(product, "en", inch=False))))


@pytest.mark.parametrize(("output_side", "is_closed"), [("front", True), ("both", False)])
def test_an_adjuster_bears_on_the_outer_ring_in_a_seat_that_is_open_to_the_outside(output_side, is_closed):
    gearbox = tapered(layout={"output_side": output_side})
    (adjuster,) = adjusters(gearbox)
    shaft, plug = gearbox.shafts[-1], solid(adjuster.shape)
    box = plug.BoundingBox()
    (half,) = (p for p in gearbox.parts if any(each.mate == adjuster.name for each in p.features))
    thread = next(each for each in half.features if each.mate == adjuster.name)
    assert (thread.thread, thread.size) == ("M64x1.5", 62.5)  # so the bearing, of Ø62, passes

    housing = solid(half.shape)
    assert housing.intersect(plug).Volume() == approx(0, abs=1e-3)
    outer = max(housing.BoundingBox().zmin, housing.BoundingBox().zmax, key=abs)
    assert not housing.isInside((*shaft.center, outer - math.copysign(0.1, outer)))
    assert plug.isInside((*shaft.center, box.center.z)) == is_closed

    faces = [z for each in shaft.bearings for z in (each.start, each.start + each.bearing.width)]
    assert min(abs(z - own) for z in faces for own in (box.zmin, box.zmax)) == approx(shaft.end_play / 2)
    assert statuses(gearbox) == {"adjuster_thread": "ok"} and "back it off" in notes(gearbox)


def test_with_no_room_for_one_the_fitter_is_told_to_shim_and_the_user_is_warned():
    plastic = tapered(housing={"material": "POM", "lubrication": "grease"})
    assert not adjusters(plastic) and statuses(plastic) == {"no_adjuster": "warning"}
    assert "put shims behind an outer ring" in notes(plastic)


def test_ball_bearings_and_a_stored_design_of_format_1_get_none():
    old = tapered(format=1, housing={"wall": 5})
    assert not (adjusters(old) or statuses(old)) and "put shims behind an outer ring" in notes(old)
    assert not adjusters(tapered("6206"))


def test_a_barrel_is_set_by_its_ring_and_its_flange_s_screws_join_two_parts():
    stages = [{"module": 1.5, "teeth": [20, 61], "width": 14}, {"kind": "planetary"}]
    gearbox = sized(
        duty={"power": 500, "speed": 1450, "ratio": 12}, stage=stages, output={"bearing": "30205"}
    )
    assert "shaft 3. Measure it, and grind the setting ring" in notes(gearbox)
    joined = Counter(
        screw for part in gearbox.parts for screw in {each.mate for each in part.features if each.torque}
    )
    assert min(joined.values()) >= 2
