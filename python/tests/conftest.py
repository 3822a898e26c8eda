import os
import pathlib
import subprocess
import sys

import pytest

ROOT = pathlib.Path(__file__).resolve().parents[2]
EXECUTABLE = ROOT / "bin" / "cutprice"
SCRIPTS = pathlib.Path(sys.executable).parent


@pytest.fixture(autouse=True)
def _isolated(monkeypatch, tmp_path):
    """Run each test in an empty folder, with the cutprice of `make build` and as if the environment were activated."""
    monkeypatch.setenv("CUTPRICE_EXECUTABLE", str(EXECUTABLE))
    monkeypatch.setenv("PATH", f"{SCRIPTS}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path))
    monkeypatch.chdir(tmp_path)


def command(*arguments, code=0):
    run = subprocess.run([EXECUTABLE, *map(str, arguments)], capture_output=True, text=True, timeout=300)
    assert run.returncode == code, run.stdout + run.stderr
    return run.stdout + run.stderr


def write_plugin(source):
    """Write an executable plugin, and return its folder."""
    folder = pathlib.Path("plugins").resolve()
    folder.mkdir(mode=0o755)
    path = folder / "cutprice-plugin-test"
    path.write_text(f"#!/usr/bin/env python3\nfrom cutprice import *\nfrom cutprice import plugin\n{source}")
    path.chmod(0o755)
    return folder
