"""Graphs, whose paths make up a solution."""

from __future__ import annotations

import operator
from collections.abc import Mapping
from dataclasses import dataclass, field

from .linear import Var, require_owner


@dataclass(eq=False)
class Resource:
    """An amount that starts at zero, grows along arcs, and must lie in a window at each vertex."""

    graph: Graph = field(repr=False)
    name: str
    main: bool
    disposable: bool
    lower: list[float]
    upper: list[float]

    def window(self, vertex: int, lower: float, upper: float) -> None:
        """Replace the window of one vertex."""
        index = self.graph.vertex(vertex).index
        self.lower[index], self.upper[index] = float(lower), float(upper)


@dataclass(eq=False, slots=True)
class Vertex:
    """A vertex, as a member of a set."""

    graph: Graph = field(repr=False)
    index: int
    set: int | None = None


@dataclass(eq=False, slots=True)
class Arc:
    """An arc. Arcs count from zero in the order in which they were added."""

    graph: Graph = field(repr=False)
    index: int
    tail: int
    head: int
    variables: tuple[Var, ...]
    use: dict[Resource, float]
    windows: dict[Resource, tuple[float, float]]
    set: int | None = None


class Graph:
    """A directed graph with vertices numbered from zero. Make one with Model.graph."""

    def __init__(
        self, owner: object, index: int, name: str, vertices: int, source: int, sink: int, paths: tuple[int, int]
    ) -> None:
        self.owner = owner
        self.index = index
        self.name = name
        self.vertices = [Vertex(self, v) for v in range(vertices)]
        self.source = self.vertex(source).index
        self.sink = self.vertex(sink).index
        self.paths = (operator.index(paths[0]), operator.index(paths[1]))
        self.resources: list[Resource] = []
        self.requests: list[tuple[int, int]] = []
        self.arcs: list[Arc] = []

    def vertex(self, index: int) -> Vertex:
        if not 0 <= index < len(self.vertices):
            raise ValueError(f"graph {self.name!r} has the vertices 0 to {len(self.vertices) - 1}, not {index}")
        return self.vertices[index]

    def resource(
        self, upper: float, *, lower: float = 0, main: bool = False, disposable: bool = True, name: str = ""
    ) -> Resource:
        """Add a resource with one window for all vertices.

        A main resource never falls, and the first orders the pricing. A disposable one is raised to reach a window.
        """
        count, name = len(self.vertices), name or str(len(self.resources))
        self.resources.append(Resource(self, name, main, disposable, [float(lower)] * count, [float(upper)] * count))
        return self.resources[-1]

    def request(self, pickup: int, delivery: int) -> None:
        """Make every path that visits one of two vertices visit both, the pickup first."""
        self.requests.append((self.vertex(pickup).index, self.vertex(delivery).index))

    def arc(
        self,
        tail: int,
        head: int,
        *variables: Var,
        use: Mapping[Resource, float] | None = None,
        windows: Mapping[Resource, tuple[float, float]] | None = None,
    ) -> Arc:
        """Add an arc. Each use of it adds one to each of the variables, and costs what they cost."""
        require_owner(self.owner, variables)
        amounts = {resource: float(amount) for resource, amount in (use or {}).items()}
        narrowed = {resource: (float(lower), float(upper)) for resource, (lower, upper) in (windows or {}).items()}
        for resource in (*amounts, *narrowed):
            if resource.graph is not self:
                raise ValueError(f"resource {resource.name!r} belongs to another graph than {self.name!r}")
        ends = self.vertex(tail).index, self.vertex(head).index
        self.arcs.append(Arc(self, len(self.arcs), *ends, variables, amounts, narrowed))
        return self.arcs[-1]
