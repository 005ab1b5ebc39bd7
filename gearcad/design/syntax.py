"""TOML as people type it, and the line on which each key stands.

Beyond strict TOML this takes typographic quotes and minus signs, keys with spaces, headings in any case,
and a value whose quotes were left off, such as `power = 0,25 cv`. None of these has another meaning.
"""

import re
import tomllib
from collections import Counter
from typing import Any

from gearcad.design.mistakes import KeyPath
from gearcad.records import record
from gearcad.units import fold

# After this many broken lines the file is probably not TOML, and more messages would not help.
_MOST_BROKEN = 10
_LONGEST_LINE = 2000

_PASTED = str.maketrans(
    dict.fromkeys("“”„«»", '"')
    | dict.fromkeys("‘’", "'")
    | dict.fromkeys("−–—‐‑", "-")
    | dict.fromkeys("\u00a0\u2007\u2009\u202f\u3000", " ")
    | dict.fromkeys("\u200b\u200e\u200f", "")
)
_HEADING = re.compile(r"\s*(\[\[?)([^\[\]=,]+)(\]\]?)\s*(#.*)?")
_ENTRY = re.compile(r"([^=#\[{]+)=(.*)")
_KEY_STEP = re.compile(r"\"[^\"]*\"|'[^']*'|[^.\"']+")
# A Brazilian's 3.600 is valid TOML for 3.6. As text it meets the rule for numbers with two readings.
_THOUSANDS = re.compile(r"\s*([\w -]+?)\s*=\s*([1-9]\d{0,2}\.\d\d0)\s*(#.*)?")
# The motor's torque is left out, since "torque = 1.200" is a usual way to write a stepper's.
_IN_THOUSANDS = frozenset(
    fold(key)
    for key in (
        *("speed", "power", "life", "cycles", "output_speed", "output_power", "output_torque"),
        *("belt_pull", "overhung_load", "axial_load", "cooler"),
    )
)
# Format 1 took this for a decimal, so it stays one. A load that is far too small gets a warning.
_DECIMAL = ("shaft", fold("overhung_load"))


@record
class Parsed:
    """The tables of a file, without its `broken` lines, each of which has its number and a message."""

    data: dict[str, Any]
    lines: dict[KeyPath, int]
    broken: list[tuple[int, str]]

    def line(self, path: KeyPath) -> int:
        """The line of a key, or of the nearest table around it; 0 if there is none."""
        steps = tuple(fold(step) if isinstance(step, str) else step for step in path)
        for size in range(len(steps), 0, -1):
            # A single [stage] stands for the first of a list.
            for start in (steps[:size], tuple(step for step in steps[:size] if step != 0)):
                if start in self.lines:
                    return self.lines[start]
        return 0


def parse(text: str) -> Parsed:
    rows, lines = _scan(text.split("\n"))
    broken: dict[int, str] = {}
    while len(broken) < _MOST_BROKEN:
        try:
            return Parsed(tomllib.loads("\n".join(rows) + "\n"), lines, list(broken.items()))
        except (ValueError, RecursionError) as error:
            number = _blamed(str(error), rows)
            if number in broken:
                break
            broken[number] = _explained(error, rows[number - 1])
            if rows[number - 1].lstrip().startswith("["):
                # Without their heading the keys below would seem to be mistakes too.
                break
            rows[number - 1] = ""
    return Parsed({}, lines, list(broken.items()))


def _scan(rows: list[str]) -> tuple[list[str], dict[KeyPath, int]]:
    lines: dict[KeyPath, int] = {}
    counts: Counter[KeyPath] = Counter()
    table: KeyPath = ()
    in_text = False
    for number, row in enumerate(rows, 1):
        quoted = in_text
        in_text ^= (row.count('"""') + row.count("'''")) % 2 == 1 and not row.lstrip().startswith("#")
        if quoted or in_text or len(row) > _LONGEST_LINE or not row or row.startswith("#"):
            continue
        row = rows[number - 1] = _mended(row, table)
        if heading := _HEADING.fullmatch(row):
            table = ()
            for depth, step in enumerate(steps := _steps(heading[2]), 1):
                table += (step,)
                counts[table] += heading[1] == "[[" and depth == len(steps)
                lines.setdefault(table, number)
                table += (counts[table] - 1,) if counts[table] else ()
            lines.setdefault(table, number)
        elif entry := _ENTRY.fullmatch(row):
            lines[(*table, *_steps(entry[1]))] = number
    return rows, lines


def _steps(key: str) -> list[str]:
    return [fold(step) for step in _KEY_STEP.findall(key) if step.strip()]


def _may_be_in_thousands(table: KeyPath, key: str) -> bool:
    return key in _IN_THOUSANDS and (*table[:1], key) != _DECIMAL


def _mended(row: str, table: KeyPath) -> str:
    if (thousands := _THOUSANDS.fullmatch(row)) and _may_be_in_thousands(table, fold(thousands[1])):
        return f'"{thousands[1]}" = "{thousands[2]}"'
    if not _valid(row):
        row = row.translate(_PASTED)
    if heading := _HEADING.fullmatch(row):
        # Only the name of a material keeps its case: [[Stage]] and [[stage]] must form one list.
        first, dot, rest = heading[2].partition(".")
        rest = rest if fold(first) == "materials" else rest.lower()
        if rest and fold(first) == "materials" and not _valid(row):
            rest = f'"{rest.strip()}"'
        return f"{heading[1]}{first.lower()}{dot}{rest}{heading[3]}"
    if _valid(row) or not (entry := _ENTRY.fullmatch(row)):
        return row
    key, value = entry[1].strip(), entry[2].strip()
    key = key if _valid(f"{key}=0") else f'"{key}"'
    if not _valid(f"key={value}") and value[:1] not in "[{\"'#" and "=" not in value.split("#")[0]:
        value = f"'{value.split('#')[0].strip()}'"
    return f"{key} = {value}"


def _valid(row: str) -> bool:
    try:
        tomllib.loads(row)
    except (ValueError, RecursionError):
        return False
    return True


def _blamed(message: str, rows: list[str]) -> int:
    place = re.search(r"at line (\d+)", message)
    number = min(int(place[1]), len(rows)) if place else len(rows)
    if place and "Unclosed" not in message and "Invalid value" not in message:
        return number
    # An open bracket is noticed only on a later line.
    for earlier in range(number, max(number - 50, 0), -1):
        if _ENTRY.fullmatch(rows[earlier - 1]) and not _valid(rows[earlier - 1]):
            return earlier
    return number


def _explained(error: Exception, row: str) -> str:
    shown = row.strip()[:60]
    cause = (
        re.sub(r" \(at .*\)", "", str(error)) if isinstance(error, tomllib.TOMLDecodeError) else "too long"
    )
    if re.fullmatch(r"\[\s*(stage|shaft)\s*\]", shown, re.IGNORECASE):
        return f"`{shown}` comes more than once, so each needs double brackets: [{shown}]."
    if "overwrite" in cause or "twice" in cause:
        return f"`{shown}` states again what is stated above. Remove one of the two."
    return (
        f"cannot read `{shown}` ({cause[:1].lower()}{cause[1:]}). "
        'A line is a [table], or key = value with a number, "text" or [a, list].'
    )
