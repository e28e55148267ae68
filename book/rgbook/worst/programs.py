"""The linear and mixed-integer programs whose optima are bad instances for k = 1.

Points have weight 1 and close in the order 0, 1, ..., n - 2, so n - 1 survives. The
variables are the distances; a reference point mu costs at most 1, and the cost of the
survivor is maximised. A *plan* is a set of pairs (x, y), x < y < n - 1, meaning that y serves
x at some time: once x has closed it is served by its lowest open y, or else by the survivor.
"""

from dataclasses import dataclass
from itertools import combinations, permutations

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import OptimizeResult, linprog
from scipy.sparse import coo_array
from scipy.sparse.csgraph import csgraph_from_dense, floyd_warshall

Pair = tuple[int, int]
Plan = frozenset[Pair]


@dataclass(frozen=True)
class Candidate:
    """The worst metric that follows a plan, in floating point."""

    plan: Plan
    ratio: float
    distances: NDArray[np.float64]
    # Pairs with a non-zero dual: adding one to the plan, or dropping it, may raise the ratio.
    binding: list[Pair]


class Program:
    """Variables in [0, 1], named by number, and rows `sum(left) <= sum(right) + constant`."""

    def __init__(self, n: int, mu: int) -> None:
        self.n = n
        self.binary: list[bool] = []
        self.entries: list[tuple[int, int, int]] = []
        self.constants: list[int] = []
        self.c: dict[Pair, int] = {}
        for x, y in combinations(range(n), 2):
            self.c[x, y] = self.c[y, x] = self.variable()
        self.require([self.c[x, mu] for x in range(n) if x != mu], [], 1)

    def variable(self, *, binary: bool = False) -> int:
        self.binary.append(binary)
        return len(self.binary) - 1

    def require(self, left: list[int], right: list[int], constant: int = 0) -> int:
        row = len(self.constants)
        self.entries += [(row, v, 1) for v in left] + [(row, v, -1) for v in right]
        self.constants.append(constant)
        return row

    def below(self, *terms: int | None) -> int:
        """Return a variable that is at most each term; None stands for infinity."""
        finite = [term for term in terms if term is not None]
        if len(finite) == 1:
            return finite[0]
        v = self.variable()
        for term in finite:
            self.require([v], [term])
        return v

    def above_one_of(self, a: int, b: int) -> int:
        """Return a variable that is at least a or at least b, as a binary chooses."""
        v, z = self.variable(), self.variable(binary=True)
        self.require([a, z], [v], 1)
        self.require([b], [v, z])
        return v

    def solve(self) -> OptimizeResult:
        rows, columns, values = np.array(self.entries).T
        objective = np.zeros(len(self.binary))
        objective[[self.c[x, self.n - 1] for x in range(self.n - 1)]] = -1
        result = linprog(
            objective,
            A_ub=coo_array((values, (rows, columns)), (len(self.constants), len(objective))),
            b_ub=self.constants,
            bounds=(0, 1),
            integrality=np.array(self.binary, dtype=int),
            options={"presolve": False, "mip_rel_gap": 0},
        )
        if not result.success:
            raise RuntimeError(f"HiGHS did not reach an optimum: {result.message}")
        return result


def worst_for_plan(n: int, plan: Plan) -> Candidate:
    """Solve the LP for one plan, with mu = 0, in O(n^2 + n * len(plan)) rows."""
    program = Program(n, mu=0)
    c, last = program.c, n - 1

    # Only these distances gain from being short. The rest may as well be shortest paths over
    # them, so the triangles that extend a path by one edge imply all the others.
    edges = sorted(plan | {(0, x) for x in range(1, n)} | {(x, last) for x in range(last)})
    for edge in edges:
        for y, z in permutations(edge):
            for x in range(z + 1, n):
                if x != y:
                    program.require([c[x, z]], [c[x, y], c[y, z]])

    # Time runs backwards: t reopens. spare[x] bounds from below the distance from x to its
    # nearest facility but one, which for an open x is its nearest open neighbour.
    server = [last] * n
    spare: dict[int, int] = {}
    choice_rows = {}
    for t in reversed(range(last)):
        for x in range(t):
            if (x, t) in plan:
                choice_rows[x, t] = program.require([c[x, t]], [c[x, server[x]]])
                spare[x], server[x] = c[x, server[x]], t
            else:
                choice_rows[x, t] = program.require([c[x, server[x]]], [c[x, t]])
                spare[x] = program.below(spare.get(x), c[x, t])
        spare[t] = c[t, server[t]]
        served = {r: [x for x in range(t) if server[x] == r] for r in range(t, n)}
        paid = {r: [c[x, r] for x in served[r]] for r in served}
        for r in range(t + 1, n):
            spare[r] = program.below(spare.get(r), c[r, t])
            program.require(  # loss(t) <= loss(r), with the negative terms moved across
                [spare[x] for x in (t, *served[t])] + paid[r],
                [spare[x] for x in (r, *served[r])] + paid[t],
            )

    result = program.solve()
    lengths = np.full((n, n), np.inf)
    for edge in edges:
        lengths[edge] = max(result.x[c[edge]], 0)
    distances = floyd_warshall(csgraph_from_dense(lengths, null_value=np.inf), directed=False)
    duals = result.ineqlin.marginals
    binding = [pair for pair, row in choice_rows.items() if duals[row] < -1e-9]
    return Candidate(plan, -result.fun, distances, binding)


def worst_ratio(n: int, mu: int) -> float:
    """Solve the MILP: the largest cost(survivor) / cost(mu) over every plan."""
    program = Program(n, mu)
    c, last = program.c, n - 1
    for x, y, z in permutations(range(n), 3):
        if x < z:
            program.require([c[x, z]], [c[x, y], c[y, z]])

    paid = [c[x, last] for x in range(last)]  # paid[x] >= c(x, {t + 1, ..., last})
    for t in reversed(range(last)):
        for r in range(t + 1, n):
            others = [y for y in range(t, n) if y != r]
            rival = [program.below(*(c[x, y] for y in others)) for x in (*range(t), r)]
            program.require(paid, rival)
        paid = [program.above_one_of(c[x, t], paid[x]) for x in range(t)]
    return -program.solve().fun
