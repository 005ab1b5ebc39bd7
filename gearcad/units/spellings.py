"""The units that gearcad knows, in all their spellings.

The table is written out because a units library takes half a second to load and reads Hz as rad/s.
"""

import math
import re
import unicodedata
from typing import Literal

from gearcad.errors import InputError
from gearcad.units.words import plain, shown

Kind = Literal[
    "length", "angle", "number", "density", "power", "torque",
    "speed", "time", "stress", "force", "ratio", "temperature", "velocity", "turns",
]  # fmt: skip

# Exact by definition (NIST SP 811, appendix B).
INCH = 25.4
KILOGRAM_FORCE = 9.80665
POUND_FORCE = 0.45359237 * KILOGRAM_FORCE
POUND = 1000 * POUND_FORCE / KILOGRAM_FORCE  # g
_POUND_INCH = POUND_FORCE * INCH / 1000
_PSI = POUND_FORCE / INCH**2

# Spellings as `_unit_key` leaves them, with the size of each in the bare unit.
_SPELLINGS: dict[Kind, dict[str, float]] = {
    "length": {
        "mm millimeter millimeters millimetre millimetres milimetro milimetros": 1,
        "μm um micron microns": 1e-3,
        "cm": 10,
        "m": 1000,
        "in inch inches \" '' pol polegada polegadas": INCH,
        "ft": 12 * INCH,
    },
    "angle": {"° deg degree degrees grau graus": 1, "rad radian radians": 180 / math.pi},
    "number": {"%": 0.01},
    "ratio": {"x ×": 1},
    "density": {
        "g/cm3 g/cc g/ml kg/dm3 kg/l t/m3 gcm-3": 1,
        "kg/m3 kgm-3": 1e-3,
        "g/mm3": 1000,
        "lb/in3": 453.59237 / 2.54**3,
        "lb/ft3": 453.59237 / 30.48**3,
    },
    "power": {
        "w watt watts": 1,
        "kw kilowatt kilowatts": 1000,
        "mw milliwatt milliwatts": 1e-3,
        "megawatt megawatts": 1e6,
        "cv ps": 75 * KILOGRAM_FORCE,
        "hp": 550 * 12 * _POUND_INCH,
    },
    "torque": {
        "nm": 1,
        "nmm mnm": 1e-3,
        "ncm": 0.01,
        "knm": 1000,
        "kgfm kgm mkgf kpm": KILOGRAM_FORCE,
        "kgfcm kgcm": KILOGRAM_FORCE / 100,
        "kgfmm": KILOGRAM_FORCE / 1000,
        "lbfin lbin inlbf inlb inlbs": _POUND_INCH,
        "lbfft lbft ftlbf ftlb ftlbs": 12 * _POUND_INCH,
        "ozfin ozin inoz": _POUND_INCH / 16,
    },
    "speed": {
        "rpm 1/min /min min-1 r/min rev/min rot/min u/min": 1,
        "hz rps 1/s /s s-1 r/s rev/s": 60,
        "rad/s rads-1": 30 / math.pi,
    },
    "time": {
        "h hr hrs hour hours hora horas": 1,
        "min minute minutes minuto minutos": 1 / 60,
        "s sec second seconds": 1 / 3600,
        "d day days dia dias": 24,
        "year years ano anos": 365 * 24,
    },
    "stress": {
        "mpa n/mm2": 1,
        "gpa": 1000,
        "kpa": 1e-3,
        "pa n/m2": 1e-6,
        "kgf/mm2 kg/mm2": KILOGRAM_FORCE,
        "kgf/cm2 kg/cm2": KILOGRAM_FORCE / 100,
        "psi": _PSI,
        "ksi kpsi": 1000 * _PSI,
    },
    "force": {"n": 1, "kn": 1000, "dan": 10, "kgf kg kp": KILOGRAM_FORCE, "lbf lb lbs": POUND_FORCE},
    "velocity": {"m/s": 1, "m/min": 1 / 60, "mm/s": 1e-3, "km/h": 1 / 3.6, "ft/min fpm": 12e-3 * INCH / 60},
    "turns": {"turns cycles revolutions": 1, "million": 1e6},
    "temperature": {"°c c degc k": 1, "°f f degf": 5 / 9},
}
_FACTORS = {
    kind: {word: factor for words, factor in table.items() for word in words.split()}
    for kind, table in _SPELLINGS.items()
}
_ZEROS = {"k": 273.15, "°f": 32.0, "f": 32.0, "degf": 32.0}
# Letter case is ignored in every unit but these, where it tells milli from mega.
_MEGA = re.compile(r"M(W|N\W*m)")
_MEGA_OVER_MILLI = 1e9

UNITS: dict[Kind, tuple[str, ...]] = {
    "length": ("mm", "cm", "m", "µm", "in"),
    "angle": ("°", "deg", "rad"),
    "number": (),
    "ratio": (),
    "density": ("g/cm³", "kg/m³", "lb/in³"),
    "power": ("W", "kW", "MW", "cv", "hp"),
    "torque": ("N·m", "N·mm", "kgf·m", "kgf·cm", "lbf·in", "lbf·ft"),
    "speed": ("rpm", "1/min", "Hz", "rad/s"),
    "time": ("h", "min", "days", "years"),
    "stress": ("MPa", "GPa", "kgf/mm²", "psi", "ksi"),
    "force": ("N", "kN", "kgf", "lbf"),
    "velocity": ("m/s", "m/min", "ft/min"),
    "turns": ("turns", "million"),
    "temperature": ("°C", "°F", "K"),
}
"""The usual units of each kind. The first is that of a bare number."""


def is_unit(word: str) -> bool:
    """Whether a word is a unit of any kind."""
    return any(_unit_key(plain(word)) in factors for factors in _FACTORS.values())


def in_bare_unit(number: float, unit: str, kind: Kind, name: str) -> float:
    """A number of some unit, in the bare unit of its kind."""
    if not unit:
        return number
    key = _unit_key(unit)
    if key in _FACTORS[kind]:
        converted = (number - _ZEROS.get(key, 0.0)) * _FACTORS[kind][key] * _by_letter_case(unit, name)
        # Drops the last-bit noise of the product, so that "1.1 kW" and 1100 are the same number.
        return float(f"{converted:.15g}")
    if not UNITS[kind]:
        raise InputError(f"{name} is a plain number and takes no unit, but has {shown(unit)}.")
    other = next((other for other, factors in _FACTORS.items() if key in factors and UNITS[other]), None)
    cause = f"is a unit of {other}" if other else f"is not a known unit of {kind}"
    raise InputError(f"{name}: {shown(unit)} {cause}. Use one of: {', '.join(UNITS[kind])}.")


def _by_letter_case(unit: str, name: str) -> float:
    """What a capital M makes of a unit that the table lists as milli.

    A torque in "MNM" is a small motor's, in capitals: no shaft that gearcad knows carries a meganewton meter.
    """
    letters = unit.strip("(). ")
    if _MEGA.fullmatch(letters):
        return _MEGA_OVER_MILLI
    if letters in ("mw", "Mw"):
        raise InputError(f"{name}: {shown(unit)} can be milli or mega. Write mW or MW.")
    return 1.0


def _unit_key(unit: str) -> str:
    letters = unicodedata.normalize("NFD", unit.lower())
    return re.sub(r"[\s.*·⋅•∙^(){}\u0300-\u036f]|-(?!\d)", "", letters)
