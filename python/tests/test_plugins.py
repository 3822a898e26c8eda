import itertools
import os
import pathlib
import shutil
import subprocess
import time

import grpc
import pytest
from conftest import EXECUTABLE, ROOT, SCRIPTS, command, write_plugin

import cutprice
from cutprice.plugin import wire


@pytest.fixture
def clique(tmp_path):
    """Install the example's plugins, write an instance, and return the flag that finds them."""
    folder = shutil.copytree(ROOT / "python/examples/plugins", tmp_path / "plugins")
    for path in (folder, *folder.iterdir()):
        path.chmod(0o755)
    flag = f"--plugin-dir={folder}"
    command("generate", "clique", "--size=14", "-o", "graph.txt", flag)
    return flag


def heaviest_clique(most):
    _, weights, *edges = pathlib.Path("graph.txt").read_text().splitlines()
    weights = [int(word) for word in weights.split()]
    return max(
        sum(weights[i] for i in vertices)
        for size in range(most + 1)
        for vertices in itertools.combinations(range(len(weights)), size)
        if all(f"{i} {j}" in edges for i, j in itertools.combinations(vertices, 2))
    )


def test_the_example_equals_exhaustive_search(clique):
    result = cutprice.solve("graph.txt", plugin_dirs=["plugins"], threads=1)
    assert (result.problem, result.status, result.objective) == ("clique", "optimal", heaviest_clique(14))
    pair = cutprice.solve("graph.txt", plugin_dirs=["plugins"], options={"max_size": 2})
    assert pair.objective == heaviest_clique(2)
    assert cutprice.solve("graph.txt", plugin_dirs=["plugins"], initial=pair).objective == result.objective
    assert "min_violation: 0.01" in command("config", "show", "--problem=clique", clique)


def test_the_example_passes_the_conformance_suites(clique):
    assert "problem clique" in command("plugin", "check", "plugins/cutprice-plugin-clique")


def test_a_problem_presents_its_solution(clique):
    command("solve", "graph.txt", clique, "-o", "clique.csv", "-o", "clique.svg")
    heading, *rows = pathlib.Path("clique.csv").read_text().splitlines()
    assert (heading, sum(int(row.split(",")[1]) for row in rows)) == ("vertex,weight", heaviest_clique(14))
    assert "not visited" in pathlib.Path("clique.svg").read_text()


def test_a_problem_reports_bad_input(clique, tmp_path):
    (tmp_path / "bad.txt").write_text("clique\n1 2\n0 5\n", encoding="utf-16")
    assert "bad.txt:3: 0 5 is no pair" in command("solve", "bad.txt", clique, code=2)
    for solution, message in [
        ('{"vertices": [0, 1, 2, 3, 4, 5, 6]}', "is no edge"),
        ('{"objective": 5, "solution": {"vertices": []}}', "states the objective 5"),
        ('{"routes": []}', "no solution of the problem clique"),
        ("\n{", "s.json:2: this is not JSON"),
    ]:
        (tmp_path / "s.json").write_text(solution)
        assert message in command("verify", "graph.txt", "s.json", clique, code=2)


SEPARATORS = """
class Lazy(plugin.Separator):
    name = "lazy"
    most = plugin.setting(1, "")
    def separate(self, point):
        print("this must not disturb the protocol")
        if point[Var(0) + Var(1)] > self.most + 1e-6:
            yield Var(0) + Var(1) <= self.most
class Second(Lazy):
    name = "second"
    def load(self, setup):
        assert len(setup.model.variables.cost) == 2
        setup.annex("missing")
class Broken(plugin.Separator):
    name = "broken"
    def separate(self, point):
        return [][0]
plugin.serve(Lazy, Second, Broken)
"""


def test_a_lazy_separator_is_part_of_the_model():
    folders, model = [write_plugin(SEPARATORS)], cutprice.Model(maximize=True)
    model.add(model.integer(3, upper=2) + model.integer(2, upper=2) <= 4)
    model.lazy.append("lazy")
    separators = [{"plugin": "lazy", "most": 3}, "second"]
    assert cutprice.solve(model, plugin_dirs=folders, set={"separators": separators}).objective == 8
    model.lazy[0] = "broken"
    with pytest.raises(cutprice.SolverError, match=r"(?s)broken.*IndexError.*in separate"):
        cutprice.solve(model, plugin_dirs=folders, set={"separators": ["broken"]})


WAITING = """
import os, pathlib
class Waiting(plugin.LP):
    name = "waiting"
    def solve(self, request):
        pathlib.Path("pid.tmp").write_text(str(os.getpid()))
        os.rename("pid.tmp", "pid")
        self.cancelled.wait()
        pathlib.Path("cancelled").touch()
        return plugin.wire.LPResponse()
plugin.serve(Waiting)
"""


def wait_until(condition):
    for _ in range(6000):
        if condition():
            return
        time.sleep(0.02)
    pytest.fail("it never happened")


def is_running(pid):
    try:
        return pathlib.Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


def test_a_plugin_leaves_when_its_host_is_killed(tmp_path):
    arguments = [ROOT / "examples/cvrp-50.vrp", f"--plugin-dir={write_plugin(WAITING)}", "--set=lp.plugin=waiting"]
    with subprocess.Popen([EXECUTABLE, "solve", "--quiet", "--threads=1", *arguments]) as host:
        try:
            wait_until((tmp_path / "pid").exists)
            pid = (tmp_path / "pid").read_text()
            assert is_running(pid)
        finally:
            host.kill()
    wait_until(lambda: not is_running(pid))


def test_cancelling_a_stream_tells_the_component(tmp_path):
    environment = os.environ | {"CUTPRICE_PLUGIN": "components"}
    opening = wire.Opening(kind="lp", name="waiting").SerializeToString()
    calls = [wire.Call(method="Open", payload=opening), wire.Call(method="Solve")]
    path = write_plugin(WAITING) / "cutprice-plugin-test"
    with subprocess.Popen([path], env=environment, stdout=subprocess.PIPE, text=True) as process:
        socket = pathlib.Path(process.stdout.readline().split("|")[3])
        try:
            with grpc.insecure_channel(f"unix:{socket}") as channel:
                replies = channel.stream_stream("/cutprice.v1.Plugins/Serve", wire.Call.SerializeToString)(iter(calls))
                wait_until((tmp_path / "pid").exists)
                assert not (tmp_path / "cancelled").exists()
                replies.cancel()
                wait_until((tmp_path / "cancelled").exists)
        finally:
            process.kill()
            socket.unlink()
            socket.parent.rmdir()


def test_a_plugin_that_is_started_by_hand_says_what_it_is():
    run = subprocess.run([SCRIPTS / "cutprice-plugin-highs"], capture_output=True, text=True)
    assert (run.returncode, "cutprice plugin check" in run.stderr) == (1, True)
