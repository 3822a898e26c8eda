"""The generic model: graphs, variables that count the use of arcs, and rows over the variables."""

from __future__ import annotations

import heapq
import math
import os
import pathlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from . import modelfile
from .graph import Arc, Graph, Vertex
from .linear import Linear, Row, Var, require_owner

_NEAREST_KEPT = 32


@dataclass(frozen=True, slots=True)
class Column:
    """What a model knows of a variable."""

    name: str
    cost: float
    lower: float
    upper: float
    integer: bool
    priority: int


@dataclass(eq=False)
class Set:
    """A group of vertices or of arcs that is visited at most once: by each path, or if packing by all together."""

    index: int
    packing: bool
    nearest: list[int] = field(default_factory=list)


class Model:
    """A model under construction. docs/model-file.md says what its parts mean and what they promise."""

    def __init__(self, name: str = "model", *, maximize: bool = False, offset: float = 0, enumerable: bool = False):
        self.name = name
        self.maximize = maximize
        self.offset = offset
        self.enumerable = enumerable
        self.columns: list[Column] = []
        self.rows: list[tuple[str, Row]] = []
        self.graphs: list[Graph] = []
        self.sets: list[Set] = []
        self.capacities: list[tuple[float, dict[int, float]]] = []
        self.expressions: list[tuple[str, Linear, int]] = []
        self.lazy: list[str] = []
        """The names of separators whose rows belong to the model."""
        self.lazy_by_sets = False
        """Promises that whether a solution holds the lazy rows depends only on the sets that each path visits."""
        self.annexes: dict[str, Any] = {}
        """Data for the plugins that know it by name. It must be fit for JSON."""

    def integer(
        self, cost: float = 0, *, lower: float = 0, upper: float = math.inf, priority: int = 0, name: str = ""
    ) -> Var:
        """Add an integer variable. The cost is a profit if the model maximises."""
        return self._variable(Column(name, float(cost), float(lower), float(upper), True, int(priority)))

    def continuous(self, cost: float = 0, *, lower: float = 0, upper: float = math.inf, name: str = "") -> Var:
        """Add a variable that is never branched on."""
        return self._variable(Column(name, float(cost), float(lower), float(upper), False, 0))

    def _variable(self, column: Column) -> Var:
        _require_interval(column.lower, column.upper)
        self.columns.append(column)
        return Var(len(self.columns) - 1, column.name, self)

    def add(self, row: Row, name: str = "") -> None:
        """Add a row, such as x + 2 * y <= 3."""
        if not isinstance(row, Row):
            raise TypeError(f"{row!r} is not a row; unlike sum(), cutprice.total() gives one even without variables")
        require_owner(self, (variable for variable, _ in row.sum.terms))
        _require_interval(row.lower, row.upper)
        self.rows.append((name or str(len(self.rows)), row))

    def branch_on(self, expression: Linear, *, priority: int = 0, name: str = "") -> None:
        """Offer for branching a sum of variables that is whole in every solution."""
        require_owner(self, (variable for variable, _ in expression.terms))
        if expression.constant != 0:
            raise ValueError("an expression to branch on cannot have a constant")
        self.expressions.append((name or str(len(self.expressions)), expression, int(priority)))

    def graph(self, vertices: int, *, source: int, sink: int, paths: tuple[int, int], name: str = "") -> Graph:
        """Add a graph, of which a solution has between paths[0] and paths[1] paths. Source and sink may be one."""
        index = len(self.graphs)
        self.graphs.append(Graph(self, index, name or str(index), vertices, source, sink, paths))
        return self.graphs[-1]

    def packing_set(self, *members: Vertex | Arc) -> Set:
        """Promise that all paths together visit the members at most once. It takes a row to enforce that."""
        return self._set(members, packing=True)

    def elementary_set(self, *members: Vertex | Arc) -> Set:
        """Promise that no path of some optimal solution visits the members twice."""
        return self._set(members, packing=False)

    def _set(self, members: tuple[Vertex | Arc, ...], *, packing: bool) -> Set:
        for member in members:
            if member.graph.owner is not self:
                raise ValueError(f"{member!r} belongs to another model")
            if member.set is not None:
                raise ValueError(f"{member!r} is in a set already; sets must be disjoint")
        for member in members:
            member.set = len(self.sets)
        self.sets.append(Set(len(self.sets), packing))
        return self.sets[-1]

    def set_distance(self, distance: Callable[[Set, Set], float]) -> None:
        """Say how far apart the sets are, once all exist. Paths then remember nearby sets from the start."""
        for one in self.sets:
            others = (other for other in self.sets if other is not one)
            one.nearest = [other.index for other in heapq.nsmallest(_NEAREST_KEPT, others, partial(distance, one))]

    def capacity(self, limit: float, demands: Mapping[Set, float]) -> None:
        """Promise that each of these packing sets is visited exactly once, and that no path's demands exceed limit."""
        self.capacities.append((float(limit), {one.index: float(demand) for one, demand in demands.items()}))

    def to_json(self) -> str:
        """Return the model file."""
        return modelfile.text(self)

    def write(self, path: str | os.PathLike[str]) -> None:
        """Save the model file, for `cutprice solve`."""
        pathlib.Path(path).write_text(self.to_json(), encoding="utf-8")


def _require_interval(lower: float, upper: float) -> None:
    if not (lower <= upper and lower < math.inf and upper > -math.inf):
        raise ValueError(f"no value lies between {lower} and {upper}")
