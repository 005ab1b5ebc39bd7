"""The gears of a train before they have bores, and how fast and hard each shaft turns."""

import math
from dataclasses import replace
from functools import cached_property
from itertools import product

from gearcad.geometry.gear import Gear, with_blank
from gearcad.geometry.mesh import (
    Mesh,
)
from gearcad.records import record
from gearcad.result.gearbox import Running
from gearcad.shafts.mounting import USUAL_BENDING_ALLOWANCE
from gearcad.shafts.parallel.idlers import idler_leans
from gearcad.spec.design import PairSpec, Spec, is_housed, power_of
from gearcad.standards.materials import Material
from gearcad.subjects import cluster_name

SIDES = ("pinion", "wheel")


@record
class Place:
    """Names one gear of a train. `side` is 0 for the pinion and 1 for the wheel."""

    stage: int
    pair: int
    side: int

    @property
    def shaft(self) -> int:
        return self.stage + self.side


def row_of(meshes: range, pair: int = 0) -> list[Place]:
    """The gears of one stage that drive each other: its pinion, any idler, and its wheel."""
    return [Place(meshes[0], pair, 0), *(Place(index, pair, 1) for index in meshes)]


def _with_overlap(pair: PairSpec, mesh: Mesh) -> tuple[Gear, Gear]:
    """Where the width is open, the smaller gear is the wider, so that end play takes no face out of mesh.

    An idler is wider than both of its mates.
    """
    pinion = mesh.pinion
    wheel = mesh.wheel
    stated = pair.stated
    if stated.width or stated.width_factor or pinion.herringbone:
        return pinion, wheel
    width = mesh.width + math.ceil(pinion.module)
    widens_pinion = pair.roles[0] == "idler" if "idler" in pair.roles else pinion.teeth <= wheel.teeth
    if widens_pinion:
        return with_blank(pinion, width=width), wheel
    return pinion, with_blank(wheel, width=width)


@record
class Train:
    """A mesh for each pair of each stage. A stage with an idler counts as two: see `by_meshes`."""

    spec: Spec
    meshes: tuple[tuple[Mesh, ...], ...]
    # See `Mounting`. With None, shafts are sized for their own load alone.
    bending_allowance: float | None = USUAL_BENDING_ALLOWANCE

    @property
    def shaft_count(self) -> int:
        return len(self.meshes) + 1

    @cached_property
    def speeds(self) -> tuple[tuple[int, ...], ...]:
        """For each selectable speed, the pair that drives in each stage."""
        return tuple(product(*(range(len(stage)) for stage in self.meshes)))

    @property
    def ratios(self) -> tuple[float, ...]:
        return tuple(
            math.prod(stage[pair].ratio for stage, pair in zip(self.meshes, speed, strict=True))
            for speed in self.speeds
        )

    @cached_property
    def running(self) -> tuple[tuple[Running, ...], ...]:
        """For each shaft, how it runs in each speed. An idler has the torque that its teeth pass on."""
        spec, by_speed = self.spec, []
        for pairs in self.speeds:
            speed, torque = spec.input_speed, spec.input_torque
            shafts = [Running(speed, torque, power_of(torque, speed))]
            for stage, meshes, pair in zip(spec.stages, self.meshes, pairs, strict=True):
                speed /= meshes[pair].ratio
                torque *= meshes[pair].ratio * stage.pairs[pair].efficiency * spec.duty.bearing_efficiency
                shafts.append(Running(speed, torque, power_of(torque, speed)))
            by_speed.append(shafts)
        return tuple(zip(*by_speed, strict=True))

    def engaged_pair(self, stage: int) -> int | None:
        """Which of a stage's pairs drives in the model; None in neutral."""
        engaged = self.spec.design.layout.engaged
        return self.speeds[engaged - 1][stage] if engaged else None

    @cached_property
    def _gears(self) -> dict[Place, Gear]:
        found: dict[Place, Gear] = {}
        for stage, meshes in enumerate(self.meshes):
            for pair, mesh in enumerate(meshes):
                pinion, wheel = _with_overlap(self.spec.stages[stage].pairs[pair], mesh)
                found |= {Place(stage, pair, 0): pinion, Place(stage, pair, 1): wheel}
        return found

    def carries_idler(self, shaft: int) -> bool:
        return shaft > 0 and self.spec.stages[shaft - 1].idler is not None

    def carries_cluster(self, shaft: int) -> bool:
        """Whether its wheel and its pinion are one piece."""
        stages = self.spec.stages
        return shaft < len(stages) and bool(stages[shaft].stated.cluster) and not stages[shaft].follows_idler

    def has_idle_joint(self, shaft: int) -> bool:
        """Whether its gears pass their torque on by themselves, so that a key only makes the shaft turn."""
        return self.carries_idler(shaft) or self.carries_cluster(shaft)

    def stated_key(self, place: Place) -> str | None:
        """Either gear of a cluster may state the joint of both."""
        sharing = self.places(place.shaft) if self.carries_cluster(place.shaft) else [place]
        return next((keys[at.side] for at in sharing if (keys := self.pair_spec(at).stated.key)), None)

    def shaft_running(self, shaft: int) -> tuple[Running, ...]:
        """As the shaft itself feels it: an idler's carries no torque."""
        if self.carries_idler(shaft):
            return tuple(Running(each.speed, 0.0, 0.0) for each in self.running[shaft])
        return self.running[shaft]

    def heaviest_torque(self, shaft: int) -> float:
        return max(running.torque for running in self.shaft_running(shaft))

    @cached_property
    def leans(self) -> list[float]:
        """The degrees by which each mesh turns away from its stage's direction, to an idler beside it."""
        leans = [0.0] * len(self.meshes)
        for index, stage in enumerate(self.spec.stages):
            if stage.whole and stage.idler:
                (first,), (second,) = self.meshes[index : index + 2]
                leans[index : index + 2] = idler_leans(stage.whole, first, second)
        return leans

    def span(self, stage: int) -> float:
        """From the stage's pinion to its wheel, past an idler."""
        whole = self.spec.stages[stage].whole
        if whole is None:
            return self.distance(stage)
        return whole.stated.center_distance or self.distance(stage) + self.distance(stage + 1)

    def distance(self, stage: int) -> float:
        return self.meshes[stage][0].center_distance

    def gear(self, place: Place) -> Gear:
        return self._gears[place] if is_housed(self.spec.design) else self._blank(place)

    def _blank(self, place: Place) -> Gear:
        mesh = self.meshes[place.stage][place.pair]
        return mesh.wheel if place.side else mesh.pinion

    def pair_spec(self, place: Place) -> PairSpec:
        stage = self.spec.stages[place.stage]
        return stage.idler if stage.idler and place.side else stage.pairs[place.pair]

    def seated(self, place: Place) -> Place:
        """The place by which a gear's shaft knows it. An idler has two, and goes by its first."""
        is_second = place.side == 0 and self.carries_idler(place.stage)
        return Place(place.stage - 1, 0, 1) if is_second else place

    def are_mates(self, first: Place, second: Place) -> bool:
        """Whether a gear drives another. Both are named as `seated`."""
        return second.side == 1 and first == self.seated(replace(second, side=0))

    def material(self, place: Place) -> Material:
        return self.pair_spec(place).materials[place.side]

    def name(self, place: Place) -> str:
        return self.pair_spec(place).gear_name(place.side)

    def body_name(self, place: Place) -> str:
        """Of the gear, or of the cluster that it is part of."""
        if self.carries_cluster(place.shaft):
            return cluster_name(self.spec.shaft_name(place.shaft))
        return self.name(place)

    def places(self, shaft: int) -> list[Place]:
        """The gears on a shaft, each once."""
        return self.meshing(shaft)[: 1 if self.carries_idler(shaft) else None]

    def meshing(self, shaft: int) -> list[Place]:
        """Where a shaft's gears mesh: the wheels that drive it, then its pinions."""
        return [
            Place(stage, pair, side)
            for stage, side in ((shaft - 1, 1), (shaft, 0))
            if 0 <= stage < len(self.meshes)
            for pair in range(len(self.meshes[stage]))
        ]

    def is_free(self, place: Place) -> bool:
        """Whether the gear runs free on its shaft until a selector engages it."""
        return place.side == 1 and len(self.meshes[place.stage]) > 1

    def engaged(self, place: Place) -> list[Running]:
        """How the gear's shaft runs in the speeds in which the gear drives."""
        runs = zip(self.running[place.shaft], self.speeds, strict=True)
        return [running for running, pairs in runs if pairs[place.stage] == place.pair]

    def tooth_force(self, place: Place) -> float:
        """The largest tangential force on a gear, in N."""
        return 2000 * max(run.torque for run in self.engaged(place)) / self.gear(place).reference_diameter
