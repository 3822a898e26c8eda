"""Solves files with cutprice and with its peers, one run at a time, and prints Markdown tables.

CVRP files go to CP-SAT, and to PyVRP for as long as cutprice took; GAP and bin packing files go to HiGHS.
Without files it generates some. It fails if a run does, or if one beats another's proof.
"""

import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path

from trial import Outcome, Trial

HERE = Path(__file__).resolve().parent
CUTPRICE = HERE.parent.parent / "bin/cutprice"
PEERS = {"cvrp": ("CP-SAT", "PyVRP"), "gap": ("HiGHS",), "bpp": ("HiGHS",)}
SCRIPTS = {"CP-SAT": "run_cpsat.py", "PyVRP": "run_pyvrp.py", "HiGHS": "run_highs.py"}
GENERATED = {"cvrp": (30, 45, 60), "gap": (100, 200), "bpp": (120, 250)}


def output_of(*command: object) -> str:
    words = [str(word) for word in command]
    run = subprocess.run(words, capture_output=True, text=True)
    if run.returncode not in (0, 4):
        sys.exit(f"{' '.join(words)}: {run.stderr.strip()}")
    return run.stdout


def generate(folder: Path) -> list[Path]:
    files = []
    for problem, sizes in GENERATED.items():
        for size in sizes:
            files.append(folder / f"{problem}-{size}.txt")
            output_of(CUTPRICE, "generate", problem, "--size", size, "--output", files[-1])
    return files


def run_cutprice(file: Path, threads: int, seconds: float) -> tuple[str, Outcome]:
    start = time.monotonic()
    result = json.loads(output_of(CUTPRICE, "solve", file, "--json", "--threads", threads, "--time-limit", seconds))
    if result["problem"] not in PEERS:
        sys.exit(f"{file}: there is no peer for {result['problem']}")
    return result["problem"], Outcome(result["objective"], result["status"] == "optimal", time.monotonic() - start)


def run_peer(peer: str, trial: Trial) -> Outcome:
    output = output_of(sys.executable, HERE / SCRIPTS[peer], trial.problem, trial.file, trial.threads, trial.seconds)
    return Outcome(**json.loads(output.splitlines()[-1]))


def describe(outcome: Outcome) -> str:
    value = "nothing" if outcome.objective is None else f"{outcome.objective:.10g}"
    return f"{value}{', proven' if outcome.proven else ''} in {outcome.seconds:.2f} s"


def refutes(one: Outcome, other: Outcome) -> bool:
    return (
        other.proven and one.objective is not None and other.objective is not None and one.objective < other.objective
    )


def print_row(*cells: object, header: bool = False) -> None:
    print(
        "| " + " | ".join(map(str, cells)) + " |" + ("\n" + "| --- " * len(cells) + "|" if header else ""), flush=True
    )


def summarise(pairs: dict[tuple[str, str], list[tuple[Outcome, Outcome]]]) -> None:
    print()
    print_row("problem", "peer", "our proofs", "theirs", "our time over theirs", "their excess", header=True)
    for (problem, peer), runs in pairs.items():
        ratios = [ours.seconds / theirs.seconds for ours, theirs in runs if max(ours.seconds, theirs.seconds) > 1]
        excess = [theirs.objective / ours.objective - 1 for ours, theirs in runs if ours.objective and theirs.objective]
        print_row(
            problem,
            peer,
            f"{sum(ours.proven for ours, _ in runs)} of {len(runs)}",
            sum(theirs.proven for _, theirs in runs),
            f"{statistics.geometric_mean(ratios):.3f}" if ratios and peer != "PyVRP" else "-",
            f"{statistics.fmean(excess):+.2%}" if excess else "-",
        )
    print("\nTimes are compared by the geometric mean, where either side needs over 1 s.")


def compare(files: list[Path], threads: int, seconds: float) -> list[str]:
    pairs, conflicts = defaultdict(list), []
    print_row("instance", "cutprice", "peer", "its result", header=True)
    for file in files:
        problem, ours = run_cutprice(file, threads, seconds)
        for peer in PEERS[problem]:
            theirs = run_peer(peer, Trial(problem, file, threads, ours.seconds if peer == "PyVRP" else seconds))
            print_row(file.stem, describe(ours), peer, describe(theirs))
            pairs[problem, peer].append((ours, theirs))
            if refutes(ours, theirs) or refutes(theirs, ours):
                conflicts.append(f"{file}: cutprice and {peer} cannot both be right")
    summarise(pairs)
    return conflicts


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path)
    parser.add_argument("--threads", type=int, default=os.cpu_count())
    parser.add_argument("--seconds", type=float, default=60, help="the limit of each run (default: %(default)s)")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        files = [file.resolve() for file in arguments.files] or generate(Path(folder))
        sys.exit("\n".join(compare(files, arguments.threads, arguments.seconds)) or None)


if __name__ == "__main__":
    main()
