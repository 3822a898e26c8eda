"""The compact model of GAP, and Valério de Carvalho's arc-flow model of bin packing, on HiGHS."""

import math
from collections import Counter

import highspy
from trial import Outcome, Trial, run


def add_integer(highs: highspy.Highs, cost: float, most: float, entries: dict[int, float]) -> None:
    highs.addCol(cost, 0, most, len(entries), list(entries), list(entries.values()))
    highs.changeColIntegrality(highs.getNumCol() - 1, highspy.HighsVarType.kInteger)


def add_rows(highs: highspy.Highs, bounds: list[tuple[float, float]]) -> None:
    for lower, upper in bounds:
        highs.addRow(lower, upper, 0, [], [])


def assignment(highs: highspy.Highs, numbers: list[int]) -> None:
    """Minimise the one instance of a file: agents, tasks, costs, uses, capacities."""
    agents, tasks, *rest = numbers
    pairs = agents * tasks
    if len(rest) != 2 * pairs + agents:
        raise SystemExit("the file must hold exactly one instance")
    add_rows(highs, [(1.0, 1.0)] * tasks + [(-math.inf, capacity) for capacity in rest[2 * pairs :]])
    for pair in range(pairs):
        add_integer(highs, rest[pair], 1, {pair % tasks: 1, tasks + pair // tasks: rest[pairs + pair]})


def packing(highs: highspy.Highs, numbers: list[int]) -> None:
    """Send a unit of flow for each bin through its loads, with the items in falling order of size."""
    count, capacity, *sizes = numbers
    if len(sizes) != count:
        raise SystemExit("the file must list the count, the capacity and one size for each item")
    demands = sorted(Counter(sizes).items(), reverse=True)
    loads, arcs = {0}, set()
    for item, (size, demand) in enumerate(demands):
        for load in sorted(loads):
            for tail in range(load, min(load + demand * size, capacity - size + 1), size):
                arcs.add((tail, tail + size, item))
                loads.add(tail + size)
    # No more flow leaves a load than arrives there; the rest are the bins that end at it.
    rows = {load: len(demands) + place for place, load in enumerate(sorted({tail for tail, _, _ in arcs} - {0}))}
    add_rows(highs, [(demand, math.inf) for _, demand in demands] + [(0.0, math.inf)] * len(rows))
    for tail, head, item in sorted(arcs):
        balance = {rows[load]: sign for load, sign in ((tail, -1.0), (head, 1.0)) if load in rows}
        add_integer(highs, tail == 0, demands[item][1], {item: 1.0} | balance)


def solve(trial: Trial) -> Outcome:
    highs = highspy.Highs()
    options = {"output_flag": False, "threads": trial.threads, "time_limit": trial.seconds, "mip_rel_gap": 0.0}
    # Both objectives are whole numbers.
    for name, value in (options | {"mip_abs_gap": 0.999}).items():
        highs.setOptionValue(name, value)
    {"gap": assignment, "bpp": packing}[trial.problem](highs, [int(word) for word in trial.file.read_text().split()])
    highs.run()
    objective = highs.getInfo().objective_function_value
    proven = highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return Outcome(round(objective) if math.isfinite(objective) else None, proven)


if __name__ == "__main__":
    run(solve)
