import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest
from scipy.spatial.distance import cdist

import rgreedy as rg
from rgreedy._algorithms.reverse import closings
from rgreedy._spaces import shortlists
from tests import literal


@pytest.mark.parametrize(("kind", "number"), literal.KINDS)
def test_reverse_greedy_is_the_definition(kind, number):
    for seed in range(8):
        space, c, w = literal.case(kind, number, seed)
        n = len(space)
        ties = np.random.default_rng(seed).permutation(n).tolist() if seed > 3 else None
        run = rg.reverse_greedy(space, ties=ties)
        order = literal.reverse_greedy(c, w, ties or range(n))
        assert run.order.tolist() == order
        for k in range(1, n + 1):
            expected = literal.cost(c, w, order[:k])
            if number == "float":
                expected = pytest.approx(float(expected), rel=1e-12)
            assert run.cost(k) == expected
            assert space.cost(order[:k]) == expected


@pytest.mark.parametrize(("kind", "number"), literal.KINDS)
def test_forward_greedy_is_the_definition(kind, number):
    for seed in range(4):
        space, c, w = literal.case(kind, number, seed)
        run = rg.forward_greedy(space)
        assert run.order.tolist() == literal.forward_greedy(c, w)
        assert list(run.costs) == [space.cost(run.facilities(k + 1)) for k in range(len(space))]


@pytest.mark.parametrize(("kind", "number"), literal.KINDS)
def test_ties_in_assignment_go_to_the_facility_listed_first(kind, number):
    for seed in range(8):
        space, c, _ = literal.case(kind, number, seed, most=25)
        F = np.random.default_rng(seed).permutation(len(space))[: 2 + seed].tolist()
        own = F if kind is not literal.costs else []
        expected = [x if x in own else min(F, key=row.__getitem__) for x, row in enumerate(c)]
        assert space.assignment(F).tolist() == expected
        assert space.distances().tolist() == c


def by_table(c, w):
    """Recompute every loss at every step; quick enough for a few hundred points."""
    R, closed = list(range(len(c))), []
    while len(R) > 1:
        near, second = np.partition(c[:, R], 1)[:, :2].T
        losses = np.bincount(c[:, R].argmin(axis=1), w * (second - near), len(R))
        closed.append(R.pop(losses.argmin()))
    return R + closed[::-1]


@pytest.mark.parametrize("overhead", [100, -1])
@pytest.mark.parametrize("seed", range(3))
def test_shortlists_that_run_out_are_refilled(seed, overhead, monkeypatch):
    monkeypatch.setattr(shortlists, "QUERY_OVERHEAD", overhead)  # -1: refill, seldom rebuild
    monkeypatch.setattr(shortlists, "LARGE_CELL", 10**seed)
    rng = np.random.default_rng(seed)
    points = rng.integers(0, 12, (300, 2)) * 8 ** rng.integers(0, 4, (300, 1))
    c, w = cdist(points, points, "cityblock").astype(int), rng.integers(0, 3, 300)
    u, v = np.triu_indices(300, 1)
    expected = by_table(c, w)
    for space in (
        rg.from_points(points, w, metric="cityblock"),
        rg.from_matrix(c, w),
        rg.from_graph(np.column_stack([u, v, c[u, v]]), w),
    ):
        assert rg.reverse_greedy(space).order.tolist() == expected


@pytest.mark.parametrize("side", [6, 40, 10**6])
def test_long_rows_give_the_run_of_their_points(side):
    rng, n = np.random.default_rng(side), 1100
    weights, ties = rng.integers(3, size=n), rng.permutation(n)
    points = rg.from_points(rng.integers(side, size=(n, 2)), weights, metric="cityblock")
    matrix = rg.from_matrix(points.distances(), weights)
    ours, theirs = (rg.reverse_greedy(space, ties=ties) for space in (matrix, points))
    assert (ours.order.tolist(), ours.costs) == (theirs.order.tolist(), theirs.costs)
    assert matrix.cost([0] * n) == points.cost([0])
    costs = points.distances()[:50] + 1
    assert rg.from_costs(costs).assignment(ties).tolist() == ties[costs[:, ties].argmin(1)].tolist()


@pytest.mark.parametrize("metric", ["euclidean", "cosine", "sqeuclidean", "seuclidean", "canberra"])
@pytest.mark.parametrize("dimensions", [3, 20])
def test_other_metrics(metric, dimensions):
    rng = np.random.default_rng(0)
    points, w = rng.random((60, dimensions)), rng.random(60)
    options = {"V": points.var(axis=0, ddof=1)} if metric == "seuclidean" else {}
    run = rg.reverse_greedy(rg.from_points(points, w, metric=metric))
    assert run.order.tolist() == by_table(cdist(points, points, metric, **options), w)


@pytest.mark.parametrize("paying", range(4))
def test_nearly_all_weights_zero(paying):
    for seed in range(20):
        rng = np.random.default_rng(seed)
        w, ties = rng.permutation([1] * paying + [0] * (7 - paying)), rng.permutation(7).tolist()
        for kind in literal.matrix, literal.grid, literal.graph:
            space, c = kind(rng, 7, w, int)
            order = rg.reverse_greedy(space, ties=ties).order.tolist()
            assert order == literal.reverse_greedy(c, w.tolist(), ties)


def tied_spaces(n):
    few = 1 * (np.arange(n) % 70 == 69)
    star = 2 * (1 - np.eye(n))
    star[0, 1:] = star[1:, 0] = 1
    return [
        rg.from_matrix(1 - np.eye(n)),
        rg.from_matrix(star),
        rg.from_matrix(np.zeros((n, n))),
        rg.from_points(np.eye(n)),
        rg.from_points(np.ones((n, 2))),
        rg.from_graph([(0, v, 1) for v in range(1, n)]),
        rg.from_graph([(v - 1, v, 0) for v in range(1, n)]),
        rg.from_graph([(v - 1, v, 1) for v in range(1, n)], few),
        rg.from_points(range(n), few),
    ]


@pytest.mark.parametrize("space", tied_spaces(200))
@pytest.mark.parametrize("shuffled", [False, True])
def test_ties_do_not_pass_customers_along(space, shuffled):
    ties = np.random.default_rng(0).permutation(200) if shuffled else np.arange(200)
    service, moves = space._service(ties), []
    close = service.close
    service.close = lambda r: (moves.append(len(service._cells[r])), close(r))
    assert len(list(closings(service, ties.tolist()))) == 199
    assert sum(moves) <= 3 * 200


def test_sums_past_64_bits_are_exact():
    w, d = 2**40 + 1, 2**40 + 3
    for space in (
        rg.from_points([0, d], [w, w]),
        rg.from_matrix(np.array([[0, d], [d, 0]]), np.array([w, w])),
        rg.from_graph([(0, 1, d)], [w, w]),
    ):
        for run in rg.reverse_greedy(space), rg.forward_greedy(space):
            assert run.costs == (w * d, 0)
        assert rg.optimum(space, 1).cost == w * d
    assert rg.from_points([2**63 + 1, -1]).cost([0]) == 2**63 + 2
    assert rg.from_points([0, 1], [Fraction(1, 3)] * 2).cost([0]) == Fraction(1, 3)


def test_narrow_types_are_summed_in_64_bits():
    c = 200 * (1 - np.eye(40))
    for dtype in np.uint8, np.float16, np.float32:
        space = rg.from_matrix(c.astype(dtype), np.full(40, 200, dtype))
        assert rg.reverse_greedy(space).cost(1) == 39 * 200 * 200


def test_results_are_frozen():
    run = rg.reverse_greedy(rg.from_points([0, 1, 3]))
    with pytest.raises(ValueError, match="read-only"):
        run.facilities(2)[0] = 1
    with pytest.raises(AttributeError):
        run.costs = ()


@pytest.mark.parametrize("algorithm", [rg.reverse_greedy, rg.forward_greedy])
def test_progress_bar_only_on_request(algorithm, capsys):
    space = rg.from_points([0, 1, 3])
    algorithm(space)
    assert capsys.readouterr() == ("", "")
    algorithm(space, progress=True)
    assert "100%" in capsys.readouterr().err


def test_an_interrupted_run_closes_its_bar_and_leaves_the_space_usable(monkeypatch, capsys):
    def interrupt(self, r):
        raise KeyboardInterrupt

    space = rg.from_points([0, 1, 3])
    with monkeypatch.context() as patch:
        patch.setattr(shortlists.Shortlists, "close", interrupt)
        with pytest.raises(KeyboardInterrupt):
            rg.reverse_greedy(space, progress=True)
    assert capsys.readouterr().err.endswith("\n")
    assert rg.reverse_greedy(space).costs == (3, 1, 0)


def test_import_loads_no_plotting_library():
    code = "import rgreedy, sys; print({'matplotlib', 'ipywidgets', 'pandas'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
