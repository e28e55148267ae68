"""Call HiGHS, which ignores Ctrl-C and overruns its time limit, so that it can be stopped."""

import pickle
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from subprocess import DEVNULL, PIPE, Popen, TimeoutExpired
from tempfile import TemporaryFile
from typing import Any

import scipy
from numpy.lib import NumpyVersion
from scipy.optimize import milp

_SMALL, _QUICK = 5_000, 0.7  # a model of this many variables gets this many seconds in-process
_GRACE = 1.0  # seconds after the deadline in which the solver may still hand in its best set
_OPTIONS = {
    "mip_rel_gap": 0,
    "presolve": NumpyVersion(scipy.__version__) >= "1.17.0",  # before that it loses solutions
}
_SOLVER = """
import pickle, sys, time
from scipy.optimize import milp
model, options, end = pickle.load(sys.stdin.buffer)
answer = dict(milp(**model, options={**options, "time_limit": max(0.0, end - time.time())}))
sys.stderr.buffer.write(b"ANSWER" + pickle.dumps(answer))
"""
# However this process ends, its pipe to the guard closes, and the guard then ends the solver.
_GUARD = "import os, signal, sys; sys.stdin.read(); os.kill(int(sys.argv[1]), signal.SIGTERM)"
_LATE: dict[str, Any] = {"status": 1, "x": None, "message": "Time limit reached."}


def solve(model: dict[str, Any], deadline: float) -> dict[str, Any]:
    """Run SciPy's `milp` to a gap of zero, or until `time.monotonic()` reaches the deadline."""
    left = max(0.0, deadline - time.monotonic())
    if len(model["c"]) <= _SMALL:
        brief = left < 2 * _QUICK  # too brief to start a process afterwards
        result = dict(milp(**model, options={**_OPTIONS, "time_limit": left if brief else _QUICK}))
        if result["status"] != 1 or brief:
            return result
    with TemporaryFile() as job, TemporaryFile() as reply:
        pickle.dump((model, _OPTIONS, time.time() + deadline - time.monotonic()), job)
        job.seek(0)
        with (
            _python(_SOLVER, stdin=job, stderr=reply) as solver,
            _python(_GUARD, str(solver.pid), stdin=PIPE, stderr=DEVNULL),
        ):
            while solver.poll() is None:
                if time.monotonic() > deadline + _GRACE:
                    return _LATE
                with suppress(TimeoutExpired):  # on Windows, Ctrl-C cannot break an endless wait
                    solver.wait(0.1)
        if solver.returncode:
            return {**_LATE, "status": 4, "message": f"Its process ended with {solver.returncode}."}
        reply.seek(0)
        return dict(pickle.loads(reply.read().partition(b"ANSWER")[2]))


@contextmanager
def _python(*program: str, **streams: Any) -> Iterator[Popen[bytes]]:
    """Run a program for as long as the block lasts."""
    with Popen([sys.executable, "-P", "-c", *program], stdout=DEVNULL, **streams) as process:
        try:
            yield process
        finally:
            process.kill()
