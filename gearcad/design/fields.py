"""Field types of the design file. Each converts to the units used inside."""

from collections.abc import Callable, Mapping
from functools import cache
from typing import TYPE_CHECKING, Annotated, Any, Literal, TypeAlias, TypeVar, cast, get_args, get_origin

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    GetCoreSchemaHandler,
    GetJsonSchemaHandler,
    TypeAdapter,
    ValidationError,
    ValidationInfo,
    field_validator,
    model_validator,
)
from pydantic.json_schema import JsonSchemaValue
from pydantic_core import CoreSchema, core_schema

from gearcad.design.meanings import describe_keys
from gearcad.design.mistakes import mistakes, table_of, where
from gearcad.errors import InputError
from gearcad.standards.hardness import brinell
from gearcad.units import Kind, bounded, choice, fold, in_full, plain, quantity, switch, whole

T = TypeVar("T")
SomeTable = TypeVar("SomeTable", bound="Table")

LONGEST_NAME = 200


class Table(BaseModel):
    """A table of the design file: frozen, with no unknown keys."""

    model_config = ConfigDict(frozen=True, extra="forbid", json_schema_extra=describe_keys, defer_build=True)

    if not TYPE_CHECKING:

        def __init__(self, /, **values: Any) -> None:
            try:
                super().__init__(**values)
            except ValidationError as error:
                found = mistakes(error, type(self))
                raise InputError(*(f"{where(path)}{message}" for path, message in found)) from None

        # Keeps pydantic from calling this for tables within tables, whose mistakes the outermost collects.
        __init__.__pydantic_base_init__ = True

    @model_validator(mode="before")
    @classmethod
    def _spell_keys(cls, values: object) -> object:
        if not isinstance(values, Mapping):
            return values
        spelled = dict(values)
        for key in values:
            known = key if key in cls.model_fields else _folded_keys(cls).get(fold(str(key)), key)
            # A second spelling of the same key stays as it is, and is reported.
            if known not in spelled:
                spelled[known] = spelled.pop(key)
        return spelled

    @field_validator("*", mode="before")
    @classmethod
    def _spell_values(cls, value: object, info: ValidationInfo) -> object:
        key = str(info.field_name)
        annotation = cls.model_fields[key].annotation
        if value is None:
            return None
        if hasattr(value, "tolist"):  # numpy's arrays and numbers
            value = value.tolist()
        if get_origin(annotation) is tuple and table_of(annotation) and isinstance(value, Mapping):
            return (value,)
        if annotation is str:
            return _text(value, key)
        if options := _options(annotation):
            return choice(value, options, key)
        if _is_switch(annotation):
            return [switch(v, key) for v in value] if isinstance(value, list | tuple) else switch(value, key)
        return value


def unchecked(table: type[SomeTable], **values: object) -> SomeTable:
    """A table of values that need no reading, for one whose keys may all be left out.

    `model_construct` gives the same, but works out every default anew.
    """
    return cast(SomeTable, _blank(table)).model_copy(update=values)


@cache
def _blank(table: type[Table]) -> Table:
    return table.model_construct()


@cache
def _folded_keys(table: type[Table]) -> dict[str, str]:
    return {fold(key): key for key in table.model_fields}


def _options(annotation: object) -> tuple[str, ...]:
    if get_origin(annotation) is Literal:
        return get_args(annotation)
    return next((get_args(part) for part in get_args(annotation) if get_origin(part) is Literal), ())


def _is_switch(annotation: object) -> bool:
    return annotation is bool or any(_is_switch(part) for part in get_args(annotation))


def _text(value: object, key: str) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise InputError(f"{key} must be text in quotes, not {str(value)[:40]}.")
    if not 0 < len(str(value).strip()) <= LONGEST_NAME:
        raise InputError(f"{key} must be text of 1 to {LONGEST_NAME} characters.")
    return str(value)


def _name(value: object, info: ValidationInfo) -> str:
    return plain(_text(value, str(info.field_name)))


class _Reader:
    """Reads a key's value, which a file has as the type `written_as`.

    Pydantic's `PlainValidator` does the same, but works out three schemas for each key at every start.
    """

    def __init__(self, read: Callable[[object, ValidationInfo], object], *, written_as: Any) -> None:
        self.read = read
        self.written_as = written_as

    def __get_pydantic_core_schema__(self, source: object, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.with_info_plain_validator_function(self.read)

    def __get_pydantic_json_schema__(self, _: CoreSchema, handler: GetJsonSchemaHandler) -> JsonSchemaValue:
        return handler(TypeAdapter(self.written_as).core_schema)


def _measure(kind: Kind, least: float, most: float) -> _Reader:
    """The limits lie far beyond real use. They keep absurd values out of the arithmetic."""

    def read(value: object, info: ValidationInfo) -> float:
        key = str(info.field_name)
        number = quantity(value, kind, key)
        if number <= 0 < least:
            raise InputError(f"{key} must be above 0, not {in_full(number)}.")
        if most == 1 < number <= 100:
            stated = in_full(number)
            raise InputError(
                f'{key} must be from {least:g} to 1, not {stated}. For a percentage write "{stated} %".'
            )
        return bounded(number, kind, key, least, most)

    return _Reader(read, written_as=float | str)


def _count(least: int, most: int, **words: int) -> _Reader:
    def read(value: object, info: ValidationInfo) -> int:
        key = str(info.field_name)
        number = words[fold(value)] if isinstance(value, str) and fold(value) in words else whole(value, key)
        if not least <= number <= most:
            raise InputError(f"{key} must be from {least} to {most}, not {str(number)[:20]}.")
        return number

    return _Reader(read, written_as=int | str)


def _hardness(value: object, _: ValidationInfo) -> float:
    return brinell(value if isinstance(value, str) else quantity(value, "number", "hardness"))


def _both(value: object) -> object:
    return value if isinstance(value, list | tuple) else (value, value)


def _several(value: object, info: ValidationInfo) -> object:
    if isinstance(value, list | tuple) and not value:
        raise InputError(f"{info.field_name} needs at least one value.")
    return value if isinstance(value, list | tuple) else (value,)


_SINGLE = Field(json_schema_extra={"single": True})  # tells the schema that one value will do
Two: TypeAlias = Annotated[tuple[T, T], BeforeValidator(_both), _SINGLE]  # one value stands for both
Several: TypeAlias = Annotated[tuple[T, ...], BeforeValidator(_several), _SINGLE]  # one value or a list

Length = Annotated[float, _measure("length", 1e-3, 250_000)]
Allowance = Annotated[float, _measure("length", 0, 250_000)]  # a length that may be 0
Angle = Annotated[float, _measure("angle", -360, 360)]
Number = Annotated[float, _measure("number", -1e6, 1e6)]
Positive = Annotated[float, _measure("number", 1e-3, 1e6)]
NonNegative = Annotated[float, _measure("number", 0, 1e6)]
Share = Annotated[float, _measure("number", 1e-9, 1)]  # 0.98 or "98 %"
Tolerance = Annotated[float, _measure("number", 0, 1)]  # a share that may be 0
Count = Annotated[int, _count(1, 10_000)]
Whole = Annotated[int, _count(0, 10_000, neutral=0)]
Ratio = Annotated[float, _measure("ratio", 1e-5, 1e5)]
Power = Annotated[float, _measure("power", 1e-6, 1e8)]
Torque = Annotated[float, _measure("torque", 1e-6, 1e8)]
Speed = Annotated[float, _measure("speed", 1e-3, 1e6)]
Velocity = Annotated[float, _measure("velocity", 1e-6, 1000)]
Cycles = Annotated[float, _measure("turns", 1, 1e13)]
Hours = Annotated[float, _measure("time", 1e-3, 1e7)]
Force = Annotated[float, _measure("force", 0, 1e8)]
Stress = Annotated[float, _measure("stress", 1e-2, 1e7)]
Density = Annotated[float, _measure("density", 0.01, 25)]
Temperature = Annotated[float, _measure("temperature", -100, 500)]
Hardness = Annotated[float, _Reader(_hardness, written_as=float | str)]  # Brinell
# A catalog name; a bare number such as 6802 counts as its text.
Name = Annotated[str, _Reader(_name, written_as=str | int)]


def _names(value: object, info: ValidationInfo) -> str | tuple[str, str]:
    if not isinstance(value, list | tuple):
        return _name(value, info)
    if len(value) != 2:
        raise InputError(f"{info.field_name} takes one name, or two as [back, front], not {len(value)}.")
    back, front = (_name(each, info) for each in value)
    return back if back == front else (back, front)


# One name, or two that differ.
Names = Annotated[
    str | tuple[str, str],
    _Reader(_names, written_as=str | int | tuple[str | int, str | int]),
]
