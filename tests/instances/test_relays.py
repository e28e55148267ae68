"""Relays, against a literal transcription of their definition."""

from itertools import count

import numpy as np
import pytest

import rgreedy as rg
from rgreedy.instances import relays

SMALL = {"runner_weights": [3, 1], "block_sizes": [5, 15, 45]}


def literal(h, runner_weights, block_sizes, one_hub):
    S, f = len(runner_weights) + 1, len(block_sizes) + 1
    size = dict(enumerate(block_sizes + [block_sizes[-1] * 2**t for t in range(1, h - f + 1)], 2))
    teams = [(m, p) for m in range(2, S + 1) for p in range(m)]
    P = len(teams) * size[h]
    weight, edges, blocks = {}, [], {}
    for m, p in teams:
        hub = (0, () if one_hub else (m, p))
        weight[hub] = 1
        for position in range(P):
            runner = (1, (m, p), position)
            weight[runner] = runner_weights[m - 2]
            edges.append((runner, hub, m))
            for l in range(m, h + 1):
                if l < f or l % m == p:
                    node = (l, (m, p) if l < f else (), position * (P // size[l]) // P)
                    blocks.setdefault(node, set()).add(position)
                    edges.append((runner, node, 2 * l - m))
    for l in size:
        sizes = [len(block) for node, block in blocks.items() if node[0] == l]
        assert size[l] <= min(sizes) >= max(sizes) - 1
    weight |= {node: len(block) for node, block in blocks.items()}
    index = {v: i for i, v in enumerate(sorted(weight))}
    rows = [(index[u], index[v], length) for u, v, length in edges]
    return rg.from_graph(rows, [weight[v] for v in index])


@pytest.mark.parametrize("one_hub", [False, True])
@pytest.mark.parametrize(
    ("h", "a", "s"), [(7, [3, 1], [1, 2, 3]), (8, [1, 2], [3, 3, 7, 7]), (10, [4, 2, 1], [1] * 5)]
)
def test_it_is_the_definition(h, a, s, one_hub):
    space = relays(h, runner_weights=a, block_sizes=s, one_hub=one_hub)
    expected = literal(h, a, s, one_hub)
    assert np.array_equal(space.weights, expected.weights)
    sites = [*range(9), *range(9, len(space), 23), len(space) - 1]
    assert np.array_equal(space.distances(sites), expected.distances(sites))


@pytest.mark.parametrize(
    ("parameters", "locations", "n", "hubs", "greedy"),
    [
        (SMALL, 41_600, 158_405, 986_400, 3_099_678),
        pytest.param(
            {"runner_weights": [6, 2], "block_sizes": [8, 32, 128]},
            *(111_040, 634_885, 3_235_840, 11_944_014),
            marks=pytest.mark.long,
        ),
    ],
)
def test_reference_runs(parameters, locations, n, hubs, greedy):
    space = relays(9, **parameters)
    assert (len(space), space.weights.sum(), space.cost(range(5))) == (locations, n, hubs)
    ties = np.random.default_rng(7).permutation(locations)
    assert rg.reverse_greedy(space, ties=ties).cost(5) == greedy


def test_weights_stay_exact_past_64_bits():
    def cost(a):
        return relays(7, runner_weights=[a, 1], block_sizes=[1, 1, 1]).cost(range(5))

    assert cost(2**63 + 2) - cost(1) == (2**63 + 1) * 2 * 2 * 40


@pytest.mark.parametrize(
    ("h", "change", "message"),
    [
        (6, {}, "h must be a whole number of at least 7"),
        (7.5, {}, "h must be a whole number"),
        (10**9, {}, "Too large: .* levels"),
        (40, {}, "Too large: .* locations"),
        (9, {"runner_weights": [3]}, "runner_weights must be a list of at least 2"),
        (9, {"runner_weights": 3}, "runner_weights must be a list"),
        (9, {"runner_weights": count(1)}, "at most 64 levels"),
        (9, {"runner_weights": [3, 0]}, "each of runner_weights must be a whole number"),
        (12, {"runner_weights": [3, 1, 1]}, "block_sizes must be a list of at least 5"),
        (9, {"block_sizes": [5, 15, 4.5]}, "each of block_sizes must be a whole number"),
        (9, {"block_sizes": [5, 45, 15]}, "must not fall"),
        (9, {"block_sizes": [5, 15, 10**30]}, "Too large: .* locations"),
        (50, {"block_sizes": [3000] * 46}, "Too large: .* edges"),
    ],
)
def test_bad_parameters_are_refused(h, change, message):
    with pytest.raises(ValueError, match=message):
        relays(h, **SMALL | change)
