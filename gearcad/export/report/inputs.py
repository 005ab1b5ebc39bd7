"""The design's values, each marked as stated, chosen or assumed, and the duty and kinematics that follow."""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from gearcad.checks import Origin, Step
from gearcad.design.keys import KEYS
from gearcad.design.meanings import meanings
from gearcad.design.mistakes import KeyPath
from gearcad.design.single import SingleDesign
from gearcad.errors import InputError
from gearcad.export.blocks import (
    Block,
    Cell,
    Facts,
    Origins,
    Size,
    Table,
    Tagged,
    Verbatim,
    Working,
    step,
)
from gearcad.export.presenters.kinds import pages_for
from gearcad.export.presenters.rating import METHOD_NAMES
from gearcad.messages import msg, named, term
from gearcad.rating.application import DRIVERS, LOADS
from gearcad.result.gearbox import Gearbox, Pair, Running, Stage
from gearcad.result.origins import origins
from gearcad.result.stand_ins import stand_ins
from gearcad.standards.materials import material
from gearcad.subjects import idler_shaft_name, stage_name

DUTY_TABLES = ("duty", "belt", "vehicle")

# The description of a key ends a phrase with its unit.
_UNIT = re.compile(r", (mm|W|N·m|N|rpm|h|°C|degrees|MPa|g/cm³)(?=[.,;]| from)|(?<=driving one: )degrees")
# Keys whose text is a designation, unless it is one of `_WORDS`.
_DESIGNATIONS = (
    "bearing",
    "planet_bearing",
    "key",
    "end_key",
    "seal",
    "screw",
    "mount_bolt",
    "face",
    "set_screw",
    "bore_shape",
)
_WORDS = {"integral": msg("integral"), "flat": msg("flat"), "none": msg("none"), "bush": msg("bush")}
_WORDS |= {"hex": msg("hex"), "round": msg("round"), "spline": msg("spline")}
# Keys that say too little out of their table.
_NAMES = {"load": "kind of load", "bed": "build volume", "fixed": "fixed member", "body": "motor flange"}
_NAMES |= {"face": "motor face", "shift": "profile shift", "helix": "helix angle", "engaged": "engaged speed"}
_NAMES |= {"gear": "gear on its shaft", "bearing_shaft": "bearing on its shaft", "sliding": "sliding parts"}
_NAMES |= {"bearing_housing": "bearing in the housing", "seal_shaft": "shaft under a seal"}
_NAMES |= {"seal_housing": "seal in the housing"}

Fact = tuple[str, Cell, str]


def key_name(key: str) -> str:
    """A key of the design file, in words."""
    return term(_NAMES.get(key, key.replace("_", " ")))


def _material(name: str) -> Cell:
    """A listed material's label is a message. The user's own keeps its name."""
    with suppress(InputError):
        if (label := material(name).label) == name:
            return label
    return Verbatim(name)


def _text(key: str, value: str) -> Cell:
    if key == "method":
        return Verbatim(METHOD_NAMES[value])
    if key.endswith("material"):
        return _material(value)
    if key in ("driver", "load"):  # they may be in the user's own words
        return term(value) if value in (*DRIVERS, *LOADS) else Verbatim(value)
    if key in _DESIGNATIONS:
        return _WORDS.get(value, Verbatim(value))
    return term(value)


def _cell(key: str, value: Any) -> Cell:
    if isinstance(value, tuple):
        cells = tuple(_cell(key, each) for each in value)
        return cells[0] if len(set(cells)) == 1 and key != "teeth" else cells
    if isinstance(value, bool):
        return msg("yes") if value else msg("no")
    if isinstance(value, str):
        return _text(key, value)
    return Size(value, 4 if abs(value) < 100 else 2)


def _fact(key: str, value: Any, origin: Origin, description: str) -> Fact:
    found = _UNIT.search(description)
    unit = "" if not found else found[1] if found[1] not in (None, "degrees") else "°"
    return key_name(key), Tagged(_cell(key, value), origin), unit


def _caption(path: KeyPath) -> str:
    """Such as "stage 1 speed 2" for ("stage", 0, "pair", 1)."""
    if not path:
        return msg("general")
    if len(path) == 1:
        return key_name(str(path[0]))
    if len(path) == 2:
        return msg("{table} {number}", table=key_name(str(path[0])), number=int(path[1]) + 1)
    stage = stage_name(int(path[1]) + 1)
    if path[2:] == ("idler", "shaft"):
        return idler_shaft_name(stage)
    if len(path) == 3:
        return msg("{table} of {stage}", table=key_name(str(path[2])), stage=stage)
    return named("speed", "{stage} speed {number}", stage=stage, number=int(path[3]) + 1)


def _stand_ins(source: Gearbox | SingleDesign) -> list[tuple[str, list[Fact]]]:
    facts: list[Fact] = [
        (msg("for {material}", material=name), Tagged(label, "table"), "")
        for name, label in stand_ins(source).items()
    ]
    return [(msg("listed materials that stand in"), facts)] if facts else []


def design_facts(gearbox: Gearbox, duty: bool) -> Facts:
    """The values of the duty's tables, or those of all the others."""
    lists: dict[KeyPath, list[Fact]] = {}
    for (*path, key), value, origin in origins(gearbox):
        if key == "name" or duty != (bool(path) and path[0] in DUTY_TABLES):
            continue
        table: Any = gearbox.design
        for part in path:
            table = table[part] if isinstance(part, int) else getattr(table, part)
        facts = lists.setdefault(tuple(path), [])
        if path == ["fits"] and isinstance(value, str):
            facts.append((key_name(str(key)), Tagged(Verbatim(value), origin), ""))
        elif key == "factors":
            facts += [
                (msg("factor {symbol}", symbol=name), Tagged(_cell(name, each), origin), "")
                for name, each in value.items()
            ]
        else:
            facts.append(_fact(str(key), value, origin, meanings(type(table)).get(str(key), "")))
    tables = [(_caption(path), facts) for path, facts in lists.items()]
    return Facts(tables if duty else tables + _stand_ins(gearbox))


def single_origins(single: SingleDesign) -> Origins:
    """A gear from Python does not say which values were given, so all count as stated."""
    stated = set(single.values if single.stated is None else single.stated)
    if not single.blank.material:
        stated.discard("material")
    if "diametral_pitch" in stated:
        stated.add("module")
    return {key: "stated" if key in stated else "assumed" for key in single.values}


def _is_set(value: Any) -> bool:
    return any(value) if isinstance(value, tuple) else bool(value)


def single_facts(single: SingleDesign) -> Facts:
    """Features that the gear does not have are left out."""
    found, described = single_origins(single), KEYS[single.kind]
    facts = [
        _fact(key, value, found[key], described[key])
        for key, value in single.values.items()
        if _is_set(value)
    ]
    return Facts([(term(single.kind), facts), *_stand_ins(single)])


def pair_origins(gearbox: Gearbox, stage: Stage, pair: Pair) -> Origins:
    """The origins of a pair's values, by their keys in the design file."""
    own: KeyPath = ("stage", gearbox.stages.index(stage))
    tables = own, (*own, "pair", stage.pairs.index(pair))
    found = [(path[:-1], str(path[-1]), origin) for path, _, origin in origins(gearbox)]
    of_idler = {f"idler_{key}": origin for table, key, origin in found if table == (*own, "idler")}
    return {key: origin for table, key, origin in found if table in tables} | of_idler


def _input_steps(gearbox: Gearbox) -> Iterator[Step]:
    """From the motor to the input shaft."""
    duty = gearbox.design.duty
    belt = gearbox.design.belt
    first = gearbox.shafts[0].running[0]
    assert duty is not None
    index = "0" if belt else "1"
    torque = first.torque / (belt.ratio * belt.efficiency if belt else 1.0)
    power = torque * duty.speed * math.pi / 30
    yield step(f"n_{index}", msg("speed of the motor"), duty.speed, "rpm", origin="stated")
    if duty.power:
        yield step(f"P_{index}", msg("power of the motor"), power, "W", origin="stated")
        yield step(f"T_{index}", msg("torque of the motor"), torque, "N·m", f"30 P_{index} / (π n_{index})")
    else:
        yield step(f"T_{index}", msg("torque of the motor"), torque, "N·m", origin="stated")
        yield step(f"P_{index}", msg("power of the motor"), power, "W", f"π n_{index} T_{index} / 30")
    if belt:
        yield step("i_0", msg("ratio of the belt"), belt.ratio, origin="stated")
        yield step("η_0", msg("efficiency of the belt"), belt.efficiency)
        yield step("n_1", msg("speed at the input"), first.speed, "rpm", "n_0 / i_0")
        yield step("T_1", msg("torque at the input"), first.torque, "N·m", "T_0 i_0 η_0")


def _stage_steps(stage: Stage, n: int, before: Running, after: Running, driven: str) -> Iterator[Step]:
    """Across the stage with the number `n`, to the shaft named `driven`."""
    ratio, efficiency = abs(before.speed / after.speed), after.power / before.power
    equation = pages_for(stage.kind).ratio_equation(stage, ratio)
    yield step(f"i_{n}", msg("ratio of {stage}", stage=stage.name), ratio, "", equation)
    yield step(f"η_{n}", msg("efficiency of {stage}, with its bearings", stage=stage.name), efficiency)
    yield step(f"n_{n + 1}", msg("speed of {shaft}", shaft=driven), after.speed, "rpm", f"n_{n} / i_{n}")
    yield step(
        f"T_{n + 1}", msg("torque of {shaft}", shaft=driven), after.torque, "N·m", f"T_{n} i_{n} η_{n}"
    )


def _train_steps(gearbox: Gearbox, speed: int) -> Iterator[Step]:
    """From shaft to shaft in one selectable speed."""
    stages: list[int] = []
    for n, stage in enumerate(gearbox.stages, 1):
        # A planetary stage with a turning housing has a shaft that is held, and a rack drives none.
        driving, *others = (
            each
            for each in (*gearbox.shafts[stage.driving_shaft :][:1], *gearbox.shafts[stage.driven_shaft :])
            if each.running[speed].speed
        )
        if others:
            yield from _stage_steps(
                stage, n, driving.running[speed], others[0].running[speed], others[0].name
            )
            stages.append(n)
    if len(stages) > 1:
        yield step(
            "i", msg("overall ratio"), abs(gearbox.ratios[speed]), "", " ".join(f"i_{n}" for n in stages)
        )
        yield step(
            "η",
            msg("overall efficiency"),
            gearbox.efficiencies[speed],
            "",
            " ".join(f"η_{n}" for n in stages),
        )
    if (vehicle := gearbox.design.vehicle) and gearbox.top_speeds and (duty := gearbox.design.duty):
        belt = gearbox.design.belt
        fastest = (vehicle.top_motor_speed or duty.speed) / (
            min(belt.ratio_range or [belt.ratio]) if belt else 1
        )
        yield step("n_max", msg("top speed at the input"), fastest, "rpm")
        yield step("r", msg("tire radius"), vehicle.tire_radius, "mm", origin="stated")
        equation = f"2 π r 60 n_max / (10⁶ {'i' if len(stages) > 1 else 'i_1'})"
        yield step("v_max", msg("top speed"), gearbox.top_speeds[speed], "km/h", equation)


def duty_blocks(gearbox: Gearbox) -> Iterator[Block]:
    if not (gearbox.design.duty and gearbox.shafts):
        return
    yield design_facts(gearbox, duty=True)
    speeds = range(len(gearbox.shafts[0].running))
    rows: list[list[Cell]] = [
        [shaft.name, speed + 1 if len(speeds) > 1 else None, run.speed, run.torque, run.power]
        for speed in speeds
        for shaft in gearbox.shafts
        for run in shaft.running[speed : speed + 1]
    ]
    yield Table(
        msg("How each shaft runs"),
        (msg("shaft"), msg("selected speed"), msg("speed, rpm"), msg("torque, N·m"), msg("power, W")),
        rows,
    )
    start = list(_input_steps(gearbox))
    if len(speeds) == 1:
        yield Working(msg("Kinematics"), [*start, *_train_steps(gearbox, 0)])
        return
    yield Working(msg("From the motor to the input shaft"), start)
    for speed in speeds:
        yield Working(
            msg("Kinematics in speed {number}", number=speed + 1),
            list(_train_steps(gearbox, speed)),
            given=start,
        )
