"""Frozen dataclasses that are quick to define and to make.

`dataclass(frozen=True)` compiles six methods for each class as it is defined. With some 300 classes that
was a third of the time in which `gearcad size` starts. A `record` shares five of them with all the others,
and gets its `__init__` when it is first used.
"""

from collections.abc import Callable
from dataclasses import MISSING, Field, FrozenInstanceError, dataclass, field, fields, is_dataclass
from functools import cache
from itertools import dropwhile
from operator import attrgetter
from types import CodeType, FunctionType
from typing import Any, NamedTuple, NoReturn, TypeVar, dataclass_transform

T = TypeVar("T")

_FROM_FACTORY = object()


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def record(cls: type[T]) -> type[T]:
    """As `dataclass(frozen=True)`. `fields`, `replace` and `asdict` work on it.

    >>> @record
    ... class Hole:
    ...     diameter: float
    ...     depth: float = 0.0
    >>> Hole(5), Hole(5) == Hole(diameter=5, depth=0)
    (Hole(diameter=5, depth=0.0), True)
    """
    made: Any = cls
    # Without a docstring, `dataclass` would work out a signature to serve as one.
    made.__doc__ = made.__doc__ or made.__name__
    # `frozen` would compile two of the methods, so it is set afterward unless a base class insists on it.
    listed = fields(dataclass(made, init=False, repr=False, eq=False, frozen=is_dataclass(made)))
    made.__dataclass_params__.frozen = True
    compared = _values([each for each in listed if each.compare])
    hashed = _values([each for each in listed if (each.compare if each.hash is None else each.hash)])

    def equals(self: object, other: object) -> object:
        return compared(self) == compared(other) if type(other) is type(self) else NotImplemented

    methods = {
        "__init__": _InitOnFirstUse(cls),
        "__eq__": equals,
        "__hash__": lambda self: hash(hashed(self)),
        "__repr__": _shown,
        "__setattr__": _refuse,
        "__delattr__": _refuse,
    }
    for name, method in methods.items():
        if name not in vars(cls):
            setattr(cls, name, method)
    return cls


def _values(listed: list[Field[Any]]) -> Callable[[object], object]:
    return attrgetter(*(each.name for each in listed)) if listed else lambda _: ()


def _shown(self: Any) -> str:
    values = ", ".join(f"{each.name}={getattr(self, each.name)!r}" for each in fields(self) if each.repr)
    return f"{type(self).__qualname__}({values})"


def _refuse(self: object, name: str, *_: object) -> NoReturn:
    raise FrozenInstanceError(f"cannot change the field {name!r}")


class _InitOnFirstUse:
    """Stands for a record's `__init__`, and puts the real one in its own place when that is asked for."""

    def __init__(self, cls: Any) -> None:
        self.cls = cls

    def __get__(self, instance: object, owner: type) -> object:
        self.cls.__init__ = init = _init_of(self.cls)
        return init.__get__(instance, owner)


class _Parameter(NamedTuple):
    keyword_only: bool
    has_factory: bool


def _init_of(cls: Any) -> FunctionType:
    """For a class with the fields a and b = 1, it is `def __init__(self, a, b=1)`, which keeps both."""
    listed = fields(cls)
    parameters = tuple(_Parameter(bool(each.kw_only), each.default_factory is not MISSING) for each in listed)
    code = _numbered_init(parameters, checks=hasattr(cls, "__post_init__"))
    names = {f"_{number}": each.name for number, each in enumerate(listed)}

    def renamed(value: Any) -> Any:
        return tuple(map(renamed, value)) if isinstance(value, tuple) else names.get(value, value)

    code = code.replace(co_varnames=renamed(code.co_varnames), co_consts=renamed(code.co_consts))
    known = {"_fields": listed, "_FROM_FACTORY": _FROM_FACTORY, "_set": object.__setattr__}
    init = FunctionType(code, known)
    init.__defaults__ = _positional_defaults(cls, [each for each in listed if not each.kw_only])
    init.__kwdefaults__ = {
        each.name: _default(each) for each in listed if each.kw_only and _is_optional(each)
    }
    init.__qualname__ = f"{cls.__qualname__}.__init__"
    return init


def _positional_defaults(cls: type, listed: list[Field[Any]]) -> tuple[object, ...]:
    last = list(dropwhile(lambda each: not _is_optional(each), listed))
    if not all(map(_is_optional, last)):
        raise TypeError(f"In {cls.__name__}, a field with no default follows one that has one.")
    return tuple(map(_default, last))


def _is_optional(each: Field[Any]) -> bool:
    return _default(each) is not MISSING


def _default(each: Field[Any]) -> object:
    return each.default if each.default_factory is MISSING else _FROM_FACTORY


@cache
def _numbered_init(parameters: tuple[_Parameter, ...], *, checks: bool) -> CodeType:
    """With the fields called _0, _1 and so on. Compiling is slow, so records of one form share this."""
    positional = ["self"]
    keywords: list[str] = []
    entries = []
    for number, parameter in enumerate(parameters):
        name = value = f"_{number}"
        (keywords if parameter.keyword_only else positional).append(name)
        if parameter.has_factory:
            value = f"_fields[{number}].default_factory() if {name} is _FROM_FACTORY else {name}"
        entries.append(f"{name!r}: {value}")
    signature = ", ".join([*positional, "*", *keywords] if keywords else positional)
    check = "self.__post_init__()" if checks else "pass"
    defined: dict[str, FunctionType] = {}
    exec(f"def __init__({signature}): _set(self, '__dict__', {{{', '.join(entries)}}}); {check}", {}, defined)
    return defined["__init__"].__code__
