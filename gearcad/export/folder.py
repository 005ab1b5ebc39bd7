"""Writing results so that a failure leaves the earlier ones whole, and nothing of the user's is lost."""

import errno
import hashlib
import os
import re
import sys
import unicodedata
from collections.abc import Collection, Iterable, Mapping, Sequence
from enum import Enum, auto
from itertools import count
from pathlib import Path, PurePosixPath, PureWindowsPath

from gearcad.design.write import design_text
from gearcad.errors import OutputError
from gearcad.export.ledger import (
    LEDGER,
    Batch,
    Entry,
    Ledger,
    checksum,
    is_same_file,
    ledger_bytes,
    listed_name,
    read_ledger,
    remember_lone_file,
    written_checksums,
)
from gearcad.export.swap import Change, apply, explained, held
from gearcad.records import record
from gearcad.result.product import Product

# Leaves room for a folder and a suffix within the 260 characters of a Windows path, and 255 bytes of a name.
_LONGEST_NAME = 60
_DEVICES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.I)
# A stale result that was edited passes to this owner, whose files no run makes stale.
_USER = Batch("user")


class _Found(Enum):
    """What stands where a result is to go."""

    NOTHING = auto()
    RESULT = auto()
    EDITED_RESULT = auto()
    USERS_FILE = auto()


@record
class Kept:
    """A file with the user's work in it, which a run would have replaced or removed."""

    path: Path
    kept_as: Path
    edited: bool = True

    def __str__(self) -> str:
        if self.kept_as == self.path:
            return f"{self.path} was edited, so it is left as it is. It is not a result of this run."
        why = "was edited" if self.edited else "was there already"
        return f"{self.path} {why}. That version is kept as {self.kept_as.name}, beside the new one."

    def figures(self) -> dict[str, str]:
        return {"file": str(self.path), "kept_as": str(self.kept_as), "note": str(self)}


def safe_name(name: str) -> str:
    """A file name made from any text: one piece of a path, legal on Windows, with its accents kept.

    >>> safe_name("../Redutor de aço: 3/4"), safe_name("NUL"), safe_name("???")
    ('Redutor_de_aço_3_4', '_NUL', 'design')
    """
    words = re.sub(r"[^\w.+-]+", "_", unicodedata.normalize("NFKC", name))
    stem = re.sub(r"\.{2,}", "_", words)[:_LONGEST_NAME].strip("._-+") or "design"
    return f"_{stem}" if _DEVICES.match(stem) else stem


def batch_of(product: Product, job: str) -> Batch:
    """What marks the files that a job writes for a product."""
    # Single gears can share a folder. Gearboxes cannot, since their parts have the same names.
    owner = f"part {safe_name(product.name).casefold()}" if product.only_part else "gearbox"
    text = design_text(product.design) if product.design else ""
    return Batch(owner, job, hashlib.sha256(text.encode(errors="replace")).hexdigest()[:16])


def require_writable(path: Path) -> None:
    """Refuse at once a place that is plainly closed, before the work of a build is spent on it."""
    with explained(path):
        if sys.platform == "win32":
            _require_windows_names(PureWindowsPath(path))
        nearest = next((place for place in (path, *path.absolute().parents) if place.exists()), None)
        if nearest is None:
            raise OSError(errno.ENOENT, f"there is no drive {path.absolute().drive}")
        if nearest != path and not nearest.is_dir():
            raise OSError(errno.ENOTDIR, "")
        if nearest.is_dir() and not os.access(nearest, os.W_OK):
            raise OSError(errno.EACCES, "")


def _require_windows_names(path: PureWindowsPath) -> None:
    for name in path.parts[1:] if path.anchor else path.parts:
        if mark := re.search(r'[<>:"|?*\x00-\x1f]', name):
            raise OSError(errno.EINVAL, f"Windows allows no {mark[0]!r} in a name")
        if _DEVICES.match(name):
            raise OSError(errno.EINVAL, f"Windows keeps the name {name} for a device")


def write_file(path: Path, content: bytes) -> list[Kept]:
    """Write one file whole, or leave what was there. A file of the user's with that name is kept aside."""
    require_writable(path)
    folder, name = path.parent, path.name
    with explained(path), held(folder):
        found = _look_at(folder, name, read_ledger(folder), content)
        changes, kept = [Change(name, content)], []
        # Programs often make an empty file to get a name for a result.
        if found in (_Found.EDITED_RESULT, _Found.USERS_FILE) and path.stat().st_size:
            edited = found is _Found.EDITED_RESULT
            aside = _aside_name(folder, name, "edited" if edited else "earlier")
            changes.insert(0, Change(aside, path))
            kept.append(Kept(path, folder / aside, edited))
        apply(folder, changes)
        remember_lone_file(path, content)
    return kept


def is_users_file(path: Path) -> bool:
    """Whether there is something in this file, and gearcad has no record of writing it."""
    with explained(path):
        has_content = path.is_file() and path.stat().st_size > 0
        return has_content and not written_checksums(path.parent, path.name, read_ledger(path.parent))


def write_folder(
    folder: Path, files: Mapping[str, bytes | Path], batch: Batch, keep: Sequence[Path] = ()
) -> list[Kept]:
    """Put `files` into `folder`, all or none, and remove those that they make stale.

    Each has a relative path, and its content or a file to copy. Results that the user edited are kept.
    The files in `keep` are the run's input, and stay even if an earlier run wrote them.
    """
    require_writable(folder)
    with explained(folder), held(folder):
        before = {name: row for name, row in read_ledger(folder).items() if not _among(folder / name, keep)}
        asides = _edits_in_the_way(folder, files, before, keep)
        replaced = {listed for name in files if (listed := listed_name(folder, name, before))}
        stale = {
            name: _look_at(folder, name, before)
            for name, row in before.items()
            if batch.outdates(row.batch) and name not in replaced
        }
        left = [name for name, found in stale.items() if found is _Found.EDITED_RESULT]
        removed = [name for name, found in stale.items() if found is _Found.RESULT]
        # A name that differs only in letter case goes first, or the new file might keep the old spelling.
        removed += sorted(replaced - files.keys())

        new = {name: Entry((checksum(_bytes(content)),), batch) for name, content in files.items()}
        after = {name: row for name, row in before.items() if name not in replaced and name not in stale}
        after |= {name: Entry(before[name].checksums, _USER) for name in left} | new
        # With this ledger, a run that is killed halfway leaves no file that the next one would disown.
        meanwhile = before | {
            name: Entry((*written_checksums(folder, name, before), *row.checksums), batch)
            for name, row in new.items()
        }
        changes = [
            Change(LEDGER, ledger_bytes(meanwhile)),
            *(Change(aside, folder / name) for name, aside in asides.items()),
            *(Change(name, None) for name in removed),
            *(Change(name, content) for name, content in files.items()),
            Change(LEDGER, ledger_bytes(after)),
        ]
        apply(folder, changes)
    kept = asides | {name: name for name in left}
    return [Kept(folder / name, folder / kept_as) for name, kept_as in kept.items()]


def _edits_in_the_way(
    folder: Path, files: Mapping[str, bytes | Path], ledger: Ledger, keep: Sequence[Path]
) -> dict[str, str]:
    """The edited results among `files`, each with a name to keep it under. Refuses a file of the user's."""
    asides: dict[str, str] = {}
    for name, content in files.items():
        found = _look_at(folder, name, ledger, content)
        if found is _Found.USERS_FILE or _among(folder / name, keep):
            raise OutputError(
                f"{folder / name} is in the way, and is not a result of gearcad's. Nothing was written. "
                "Move it, or choose another folder with -o."
            )
        if found is _Found.EDITED_RESULT:
            asides[name] = _aside_name(folder, name, "edited", taken=files)
    return asides


def free_name(folder: Path, name: str, keep: Sequence[Path] = ()) -> str:
    """`name`, or a numbered form of it if that file is the run's input or holds the user's own work."""
    if not os.path.isdir(folder):  # noqa: PTH112 (Path.is_dir raises on a long name)
        return name
    stem, suffix = name.rsplit(".", 1)
    number = 1
    with explained(folder), held(folder):
        ledger = read_ledger(folder)
        while (folder / name).exists():
            is_spare = (folder / name).is_file() and not _among(folder / name, keep)
            # A design that was saved alone is the user's to keep, so only the ledger counts here.
            is_listed = listed_name(folder, name, ledger) is not None
            if is_spare and is_listed and _look_at(folder, name, ledger) is _Found.RESULT:
                break
            number += 1
            name = f"{stem}-{number}.{suffix}"
    return name


def _look_at(folder: Path, name: str, ledger: Ledger, coming: bytes | Path | None = None) -> _Found:
    """Whose file this is. One that equals the `coming` content counts as a result."""
    path = folder / name
    with explained(path):
        if not path.is_file():
            if coming is not None and path.exists():
                raise OutputError(f"Cannot write {path}: that name is taken by something that is not a file.")
            return _Found.NOTHING
        present = checksum(path.read_bytes())
        written = written_checksums(folder, name, ledger)
        if present in written or (coming is not None and present == checksum(_bytes(coming))):
            return _Found.RESULT
    return _Found.EDITED_RESULT if written else _Found.USERS_FILE


def _aside_name(folder: Path, name: str, word: str, taken: Collection[str] = ()) -> str:
    """Such as "parts/shaft.edited.step", and then "parts/shaft.edited-2.step"."""
    path = PurePosixPath(name)
    marks = (word if number == 1 else f"{word}-{number}" for number in count(1))
    names = (str(path.with_suffix(f".{mark}{path.suffix}")) for mark in marks)
    coming = {other.casefold() for other in taken}
    return next(n for n in names if not os.path.lexists(folder / n) and n.casefold() not in coming)


def _among(path: Path, others: Iterable[Path]) -> bool:
    return any(is_same_file(path, other) for other in others)


def _bytes(content: bytes | Path) -> bytes:
    return content if isinstance(content, bytes) else content.read_bytes()
