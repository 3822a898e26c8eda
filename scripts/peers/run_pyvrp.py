"""CVRP on PyVRP, a heuristic with one thread."""

import pyvrp
from pyvrp.stop import MaxRuntime
from trial import Outcome, Trial, run


def solve(trial: Trial) -> Outcome:
    result = pyvrp.solve(pyvrp.read(trial.file, round_func="round"), MaxRuntime(trial.seconds), seed=1, display=False)
    return Outcome(result.cost() if result.is_feasible() else None, proven=False)


if __name__ == "__main__":
    run(solve)
