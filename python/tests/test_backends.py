import math
import random
import subprocess
import threading

import pytest
from conftest import ROOT, SCRIPTS, command

from cutprice.highs.lp import HighsLP
from cutprice.highs.mip import HighsMIP
from cutprice.plugin import wire


def test_highs_passes_the_conformance_suites():
    report = command("plugin", "check", SCRIPTS / "cutprice-plugin-highs")
    assert "lp highs" in report
    assert "mip highs" in report


def test_all_backends_prove_the_same_optima():
    # Assignments would otherwise be proven without a backend.
    for problem, flags in {"cvrp": [], "gap": ["--set=pipeline.ejection-chain.proof_share=0"], "tsp": []}.items():
        command("generate", problem, "--size=22", "-o", f"{problem}.txt")
        table = subprocess.check_output([ROOT / "scripts/compare-backends", f"{problem}.txt", *flags], text=True)
        assert "| proven | of 1 | 1 | 1 | 1 |" in table


def market_split():
    """Return a program that is small, but takes branch and bound for ever."""
    draw, rows, count = random.Random(1), 6, 50
    values = [draw.randrange(100) for _ in range(rows * count)]
    sides = [sum(values[i::rows]) // 2 for i in range(rows)]
    columns = wire.Vectors(lower=[0] * count, upper=[1] * count, cost=[1] * count, value=values)
    columns.start.extend(range(0, len(values) + 1, rows))
    columns.index.extend(list(range(rows)) * count)
    return wire.MIPRequest(row_lower=sides, row_upper=sides, columns=columns, integer=[True] * count, cutoff=math.inf)


def test_a_search_ends_at_its_node_limit_or_when_cancelled():
    request, mip = market_split(), HighsMIP()
    threading.Timer(0.1, mip.cancelled.set).start()
    assert mip.solve(request).status == wire.STOPPED
    request.node_limit = 7
    response = HighsMIP().solve(request)
    assert response.status == wire.STOPPED
    assert 0 < response.nodes <= 7


@pytest.mark.parametrize("integer", [True, False])
def test_a_small_gain_on_a_large_cost_is_not_passed_over(integer):
    """Half of 24 items fit, and the costs differ by far less than HiGHS's usual gap."""
    costs, count = [-1e6 - 7 * i % 24 for i in range(24)], 24
    columns = wire.Vectors(lower=[0] * count, upper=[1] * count, cost=costs, index=[0] * count, value=[2] * count)
    columns.start.extend(range(count + 1))
    request = wire.MIPRequest(row_lower=[0], row_upper=[24 + integer], columns=columns, integer=[integer] * count)
    best = sum(sorted(costs)[:12])
    request.cutoff = best + 100
    assert HighsMIP().solve(request).objective == pytest.approx(best, abs=1e-3)
    request.cutoff = best - 0.5
    assert HighsMIP().solve(request).status == wire.INFEASIBLE


def test_repeated_entries_add_up_and_bad_edits_are_refused():
    lp = HighsLP()
    rows = wire.Vectors(lower=[6], upper=[math.inf], start=[0, 0])
    columns = wire.Vectors(lower=[0], upper=[9], cost=[1], start=[0, 2], index=[0, 0], value=[1, 2])
    assert lp.solve(wire.LPRequest(add_rows=rows, add_columns=columns)).objective == 2
    for request in [
        wire.LPRequest(costs=[1, 2]),
        wire.LPRequest(costs=[math.nan]),
        wire.LPRequest(column_bounds=wire.Bounds(index=[1], lower=[0], upper=[1])),
        wire.LPRequest(basis=wire.Basis(columns=b"\0\0", rows=b"\1")),
    ]:
        with pytest.raises((IndexError, ValueError)):
            lp.solve(request)
