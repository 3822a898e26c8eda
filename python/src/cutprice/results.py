"""What a solve reports."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Generic, Literal, TypeVar

from .linear import Linear

Status = Literal["optimal", "feasible", "infeasible", "cutoff", "unknown"]
S = TypeVar("S")


@dataclass(frozen=True)
class Path:
    """A walk from a graph's source to its sink. Graphs, arcs and vertices are given by their numbers."""

    graph: int
    arcs: Sequence[int]
    vertices: Sequence[int] = ()


@dataclass(frozen=True)
class Solution:
    """A solution of a model. solution[x] is the value of a variable, or of a sum."""

    paths: Sequence[Path] = ()
    values: Mapping[int, float] = field(default_factory=dict)
    """The values that are not zero, by the variables' numbers."""

    def __getitem__(self, expression: Linear) -> float:
        return expression.constant + sum(c * self.values.get(v.index, 0.0) for v, c in expression.terms)


@dataclass(frozen=True)
class Progress:
    """The state of a search, in the problem's own sense and units."""

    seconds: float
    objective: float | None
    bound: float | None
    gap: float | None
    nodes: int
    open: int


@dataclass(frozen=True)
class Result(Generic[S]):
    """The outcome of a solve. The solution is a Solution for a Model, and the problem's own JSON for a file."""

    status: Status
    objective: float | None
    bound: float | None
    gap: float | None
    nodes: int
    seconds: float
    problem: str
    instance: str
    solution: S | None = field(repr=False)
    reason: str = ""
    """Why there is no solution, or why the search stopped short."""
    notes: Sequence[str] = ()
    times: Mapping[str, float] = field(default_factory=dict, repr=False)
    """The seconds by activity: "lp", "pricing" and so on."""
