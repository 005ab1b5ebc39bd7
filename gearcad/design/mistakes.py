"""Pydantic's findings as sentences that name the key and the way out."""

from typing import Any, get_args, get_origin

from pydantic import BaseModel, ValidationError

from gearcad.design.meanings import meanings
from gearcad.units import fold, unknown_key

KeyPath = tuple[str | int, ...]
Mistake = tuple[KeyPath, str]


def mistakes(error: ValidationError, root: type[BaseModel]) -> list[Mistake]:
    """Each mistake once, with the path of its key."""
    found: dict[KeyPath, str] = {}
    for detail in error.errors():
        path, table = _key_path(detail["loc"], root)
        message = _message(dict(detail), path, table, root)
        # A value that fits neither form of its key yields one finding for each. A list's come last.
        if path not in found or "not [" in found[path]:
            found[path] = message
    return list(found.items())


def where(path: KeyPath) -> str:
    """The table of a key, to stand before a message.

    >>> where(("stage", 1, "teeth")), where(("name",))
    ('stage 2: ', '')
    """
    tables = [str(step + 1) if isinstance(step, int) else step for step in path[:-1]]
    return f"{' '.join(tables)}: " if tables else ""


def table_of(annotation: object) -> type[BaseModel] | None:
    """The kind of table that a key holds, alone or in a list or mapping."""
    if get_origin(annotation) is None and isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(table_of, get_args(annotation))), None)


def _key_path(location: KeyPath, root: type[BaseModel]) -> tuple[KeyPath, type[BaseModel]]:
    """The location down to the key, without positions in its value, and the table that holds that key."""
    table, depth = root, 0
    while depth < len(location):
        field = table.model_fields.get(str(location[depth]))
        inner = table_of(field.annotation) if field else None
        if not field or not inner:
            return location[: depth + 1], table
        direct = inner in (field.annotation, *get_args(field.annotation)) and ... not in get_args(
            field.annotation
        )
        depth += 1 if direct else 2
        if depth < len(location):
            table = inner
    return location, table


def _message(detail: dict[str, Any], path: KeyPath, table: type[BaseModel], root: type[BaseModel]) -> str:
    key = next((step for step in reversed(path) if isinstance(step, str)), "the design")
    field = table.model_fields.get(key)
    kind = detail["type"]
    if kind == "value_error":
        return str(detail["ctx"]["error"])
    if kind == "extra_forbidden":
        if fold(key) in ("outputspeed", "outputrpm"):
            return f'unknown key "{key}". State the ratio: the speed over the output speed.'
        homes = [
            name for name, home in _tables(root) if key.lower() in home.model_fields and home is not table
        ]
        if homes and not any(fold(key).rstrip("s") == fold(name).rstrip("s") for name in table.model_fields):
            return f'unknown key "{key}" here. It belongs {" or ".join(homes[:3])}.'
        return unknown_key(key, table.model_fields)
    if kind == "missing" and detail["loc"] == path:
        return f"{key} is missing.{_meaning(table, key)}"
    if kind == "model_type" or kind == "dict_type" or (field and table_of(field.annotation)):
        listed = field and ... in get_args(field.annotation)
        return f"{key} must be a table, under the heading {f'[[{key}]]' if listed else f'[{key}]'}."
    if kind in ("missing", "too_long", "too_short", "tuple_type"):
        meaning = _meaning(table, key)
        count = "three" if "[x, y, z]" in meaning else "two"
        comma = ' In a list, a number with a decimal comma needs quotes: "0,5".' if kind == "too_long" else ""
        return f"{key} needs {count} values in square brackets.{meaning}{comma}"
    return f"{key}: {detail['msg']}."


def _meaning(table: type[BaseModel], key: str) -> str:
    """A sentence with a leading space, or nothing."""
    return f" {meanings(table).get(key, '')}".rstrip()


def _tables(root: type[BaseModel]) -> list[tuple[str, type[BaseModel]]]:
    tables = [("at the top of the file, before any table", root)]
    for key, field in root.model_fields.items():
        if inner := table_of(field.annotation):
            tables.append(
                (f"under [[{key}]]" if ... in get_args(field.annotation) else f"under [{key}]", inner)
            )
    return tables
