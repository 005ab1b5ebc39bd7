"""The search's shortcuts give what the long way gives."""

from itertools import islice

import pytest
from pytest import approx

from benchmarks.sweep import duties
from gearcad.shafts.parallel.gears import width_for_web
from gearcad.shafts.parallel.train import Place
from gearcad.stages.cylindrical.search import split
from gearcad.stages.cylindrical.search.lessons import Reach
from gearcad.stages.cylindrical.search.proposals import Proposer, stage_counts
from gearcad.stages.cylindrical.spec import read_run
from gearcad.stages.cylindrical.widths import fit_width, scalar_limits, with_width
from gearcad.stages.gears import rate_pair, shortfalls

DUTIES = [*islice(duties(3), 5), *islice(duties(4, varied=True), 5)]


def proposer_for(duty):
    return Proposer(read_run(duty, stage_counts(duty)[0]))


@pytest.mark.parametrize("duty", DUTIES)
def test_a_table_of_costs_picks_the_train_that_pairing_one_by_one_does(duty, monkeypatch):
    found = []
    for share in (0.0, 2.0):
        monkeypatch.setattr(split, "_WELL_FILLED", share)
        found.append(proposer_for(duty).cheapest(Reach.LIKELY))
    assert found[0].picks == found[1].picks
    assert found[0].cost == approx(found[1].cost)


@pytest.mark.parametrize("duty", DUTIES)
def test_the_fitted_width_is_the_one_that_trying_every_millimeter_finds(duty):
    proposer = proposer_for(duty)
    proposal = proposer.fitted(proposer.cheapest(Reach.LIKELY))
    train, spec = proposal.train, proposer.spec
    for stage, mounting in enumerate(proposal.mountings):
        place = Place(stage, 0, 0)
        pair, mesh, runs = train.pair_spec(place), train.meshes[stage][0], train.engaged(place)
        least, most = scalar_limits(pair, mesh.pinion.module, (mesh.pinion.teeth, mesh.wheel.teeth))
        passing = [
            width
            for width in range(int(least), int(most) + 1)
            if max(shortfalls(rate_pair(spec, pair, with_width(mesh, width), runs, mounting)[1])) <= 1
        ]
        expected = min(passing, default=most)
        side = int(mesh.ratio >= 1)
        webbed = width_for_web((mesh.pinion, mesh.wheel)[side], pair.materials[side])
        if webbed in passing and webbed <= 1.8 * expected:
            expected = webbed
        for start in (least, (least + most) // 2, most):
            assert fit_width(spec, pair, with_width(mesh, start), runs, mounting)[0].pinion.width == expected
