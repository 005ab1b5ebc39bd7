"""`gearcad analyze`. Finite elements run in a second process: solvers do not look up for Ctrl-C."""

import gc
import multiprocessing
import os
from pathlib import Path
from typing import Any

from gearcad.analysis.results import Analysis
from gearcad.analysis.study import PARTS, analyze, require_solvers, require_subject
from gearcad.cli import jobs, orders
from gearcad.cli.analysis_summary import summary
from gearcad.cli.console import explain, harmless, progress
from gearcad.errors import AnalysisError, GearcadError, InputError
from gearcad.export.analysis.figures import analysis_figures
from gearcad.export.analysis.files import FORMATS, write_analysis
from gearcad.export.figures import Data, json_text
from gearcad.export.folder import require_writable, safe_name
from gearcad.export.formats import Options, Progress, read_formats, read_language
from gearcad.export.worker import ignoring_ctrl_c, prepare_worker
from gearcad.records import record
from gearcad.result.gearbox import Gearbox
from gearcad.result.product import Product
from gearcad.units import choice, quantity

_POLL_S = 0.1  # Windows does not interrupt a wait for a pipe


@record
class Request:
    """Which parts to analyze, and the size of the housing's elements in mm."""

    parts: tuple[str, ...]
    element_size: float | None = None


def read_request(only: str | None, element_size: str | None = None, flag: str = "only") -> Request:
    parts = PARTS if only is None else (choice(only, PARTS, flag),)
    size = None if element_size is None else quantity(element_size, "length", "element-size")
    if size is not None and "housing" not in parts:
        raise InputError(f"--element-size is the housing's, so it cannot go with --only {parts[0]}.")
    if size is not None and not 0.01 <= size <= 1000:
        raise InputError(f"element-size must be from 0.01 to 1000 mm, not {size:g}.")
    require_solvers(parts)
    return Request(parts, size)


def read_options(
    request: Request, file: Path, output: Path | None, formats: list[str] | None, lang: str
) -> Options:
    if output and output.suffix.lower().lstrip(".") in FORMATS and not output.is_dir():
        raise InputError(f"analyze writes several files, so -o must name a folder, not {output}.")
    require_writable(output or orders.OUTPUT)
    # The report needs all the solids, which take ten times as long as the contact itself.
    usual = ("vtu",) if request.parts == ("contact",) else FORMATS
    chosen = usual if formats is None else read_formats(formats, FORMATS)
    return Options(chosen, lang=read_language(lang), keep=(file,))


def deliver(
    product: Product, request: Request, output: Path | None, options: Options, *, as_json: bool
) -> int:
    with progress() as report:
        analysis = analyzed(product, request, report)
        written = write_analysis(
            product, analysis, output or orders.OUTPUT / safe_name(product.name), options, report
        )
    orders.note_kept_files(written)
    return present(analysis_figures(product, analysis) | written, as_json)


def show_fields(product: Product, request: Request, port: int, *, keep_camera: bool, as_json: bool) -> int:
    """Analyze one part, and draw its fields in the viewer."""
    from gearcad.export import viewer
    from gearcad.export.analysis.fields import named_fields
    from gearcad.export.analysis.pictures import field_assembly

    with progress() as report:
        analysis = analyzed(product, request, report)
        report(f"Drawing in the viewer on port {port}")
        assembly = field_assembly(viewer.node_name(product.name), list(named_fields(analysis)))
        viewer.send(assembly, port, y_up=True, keep_camera=keep_camera)
    return present(analysis_figures(product, analysis), as_json)


def present(data: Data, as_json: bool) -> int:
    print(json_text(data) if as_json else harmless(summary(data)), flush=True)
    return jobs.status_of(data)


def analyzed(product: Product, request: Request, report: Progress) -> Analysis:
    gearbox = product.source
    if not isinstance(gearbox, Gearbox):
        raise InputError("An analysis needs gears in mesh and a [duty], and this file has a single part.")
    require_subject(gearbox, request.parts)
    if request.parts == ("contact",):
        return analyze(gearbox, request.parts, progress=report)
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe(duplex=False)
    process = context.Process(target=_solve, args=(theirs, gearbox, request), daemon=True)
    with ours:
        with theirs, ignoring_ctrl_c():
            process.start()
        try:
            return _awaited(ours, report)
        finally:
            process.kill()
            process.join()


def _awaited(pipe: Any, report: Progress) -> Analysis:
    while True:
        try:
            message = pipe.recv() if pipe.poll(_POLL_S) else None
        except (EOFError, OSError):
            raise AnalysisError(
                "The solver stopped with no result. If memory ran out, give a larger --element-size."
            ) from None
        if isinstance(message, Analysis):
            return message
        if isinstance(message, Exception):
            raise message
        if message:
            report(message)


def _solve(pipe: Any, gearbox: Gearbox, request: Request) -> None:
    prepare_worker(gc.get_threshold()[0])
    # The libraries print from C++, which would spoil the JSON.
    with open(os.devnull, "w") as nowhere:  # noqa: PTH123
        for stream in (1, 2):
            os.dup2(nowhere.fileno(), stream)
    try:
        pipe.send(analyze(gearbox, request.parts, request.element_size, pipe.send))
    except MemoryError:
        pipe.send(AnalysisError("There is not enough memory. Give a larger --element-size."))
    except Exception as error:
        pipe.send(error if isinstance(error, GearcadError) else AnalysisError(explain(error)))
