import csv
from statistics import mean

import pytest

import rgreedy as rg


@pytest.fixture
def read(tmp_path):
    def read(text):
        (tmp_path / "pmed.txt").write_bytes(text.encode())
        return rg.read_orlib(tmp_path / "pmed.txt")

    return read


@pytest.mark.parametrize("end", ["\n", " \r\n ", "\n\n"])
def test_the_later_of_two_edges_wins(read, end):
    space, p = read(end.join(["3 3 2", "1 2 5", "2\t3  4", "2 1 7"]))
    assert (p, space.distances().tolist()) == (2, [[0, 7, 11], [7, 0, 4], [11, 4, 0]])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ("2 1\n1 2 5", "line 1 must be three whole numbers"),
        ("2 1 1\n1 2 -5", "line 2 must be three whole numbers"),
        ("2 1 3\n1 2 5", "p = 3"),
        ("2 1 1\n0 1 5", "line 2 joins 0 and 1"),
        ("3 3 1\n1 2 5\n2 3 4", "announces 3 edges, but 2 follow"),
        ("3 1 1\n1 2 5", "node 3 has no edge"),
        ("4 2 1\n1 2 5\n3 4 5", "connected"),
        (f"{10**12} 1 1\n1 2 5", "Too large"),
    ],
)
def test_a_faulty_instance_is_refused(read, text, message):
    with pytest.raises(ValueError, match=message):
        read(text)


def records(path):
    with path.open(newline="") as file:
        return list(csv.DictReader(file))


@pytest.fixture(scope="module")
def published(data_folder):
    return {row["name"]: row for row in records(data_folder / "orlib" / "optima.csv")}


@pytest.mark.parametrize("name", [f"pmed{i}" for i in range(1, 6)])
def test_the_optimum_is_the_published_one_and_every_step_holds(data_folder, published, name):
    space, p = rg.read_orlib(data_folder / "orlib" / f"{name}.txt")
    best = rg.optimum(space, p)
    assert (best.cost, best.optimal) == (int(published[name]["optimum"]), True)
    audit = rg.audit(space, p, reference=best.facilities)
    assert [step.holds for step in audit] == [(True,) * 5] * (len(space) - p)
    assert best.cost < audit.cost <= audit.bound
    backwards = rg.reverse_greedy(space).order[::-1]
    assert not rg.audit(space, p, reference=best.facilities, order=backwards).holds


def test_forward_greedy_beats_reverse_greedy_on_average(data_folder, published):
    """Chapter 11 says so, and cannot check it without the data."""
    forward, reverse = [], []
    for name, row in published.items():
        space, p = rg.read_orlib(data_folder / "orlib" / f"{name}.txt")
        assert (len(space), p) == (int(row["n"]), int(row["p"]))
        forward.append(rg.forward_greedy(space, up_to=p).cost(p) / int(row["optimum"]))
        reverse.append(rg.reverse_greedy(space).cost(p) / int(row["optimum"]))
    assert len(published) == 40
    assert min(forward + reverse) >= 1
    assert mean(forward) < mean(reverse)
    assert (mean(reverse), max(reverse)) == pytest.approx((1.0404, 1.0739), abs=5e-5)


def test_from_costs_reproduces_the_san_francisco_optimum(data_folder):
    rows = records(data_folder / "san-francisco" / "network_distances.csv")
    road = {(row["DestinationName"], row["name"]): float(row["distance"]) for row in rows}
    people = {row["DestinationName"]: int(row["demand"]) for row in rows}
    stores = sorted({row["name"] for row in rows})
    costs = [[road[tract, store] for store in stores] for tract in people]
    best = rg.optimum(rg.from_costs(costs, people, stores, customer_labels=list(people)), 4)
    assert best.optimal
    assert best.cost == pytest.approx(2848268129.7145104, rel=1e-12)
    assert {stores[f] for f in best.facilities} == {"Store_2", "Store_11", "Store_12", "Store_15"}


def test_the_san_francisco_points(data_folder):
    stores = rg.read_points(data_folder / "san-francisco" / "stores.csv")
    assert (len(stores), stores.labels[0], stores.metric) == (16, "Store_1", "haversine")
    tracts = rg.read_points(data_folder / "san-francisco" / "tracts.csv", weights="pop2000")
    assert (len(tracts), tracts.labels[0], tracts.weights[0]) == (205, "060816029.00", 4135)
    assert tracts.coordinates[0].tolist() == [37.650807231, -122.488653101]
