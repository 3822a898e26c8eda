"""What all kinds of plugin share, and the two kinds that work on the protocol's messages directly."""

from __future__ import annotations

import inspect
import json
import threading
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar, TypeVar, cast

from google.protobuf.message import Message

from . import plugin_pb2 as wire

T = TypeVar("T", bool, int, float, str)
Methods = dict[str, tuple[type[Message], Callable[[Any], Message]]]
"""For each method of a contract: the type of its request, and what answers it."""

_TYPES = {bool: "bool", int: "int", float: "float", str: "string"}


@dataclass(frozen=True)
class _Setting:
    default: bool | int | float | str
    declaration: wire.Setting

    def __get__(self, instance: object, owner: type) -> object:
        return self if instance is None else self.default


def setting(
    default: T, help: str, *, min: float | None = None, max: float | None = None, choices: Sequence[str] = ()
) -> T:
    """Declare a class attribute as a key of the pipeline, or for a problem as an option. It has the default's type."""
    declaration = wire.Setting(
        help=help, type=_TYPES[type(default)], default=json.dumps(default), min=min, max=max, choices=choices
    )
    return cast(T, _Setting(default, declaration))


class Component(ABC):
    """A plugin. The first line of its docstring is its help. It is made without arguments, and used by one thread."""

    kind: ClassVar[str]
    name: ClassVar[str]
    isolated: ClassVar[bool] = False
    """True gives it a process of its own, for foreign code that can abort or hang."""
    version: ClassVar[str] = ""
    """The version of the library behind a backend, for `cutprice --version`."""

    @cached_property
    def cancelled(self) -> threading.Event:
        """Set once the host no longer waits for the answer. A long loop should look at it."""
        return threading.Event()

    @abstractmethod
    def methods(self) -> Methods:
        """List the contract's methods. Each kind of plugin does that for its subclasses."""

    @classmethod
    def settings(cls) -> dict[str, _Setting]:
        return dict(inspect.getmembers(cls, lambda member: isinstance(member, _Setting)))

    @classmethod
    def describe(cls) -> wire.Description:
        summary = inspect.cleandoc(cls.__doc__ or "").partition("\n")[0]
        description = wire.Description(kind=cls.kind, name=cls.name, help=summary, isolated=cls.isolated)
        description.version = cls.version
        for name, declared in cls.settings().items():
            description.settings.append(declared.declaration)
            description.settings[-1].name = name
        return description

    @classmethod
    def open(cls, settings: bytes) -> Component:
        """Make one with a JSON object of settings, which the host has checked. They apply in __init__ already."""
        made, declared = cls.__new__(cls), cls.settings()
        for name, value in (json.loads(settings or b"{}") or {}).items():
            setattr(made, name, type(declared[name].default)(value))
        cls.__init__(made)
        return made


class LP(Component):
    """Holds one linear program, which it minimises. framework/component/lp.go documents the messages."""

    kind = "lp"

    @abstractmethod
    def solve(self, request: wire.LPRequest) -> wire.LPResponse:
        """Apply the request's edits, and solve from the last basis."""

    def methods(self) -> Methods:
        return {"Solve": (wire.LPRequest, self.solve)}


class MIP(Component):
    """Minimises mixed integer programs. Its OPTIMAL and INFEASIBLE close nodes, so they must be proofs."""

    kind = "mip"

    @abstractmethod
    def solve(self, request: wire.MIPRequest) -> wire.MIPResponse:
        """Find the best solution that costs less than the request's cutoff."""

    def methods(self) -> Methods:
        return {"Solve": (wire.MIPRequest, self.solve)}
