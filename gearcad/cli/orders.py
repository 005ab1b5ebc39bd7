"""The steps that the commands which write files share: what was asked for, and its delivery."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from gearcad.cli.console import note, progress
from gearcad.cli.jobs import present, sized
from gearcad.design.model import Design
from gearcad.design.single import SingleDesign
from gearcad.errors import InputError
from gearcad.export.figures import Data
from gearcad.export.folder import require_writable, safe_name
from gearcad.export.formats import (
    PAPERS,
    Options,
    Progress,
    mesh_tolerance,
    read_destination,
    read_kerf,
    read_language,
    wants_inches,
)
from gearcad.export.worker import ALONE, Worker, second_core
from gearcad.records import record
from gearcad.result.gearbox import Gearbox
from gearcad.result.product import Product

OUTPUT = Path("output")
_USED_BY = {"tolerance": ("stl", "3mf", "glb"), "kerf": ("dxf", "svg"), "compare": ("html",)}


@record
class Order:
    """What to write and where. `kind` is the format, where `output` names one file."""

    output: Path | None
    kind: str | None
    options: Options
    job: str = "build"


def order(
    output: Path | None,
    formats: list[str] | None,
    tolerance: str | None = None,
    lang: str = "en",
    kerf: str = "0",
    *,
    keep: Sequence[Path] = (),
    units: str = "mm",
) -> Order:
    kind, chosen = read_destination(output or OUTPUT, formats)
    require_writable(output or OUTPUT)
    if kind and output and output.exists() and any(path.exists() and output.samefile(path) for path in keep):
        raise InputError(f"{output} is the input. Choose another name with -o.")
    return Order(
        output,
        kind,
        Options(
            chosen,
            tolerance,
            read_language(lang),
            read_kerf(kerf),
            keep=tuple(keep),
            inch=wants_inches(units),
        ),
    )


def report_order(asked: Order, compare: bool) -> Order:
    formats = (asked.kind,) if asked.kind else asked.options.formats or ("html", "dxf", "pdf")
    if others := [kind for kind in formats if kind not in PAPERS]:
        raise InputError(f"report writes {', '.join(PAPERS)}. For {others[0]} use `gearcad build`.")
    return replace(asked, options=replace(asked.options, formats=formats, compare=compare), job="report")


def write(product: Product, asked: Order, report: Progress = lambda _: None, worker: Worker = ALONE) -> Data:
    """Build the solids, write the files, and give all figures."""
    # A bad tolerance is refused before the kernel is loaded.
    mesh_tolerance(product, asked.options.tolerance)
    if isinstance(product.source, Gearbox):
        # The plate is kept once it is known. Now, the worker is still loading; later, it would wait.
        _ = product.source.capacity
    report("Loading CadQuery")
    from gearcad.export.results import built_figures, write_all, write_one

    if asked.output and asked.kind:
        written = write_one(product, asked.output, asked.kind, asked.options, progress=report, worker=worker)
    else:
        folder = asked.output or OUTPUT / safe_name(product.name)
        written = write_all(product, folder, asked.options, asked.job, progress=report, worker=worker)
    return built_figures(product, written)


def size_and_deliver(
    design: Design | SingleDesign,
    asked: Order,
    as_json: bool,
    *,
    engaged: str | None = None,
    pick: str | None = None,
) -> int:
    """The worker loads the CAD kernel while a gearbox is being sized."""
    with second_core(isinstance(design, Design)) as worker:
        return deliver(sized(design, engaged, pick), asked, as_json, worker)


def deliver(product: Product, asked: Order, as_json: bool, worker: Worker = ALONE) -> int:
    note_idle_options(asked)
    with progress() as report:
        data = write(product, asked, report, worker)
    note_kept_files(data)
    return present(data, as_json, inch=asked.options.inch)


def note_kept_files(data: Data) -> None:
    for kept in data.get("kept_files", ()):
        note(kept["note"])


def note_idle_options(asked: Order) -> None:
    formats = {asked.kind} if asked.kind else set(asked.options.formats or ("step", "stl"))
    for option, kinds in _USED_BY.items():
        if getattr(asked.options, option) and formats.isdisjoint(kinds):
            note(f"--{option} has no effect here. It is for the formats {', '.join(kinds)}.")
