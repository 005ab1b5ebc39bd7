"""Sizes the runs of a design that has been read, puts them together, and rates the whole."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from gearcad.checks import Check
from gearcad.design.model import Design
from gearcad.result.capacity import Capacity
from gearcad.result.gearbox import Gearbox
from gearcad.result.pose import Pose
from gearcad.sizing import whole
from gearcad.sizing.assumed import assumed_loads
from gearcad.sizing.capacity import Plate
from gearcad.sizing.filled import filled_design
from gearcad.sizing.joints import joint_checks, place_runs
from gearcad.sizing.position import require_oil_in_position
from gearcad.sizing.runs import rate_runs_again, rated_again, size_runs
from gearcad.sizing.seals import with_seals_chosen
from gearcad.sizing.train import Section, run_design, sections_of
from gearcad.sizing.warm import warm_units
from gearcad.spec.design import Spec
from gearcad.spec.read import read_spec
from gearcad.spec.runs import WHOLE_TRAIN, RunDesign
from gearcad.stages.limits import total_ratio_checks
from gearcad.stages.mass import total_mass
from gearcad.stages.unit import Unit

_AT_ORIGIN = Pose()


def rated_gearboxes(design: Design, base: Pose = _AT_ORIGIN) -> Iterator[Gearbox]:
    """For a design that has been read: each check as it comes out, under assumed loads too."""
    sections = sections_of(design)
    return (_gearbox(design, sections, units, base) for units in _trains(design, sections))


class SameParts:
    """Rates the parts of a filled-in design under other loads. Without `units`, it lays them out once."""

    def __init__(self, design: Design, units: Sequence[Unit] = ()) -> None:
        self.sections = sections_of(design)
        self.units = units or next(_trains(design, self.sections))

    def checks(self, loaded: Design) -> Sequence[Check]:
        """`loaded` is the same design with other loads."""
        if len(self.sections) == 1:
            # The next rating starts from this one, and may keep some of it.
            self.units = [rated_again(self.sections[0], self.units[0], self._whole_run(loaded))]
            # The whole adds only the checks of its seals, which no load makes fail.
            return self.units[0].checks
        units = rate_runs_again(loaded, self.sections, self.units)
        without_shapes = [replace(unit, groups=()) for unit in units]
        return _gearbox(loaded, self.sections, without_shapes, _AT_ORIGIN).checks

    def heat_checks(self, loaded: Design) -> Sequence[Check]:
        """At least those of the heat."""
        if len(self.units) == 1 and (heat_again := self.units[0].heat_again):
            return heat_again(self._whole_run(loaded))
        return self.checks(loaded)

    def _whole_run(self, design: Design) -> RunDesign:
        return run_design(design, self.sections[0], WHOLE_TRAIN, design.duty)


class _PlateOf:
    """Gives a gearbox its rating plate.

    A lone run is rated as it was sized. Runs of a mixed train were sized for estimates of their neighbors,
    so they are laid out again, as are those of a copy.
    """

    def __init__(self, units: Sequence[Unit] = ()) -> None:
        self.units = units if len(units) == 1 else ()

    def __call__(self, gearbox: Gearbox) -> Capacity:
        return Plate(gearbox, SameParts(gearbox.design, self.units)).capacity()

    def __reduce__(self) -> tuple[type, tuple[()]]:
        return _PlateOf, ()


def _trains(design: Design, sections: list[Section]) -> Iterator[Sequence[Unit]]:
    """A train of one run has as many candidates as its kind offers."""
    if len(sections) > 1:
        yield size_runs(design, sections)
        return
    (section,) = sections
    yield from (
        [unit]
        for unit in warm_units(section.kind.units, run_design(design, section, WHOLE_TRAIN, design.duty))
    )


def _gearbox(design: Design, sections: Sequence[Section], units: Sequence[Unit], base: Pose) -> Gearbox:
    require_oil_in_position(design, units)
    runs = place_runs(units, base)
    stages, ratios = whole.stages_of(runs, sections), whole.ratios_of(runs)
    spec = read_spec(design, len(stages))
    checks = whole.checks_of(runs)
    if len(units) > 1:
        checks = [*total_ratio_checks(spec, ratios), *checks, *joint_checks(spec, units)]
    gearbox = Gearbox(
        stated=spec.design,
        design=filled_design(spec, sections, units),
        ratios=ratios,
        stages=stages,
        shafts=whole.shafts_of(runs, sections),
        checks=tuple(checks),
        groups=whole.groups_of(runs, base),
        housing=whole.housing_of(runs, sections),
        fits=tuple(dict.fromkeys(fit for unit in units if unit.enclosure for fit in unit.enclosure.fits)),
        top_speeds=_top_speeds(spec, ratios),
        pose=base,
        estimated_mass=total_mass(units),
        peak_factor=spec.peak_factor if design.duty else None,
        _rater=_PlateOf(units) if design.duty else None,
    )
    return with_seals_chosen(spec, replace(gearbox, assumed_loads=assumed_loads(spec, gearbox)))


def _top_speeds(spec: Spec, ratios: Sequence[float]) -> tuple[float, ...]:
    """A vehicle's speed in each gear, in km/h."""
    vehicle = spec.design.vehicle
    if not (vehicle and spec.design.duty):
        return ()
    kilometers_per_turn = 2 * math.pi * vehicle.tire_radius / 1e6
    return tuple(kilometers_per_turn * 60 * spec.top_input_speed / ratio for ratio in ratios)
