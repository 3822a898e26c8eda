"""The frame of one peer's run. Each has a process of its own, since OR-Tools and highspy cannot share one."""

import json
import sys
import time
from collections.abc import Callable
from dataclasses import asdict, dataclass
from pathlib import Path


@dataclass
class Trial:
    problem: str
    file: Path
    threads: int
    seconds: float


@dataclass
class Outcome:
    objective: float | None
    proven: bool
    seconds: float = 0.0


def run(solve: Callable[[Trial], Outcome]) -> None:
    """Print the outcome of the trial in the arguments. Starting Python and loading the peer are not timed."""
    problem, file, threads, seconds = sys.argv[1:]
    start = time.monotonic()
    outcome = solve(Trial(problem, Path(file), int(threads), float(seconds)))
    outcome.seconds = time.monotonic() - start
    print(json.dumps(asdict(outcome)))
