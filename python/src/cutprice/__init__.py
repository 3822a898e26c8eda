"""Build models and solve them, or instance files, with the cutprice executable."""

from .errors import InputError, SolverError
from .graph import Arc, Graph, Resource, Vertex
from .linear import Linear, Row, Var, total
from .model import Model, Set
from .results import Path, Progress, Result, Solution
from .solver import solve, verify

__all__ = [
    "Arc",
    "Graph",
    "InputError",
    "Linear",
    "Model",
    "Path",
    "Progress",
    "Resource",
    "Result",
    "Row",
    "Set",
    "Solution",
    "SolverError",
    "Var",
    "Vertex",
    "solve",
    "total",
    "verify",
]
