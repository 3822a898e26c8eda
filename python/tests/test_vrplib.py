"""The vrplib package reads cutprice's .sol files, and cutprice reads those that it writes."""

import json
import pathlib

import pytest
import vrplib
from conftest import command


@pytest.mark.parametrize("problem", ["cvrp", "vrptw", "hfvrp", "top"])
def test_vrplib_reads_a_solution(problem):
    command("generate", problem, "--size=9", "-o", "instance.txt")
    command("solve", "instance.txt", "--problem", problem, "-o", "best.sol", "-o", "best.json")
    result = json.loads(pathlib.Path("best.json").read_text())
    read = vrplib.read_solution("best.sol")
    nodes = [route["nodes"][1:-1] for route in result["solution"]["routes"]]
    first = nodes[0][0] - read["routes"][0][0]
    assert first in (0, 1)
    assert [[customer + first for customer in route] for route in read["routes"]] == nodes
    assert read["cost"] == result["objective"]


def test_the_customers_are_the_rows_of_the_instance_in_vrplib():
    command("generate", "cvrp", "--size=12", "-o", "town.vrp")
    command("solve", "town.vrp", "-o", "best.sol")
    distances, read = vrplib.read_instance("town.vrp")["edge_weight"], vrplib.read_solution("best.sol")
    legs = [distances[leg] for route in read["routes"] for leg in zip([0, *route], [*route, 0], strict=True)]
    assert sum(round(leg) for leg in legs) == read["cost"]
    vrplib.write_solution("theirs.sol", read["routes"], {"Cost": read["cost"], "Time": 1.5})
    assert f"feasible, objective {read['cost']}" in command("verify", "town.vrp", "theirs.sol")
