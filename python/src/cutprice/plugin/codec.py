"""Translates between the package's classes and the protocol's messages."""

import itertools
import json
from collections import Counter

from ..graph import Graph, Resource
from ..linear import Linear, Row
from ..model import Model
from ..results import Path, Solution
from . import plugin_pb2 as wire

_NO_SET = -1


def encode_model(model: Model) -> wire.Model:
    # The protocol's costs are always minimised.
    sign, columns = -1 if model.maximize else 1, model.columns
    return wire.Model(
        maximize=model.maximize,
        offset=sign * model.offset + 0,
        variables=wire.Variables(
            cost=[sign * c.cost + 0 for c in columns],
            lower=[c.lower for c in columns],
            upper=[c.upper for c in columns],
            integer=[c.integer for c in columns],
            priority=[c.priority for c in columns],
        ),
        rows=[encode_row(row, name) for name, row in model.rows],
        graphs=[_graph(graph) for graph in model.graphs],
        sets=[wire.Set(packing=one.packing, nearest=one.nearest) for one in model.sets],
        capacities=[wire.Capacity(limit=limit, sets=d.keys(), demands=d.values()) for limit, d in model.capacities],
        expressions=[wire.Expression(name=name, terms=_linear(e), priority=p) for name, e, p in model.expressions],
        enumerable=model.enumerable,
        lazy=model.lazy,
        lazy_by_sets=model.lazy_by_sets,
        annexes=[wire.Annex(name=name, json=encode_json(data)) for name, data in model.annexes.items()],
    )


def encode_json(value: object) -> bytes:
    return json.dumps(value, allow_nan=False, separators=(",", ":")).encode()


def encode_row(row: Row, name: str) -> wire.Row:
    return wire.Row(name=name, terms=_linear(row.sum), lower=row.lower, upper=row.upper)


def _linear(expression: Linear) -> wire.Linear:
    coefficients = expression.coefficients()
    return wire.Linear(variables=coefficients.keys(), coefficients=coefficients.values())


def _graph(graph: Graph) -> wire.Graph:
    return wire.Graph(
        name=graph.name,
        vertices=len(graph.vertices),
        source=graph.source,
        sink=graph.sink,
        min_paths=graph.paths[0],
        max_paths=graph.paths[1],
        tail=[arc.tail for arc in graph.arcs],
        head=[arc.head for arc in graph.arcs],
        mapped_start=itertools.accumulate((len(arc.variables) for arc in graph.arcs), initial=0),
        mapped=[variable.index for arc in graph.arcs for variable in arc.variables],
        resources=[_resource(resource) for resource in graph.resources],
        vertex_set=_sets([vertex.set for vertex in graph.vertices]),
        arc_set=_sets([arc.set for arc in graph.arcs]),
        requests=[wire.Request(pickup=pickup, delivery=delivery) for pickup, delivery in graph.requests],
    )


def _sets(sets: list[int | None]) -> list[int]:
    return [_NO_SET if one is None else one for one in sets] if any(one is not None for one in sets) else []


def _resource(resource: Resource) -> wire.Resource:
    arcs, widest = resource.graph.arcs, (min(resource.lower), max(resource.upper))
    narrowed = any(resource in arc.windows for arc in arcs)
    windows = [arc.windows.get(resource, widest) for arc in arcs] if narrowed else []
    return wire.Resource(
        name=resource.name,
        main=resource.main,
        non_disposable=not resource.disposable,
        use=[arc.use.get(resource, 0) for arc in arcs],
        lower=resource.lower,
        upper=resource.upper,
        arc_lower=[lower for lower, _ in windows],
        arc_upper=[upper for _, upper in windows],
    )


def decode_path(path: wire.Path, model: wire.Model) -> Path:
    graph = model.graphs[path.graph]
    return Path(path.graph, list(path.arcs), [graph.source, *(graph.head[arc] for arc in path.arcs)])


def decode_values(values: wire.Linear) -> dict[int, float]:
    return dict(zip(values.variables, values.coefficients, strict=True))


def decode_solution(solution: wire.Solution, model: wire.Model) -> Solution:
    counts: Counter[int] = Counter()
    for path in solution.paths:
        graph = model.graphs[path.graph]
        for arc in path.arcs:
            counts.update(graph.mapped[graph.mapped_start[arc] : graph.mapped_start[arc + 1]])
    values = {variable: float(count) for variable, count in counts.items()} | decode_values(solution.unmapped)
    return Solution([decode_path(path, model) for path in solution.paths], values)


def encode_solution(solution: Solution, model: wire.Model) -> wire.Solution:
    mapped = {variable for graph in model.graphs for variable in graph.mapped}
    unmapped = {variable: value for variable, value in solution.values.items() if variable not in mapped and value}
    return wire.Solution(
        paths=[wire.Path(graph=path.graph, arcs=path.arcs) for path in solution.paths],
        unmapped=wire.Linear(variables=unmapped.keys(), coefficients=unmapped.values()),
    )
