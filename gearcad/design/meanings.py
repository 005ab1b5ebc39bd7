"""What each key of the design file means: the docstring under it in `model.py`.

The schema, the report and some errors need them. Pydantic could read them, but would at every start.
"""

import ast
import inspect
import sys
from collections.abc import Mapping
from functools import cache
from itertools import pairwise
from typing import Any

from pydantic import BaseModel


def meanings(table: type[BaseModel]) -> dict[str, str]:
    """By key, with the keys that the table inherits.

    >>> from gearcad.design.model import Duty
    >>> meanings(Duty)["speed"]
    'Speed of the motor, rpm.'
    """
    found: dict[str, str] = {}
    for each in reversed(table.__mro__):
        if issubclass(each, BaseModel) and each is not BaseModel:
            found |= _docstrings(each)
    return found


def describe_keys(schema: dict[str, Any], table: type[BaseModel]) -> None:
    """Put the meanings into the table's JSON Schema."""
    of_key = meanings(table)
    for key, entry in schema["properties"].items():
        if key in of_key:
            entry["description"] = of_key[key]


@cache
def _classes(module: str) -> dict[str, ast.ClassDef]:
    try:
        statements = ast.parse(inspect.getsource(sys.modules[module])).body
    except OSError:  # a program that was packed without its source
        return {}
    return {each.name: each for each in statements if isinstance(each, ast.ClassDef)}


@cache
def _docstrings(table: type[BaseModel]) -> Mapping[str, str]:
    definition = _classes(table.__module__).get(table.__name__)
    found = {}
    for statements in pairwise(definition.body if definition else ()):
        match statements:
            case ast.AnnAssign(target=ast.Name(id=key)), ast.Expr(value=ast.Constant(value=str(text))):
                found[key] = inspect.cleandoc(text)
    return found
