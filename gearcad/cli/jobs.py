"""The steps that commands share: reading, sizing and printing."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from gearcad.cli.console import harmless
from gearcad.cli.options import DUTY_FLAGS
from gearcad.cli.summary import summary
from gearcad.design.model import Design, Layout
from gearcad.design.read import read_design, read_file
from gearcad.design.single import SingleDesign, read_single
from gearcad.errors import DesignError, InputError
from gearcad.export.figures import Data, json_text
from gearcad.result.product import Product, product_of
from gearcad.units import whole

MOST_ALTERNATIVES = 50


def read(path: Path) -> Design | SingleDesign:
    from gearcad.sizing.validate import problems

    return read_file(path, problems)


def from_flags(flags: Mapping[str, str | bool]) -> Design:
    from gearcad.sizing.validate import problems

    needed = {
        "--power (or --torque)": ("power", "torque", "output_torque"),
        "--speed": ("speed",),
        "--ratio": ("ratio", "output_speed"),
    }
    if missing := [name for name, ways in needed.items() if flags.keys().isdisjoint(ways)]:
        raise InputError(
            f"Missing: {', '.join(missing)}. For example: --power 1.1kW --speed 3420rpm --ratio 175"
        )
    data: dict[str, Any] = {"name": "reducer"}
    for flag, value in flags.items():
        table, _, key = DUTY_FLAGS[flag][0].rpartition(".")
        (data.setdefault(table, {}) if table else data)[key] = value
    design = read_design(data, problems)
    if isinstance(design, list):
        raise InputError(*(message for _, message in design))
    return design


def single(kind: str, values: Mapping[str, str | bool], name: str) -> SingleDesign:
    found = read_single(kind, values, name)
    if isinstance(found, list):
        raise InputError(*(message for _, message in found))
    return found


def sized(design: Design | SingleDesign, engaged: str | None = None, pick: str | None = None) -> Product:
    if isinstance(design, SingleDesign):
        if engaged or pick:
            raise InputError(f"--engaged and --pick are for gearboxes, and this is a single {design.kind}.")
        return product_of(design)
    if engaged is not None:
        stated: dict[str, Any] = {key: getattr(design.layout, key) for key in design.layout.model_fields_set}
        stated["engaged"] = engaged
        design = design.model_copy(update={"layout": Layout(**stated)})
    if pick is None:
        from gearcad.sizing.size import size

        return product_of(size(design))
    from gearcad.sizing.alternatives import alternatives

    found = alternatives(design, number := how_many(pick, "pick"))
    if len(found) < number:
        raise DesignError(f"There is no design {number}: only {len(found)} could be found.")
    return product_of(found[number - 1])


def how_many(text: str, name: str) -> int:
    number = whole(text, name)
    if not 1 <= number <= MOST_ALTERNATIVES:
        raise InputError(f"{name} must be from 1 to {MOST_ALTERNATIVES}, not {text}.")
    return number


def present(data: Data, as_json: bool, *, inch: bool = False) -> int:
    """Print the figures, and give the exit status that their checks call for."""
    print(json_text(data) if as_json else harmless(summary(data, inch=inch)), flush=True)
    return status_of(data)


def status_of(data: Data) -> int:
    return int(any(check["status"] == "fail" for check in data.get("checks", ())))
