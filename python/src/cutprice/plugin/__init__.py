"""Serve a problem, a separator, an LP or a MIP solver to cutprice. It needs the extra `cutprice[plugin]`."""

try:
    from . import plugin_pb2 as wire
    from .server import serve
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(
        f"{error}: plugins need grpcio and protobuf, which the extra 'cutprice[plugin]' installs"
    ) from error

from . import view
from .component import LP, MIP, Component, setting
from .files import File, Line
from .problem import Answer, Instance, Problem
from .separator import Point, Separator, Setup, UnfitError

__all__ = [
    "LP",
    "MIP",
    "Answer",
    "Component",
    "File",
    "Instance",
    "Line",
    "Point",
    "Problem",
    "Separator",
    "Setup",
    "UnfitError",
    "serve",
    "setting",
    "view",
    "wire",
]
