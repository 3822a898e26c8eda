"""The vectors in framework/remote/testdata, which the Go tests of that package check too."""

import json
import math
import re

import pytest
from conftest import ROOT

import cutprice
from cutprice import plugin
from cutprice.highs.lp import HighsLP
from cutprice.plugin import codec, wire

FOLDER = ROOT / "framework/remote/testdata"
VECTORS = {name: bytes.fromhex(text) for name, text in json.loads((FOLDER / "vectors.json").read_text()).items()}


def sample_model():
    model = cutprice.Model("sample", maximize=True, offset=2.5, enumerable=True)
    x, y = model.integer(-4, upper=2, priority=-3, name="x"), model.continuous(7)
    free = model.continuous(lower=-math.inf)
    graph = model.graph(4, source=0, sink=3, paths=(1, 2), name="van")
    time = graph.resource(20, main=True, name="time")
    balance = graph.resource(1, lower=-1, disposable=False)
    time.window(1, 2, 9)
    graph.arc(0, 1, x, y, use={time: 3, balance: 1})
    graph.arc(1, 2, y, use={time: 0.5, balance: -1}, windows={time: (4, 8)})
    graph.arc(2, 3)
    first, _ = model.packing_set(graph.vertex(1)), model.elementary_set(graph.vertex(2))
    model.set_distance(lambda one, other: 1)
    model.capacity(10, {first: 4.5})
    model.add(x - 1.5 * free == 0, "tie")
    model.add(y + free <= 8)
    model.branch_on(x + y, priority=1)
    model.lazy.append("mine")
    model.annexes["notes"] = {"a": [1, None]}
    return model


class Mine(plugin.Separator):
    """a sample"""

    name = "mine"
    isolated = True
    depth = plugin.setting(3, "how deep", min=0, max=9)
    exact = plugin.setting(True, "whether exactly")
    mode = plugin.setting("fast", "how", choices=["fast", "slow"])
    share = plugin.setting(0.5, "how much")

    def separate(self, point):
        assert (point.paths, point.weights) == ([cutprice.Path(0, [0, 1, 2], [0, 1, 2, 3])], [0.5])
        yield cutprice.Var(0) - 2 * cutprice.Var(2) >= point[cutprice.Var(1)] + self.depth


def test_a_model_is_the_same_as_a_file_and_as_a_message():
    assert json.loads(sample_model().to_json()) == json.loads((FOLDER / "model.json").read_text())
    assert codec.encode_model(sample_model()) == wire.Model.FromString(VECTORS["Model"])


def test_a_solution_crosses_both_ways():
    model, message = wire.Model.FromString(VECTORS["Model"]), wire.Solution.FromString(VECTORS["Solution"])
    solution = cutprice.Solution([cutprice.Path(0, [0, 1, 2], [0, 1, 2, 3])], {0: 1, 1: 2, 2: -0.25})
    assert codec.decode_solution(message, model) == solution
    assert codec.encode_solution(solution, model) == message


def test_a_separator_describes_itself_and_answers():
    assert Mine.describe() == wire.Description.FromString(VECTORS["Description"])
    methods = Mine.open(b'{"depth": 4}').methods()
    assert methods["Load"][1](wire.Setup(model=wire.Model.FromString(VECTORS["Model"]))) == wire.Traits()
    response = methods["Separate"][1](wire.SeparateRequest.FromString(VECTORS["SeparateRequest"]))
    assert response == wire.SeparateResponse.FromString(VECTORS["SeparateResponse"])


def test_an_lp_answers():
    response = HighsLP().solve(wire.LPRequest.FromString(VECTORS["LPRequest"]))
    response.pivots = 0
    assert response == wire.LPResponse.FromString(VECTORS["LPResponse"])


@pytest.mark.parametrize("name", VECTORS)
def test_a_vector_is_written_back_byte_for_byte(name):
    assert getattr(wire, name).FromString(VECTORS[name]).SerializeToString() == VECTORS[name]


def test_the_generated_code_has_the_fields_of_the_protocol():
    protocol = re.sub(r"//.*", "", (ROOT / "framework/remote/plugin.proto").read_text())
    declared = {
        name: {field: int(number) for field, number in re.findall(r"(\w+) = (\d+);", body)}
        for name, body in re.findall(r"message (\w+) \{(.*?)\}", protocol, re.DOTALL)
    }
    messages = wire.DESCRIPTOR.message_types_by_name
    generated = {name: {field.name: field.number for field in message.fields} for name, message in messages.items()}
    assert generated == declared, "run make generate"
