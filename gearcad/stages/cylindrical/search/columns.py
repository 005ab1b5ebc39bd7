"""Helpers for arrays that have a column for each choice, and may have a row for each selectable pair."""

from collections.abc import Iterable, Iterator
from functools import reduce
from typing import Any

import numpy as np

from gearcad.stages.cylindrical.search.teeth import Index, Mask
from gearcad.stages.cylindrical.widths import Array


def columns_of(record: Any, chosen: Mask | Index) -> Iterator[Any]:
    """The chosen columns of each of a record's arrays."""
    columns = np.flatnonzero(chosen) if chosen.dtype == bool else chosen
    return (getattr(record, name).take(columns, axis=-1) for name in record.__dataclass_fields__)


def largest(rows: Iterable[Array]) -> Array:
    """In each column. Unlike `max(0)`, it takes no time over a single row."""
    return reduce(np.maximum, rows)


def summed(rows: Iterable[Array]) -> Array:
    """The same for `sum(0)`."""
    return reduce(np.add, rows)
