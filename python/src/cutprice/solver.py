"""Solves and verifies through the cutprice executable."""

from __future__ import annotations

import dataclasses
import json
import os
import pathlib
import tempfile
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypedDict, overload

from .errors import InputError
from .model import Model
from .process import PathLike, run
from .results import Path, Progress, Result, Solution

if TYPE_CHECKING:
    from typing_extensions import Unpack

Options = Mapping[str, object]
_FLAGS = ("problem", "time_limit", "gap", "node_limit", "memory_limit", "threads", "seed", "cutoff", "config")


class Settings(TypedDict, total=False):
    """The keywords of solve. Those of the first group are the flags of `cutprice solve`; None leaves one out."""

    problem: str | None
    time_limit: float | str | None
    gap: float | None
    node_limit: int | None
    memory_limit: str | None
    threads: int | None
    seed: int | None
    cutoff: float | None
    config: PathLike | None

    options: Options
    """The problem's options, such as {"vehicles": 5}."""
    set: Options
    """Settings of the pipeline, such as {"lp.plugin": "highs"}."""
    initial: Result[Any] | Solution | PathLike | None
    plugin_dirs: Sequence[PathLike]
    progress: Callable[[Progress], object] | None
    """Called as the search goes on. It may raise StopIteration to end the search as a time limit would."""
    executable: PathLike | None


@overload
def solve(instance: Model, **settings: Unpack[Settings]) -> Result[Solution]: ...
@overload
def solve(instance: PathLike, **settings: Unpack[Settings]) -> Result[dict[str, Any]]: ...
def solve(instance: Model | PathLike, **settings: Unpack[Settings]) -> Result[Any]:
    """Solve a model or a file. Ctrl-C ends the search with the best result so far.

    Raises InputError for a bad model, file or setting, and SolverError if the solver fails.
    """
    if unknown := settings.keys() - Settings.__annotations__.keys():
        raise TypeError(f"solve() has no keyword {min(unknown)!r}; a problem's own options go in options={{...}}")
    if isinstance(instance, Model):
        settings["problem"] = "model"
    flags = [f"--{key.replace('_', '-')}={value}" for key in _FLAGS if (value := settings.get(key)) is not None]
    flags += [f"--set={key}={_word(value)}" for key, value in settings.get("set", {}).items()]
    flags += _input_flags(settings.get("options", {}), settings.get("plugin_dirs", ()))
    with tempfile.TemporaryDirectory(prefix="cutprice-") as folder:
        if (initial := settings.get("initial")) is not None:
            flags.append(f"--initial={_solution_file(initial, folder)}")
        arguments = ["solve", "--json", "--progress=json", *flags, "--", _instance_file(instance, folder)]
        document = run(settings.get("executable"), arguments, settings.get("progress"), folder)
    return _result(document, instance)


def verify(
    instance: Model | PathLike,
    solution: Result[Any] | Solution | PathLike,
    *,
    problem: str | None = None,
    options: Options | None = None,
    plugin_dirs: Sequence[PathLike] = (),
    executable: PathLike | None = None,
) -> float:
    """Return the objective of a solution, or raise InputError with the reason why it is none."""
    problem = "model" if isinstance(instance, Model) else problem
    flags = _input_flags(options or {}, plugin_dirs) + ([f"--problem={problem}"] if problem else [])
    with tempfile.TemporaryDirectory(prefix="cutprice-") as folder:
        files = _instance_file(instance, folder), _solution_file(solution, folder)
        return float(run(executable, ["verify", "--json", *flags, "--", *files], None, folder)["objective"])


def _word(value: object) -> str:
    return json.dumps(value) if isinstance(value, bool | list | tuple | dict) else str(value)


def _input_flags(options: Options, plugin_dirs: Sequence[PathLike]) -> list[str]:
    if isinstance(plugin_dirs, str | os.PathLike):
        raise TypeError("plugin_dirs is a list of folders")
    flags = [f"--option={key}={_word(value)}" for key, value in options.items()]
    return flags + [f"--plugin-dir={os.fspath(folder)}" for folder in plugin_dirs]


def _instance_file(instance: Model | PathLike, folder: str) -> str:
    if not isinstance(instance, Model):
        return os.fspath(instance)
    path = pathlib.Path(folder, "model.json")
    instance.write(path)
    return str(path)


def _solution_file(given: Result[Any] | Solution | PathLike, folder: str) -> str:
    if isinstance(given, str | os.PathLike):
        return os.fspath(given)
    solution = given.solution if isinstance(given, Result) else given
    if solution is None:
        raise InputError("the result has no solution")
    if isinstance(solution, Solution):
        paths = [{"graph": path.graph, "arcs": list(path.arcs)} for path in solution.paths]
        solution = {"paths": paths, "values": list(solution.values.items())}
    path = pathlib.Path(folder, "solution.json")
    path.write_text(json.dumps({"solution": solution}), encoding="utf-8")
    return str(path)


def _result(document: dict[str, Any], instance: Model | PathLike) -> Result[Any]:
    if isinstance(instance, Model) and (found := document["solution"]) is not None:
        numbers = {column.name: index for index, column in enumerate(instance.columns)}
        document["solution"] = Solution(
            [Path(path["graph"], path["arcs"], path["vertices"]) for path in found["paths"]],
            {numbers.get(variable, variable): float(value) for variable, value in found["values"]},
        )
    return Result(**{f.name: document[f.name] for f in dataclasses.fields(Result) if f.name in document})
