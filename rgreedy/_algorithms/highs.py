"""Call HiGHS so that Ctrl-C still works."""

import pickle
import subprocess
import sys
import time
from typing import Any

from scipy.optimize import milp

_QUICK = 3.0  # seconds for which the solver may ignore Ctrl-C
_CHILD = """
import pickle, sys
from scipy.optimize import milp
answer = dict(milp(**pickle.load(sys.stdin.buffer)))
sys.stderr.buffer.write(b"ANSWER" + pickle.dumps(answer))
"""


def solve(model: dict[str, Any], time_limit: float | None) -> dict[str, Any]:
    """Run SciPy's `milp` to a gap of zero.

    HiGHS cannot be interrupted, so a large or slow problem goes to a process that can be killed.
    """
    left = float("inf") if time_limit is None else time_limit
    if len(model["c"]) < 50_000:
        began = time.monotonic()
        result = dict(milp(**model, options={"mip_rel_gap": 0, "time_limit": min(left, _QUICK)}))
        left -= time.monotonic() - began
        if result["status"] != 1 or left < _QUICK:
            return result
    job = pickle.dumps({**model, "options": {"mip_rel_gap": 0, "time_limit": left}})
    child = subprocess.run([sys.executable, "-P", "-c", _CHILD], input=job, capture_output=True)
    _, found, answer = child.stderr.partition(b"ANSWER")
    if not found:
        return {"status": 4, "x": None, "message": f"Its process ended with {child.returncode}."}
    return dict(pickle.loads(answer))
