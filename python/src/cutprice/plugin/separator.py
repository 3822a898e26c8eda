"""The contract of a separator."""

import json
from abc import abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from ..linear import Row
from ..results import Solution
from . import codec
from . import plugin_pb2 as wire
from .component import Component, Methods


class UnfitError(Exception):
    """Raised by load if the separator has nothing to offer for a model. It is then left out."""


@dataclass(frozen=True)
class Setup:
    """The model as the protocol carries it, and the seed for random choices."""

    model: wire.Model
    seed: int

    def annex(self, name: str) -> Any:
        """Return the model's annex of that name, or raise UnfitError."""
        for annex in self.model.annexes:
            if annex.name == name:
                return json.loads(annex.json)
        raise UnfitError(f"the model has no annex {name!r}")


@dataclass(frozen=True)
class Point(Solution):
    """A solution that may be fractional: each path is used as often as its weight says."""

    weights: Sequence[float] = ()


class Separator(Component):
    """Finds rows that a point violates and that no solution does."""

    kind = "separator"

    __setup: Setup

    def load(self, setup: Setup) -> None:
        """Prepare for a model."""

    @abstractmethod
    def separate(self, point: Point) -> Iterable[Row]:
        """Yield violated rows. If the model names this separator as lazy, it must miss none at an integral point."""

    def methods(self) -> Methods:
        return {"Load": (wire.Setup, self.__load), "Separate": (wire.SeparateRequest, self.__separate)}

    def __load(self, setup: wire.Setup) -> wire.Traits:
        self.__setup = Setup(setup.model, setup.seed)
        try:
            self.load(self.__setup)
        except UnfitError as reason:
            return wire.Traits(unfit=str(reason) or "it does not fit the model")
        return wire.Traits()

    def __separate(self, request: wire.SeparateRequest) -> wire.SeparateResponse:
        paths = [codec.decode_path(path, self.__setup.model) for path in request.point.paths]
        point = Point(paths, codec.decode_values(request.point.values), list(request.point.weights))
        response = wire.SeparateResponse()
        for row in self.separate(point):
            if self.cancelled.is_set():
                break
            response.rows.append(codec.encode_row(row, self.name))
        return response
