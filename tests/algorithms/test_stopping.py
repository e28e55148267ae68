"""The solver's process ends with the call that started it."""

import os
import signal
import subprocess
import sys

import numpy as np
import pytest

import rgreedy as rg
from rgreedy._algorithms import highs

# The solver shares the user's standard output, so that pipe closes only when both have ended.
USER = """
import signal, numpy as np, rgreedy as rg
from rgreedy._algorithms import highs
signal.signal(signal.SIGINT, signal.default_int_handler)
highs._SMALL, highs.DEVNULL = 0, None
highs._SOLVER = highs._SOLVER.replace("answer =", "print('solving', flush=True); answer =")
try:
    rg.optimum(rg.from_costs(np.random.default_rng(0).integers(1, 1000, (200, 200))), 12)
except KeyboardInterrupt:
    print("stopped")
"""


@pytest.mark.skipif(os.name == "nt", reason="sends POSIX signals")
@pytest.mark.parametrize(
    ("name", "last_words"), [("SIGINT", "stopped\n"), ("SIGTERM", ""), ("SIGKILL", "")]
)
def test_the_solver_ends_with_its_user(name, last_words):
    with subprocess.Popen([sys.executable, "-c", USER], stdout=subprocess.PIPE, text=True) as user:
        assert user.stdout.readline() == "solving\n"
        user.send_signal(getattr(signal, name))
        assert user.communicate(timeout=30)[0] == last_words


@pytest.mark.parametrize(
    ("solver", "message"),
    [("import time; time.sleep(3600)", "Time limit"), ("raise SystemExit(9)", "ended with 9")],
)
def test_a_solver_that_hangs_or_dies_leaves_the_first_set(solver, message, monkeypatch):
    monkeypatch.setattr(highs, "_SMALL", 0)
    monkeypatch.setattr(highs, "_SOLVER", solver)
    space = rg.from_costs(np.random.default_rng(0).integers(1, 100, (44, 22)))
    with pytest.warns(RuntimeWarning, match=message):
        found = rg.optimum(space, 5, time_limit=1.5)
    assert not found.optimal and found.cost == space.cost(found.facilities)
