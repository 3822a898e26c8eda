import itertools
import random

import pytest
from conftest import ROOT, command

import cutprice


def knapsack():
    model = cutprice.Model("knapsack", maximize=True, offset=1)
    x = [model.integer(60, upper=1, name="a"), model.integer(100, upper=1), model.integer(120, upper=1, name="c")]
    model.add(10 * x[0] + 20 * x[1] + 30 * x[2] <= 50, "weight")
    return model, x


def test_a_result_gives_values_and_serves_as_a_start():
    model, x = knapsack()
    result = cutprice.solve(model, threads=1, set={"engine.variable_fixing": False, "heuristics": []})
    assert (result.status, result.objective, result.bound, result.instance) == ("optimal", 221, 221, "knapsack")
    assert [result.solution[one] for one in (*x, 2 * x[1] + 1)] == [0, 1, 1, 3]
    assert cutprice.verify(model, result) == 221
    assert cutprice.solve(model, initial=cutprice.Solution(values={0: 1}), cutoff=500).objective == 61
    with pytest.raises(cutprice.InputError, match='row "weight" is 60'):
        cutprice.verify(model, cutprice.Solution(values={0: 1, 1: 1, 2: 1}))


def test_no_solution_is_a_result_and_bad_input_an_error():
    model, x = knapsack()
    assert cutprice.solve(model, cutoff=221).status == "cutoff"
    model.add(cutprice.total(x) >= 3)
    result = cutprice.solve(model)
    assert (result.status, result.objective, result.solution) == ("infeasible", None, None)
    with pytest.raises(cutprice.InputError, match=r"^missing\.vrp: no such file"):
        cutprice.solve("missing.vrp")
    with pytest.raises(cutprice.InputError, match="unknown key"):
        cutprice.solve(model, set={"lp.scalin": True})
    with pytest.raises(TypeError, match="vehicles"):
        cutprice.solve(model, vehicles=3)
    with pytest.raises(cutprice.SolverError, match="PATH"):
        cutprice.solve(model, executable="./nothing")


@pytest.mark.parametrize("seed", range(6))
def test_a_tour_with_time_windows_equals_exhaustive_search(seed):
    draw, stops = random.Random(seed), range(1, 6)
    time = {pair: draw.randint(1, 9) for pair in itertools.permutations(range(6), 2)}
    windows = {0: (0, 60)} | {i: (opens := draw.randint(0, 20), opens + draw.randint(3, 14)) for i in stops}
    model = cutprice.Model()
    graph = model.graph(6, source=0, sink=0, paths=(1, 1))
    clock, x = graph.resource(60, main=True), {pair: model.integer(time[pair]) for pair in time}
    for pair in time:
        graph.arc(*pair, x[pair], use={clock: time[pair]})
    for i in stops:
        clock.window(i, *windows[i])
        model.add(cutprice.total(x[pair] for pair in time if pair[1] == i) == 1)
        model.packing_set(graph.vertex(i))

    costs = {}
    for order in itertools.permutations(stops):
        legs, now = list(itertools.pairwise((0, *order, 0))), 0
        if all((now := max(now + time[leg], windows[leg[1]][0])) <= windows[leg[1]][1] for leg in legs):
            costs[(0, *order, 0)] = sum(time[leg] for leg in legs)
    result = cutprice.solve(model, threads=1)
    assert (result.status, result.objective) == (("optimal", min(costs.values())) if costs else ("infeasible", None))
    assert not costs or costs[tuple(result.solution.paths[0].vertices)] == result.objective


def test_a_file_is_solved_with_its_options():
    result = cutprice.solve(ROOT / "examples/gap-60.txt", options={"sense": "max"}, threads=1, gap=0.05)
    assert len(result.solution["assignment"]) == 60
    assert result.objective <= result.bound
    assert cutprice.verify(ROOT / "examples/gap-60.txt", result, options={"sense": "max"}) == result.objective


@pytest.mark.parametrize("stop", [StopIteration, KeyboardInterrupt])
def test_progress_can_end_a_search_with_its_best_solution(stop):
    command("generate", "cvrp", "--size=200", "-o", "large.vrp")
    seen = []

    def watch(progress):
        if progress.objective is not None:
            seen.append(progress.objective)
            raise stop

    result = cutprice.solve("large.vrp", progress=watch, threads=1, time_limit=200)
    assert (result.status, result.reason, len(seen)) == ("feasible", "the search was interrupted", 1)
    assert result.objective <= seen[0]


def test_an_error_in_progress_reaches_the_caller():
    command("generate", "cvrp", "--size=200", "-o", "large.vrp")
    with pytest.raises(ZeroDivisionError):
        cutprice.solve("large.vrp", progress=lambda _: 1 / 0, threads=1)


def test_a_request_orders_two_vertices():
    model = cutprice.Model()
    graph = model.graph(3, source=0, sink=0, paths=(1, 1))
    for tail, head, cost in [(0, 2, 1), (2, 1, 1), (1, 0, 1), (0, 1, 2), (1, 2, 2), (2, 0, 2)]:
        graph.arc(tail, head, model.integer(cost))
    model.packing_set(graph.vertex(1))
    graph.request(1, 2)
    result = cutprice.solve(model)
    assert result.objective == 6
