"""Proposes trains for one number of stages: the cheapest by the estimates, at widths that pass the rating."""

import math
from collections.abc import Container, Iterator
from dataclasses import replace

from gearcad.design.model import Design, Housing
from gearcad.design.styles import STYLES
from gearcad.elements.casing import choose_casing
from gearcad.geometry.mesh import Mesh
from gearcad.rating.gears import MeshRating
from gearcad.records import record
from gearcad.result.gearbox import Running
from gearcad.shafts.mounting import Mounting
from gearcad.shafts.parallel.train import Place, Train
from gearcad.spec.design import PairSpec, Spec, is_housed, power_of
from gearcad.spec.idlers import stage_meshes
from gearcad.stages.cylindrical.assemble import Trial
from gearcad.stages.cylindrical.casing import box_casing
from gearcad.stages.cylindrical.idler import with_common_widths
from gearcad.stages.cylindrical.meshes import make_mesh
from gearcad.stages.cylindrical.search.lessons import Lessons, Reach, TrainPick
from gearcad.stages.cylindrical.search.mountings import likely_mountings
from gearcad.stages.cylindrical.search.split import MOST_RATIO, Found, Split, even_ratios
from gearcad.stages.cylindrical.search.teeth import usual_least_teeth
from gearcad.stages.cylindrical.search.trains import first_train
from gearcad.stages.cylindrical.widths import (
    Estimate,
    at_estimated_width,
    calibrated,
    fit_width,
    has_free_width,
    resonance_measure,
    scalar_limits,
)
from gearcad.stages.gears import rate_pair, shortfalls

MOST_STAGES = 6
_USUAL_RATIO = 4.5  # of one stage
_EXACT = 0.002  # a ratio_tolerance that the last stage alone seldom meets
_CLEAR_OF_RESONANCE = 0.95  # of the speed at which it starts, since the measure is rough
# The pair that the first estimate is taken from, like those that the search picks in steel. Its smaller gear
# is 15 T^0.3 mm across and at least 8 mm, has at most 21 teeth, and is 0.55 times as wide.
_SAMPLE_DIAMETER, _SAMPLE_GROWTH, _LEAST_SAMPLE_DIAMETER = 15.0, 0.3, 8.0
_SAMPLE_TEETH = 21
_SAMPLE_WIDTH = 0.55
_MOST_SAMPLE_TEETH, _MOST_SAMPLE_MODULE = 2000, 32.0


@record
class Proposal:
    train: Train
    mountings: list[Mounting]  # of each stage, as it was rated
    weak: list[int]  # the open stages that fail their rating even at their widest
    found_resonance: bool  # where it was not expected, so that other gears may avoid it
    drift: float  # the share by which the estimates were off


@record
class _StageFit:
    """One stage of a `Proposal`."""

    meshes: tuple[Mesh, ...]
    mounting: Mounting
    is_weak: bool
    found_resonance: bool
    drift: float


def stage_counts(design: Design) -> list[int]:
    """The numbers of stages worth trying, the likeliest first."""
    assert design.duty is not None
    if stated := len(design.stage) or design.sizing.stages:
        return [stated]
    steepness = max(abs(math.log(ratio)) for ratio in design.duty.ratio or (1.0,))
    fewest, most = 1, MOST_STAGES
    if design.layout.arrangement == "coaxial":
        fewest, most = 2, 2 if STYLES[design.housing.style].is_split else 3
    fewest = max(math.ceil(steepness / math.log(MOST_RATIO) - 1e-9), fewest)
    usual = steepness / math.log(_USUAL_RATIO)
    counts = sorted(range(min(fewest, most), most + 1), key=lambda count: abs(count - usual))
    # A stated distance may take one more stage to span.
    return counts[: 3 if design.sizing.distance else 2]


class Proposer:
    """Keeps the lessons of each stage. Each real rating also corrects the estimates."""

    def __init__(self, spec: Spec, like: "Proposer | None" = None) -> None:
        """`like` is for the same design with another number of stages. Its estimates are taken over."""
        self.spec = spec
        self._costed = spec.whole if is_housed(spec.design) else _in_usual_housing(spec.whole)
        self.lessons: list[Lessons] = []  # for each mesh
        self._torques: list[float] = []  # likewise: at its smaller gear, if the ratio is split evenly
        speed, torque = spec.input_speed, spec.input_torque
        for stage, ratio in zip(spec.stages, _even_mesh_ratios(spec), strict=True):
            running = Running(speed, torque, power_of(torque, speed))
            self._torques.append(torque * min(ratio, 1.0))
            if like:
                estimates = [like._estimate_near(self._torques[-1])] * len(stage.pairs)
            else:
                estimates = [_first_estimate(spec, pair, running, ratio) for pair in stage.pairs]
            self.lessons.append(Lessons(estimates))
            if stage.follows_idler:
                self.lessons[-2].past_idler = self.lessons[-1]
            speed, torque = speed / ratio, torque * ratio
        self._of_stages = [self.lessons[meshes[0]] for meshes in stage_meshes(spec)]
        self.wall = choose_casing(self._costed, max(torque, spec.input_torque), 0.0).wall

    def _estimate_near(self, torque: float) -> Estimate:
        """That of the stage whose torque is nearest."""
        steps = [abs(math.log(own / torque)) for own in self._torques]
        return self.lessons[steps.index(min(steps))].estimates[0]

    def cheapest(self, reach: Reach, tried: Container[TrainPick] = ()) -> Found | None:
        is_exact = self.spec.duty.ratio_tolerance < _EXACT
        found = [
            Split(self._costed, self._of_stages, self.wall, reach, simple=simple).cheapest(tried)
            for simple in ((False, True) if is_exact else (False,))
        ]
        return min(filter(None, found), key=lambda each: each.cost, default=None)

    def learn_places(self, trial: Trial) -> None:
        """Take in where a trial's gears sat, and how they were rated there."""
        for index, pairs in enumerate(trial.pairs):
            self.lessons[index].mounting = trial.mountings[index][0]
            for number, pair in enumerate(pairs):
                assert isinstance(pair.mesh, Mesh) and pair.rating
                self._correct(trial.train, Place(index, number, 0), pair.mesh, pair.rating)

    def fitted(self, found: Found) -> Proposal:
        """The train at the least widths that pass, where its gears will probably sit."""
        guessed = self._estimated_train(found.picks)
        fits = [self._fit(guessed, index, at) for index, at in enumerate(self._mountings(guessed))]
        meshes = with_common_widths(self.spec, tuple(fit.meshes for fit in fits))
        return Proposal(
            train=Train(self.spec, meshes),
            mountings=[fit.mounting for fit in fits],
            weak=[index for index, fit in enumerate(fits) if fit.is_weak],
            found_resonance=any(fit.found_resonance for fit in fits),
            drift=max(fit.drift for fit in fits),
        )

    def _fit(self, train: Train, index: int, mounting: Mounting) -> _StageFit:
        stage, lessons = self.spec.stages[index], self.lessons[index]
        meshes, shorts, drifts, found_resonance = [], [], [], False
        for number, (pair, guess) in enumerate(zip(stage.pairs, train.meshes[index], strict=True)):
            place = Place(index, number, 0)
            mesh, rating = fit_width(self.spec, pair, guess, train.engaged(place), mounting)
            meshes.append(mesh)
            shorts.append(max(shortfalls(rating)))
            drifts.append(self._correct(train, place, mesh, rating))
            if not stage.is_fixed:
                found_resonance |= _learn_resonance(lessons, mesh, _torque(train, place), rating)
        return _StageFit(
            meshes=tuple(meshes),
            mounting=mounting.grown(stage.pairs[0], meshes[0]),
            is_weak=max(shorts) > 1 and not stage.is_fixed,
            found_resonance=found_resonance,
            drift=max(drifts),
        )

    def _estimated_train(self, picks: TrainPick) -> Train:
        """The picked gears, at about the widths that they need."""
        train = first_train(self.spec, picks)

        def estimated(place: Place) -> Mesh:
            mesh = train.meshes[place.stage][place.pair]
            estimate = self.lessons[place.stage].estimates[place.pair]
            return at_estimated_width(train.pair_spec(place), mesh, estimate, _torque(train, place))

        meshes = (
            tuple(estimated(Place(index, number, 0)) for number in range(len(stage.pairs)))
            for index, stage in enumerate(self.spec.stages)
        )
        return Train(self.spec, tuple(meshes))

    def _mountings(self, train: Train) -> list[Mounting]:
        """Of each stage: as in the last layout, or else the likely ones."""
        if known := [lessons.mounting for lessons in self.lessons if lessons.mounting]:
            return known
        if not is_housed(self.spec.design):
            return [Mounting()] * len(self.lessons)
        return likely_mountings(train, box_casing(train))

    def _correct(self, train: Train, place: Place, mesh: Mesh, rating: MeshRating) -> float:
        """Make a pair's estimate agree with a real rating. Returns the share by which it was off."""
        estimates = self.lessons[place.stage].estimates
        old = estimates[place.pair]
        estimates[place.pair] = calibrated(train.pair_spec(place), mesh, _torque(train, place), rating)
        return old.differs(estimates[place.pair], mesh)


def _in_usual_housing(spec: Spec) -> Spec:
    """Bare gears are ranked as if they had one: what is stated of a housing has no effect on them."""
    return replace(spec, design=spec.design.model_copy(update={"housing": Housing.model_construct()}))


def _torque(train: Train, place: Place) -> float:
    return max(run.torque for run in train.engaged(place))


def _even_mesh_ratios(spec: Spec) -> Iterator[float]:
    """An idler is taken to be as large as its pinion."""
    for stage, ratio in zip(spec.whole.stages, even_ratios(spec.whole), strict=True):
        yield from (1.0, ratio) if stage.stated.idler else (ratio,)


def _learn_resonance(lessons: Lessons, mesh: Mesh, torque: float, rating: MeshRating) -> bool:
    """Notes where the resonance starts, if the pair runs in it. Returns whether that is news."""
    diameters = mesh.pinion.reference_diameter, mesh.wheel.reference_diameter
    measure = float(resonance_measure(mesh.pinion.module, *diameters, torque))
    for check in rating.checks:
        if check.id == "resonance_ratio" and check.status != "ok" and measure <= lessons.most_resonance:
            lessons.most_resonance = _CLEAR_OF_RESONANCE * measure * check.limit / check.value
            return True
    return False


def _first_estimate(spec: Spec, pair: PairSpec, running: Running, ratio: float) -> Estimate:
    """From the real rating of a usual pair."""
    module, teeth = _sample(spec, pair, running.torque, ratio)
    least = scalar_limits(pair, module, teeth)[0] if has_free_width(pair) else 0.0
    width = max(_SAMPLE_WIDTH * module * min(teeth) + (pair.stated.gap or 0.0), least)
    mesh = make_mesh(pair, spec.process, module, teeth, (width, width))
    return calibrated(pair, mesh, running.torque, rate_pair(spec, pair, mesh, [running], Mounting())[1])


def _sample(spec: Spec, pair: PairSpec, torque: float, ratio: float) -> tuple[float, tuple[int, int]]:
    """A module and teeth for about this torque at the pinion, as far as they are open."""
    diameter = max(_SAMPLE_DIAMETER * (torque * min(ratio, 1.0)) ** _SAMPLE_GROWTH, _LEAST_SAMPLE_DIAMETER)
    finest = spec.process.least_module
    smaller = max(min(round(diameter / finest), _SAMPLE_TEETH), usual_least_teeth(pair))
    larger = round(smaller * max(ratio, 1 / ratio))
    pinion, wheel = pair.stated.teeth or ((smaller, larger) if ratio >= 1 else (larger, smaller))
    teeth = min(pinion, _MOST_SAMPLE_TEETH), min(wheel, _MOST_SAMPLE_TEETH)
    return pair.module or min(max(diameter / min(teeth), finest), _MOST_SAMPLE_MODULE), teeth
