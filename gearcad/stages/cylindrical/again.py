"""Rates a finished box under other loads, for its rating plate."""

from dataclasses import replace

from gearcad.checks import Check
from gearcad.design.model import Design
from gearcad.housings.box_walls import loaded_walls
from gearcad.housings.rating import rate_heat
from gearcad.housings.shell import Shell
from gearcad.records import record
from gearcad.result.gearbox import Pair
from gearcad.shafts.loads import load_cases
from gearcad.shafts.mounting import Mounting
from gearcad.shafts.parallel.loads import laid_shaft
from gearcad.shafts.parallel.settle import Shafting
from gearcad.shafts.parallel.train import Place
from gearcad.spec.design import Spec
from gearcad.stages.cylindrical.box import box_rated_again
from gearcad.stages.cylindrical.seated import mountings_of, rated_pair
from gearcad.stages.cylindrical.spec import read_run
from gearcad.stages.unit import Unit


@record
class SameBox:
    """A box with its latest rating. `pairs` and `mountings` have an entry for each pair of each stage."""

    unit: Unit
    shafting: Shafting
    shell: Shell
    pairs: list[list[Pair]]
    mountings: list[list[Mounting]]

    def as_unit(self) -> Unit:
        return replace(self.unit, rate_again=self._rated, heat_again=self._heat_checks)

    def _rated(self, design: Design) -> Unit:
        spec = read_run(design)
        # Another load on a shaft's end leaves the other shafts, and the gears between them, as they were.
        only_ends = _differ_only_in_shafts(spec, self.shafting.layout.train.spec)
        shafting = self.shafting.under(spec, keep_unchanged=only_ends)
        walls = loaded_walls(shafting)
        mountings = mountings_of(shafting, walls)

        def pair(stage: int, index: int, at: Mounting) -> Pair:
            if only_ends and at == self.mountings[stage][index]:
                return self.pairs[stage][index]
            return rated_pair(shafting.layout, Place(stage, index, 0), at)

        pairs = [[pair(i, j, at) for j, at in enumerate(stage)] for i, stage in enumerate(mountings)]
        unit = box_rated_again(self.unit, shafting, self.shell, pairs, mountings, walls=walls)
        return SameBox(unit, shafting, self.shell, pairs, mountings).as_unit()

    def _heat_checks(self, design: Design) -> list[Check]:
        assert self.unit.enclosure is not None
        layout = self.shafting.layout
        layout = replace(layout, train=replace(layout.train, spec=read_run(design)))
        cases = [load_cases(laid_shaft(layout, stack)).every for stack in layout.stacks]
        _, checks = rate_heat(layout, cases, self.shell, self.unit.enclosure.housing.oil_volume)
        return checks


def _differ_only_in_shafts(one: Spec, other: Spec) -> bool:
    design, other_design = one.whole.design, other.whole.design
    return design.model_copy(update={"shaft": other_design.shaft}) == other_design
