"""Runs the cutprice executable and reads what it writes."""

import contextlib
import dataclasses
import json
import os
import pathlib
import shutil
import signal
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable
from typing import Any

from .errors import InputError, SolverError
from .results import Progress

PathLike = str | os.PathLike[str]
_BAD_INPUT = 2
# These exit codes come with a result: a solution, infeasibility, or no solution.
_ANSWERS = (0, 3, 4)


def run(
    executable: PathLike | None, arguments: list[str], progress: Callable[[Progress], object] | None, folder: str
) -> dict[str, Any]:
    """Return the JSON result of a command. Messages do not mention the folder, which is temporary."""
    command = [_find(executable), *arguments]
    # A result can fill a pipe while progress is being read, so it goes to a file.
    with tempfile.TemporaryFile(dir=folder) as output:
        # In a session of its own it gets no Ctrl-C from the terminal; a second one would end it without a result.
        with subprocess.Popen(
            command,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
            env=_environment(),
            start_new_session=True,
        ) as process:
            messages = _follow(process, progress)
        if process.returncode in _ANSWERS:
            output.seek(0)
            document: dict[str, Any] = json.load(output)
            return document
    message = "".join(messages).replace(folder + os.sep, "").strip().removeprefix("cutprice: ")
    if process.returncode == _BAD_INPUT:
        raise InputError(message)
    raise SolverError(message or f"cutprice ended with the code {process.returncode}")


def _find(executable: PathLike | None) -> str:
    wanted = os.fspath(executable or os.environ.get("CUTPRICE_EXECUTABLE") or "cutprice")
    if found := shutil.which(wanted):
        return found
    raise SolverError(
        f"the executable {wanted!r} was not found: put cutprice on the PATH, or its path in CUTPRICE_EXECUTABLE"
    )


def _environment() -> dict[str, str]:
    """Let cutprice find the plugins of this virtual environment even if it has not been activated."""
    if not pathlib.Path(sys.prefix, "pyvenv.cfg").exists():
        return dict(os.environ)
    return {**os.environ, "VIRTUAL_ENV": sys.prefix}


def _follow(process: subprocess.Popen[str], progress: Callable[[Progress], object] | None) -> list[str]:
    messages: list[str] = []
    try:
        try:
            _read(process.stderr or (), progress, messages)
        except (KeyboardInterrupt, StopIteration) as reason:
            process.send_signal(signal.SIGINT)
            _read(process.stderr or (), None, messages)
            if isinstance(reason, KeyboardInterrupt) and process.wait() not in _ANSWERS:
                raise
    except BaseException:
        process.kill()
        raise
    return messages


def _read(lines: Iterable[str], progress: Callable[[Progress], object] | None, messages: list[str]) -> None:
    for line in lines:
        state = None
        with contextlib.suppress(ValueError, KeyError, TypeError):
            figures = json.loads(line)
            state = Progress(**{field.name: figures[field.name] for field in dataclasses.fields(Progress)})
        if state is None:
            messages.append(line)
        elif progress is not None:
            progress(state)
