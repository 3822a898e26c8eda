import functools
import itertools
import json
import math
import re
import runpy

import jsonschema
import numpy as np
import pytest
from conftest import ROOT, command

import cutprice

SCHEMA = jsonschema.Draft202012Validator(json.loads((ROOT / "schemas/model.schema.json").read_text()))


def test_operators_make_rows():
    model = cutprice.Model()
    x, y = model.integer(), model.continuous()
    for row, coefficients, lower, upper in [
        (2 * x + y - 1 <= x / 2 + 4, {0: 1.5, 1: 1}, -math.inf, 5),
        (3 - x >= -y, {0: -1, 1: 1}, -3, math.inf),
        (np.float64(2) * x == np.int64(4), {0: 2}, 4, 4),
        (np.float64(1) <= sum([x, y, x]), {0: 2, 1: 1}, 1, math.inf),
        ((x + 1).between(2, 5), {0: 1}, 1, 4),
        (cutprice.total([]) <= 1, {}, -math.inf, 1),
    ]:
        assert (row.sum.coefficients(), row.lower, row.upper) == (coefficients, lower, upper)


def test_mistakes_are_refused_where_they_are_made():
    model, other = cutprice.Model(), cutprice.Model()
    x, foreign = model.integer(), other.integer()
    graph, second = (model.graph(3, source=0, sink=0, paths=(0, 1)) for _ in range(2))
    model.packing_set(graph.vertex(1))
    for mistake, message in [
        (lambda: model.add(0 <= x <= 1), "between"),
        (lambda: model.add(sum([]) == 1), "not a row"),
        (lambda: model.add(x * x <= 1), "not linear"),
        (lambda: model.add(x + foreign <= 1), "another model"),
        (lambda: model.add(x <= math.nan), "no value lies"),
        (lambda: model.integer(lower=2, upper=1), "no value lies"),
        (lambda: graph.arc(0, -1), "not -1"),
        (lambda: graph.arc(0, 1, 2 * x), "not a variable"),
        (lambda: graph.arc(0, 1, use={second.resource(5): 1}), "another graph"),
        (lambda: model.packing_set(graph.vertex(1)), "disjoint"),
        (lambda: (model.integer(math.inf), model.to_json()), "finite"),
    ]:
        with pytest.raises((TypeError, ValueError), match=message):
            mistake()


def test_stored_and_converted_files_fit_the_schema(tmp_path):
    SCHEMA.check_schema(SCHEMA.schema)
    texts = [path.read_text() for path in (ROOT / "internal/modeljson/testdata").glob("*.json")]
    texts += [(ROOT / "framework/remote/testdata/model.json").read_text(), command("generate", "model", "--size=4")]
    for problem in ("cvrp", "gap", "tsp", "carp"):
        command("generate", problem, "--size=5", "-o", "instance")
        command("convert", "instance", "--problem", problem, "--to=model", "-o", "model.json")
        texts.append((tmp_path / "model.json").read_text())
    for text in texts:
        SCHEMA.validate(json.loads(text))
    assert not SCHEMA.is_valid({"cutprice_model": 1, "variables": [], "rows": [{"terms": []}]})


def test_the_example_of_the_model_file_page_is_solved(tmp_path):
    page = (ROOT / "docs/model-file.md").read_text()
    model, solution = re.findall(r"```json\n(.*?)```", page, re.DOTALL)[:2]
    SCHEMA.validate(json.loads(model))
    (tmp_path / "model.json").write_text(model)
    (tmp_path / "solution.json").write_text(solution)
    assert cutprice.solve("model.json").objective == cutprice.verify("model.json", "solution.json") == 19


def test_the_routing_example_equals_exhaustive_search():
    example = ROOT / "python/examples/routes.py"
    names = runpy.run_path(str(example))
    places, demands = names["places"], names["demands"]

    def route_cost(order):
        return sum(round(math.dist(places[i], places[j])) for i, j in itertools.pairwise((0, *order, 0)))

    @functools.cache
    def least(left):
        if not left:
            return 0
        orders = (order for size in range(1, 5) for order in itertools.permutations(left, size) if min(left) in order)
        fitting = (order for order in orders if sum(demands[i] for i in order) <= names["capacity"])
        skipping = names["penalty"] + least(left - {min(left)})
        return min(skipping, *(route_cost(order) + least(left - set(order)) for order in fitting))

    assert (names["result"].status, names["result"].objective) == ("optimal", least(frozenset(names["customers"])))
    assert example.read_text().partition("\n\n")[2] in (ROOT / "docs/python.md").read_text()
