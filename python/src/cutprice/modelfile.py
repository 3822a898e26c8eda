"""Writes a model in version 1 of the model file."""

from __future__ import annotations

import json
import math
from typing import TYPE_CHECKING, Any

from .errors import InputError

if TYPE_CHECKING:
    from .graph import Arc, Graph
    from .linear import Linear
    from .model import Model


def text(model: Model) -> str:
    document = {
        "cutprice_model": 1,
        "name": model.name,
        "maximize": bool(model.maximize),
        "offset": float(model.offset),
        "enumerable": bool(model.enumerable),
        "lazy": model.lazy,
        "lazy_by_sets": bool(model.lazy_by_sets),
        "variables": [
            {"name": c.name, "cost": c.cost, **_bounds(c.lower, c.upper), "integer": c.integer, "priority": c.priority}
            for c in model.columns
        ],
        "rows": [{"name": name, **_bounds(r.lower, r.upper), "terms": _terms(r.sum)} for name, r in model.rows],
        "expressions": [{"name": name, "priority": p, "terms": _terms(e)} for name, e, p in model.expressions],
        "sets": [{"packing": one.packing, "nearest": one.nearest} for one in model.sets],
        "capacities": [{"limit": limit, "demands": list(demands.items())} for limit, demands in model.capacities],
        "graphs": [_graph(graph) for graph in model.graphs],
        "annexes": [{"name": name, "data": data} for name, data in model.annexes.items()],
    }
    try:
        return json.dumps(document, allow_nan=False) + "\n"
    except ValueError as error:
        raise InputError(f"costs, coefficients and resources must be finite numbers: {error}") from error


def _bounds(lower: float, upper: float) -> dict[str, float | None]:
    return {"lower": None if lower == -math.inf else lower, "upper": None if upper == math.inf else upper}


def _terms(expression: Linear) -> list[tuple[int, float]]:
    return list(expression.coefficients().items())


def _graph(graph: Graph) -> dict[str, Any]:
    written = {
        "name": graph.name,
        "vertices": len(graph.vertices),
        "source": graph.source,
        "sink": graph.sink,
        "paths": graph.paths,
        "resources": [
            {"name": r.name, "main": r.main, "disposable": r.disposable, "lower": r.lower, "upper": r.upper}
            for r in graph.resources
        ],
        "requests": graph.requests,
        "arcs": [_arc(arc) for arc in graph.arcs],
    }
    if any(vertex.set is not None for vertex in graph.vertices):
        written["vertex_sets"] = [vertex.set for vertex in graph.vertices]
    return written


def _arc(arc: Arc) -> dict[str, Any]:
    written: dict[str, Any] = {
        "from": arc.tail,
        "to": arc.head,
        "variables": [variable.index for variable in arc.variables],
        "use": [arc.use.get(resource, 0) for resource in arc.graph.resources],
    }
    if arc.windows:
        written["windows"] = [arc.windows.get(resource) for resource in arc.graph.resources]
    if arc.set is not None:
        written["set"] = arc.set
    return written
