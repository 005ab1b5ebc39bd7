"""A design with its defaults applied and its names looked up: what the sizing works from."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

from gearcad.checks import Origin
from gearcad.design import model
from gearcad.design.fields import Table
from gearcad.design.kinds import ENTRIES
from gearcad.design.mistakes import KeyPath
from gearcad.design.model import Design, Duty
from gearcad.messages import named
from gearcad.rating.gears import RatingOptions
from gearcad.records import record
from gearcad.result.gearbox import Running
from gearcad.spec.loads import sizes_for_usual_loads, stated_overhung_load, usual_overhung_load, usual_start
from gearcad.spec.runs import GRAVITY, WHOLE_TRAIN, Carried, Rider, Run
from gearcad.standards.fasteners import Screw
from gearcad.standards.materials import Material, custom_material, default_material, material
from gearcad.standards.motors import motor_face
from gearcad.standards.processes import Process
from gearcad.standards.set_screws import set_screw_thread
from gearcad.standards.splines import names_spline, read_spline
from gearcad.subjects import gear_name, shaft_name
from gearcad.units import fold

# A joint has a margin of 2 against yield, so a starting torque may use up part of it.
_PEAK_ALLOWANCE = 1.5
_OPEN_SHAFT = model.Shaft.model_construct()
# For each of these keys, the other way to say the same thing.
RIVAL_KEYS = {
    "module": "diametral_pitch",
    "diametral_pitch": "module",
    "width": "width_factor",
    "width_factor": "width",
}


@record
class PairSpec:
    """One pair. `stated` holds its own keys over those of its stage and of [gears]."""

    name: str
    stated: model.Pair
    kind: str
    module: float | None
    helix: float
    pressure_angle: float
    dedendum: float
    materials: tuple[Material, Material]
    efficiency: float
    options: RatingOptions
    application_factor: float
    roles: tuple[str, str] = ("pinion", "wheel")  # or one of them is an "idler"
    owner: str = ""  # the stage after which its gears are named, where that has two meshes

    def gear_name(self, side: int) -> str:
        return gear_name(self.roles[side], self.owner or self.name)

    @property
    def is_internal(self) -> bool:
        return ENTRIES[self.kind].parallel_wheel == "ring"

    def set_screw(self, side: int) -> Screw | None:
        names = self.stated.set_screw
        return set_screw_thread(names[side]) if names and fold(names[side]) != "none" else None

    def least_hub(self, side: int) -> float:
        """How far a hub that is left open stands out for its set screw: two of its diameters."""
        thread = self.set_screw(side)
        return 2 * thread.diameter if thread and not self.stated.hub_length else 0.0


@record
class StageSpec:
    name: str
    stated: model.Stage
    pairs: tuple[PairSpec, ...]
    # Of the two meshes of a stage with an idler; see `by_meshes`. The first has the idler's own keys.
    whole: "StageSpec | None" = None
    idler: PairSpec | None = None

    @property
    def follows_idler(self) -> bool:
        return self.whole is not None and self.idler is None

    @property
    def stated_idler(self) -> model.Idler:
        assert self.stated.idler is not None, "only a stage with an idler is asked for it"
        return self.stated.idler

    @property
    def has_open_idler(self) -> bool:
        return self.stated.idler is not None and self.stated.idler.teeth is None

    @property
    def is_fixed(self) -> bool:
        """Whether the design states all its teeth and modules."""
        return all(pair.module and pair.stated.teeth for pair in self.pairs)

    def with_other_hand(self) -> "StageSpec":
        return replace(self, pairs=tuple(replace(pair, helix=-pair.helix) for pair in self.pairs))


@record
class Spec:
    design: Design
    process: Process
    stages: tuple[StageSpec, ...]
    run: Run = WHOLE_TRAIN

    @property
    def whole(self) -> "Spec":
        """With the stages as the design counts them; see `by_meshes`."""
        return self

    @property
    def duty(self) -> Duty:
        assert self.design.duty is not None, "only a design with a duty is rated"
        return self.design.duty

    @cached_property
    def motor_torque(self) -> float:
        return self.duty.torque or torque_of(self.duty.power or 0.0, self.duty.speed)

    @property
    def motor_shaft(self) -> float:
        """Diameter of the shaft of a motor on the gearbox's face; 0 with none."""
        motor = self.design.motor
        if motor is None:
            return 0.0
        return motor.shaft_diameter or (motor_face(motor.face).shaft_diameter if motor.face else 0.0)

    @cached_property
    def hanging_motor(self) -> Carried:
        """The weight of a listed motor on the gearbox's face, and its moment about that face."""
        motor = self.design.motor
        if motor is None or not motor.face:
            return Carried(0.0, 0.0)
        face = motor_face(motor.face)
        return Carried(GRAVITY * face.mass, GRAVITY * face.mass * face.overhang)

    @cached_property
    def input_speed(self) -> float:
        return self.duty.speed / (self.design.belt.ratio if self.design.belt else 1.0)

    @cached_property
    def input_torque(self) -> float:
        belt = self.design.belt
        return self.motor_torque * (belt.ratio * belt.efficiency if belt else 1.0)

    @property
    def input_running(self) -> Running:
        return Running(self.input_speed, self.input_torque, power_of(self.input_torque, self.input_speed))

    @cached_property
    def top_input_speed(self) -> float:
        """The input's speed with the motor at its fastest and a CVT at its longest."""
        belt, vehicle = self.design.belt, self.design.vehicle
        motor = (vehicle.top_motor_speed if vehicle else None) or self.duty.speed
        return (
            self.run.overspeed
            * self.run.spread
            * motor
            / (min(belt.ratio_range or (belt.ratio,)) if belt else 1.0)
        )

    @cached_property
    def peak_factor(self) -> float | None:
        """Starting torque over rated torque: as stated, or the usual one. None where none is rated."""
        if peak := self.duty.starting_torque:
            return peak / self.motor_torque
        return usual_start(self.design) if sizes_for_usual_loads(self.design) else None

    @property
    def has_shaft_details(self) -> bool:
        return self.design.layout.shaft_details == "full"

    def mount_around(self, index: int) -> str | None:
        """The kind of mount around this shaft: "flange", or "shaft" for a torque arm. None for any other."""
        mount = self.design.housing.mount
        is_output = self.run.has_mounts and index == len(self.stages)
        return mount if is_output and mount in ("flange", "shaft") else None

    def has_free_end(self, index: int) -> bool:
        """Whether a pulley could hang on this shaft: it leaves the train, and no motor's face covers it."""
        if index == 0:
            return self.run.first == 0 and self.design.motor is None
        return index == len(self.stages) and self.run.has_mounts

    def overhung_load(self, index: int, torque: float) -> float:
        """On a shaft's end, in N: as stated, or the usual one for its largest nominal torque in N·m."""
        if (stated := stated_overhung_load(self.shaft(index), torque)) is not None:
            return stated
        is_assumed = sizes_for_usual_loads(self.design) and self.has_free_end(index)
        return usual_overhung_load(self.design, torque) if is_assumed else 0.0

    @cached_property
    def application_factor(self) -> float:
        return max(pair.application_factor for stage in self.stages for pair in stage.pairs)

    @property
    def common_factor(self) -> float:
        """The application factor of the duty, which a pair's own `factors` may raise."""
        least = min(pair.application_factor for stage in self.stages for pair in stage.pairs)
        return self.duty.application_factor or least

    @cached_property
    def largest_factor(self) -> float:
        """The largest torque, in a shock or at the start, over the nominal one."""
        return max(self.application_factor, self.peak_factor or 0.0)

    @property
    def sizing_torque(self) -> float:
        """The motor's torque for which screws that hold a torque by friction are chosen.

        They have no keys of their own. A filled-in design states this, so other loads leave them as they are.
        """
        return self.duty.sizing_torque or self.largest_factor * self.motor_torque

    @property
    def sizing_factor(self) -> float:
        return self.sizing_torque / self.motor_torque

    @cached_property
    def shock_factor(self) -> float:
        """On a shaft's loads. Bach's allowed stresses hold it, and so does one stated for a hand method."""
        rating = self.design.rating
        held = rating.shaft_method == "bach" or (rating.shaft_method == "torsion" and rating.shaft_stress)
        return 1.0 if held else self.application_factor

    @cached_property
    def joint_factor(self) -> float:
        """What keys, flats and dogs are sized for, over the nominal torque.

        In a hand calculation that states a key's allowed stresses, those hold the application factor.
        """
        rating = self.design.rating
        held = rating.shaft_method != "fatigue" and rating.key_shear and rating.key_pressure
        return max(1.0 if held else self.application_factor, (self.peak_factor or 0.0) / _PEAK_ALLOWANCE)

    @property
    def application_origin(self) -> Origin:
        if self.duty.application_factor:
            return "stated"
        return "table" if self.duty.driver or self.duty.load or self.application_factor != 1 else "assumed"

    def shaft(self, index: int) -> model.Shaft:
        """What is stated of a shaft. A spline's designation states the diameter of its end too."""
        stated = self.design.shaft
        shaft = stated[index] if index < len(stated) else _OPEN_SHAFT
        if shaft.end_key and names_spline(shaft.end_key) and (spline := read_spline(shaft.end_key)):
            return shaft.model_copy(update={"end_diameter": spline.diameter})
        return shaft

    def shaft_name(self, index: int) -> str:
        """Shafts count through the whole train. One that is coupled to the shaft before takes no number."""
        if index == 0 and self.run.coupled:
            return named("input_shaft", "{stage} input shaft", stage=self.stages[0].name)
        return shaft_name(self.run.first + index + 1)

    def shaft_mark(self, index: int) -> str:
        """What tells the shaft's caps and shims from those of the others, in their names."""
        return str(self.run.first + index + 1)

    def rider(self, index: int) -> Rider | None:
        """The run that rides on the end of this shaft, if one does."""
        neighbor = {0: self.run.before, len(self.stages): self.run.after}.get(index)
        return neighbor if isinstance(neighbor, Rider) else None

    def material(self, name: str | None, role: str) -> Material:
        """The material of a name, or the process's default for the role."""
        return find_material(self.design, name) if name else default_material(role, self.process.name)


def searched_tolerance(duty: Duty) -> float:
    """The ratio's tolerance, with room for rounding where it is 0."""
    return max(duty.ratio_tolerance, 1e-12)


def torque_of(power: float, speed: float) -> float:
    """N·m from W and rpm."""
    return power / (speed * math.pi / 30)


def power_of(torque: float, speed: float) -> float:
    """W from N·m and rpm."""
    return torque * speed * math.pi / 30


def stated_values(table: Any) -> dict[str, Any]:
    """The keys of a table that have a value."""
    return {key: value for key, value in vars(table).items() if value is not None}


def changed_keys(table: Table, keys: Iterable[str]) -> list[str]:
    """Those of the keys that differ from their defaults. A filled-in design states every default."""
    return [key for key in keys if getattr(table, key) != type(table).model_fields[key].default]


def gear_tables(design: Design) -> Iterator[tuple[KeyPath, model.Gears]]:
    """[gears], and each stage and selectable pair."""
    yield ("gears",), design.gears
    for index, stage in enumerate(design.stage):
        yield ("stage", index), stage
        yield from ((("stage", index, "pair", number), pair) for number, pair in enumerate(stage.pair))


def place_name(path: KeyPath) -> str:
    """A table's path as people count.

    >>> place_name(("stage", 0, "pair", 1))
    'stage 1 pair 2'
    """
    return " ".join(str(step + 1) if isinstance(step, int) else step for step in path)


def is_housed(design: Design) -> bool:
    """Whether the design gets shafts and a housing, or is bare gears."""
    bare_kind = any(ENTRIES[stage.kind].is_bare for stage in design.stage)
    return design.duty is not None and design.housing.style != "none" and not bare_kind


def find_material(design: Design, name: str) -> Material:
    """A material that the design defines, or else a listed one."""
    for defined, table in (design.materials or {}).items():
        if fold(defined) == fold(name):
            return custom_material(defined, **stated_values(table))
    return material(name)


def free_for_selector(stages: Sequence[model.Stage]) -> list[int]:
    """The stages whose teeth are open, and that have no idler and no gear in a cluster."""
    clustered = {at for index, stage in enumerate(stages) if stage.cluster for at in (index - 1, index)}
    return [i for i, stage in enumerate(stages) if not (stage.teeth or stage.idler or i in clustered)]
