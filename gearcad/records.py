"""Frozen dataclasses that are quick to define and to make.

`dataclass(frozen=True)` compiles six methods for each class as it is defined. With some 300 classes that
was a third of the time in which `gearcad size` starts. A `record` shares five of them with all the others,
and compiles its `__init__` when it is first used.
"""

from collections.abc import Callable
from dataclasses import MISSING, Field, FrozenInstanceError, dataclass, field, fields, is_dataclass
from operator import attrgetter
from typing import Any, NoReturn, TypeVar, dataclass_transform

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
        self.cls.__init__ = init = _compiled_init(self.cls)
        return init.__get__(instance, owner)


def _compiled_init(cls: Any) -> Any:
    """For a class with the fields a and b = 1, it is `def __init__(self, a, b=1)`, which keeps both."""
    listed = fields(cls)
    parameters = ["self", *(_parameter(each) for each in listed if not each.kw_only)]
    if keywords := [_parameter(each) for each in listed if each.kw_only]:
        parameters += ["*", *keywords]
    values = ", ".join(f"{each.name!r}: {_value(each)}" for each in listed)
    check = "self.__post_init__()" if hasattr(cls, "__post_init__") else "pass"
    names = {"_fields": cls.__dataclass_fields__, "_FROM_FACTORY": _FROM_FACTORY, "_set": object.__setattr__}
    exec(f"def __init__({', '.join(parameters)}): _set(self, '__dict__', {{{values}}}); {check}", names)
    init: Any = names["__init__"]
    init.__qualname__ = f"{cls.__qualname__}.__init__"
    return init


def _parameter(each: Field[Any]) -> str:
    if each.default_factory is not MISSING:
        return f"{each.name}=_FROM_FACTORY"
    return each.name if each.default is MISSING else f"{each.name}=_fields[{each.name!r}].default"


def _value(each: Field[Any]) -> str:
    if each.default_factory is MISSING:
        return each.name
    return f"_fields[{each.name!r}].default_factory() if {each.name} is _FROM_FACTORY else {each.name}"
