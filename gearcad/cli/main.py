"""The entry point. Exit status: 0 done, 1 written but a check fails, 2 refused, 130 interrupted."""

import atexit
import gc
import os
import re
import signal
import sys
from collections.abc import Sequence
from contextlib import suppress
from typing import NoReturn

from gearcad.cli.console import complain, explain, is_interruption, prepare_streams, say
from gearcad.export.loading import defer_vtk

INTERRUPTED = 130
# Imports make many objects and no garbage. At Python's usual 700, collecting takes a sixth of their time.
_OBJECTS_PER_COLLECTION = 200_000


def main() -> NoReturn:
    # The arrays are small, and starting a thread for each core would cost more than it saves.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Pydantic would search every installed package for plugins, and gearcad uses none.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    # A request to stop gets the same tidy end as Ctrl-C.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    gc.set_threshold(_OBJECTS_PER_COLLECTION)
    defer_vtk()
    prepare_streams()
    status: list[int] = []
    # Registered before any library's, so that it runs after them all.
    atexit.register(_leave, status)
    status.append(run(sys.argv[1:]))
    sys.exit(status[0])


def _leave(status: list[int]) -> None:
    """End without unloading the CAD kernel piece by piece, which would take half a second."""
    if status:
        with suppress(OSError):
            sys.stdout.flush()
            sys.stderr.flush()
            os._exit(status[0])


def run(arguments: Sequence[str]) -> int:
    """Run one command line, and give its exit status."""
    # Loaded only here, when `main` has slowed the garbage collector down.
    import typer

    from gearcad.cli.commands import app

    words = _tidied(arguments)
    debug = "--debug" in words
    try:
        typer.main.get_command(app).main([word for word in words if word != "--debug"], "gearcad")
    except SystemExit as stop:
        if stop.code != INTERRUPTED:
            return int(stop.code or 0)
    except Exception as error:
        if debug:
            raise
        if not is_interruption(error):
            complain(explain(error))
            return 2
    else:
        return 0
    say("Stopped. Earlier results are whole.")
    return INTERRUPTED


def _tidied(arguments: Sequence[str]) -> list[str]:
    """Flags in any case and with a word processor's dashes, and `--power 1.1 kW` with no quotes."""
    words: list[str] = []
    for word in arguments:
        if flag := re.fullmatch(r"(?:--|[-−–—]?[−–—]-?)([A-Za-z][\w-]*)(=.*)?", word):
            word = f"{'--' if len(flag[1]) > 1 else '-'}{flag[1].lower().replace('_', '-')}{flag[2] or ''}"
        elif words and _is_unit(word) and re.fullmatch(r"(--[\w-]+=)?[“\"']?[-−]?[\d.,/]+", words[-1]):
            word = f"{words.pop()} {word}"
        elif not words:
            word = word.lower()
        words.append(word)
    return words


def _is_unit(word: str) -> bool:
    from gearcad.units import is_unit

    return is_unit(word.rstrip("”\"'")) and not word.startswith("-")
