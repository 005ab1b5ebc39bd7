"""A record must behave as the standard library's frozen dataclass does."""

import inspect
import pickle
from dataclasses import FrozenInstanceError, asdict, dataclass, field, replace
from functools import cached_property, partial

import pytest

from gearcad.checks import at_least
from gearcad.records import record


@pytest.fixture(params=[record, partial(dataclass, frozen=True)], ids=["record", "dataclass"])
def Bolt(request):
    @request.param
    class Pin:
        diameter: float
        note: str = field(default="", compare=False, repr=False, kw_only=True)

    @request.param
    class Bolt(Pin):
        length: float = 10.0
        washers: list = field(default_factory=list, hash=False)

        def __post_init__(self):
            if self.diameter <= 0:
                raise ValueError("too thin")

        @cached_property
        def slenderness(self):
            return self.length / self.diameter

    return Bolt


def test_arguments_defaults_and_factories(Bolt):
    assert list(inspect.signature(Bolt).parameters) == ["diameter", "length", "washers", "note"]
    assert asdict(Bolt(5, note="spare")) == {"diameter": 5, "note": "spare", "length": 10.0, "washers": []}
    assert Bolt(5).washers is not Bolt(5).washers
    for wrong in (Bolt, partial(Bolt, 5, 10, [], "spare"), partial(Bolt, 5, pitch=1)):
        with pytest.raises(TypeError):
            wrong()
    with pytest.raises(ValueError, match="too thin"):
        Bolt(0)


def test_equality_hash_and_text(Bolt):
    assert Bolt(5) == Bolt(5, note="spare")
    assert Bolt(5) not in (Bolt(5, 12), Bolt(5, washers=[1]), Bolt.__base__(5))
    assert hash(Bolt(5)) == hash(Bolt(5, washers=[1])) != hash(Bolt(5, 12))
    assert repr(Bolt(5, note="spare")).endswith("Bolt(diameter=5, length=10.0, washers=[])")


def test_it_is_frozen_and_a_copy_forgets_what_was_cached(Bolt):
    bolt = Bolt(5)
    with pytest.raises(FrozenInstanceError):
        bolt.length = 20
    with pytest.raises(FrozenInstanceError):
        del bolt.length
    assert (bolt.slenderness, replace(bolt, length=20).slenderness) == (2, 4)


def test_a_frozen_dataclass_can_extend_it(Bolt):
    @dataclass(frozen=True)
    class Stud(Bolt):
        nuts: int = 2

    assert (Stud(5).length, Stud(5).nuts) == (10, 2)


def test_a_record_reaches_another_process():
    check = at_least("life", "bearing", 2.0, 1.0, id="life")
    assert pickle.loads(pickle.dumps(check)) == check
