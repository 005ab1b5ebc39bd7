"""Many design files, or a table of gears, on all cores. A bad entry is reported and the rest go on."""

import gc
import multiprocessing
import tempfile
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from dataclasses import replace
from functools import partial
from pathlib import Path

from gearcad.cli import jobs, orders
from gearcad.cli.console import Progress, complain, explain, harmless, note, progress
from gearcad.cli.orders import Order
from gearcad.cli.summary import check_line, table
from gearcad.design.table import Row, read_table
from gearcad.errors import GearcadError, InputError
from gearcad.export.figures import Data, json_text
from gearcad.export.folder import Kept, safe_name, write_folder
from gearcad.export.ledger import Batch
from gearcad.export.readable import number
from gearcad.export.spreadsheet import Cell, csv_bytes
from gearcad.export.worker import cores, ignoring_ctrl_c, prepare_worker

Task = Callable[[], Data]

# Each worker holds the CAD kernel, at about half a gigabyte.
_MOST_WORKERS = 16
_RIVALS = {"module": "diametral_pitch", "diametral_pitch": "module"}
_COLUMNS = ("module_mm", "teeth", "width_mm", "tip_diameter_mm", "root_diameter_mm", "material")


def expanded(files: list[Path]) -> list[Path]:
    """Patterns such as *.toml, which a Windows shell leaves to the program, as their files."""
    found: list[Path] = []
    for path in files:
        pattern = not path.exists() and any(mark in path.name for mark in "*?")
        found += (sorted(path.parent.glob(path.name)) if pattern else []) or [path]
    return list(dict.fromkeys(found))


def build_files(files: list[Path], engaged: str | None, pick: str | None, order: Order, as_json: bool) -> int:
    """Each design goes into a folder of its own name, under the output folder."""
    if order.kind:
        raise InputError(f"Several designs cannot go into the one file {order.output}. Name a folder.")
    orders.note_idle_options(order)
    tasks: list[Task | Data] = []
    taken: set[str] = set()
    for file in files:
        try:
            folder = (order.output or orders.OUTPUT) / _unique(jobs.read(file).name, taken)
            tasks.append(partial(_build_file, file, engaged, pick, replace(order, output=folder)))
        except GearcadError as error:
            tasks.append({"error": str(error)})
    results = [{"file": str(file), **result} for file, result in zip(files, _run(tasks), strict=True)]
    return _present(results, [result["file"] for result in results], {"files": {}}, as_json)


def _build_file(file: Path, engaged: str | None, pick: str | None, order: Order) -> Data:
    return orders.write(jobs.sized(jobs.read(file), engaged, pick), order)


def build_table(
    path: Path, kind: str, defaults: Mapping[str, str | bool], name: str, order: Order, *, as_json: bool
) -> int:
    """All files go into one folder, with a table of the results."""
    if order.kind:
        raise InputError(f"A table's parts cannot go into the one file {order.output}. Name a folder.")
    rows, stem = read_table(path, kind), safe_name(name or path.stem)
    orders.note_idle_options(order)
    _note_overruled_flags(rows, defaults)
    folder = order.output or orders.OUTPUT / stem
    listing = f"{stem}_results.csv"
    kept: list[Kept] = []
    with tempfile.TemporaryDirectory(prefix="gearcad-") as spool:
        tasks = _row_tasks(rows, kind, defaults, replace(order, output=Path(spool)))
        results = [
            {"line": row.line, "name": row.name, **r} for row, r in zip(rows, _run(tasks), strict=True)
        ]
        files: dict[str, bytes | Path] = {n: Path(spool, n) for r in results for n in r.get("files", ())}
        if files:
            files[listing] = csv_bytes(_listing(results, kind), order.options.lang)
            kept = write_folder(folder, files, Batch(f"table {stem.casefold()}"), order.options.keep)
    for result in results:
        result["files"] = [str(folder / name) for name in result.get("files", ())]
    written: Data = {"files": {"table": str(folder / listing)} if files else {}}
    written |= {"kept_files": [each.figures() for each in kept]}
    return _present(results, [f"{path}, line {row.line}" for row in rows], written, as_json)


def _note_overruled_flags(rows: list[Row], flags: Mapping[str, str | bool]) -> None:
    for key in flags:
        if all(key in row.values or _RIVALS.get(key) in row.values for row in rows):
            note(f"--{key.replace('_', '-')} has no effect here: every row states its own.")


def _row_tasks(
    rows: list[Row], kind: str, defaults: Mapping[str, str | bool], order: Order
) -> list[Task | Data]:
    tasks: list[Task | Data] = []
    taken: set[str] = set()
    for row in rows:
        values = {
            key: value for key, value in defaults.items() if _RIVALS.get(key) not in row.values
        } | row.values
        try:
            if row.problem:
                raise InputError(row.problem)
            stem = _unique(jobs.single(kind, values, row.name).name, taken)
            tasks.append(partial(_build_row, kind, values, row.name, stem, order))
        except GearcadError as error:
            tasks.append({"error": str(error)})
    return tasks


def _build_row(kind: str, values: Mapping[str, str | bool], name: str, stem: str, order: Order) -> Data:
    from gearcad.export.results import Written, built_figures, file_bytes

    product = jobs.sized(jobs.single(kind, values, name))
    names = {f"{stem}.{kind}": kind for kind in order.options.formats or ("step", "stl")}
    for file, file_kind in names.items():
        Path(order.output or "", file).write_bytes(file_bytes(product, file_kind, order.options))
    return built_figures(product, Written()) | {"files": list(names)}


def _unique(name: str, taken: set[str]) -> str:
    stem, count = safe_name(name), 1
    while stem.casefold() in taken:
        count += 1
        stem = f"{safe_name(name)}_{count}"
    taken.add(stem.casefold())
    return stem


def _size(figures: Data, column: str) -> Cell:
    """Those of a cluster's gears share a cell, as they do in its table."""
    if "gears" in figures and column in figures["gears"][0]:
        return ":".join(f"{gear[column]:g}" for gear in figures["gears"])
    found: Cell = figures.get(column)
    return found


def _listing(results: list[Data], kind: str) -> Iterator[list[Cell]]:
    columns = [column for column in _COLUMNS if kind != "rack" or "diameter" not in column]
    yield ["line", "name", "status", *columns, "volume_mm3", "mass_g", "files", "message"]
    for result in results:
        sizes = [_size(result.get(kind, {}), column) for column in columns]
        totals = result.get("volume_mm3"), result.get("mass_g"), " ".join(result.get("files", ()))
        yield [
            result["line"],
            result["name"],
            _verdict(result),
            *sizes,
            *totals,
            " / ".join(_remarks(result)),
        ]


def _verdict(result: Data) -> str:
    if "error" in result:
        return "error"
    statuses = {check["status"] for check in result["checks"]}
    return next((status for status in ("fail", "warning") if status in statuses), "ok")


def _remarks(result: Data) -> list[str]:
    if "error" in result:
        return list(result["error"].splitlines())
    return [check_line(check) for check in result["checks"] if check["status"] != "ok"]


def _present(results: list[Data], places: list[str], written: Data, as_json: bool) -> int:
    for data in (*results, written):
        orders.note_kept_files(data)
    rows = [["Name", "status", "volume, mm³", "mass, g", "written to"]]
    for result, place in zip(results, places, strict=True):
        result["status"] = _verdict(result)
        if "error" in result:
            complain(
                "\n".join(line if line.startswith(place) else f"{place}: {line}" for line in _remarks(result))
            )
        sizes = number(result.get("volume_mm3"), 7), number(result.get("mass_g"), 5)
        folder = str(Path(result["files"]["bom"]).parent) if "file" in result and "files" in result else ""
        rows.append([result.get("name") or place, result["status"], *sizes, folder])
    listings = written["files"].values()
    lines = [*table(rows), *(f"\nWritten: {path}, with the parts beside it" for path in listings)]
    print(json_text({"results": results, **written}) if as_json else harmless("\n".join(lines)))
    return max({"error": 2, "fail": 1}.get(result["status"], 0) for result in results)


def _run(tasks: list[Task | Data]) -> list[Data]:
    """The result of each task, in order. An entry that is a result already stays as it is."""
    results = {index: task for index, task in enumerate(tasks) if isinstance(task, dict)}
    most = min(cores(), _MOST_WORKERS)
    with progress() as report:
        while left := {index: t for index, t in enumerate(tasks) if index not in results and callable(t)}:
            if _in_workers(left, min(most, len(left)), results, report):
                continue
            # The kernel took a worker down. Those that were at work are tried alone, to find which it was.
            for index in [index for index in left if index not in results][:most]:
                if not _in_workers({index: left[index]}, 1, results, report):
                    results[index] = {"error": "The CAD kernel crashed, or ran out of memory."}
    return [results[index] for index in range(len(tasks))]


def _in_workers(tasks: dict[int, Task], workers: int, results: dict[int, Data], report: Progress) -> bool:
    """Add the results of `tasks` to `results`. False if a worker died."""
    # Spawned everywhere, as on Windows: the kernel's threads do not survive a fork.
    context = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(workers, context, prepare_worker, gc.get_threshold()[:1]) as pool:
        try:
            with ignoring_ctrl_c():
                futures = {index: pool.submit(_guarded, task) for index, task in tasks.items()}
            for done, (index, future) in enumerate(futures.items(), 1):
                report(f"Building: {done} of {len(futures)}")
                results[index] = future.result()
        except BrokenProcessPool:
            return False
        except KeyboardInterrupt:
            report("Stopping when the entries in hand are done")
            pool.shutdown(cancel_futures=True)
            raise
    return True


def _guarded(task: Task) -> Data:
    try:
        return task()
    except Exception as error:
        return {"error": explain(error)}
