"""Reading the values of a gear or rack: units, limits, and combinations that make no sense."""

import math
from collections.abc import Callable, Iterator, Mapping
from functools import wraps
from inspect import signature
from typing import Any, TypeVar, cast

from gearcad.errors import InputError
from gearcad.standards.backlash import default_backlash
from gearcad.standards.hexagons import size_before_hex
from gearcad.standards.keys import read_key_sizes
from gearcad.standards.materials import material
from gearcad.standards.processes import process
from gearcad.standards.set_screws import set_screw_thread
from gearcad.standards.splines import names_splined_bore, read_splined_bore
from gearcad.units import INCH as INCH
from gearcad.units import Kind, apart, bounded, choice, fold, quantity, switch, unknown_key, whole

Value = float | str
Reader = Callable[[object, str], object]

Init = TypeVar("Init", bound=Callable[..., None])

# The limits lie well beyond real gears. Inside them the CAD kernel is known to cope.
FEWEST_TEETH = 3
MOST_TEETH = 2000
LEAST_MODULE = 0.05
MOST_MODULE = 100.0
MOST_HELIX = 60.0
MOST_TWIST = 1080.0  # degrees, from one end of a tooth to the other
MOST_TWIST_PITCHES = 100  # the same, in pitches
LEAST_LENGTH = 0.01
MOST_LENGTH = 250_000.0


def number(kind: Kind, least: float, most: float, *, or_zero: bool = False) -> Callable[[object, str], float]:
    """A reader of a quantity between `least` and `most`."""

    def read(value: object, name: str) -> float:
        found = quantity(value, kind, name)
        if least <= found <= most or (or_zero and found == 0):
            return found
        return bounded(found, kind, f"{name}, unless it is 0," if or_zero else name, least, most)

    return read


def count(least: int, most: int) -> Callable[[object, str], int]:
    """A reader of a whole number between `least` and `most`."""

    def read(value: object, name: str) -> int:
        found = whole(value, name)
        if not least <= found <= most:
            raise InputError(f"{name} must be from {least} to {most}, not {found}.")
        return found

    return read


length = number("length", LEAST_LENGTH, MOST_LENGTH)
length_or_zero = number("length", LEAST_LENGTH, MOST_LENGTH, or_zero=True)


def _key(value: object, name: str) -> tuple[float, float]:
    key = read_key_sizes(value, name)
    if key.length is not None:
        raise InputError(f"{name} takes no length here: a gear's keyway runs right through. Leave it out.")
    return key.width, key.height


def _thread(value: object, name: str) -> float | None:
    if isinstance(value, bool):
        raise InputError(f'{name} must be a thread size, such as "M4".')
    try:
        return None if fold(str(value)) == "none" else set_screw_thread(str(value)).diameter
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def _material(value: object, name: str) -> str:
    material(str(value))  # refuses an unknown one; the text is kept, since it may name a treatment too
    return str(value)


def _flag(value: object, name: str) -> bool:
    return value if isinstance(value, bool) else switch(value, name)


def _bore_shape(value: object, name: str) -> str:
    if isinstance(value, str) and names_splined_bore(value):
        return read_splined_bore(value).hub_label
    return choice(value, ("round", "d", "hex"), name)


TOOTH_READERS: dict[str, Reader] = {
    "module": number("length", LEAST_MODULE, MOST_MODULE),
    "diametral_pitch": number("number", INCH / MOST_MODULE, INCH / LEAST_MODULE),
    "teeth": count(FEWEST_TEETH, MOST_TEETH),
    "width": number("length", 0.1, 5000),
    "helix": number("angle", -MOST_HELIX, MOST_HELIX),
    "pressure_angle": number("angle", 10, 35),
    "dedendum": number("number", 0.5, 2),
    "root_radius": number("number", 0, 1),
    "backlash": number("length", 0, MOST_MODULE),
    "material": _material,
    "density": number("density", 0.01, 25),
    "process": lambda value, name: process(str(value)).name,
    "hole_allowance": number("length", 0, 5),
    "first_layer_chamfer": number("length", LEAST_LENGTH, 5, or_zero=True),
}

_GEAR_READERS: dict[str, Reader] = TOOTH_READERS | {
    "shift": number("number", -3, 3),
    "tip_shortening": number("number", -0.5, 1),
    "bore": length,
    "keyway": _flag,
    "key": _key,
    "keyway_count": count(1, 2),
    "herringbone": _flag,
    "gap": length_or_zero,
    "internal": _flag,
    "rim_diameter": length,
    "bolt_circle": length,
    "bolt_count": count(0, 200),
    "bolt_diameter": length,
    "cutter_teeth": count(6, MOST_TEETH),
    "bore_shape": _bore_shape,
    "flat": length,
    "hub_diameter": length,
    "hub_length": length_or_zero,
    "set_screw": _thread,
    "chamfer": length_or_zero,
    "web": _flag,
    "tip_relief": number("length", 0, MOST_MODULE),
    "tip_chamfer": length_or_zero,
    "crowning": number("length", 0, MOST_MODULE),
}

# Values that are valid as they stand, and by far the commonest: reading them again would only cost time.
_PLAIN: dict[str, object] = {
    **dict.fromkeys(("shift", "helix", "tip_shortening", "gap", "hub_length", "chamfer"), 0.0),
    **dict.fromkeys(("tip_relief", "tip_chamfer", "crowning"), 0.0),
    **dict.fromkeys(("keyway", "herringbone", "internal", "web"), False),
    "bolt_count": 0,
    "keyway_count": 1,
    "bore_shape": "round",
    "process": "machined",
}
_REQUIRED = frozenset({"teeth", "width", "pressure_angle", "dedendum", "hole_count"})

_NEEDS = {
    "keyway": "bore",
    "key": "keyway",
    "gap": "herringbone",
    "herringbone": "helix",
    "rim_diameter": "internal",
    "bolt_circle": "internal",
    "bolt_count": "internal",
    "bolt_diameter": "internal",
    "cutter_teeth": "internal",
    "set_screw": "bore",
}
# What can change without changing the teeth's profile.
BLANK_VALUES = frozenset(
    {"width", "web", "hub_length", "set_screw", "bore", "bore_shape", "keyway", "key", "keyway_count"}
)
_EXTERNAL_ONLY = ("bore", "hub_diameter", "hub_length", "web", "tip_relief", "tip_chamfer", "crowning")


def _asks_for_keyway(given: Mapping[str, object]) -> bool:
    """Whoever names a key wants a keyway."""
    return given.get("key") is not None


def spelled(init: Init) -> Init:
    """Lets a constructor take its keywords in any letter case, and name a wrong one in an `InputError`."""
    parameters = dict(list(signature(init).parameters.items())[1:])
    known = {fold(name): name for name in parameters}
    needed = {name for name, parameter in parameters.items() if parameter.default is parameter.empty}

    @wraps(init)
    def call(self: object, **values: object) -> None:
        if not needed <= values.keys() <= parameters.keys():
            given = values
            values = {}
            problems = []
            for written, value in given.items():
                if (name := known.get(fold(written))) is None or name in values:
                    problems.append(unknown_key(written, parameters))
                values[name or written] = value
            if problems := problems + [f"{name} is missing." for name in sorted(needed - values.keys())]:
                raise InputError(*problems)
        if "keyway" not in values and _asks_for_keyway(values):
            values["keyway"] = True
        init(self, **values)

    return cast(Init, call)


def read_values(given: Mapping[str, object], readers: Mapping[str, Reader]) -> dict[str, Any]:
    """Each value as a plain number, with the defaults of the process. Reports all mistakes at once."""
    values: dict[str, Any] = {}
    problems: list[str] = []
    for name, read in readers.items():
        value = given[name]
        if value is _PLAIN.get(name) and (value is not None or name not in _REQUIRED):
            values[name] = value
            continue
        try:
            values[name] = read(value, name)
        except InputError as error:
            problems += error.problems
    if (given["module"] is None) == (given["diametral_pitch"] is None):
        problems.append("State either module or diametral_pitch, and only one of them.")
    if problems:
        raise InputError(*problems)

    if (pitch := values.pop("diametral_pitch")) is not None:
        values["module"] = INCH / pitch
    if values["backlash"] is None:
        values["backlash"] = default_backlash(values["module"], values["process"])
    making = process(values["process"])
    if values["hole_allowance"] is None:
        values["hole_allowance"] = making.hole_allowance
    if values["first_layer_chamfer"] is None:
        # On fine teeth or a thin gear the usual chamfer would take too much of the tooth.
        room = min(0.15 * values["module"], values["width"] / 5)
        usual = min(making.first_layer_chamfer, room)
        values["first_layer_chamfer"] = usual if usual >= LEAST_LENGTH else 0.0
    return values


def read_gear(given: Mapping[str, object]) -> dict[str, Any]:
    """The arguments of `Gear` as its fields. Some defaults stay None until the geometry is known."""
    values = read_values(_with_hex_bore(given), _GEAR_READERS)
    _reconcile(values)
    return values


def read_blank(values: dict[str, Any], changes: Mapping[str, object]) -> None:
    """Put new `BLANK_VALUES` among a gear's fields."""
    problems: list[str] = []
    for name, value in changes.items():
        assert name in BLANK_VALUES, f"{name} changes the teeth"
        try:
            values[name] = None if value is None else _GEAR_READERS[name](value, name)
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*problems)
    _reconcile(values)


def _reconcile(values: dict[str, Any]) -> None:
    """Refuse values that do not go together. A splined bore brings its diameter."""
    problems = []
    if names_splined_bore(values["bore_shape"]):
        diameter = read_splined_bore(values["bore_shape"]).diameter
        if values["bore"] not in (None, diameter):
            problems.append(f"bore must be {diameter:g} mm for {values['bore_shape']}, or be left out.")
        values["bore"] = diameter
    problems += [*_idle_values(values), *_bore_problems(values)]
    if values["helix"]:
        problems += _twist_problems(values)
    if problems:
        raise InputError(*problems)


def _with_hex_bore(given: Mapping[str, object]) -> Mapping[str, object]:
    """A bore of "1/2 hex" states its shape too."""
    if (size := size_before_hex(given["bore"])) is None:
        return given
    if not size:
        raise InputError('bore needs the size across flats, as in "1/2 hex" or "12 mm hex".')
    if (shape := _bore_shape(given["bore_shape"], "bore_shape")) not in ("round", "hex"):
        raise InputError(f'bore is a hexagon, and bore_shape is "{shape}": leave bore_shape out.')
    return {**given, "bore": size, "bore_shape": "hex"}


def _idle_values(values: Mapping[str, Any]) -> Iterator[str]:
    """Values that describe something which this gear does not have."""
    for name, needed in _NEEDS.items():
        is_implied = name == "keyway" and values["key"]
        if values[name] and not values[needed]:
            name = "key" if is_implied else name
            yield f"{name} needs {needed}: state that too, or leave {name} out."
    for name in _EXTERNAL_ONLY if values["internal"] else ():
        if values[name]:
            yield f"An internal gear cannot have {name}. Leave it out, or give it to the pinion alone."
    if values["hub_diameter"] and not (values["hub_length"] or values["web"]):
        yield "hub_diameter needs hub_length or web: state one, or leave hub_diameter out."
    if values["set_screw"] and not values["hub_length"]:
        yield "set_screw needs a hub to sit in: state hub_length."


def _bore_problems(values: Mapping[str, Any]) -> Iterator[str]:
    is_round = values["bore_shape"] == "round"
    if not is_round and not values["bore"]:
        yield "bore_shape needs bore: state that too, or leave bore_shape out."
    if not is_round and values["keyway"]:
        yield "A keyway needs a round bore: leave out either the keyway and its key, or bore_shape."
    if values["keyway_count"] > 1 and not values["keyway"]:
        yield "keyway_count needs keyway: state that too, or leave keyway_count out."
    if values["flat"] and values["bore_shape"] != "d":
        yield 'flat needs bore_shape "d": state that too, or leave flat out.'


def _twist_problems(values: Mapping[str, Any]) -> list[str]:
    rate = 2 * math.sin(math.radians(abs(values["helix"]))) / (values["module"] * values["teeth"])
    twist = math.degrees(rate * values["width"])
    limit = min(MOST_TWIST, MOST_TWIST_PITCHES * 360 / values["teeth"])
    if twist <= limit:
        return []
    widest = math.floor(values["width"] * limit / twist * 100) / 100
    found, allowed = apart(twist, limit, 3)
    return [
        f"The teeth would twist by {found}°, and the limit for this gear is {allowed}°. "
        f"Use a smaller helix, or a width of at most {widest:g} mm."
    ]
