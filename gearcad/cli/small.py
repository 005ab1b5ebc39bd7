"""The commands that need no design: `new`, `fit` and `test-piece`."""

import json
import re
from importlib import resources
from pathlib import Path
from typing import TYPE_CHECKING, Any

from gearcad.cli.console import harmless, note, say
from gearcad.errors import InputError
from gearcad.export.folder import require_writable, write_file
from gearcad.standards.fits import Limits, fit, limits
from gearcad.units import choice, plain, quantity

if TYPE_CHECKING:
    from gearcad.cli.orders import Order

_SCHEMA = "gearcad.schema.json"


def new(file: Path, as_json: bool) -> None:
    """Write the template, and beside it the schema that its first line links to."""
    require_writable(file)
    if file.is_dir():
        raise InputError(f"{file} is a folder. Name the file to write, such as {file / 'reducer.toml'}.")
    file = file if file.suffix.lower() == ".toml" else Path(f"{file}.toml")
    if file.exists():
        raise InputError(f"{file} exists, and is left as it is. Choose another name.")
    shipped = resources.files("gearcad.design")
    name = json.dumps(harmless(file.stem[:100]), ensure_ascii=False)
    text = (shipped / "template.toml").read_text("utf-8").replace('name = "reducer"', f"name = {name}")
    schema = (shipped / _SCHEMA).read_bytes()
    for kept in (*write_file(file.with_name(_SCHEMA), schema), *write_file(file, text.encode())):
        note(kept)
    if as_json:
        print(json.dumps({"files": {"design": str(file), "schema": str(file.with_name(_SCHEMA))}}))
    else:
        print(harmless(f'Wrote {file}. Edit it, then run: gearcad build "{file}"'))


def look_up_fit(size_text: str, name: str, as_json: bool) -> None:
    size, name = quantity(plain(size_text).lstrip("Øø⌀"), "length", "size"), plain(name)
    data: dict[str, Any] = {"size_mm": size}
    lines = []
    if re.fullmatch(r"[A-Za-z]+\s*\d+", name):
        sides = [limits(size, name)]
        data["fit"] = sides[0].name
    else:
        found = fit(size, name)
        sides = [found.hole, found.shaft]
        least = found.least_clearance
        most = found.most_clearance
        data |= {"fit": found.name, "kind": found.kind, "clearance_um": [least, most]}
        lines.append(f"{found.kind.capitalize()} fit: from {_play(least)} to {_play(most)}")
    for side in reversed(sides):
        role = "hole" if side.name.isupper() else "shaft"
        data[role] = {"deviations_um": side.deviations, "limits_mm": [side.least_size, side.largest_size]}
        lines.insert(0, _limits_line(role, side))
    print(json.dumps(data, indent=2) if as_json else "\n".join(lines))


def _limits_line(role: str, side: Limits) -> str:
    decimals = 3 if side.lower.is_integer() and side.upper.is_integer() else 4
    sizes = f"{side.least_size:.{decimals}f} to {side.largest_size:.{decimals}f} mm"
    return f"{role.capitalize():6}{side.size:g} {side.name:5}{sizes}  ({side.lower:+g} to {side.upper:+g} µm)"


def _play(clearance: float) -> str:
    return f"{abs(clearance):g} µm of {'interference' if clearance < 0 else 'clearance'}"


def write_test_piece(process: str, pin: str, order: "Order", as_json: bool) -> int:
    from gearcad.cli.orders import deliver
    from gearcad.result.product import product_of
    from gearcad.sizing.coupon import ALLOWANCES, GAPS, coupon

    diameter = quantity(pin, "length", "pin")
    status = deliver(
        product_of(coupon(choice(process, ("fdm", "resin"), "process"), diameter)), order, as_json
    )
    say(
        "\nPrint it flat, as you would print the gears. Count from the cut corner.\nState under [printing]:\n"
        f"  hole_allowance: the first hole that your {diameter:g} mm pin enters by hand "
        f"({', '.join(f'{extra:g}' for extra in ALLOWANCES)} mm)\n"
        "  first_layer_chamfer: how much wider the strip measures at the bed than at its top\n"
        "and under [gears]:\n"
        f"  backlash: the first slit that is open all through ({', '.join(map(str, GAPS))} mm)"
    )
    return status
