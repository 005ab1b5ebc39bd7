"""`gearcad picture`."""

import re
from pathlib import Path

from gearcad.cli.console import harmless, progress
from gearcad.cli.jobs import status_of
from gearcad.cli.orders import OUTPUT, note_kept_files
from gearcad.errors import InputError
from gearcad.export.figures import figures, json_text
from gearcad.export.folder import batch_of, require_writable, safe_name, write_file, write_folder
from gearcad.export.formats import VIEWS, read_destination
from gearcad.records import record
from gearcad.result.product import Product, product_of
from gearcad.units import choice, quantity


@record
class Shots:
    """The flags of the command, as typed."""

    views: str | None
    cut: str | None
    part: str | None
    turn: str | None
    tilt: str | None
    pixels: int


def draw(whole: Product, shots: Shots, output: Path | None, as_json: bool) -> int:
    one_file = output if output and read_destination(output, "png")[0] else None
    require_writable(output or OUTPUT)
    parts = {part.name: part for part in whole.parts}
    product = product_of(parts[choice(shots.part, parts, "part")]) if shots.part else whole
    cut = _cut(shots.cut) if shots.cut else None
    views = _views(shots, product, one_file is not None)
    turn = None if shots.turn is None else quantity(shots.turn, "angle", "turn")
    tilt = None if shots.tilt is None else quantity(shots.tilt, "angle", "tilt")
    with progress() as report:
        report("Loading CadQuery")
        from gearcad.export.picture import cut_picture, picture

        images = {"cut": cut_picture(product, *cut, shots.pixels)} if cut else {}
        for view in views:
            report(f"Drawing: {view}")
            images[view] = picture(product, view, shots.pixels, turn, tilt)
    if one_file:
        paths = dict.fromkeys(images, one_file)
        kept = write_file(one_file, *images.values())
    else:
        folder, stem = output or OUTPUT / safe_name(whole.name), safe_name(product.name)
        paths = {view: folder / f"{stem}_{view}.png" for view in images}
        files = {paths[view].name: image for view, image in images.items()}
        kept = write_folder(folder, files, batch_of(whole, f"pictures of {stem}"))
    data = figures(whole) | {"files": {view: str(path) for view, path in paths.items()}}
    data["kept_files"] = [each.figures() for each in kept]
    note_kept_files(data)
    print(json_text(data) if as_json else harmless("\n".join(data["files"].values())))
    return status_of(data)


def _views(shots: Shots, product: Product, one_file: bool) -> list[str]:
    if shots.views:
        views = [choice(word, VIEWS, "view") for word in re.split(r"[\s,]+", shots.views.strip())]
    elif shots.cut:
        views = []
    elif one_file:
        views = ["open"]
    else:
        views = ["whole", "section"] if product.only_part else ["whole", "open", "section"]
    if one_file and len(views) + bool(shots.cut) > 1:
        raise InputError("One PNG file holds one view. Name a folder with -o, or ask for one view.")
    return views


def _cut(text: str) -> tuple[str, float]:
    axis, equals, at = text.partition("=")
    if not equals:
        raise InputError(f'cut must be an axis and a position, such as z=12.5, not "{text}".')
    return choice(axis, "xyz", "The axis of the cut"), quantity(at, "length", "cut")
