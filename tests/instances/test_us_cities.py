import json

import pytest
from matplotlib.path import Path

import rgreedy as rg
from tests import make_us_cities


def test_the_cities_follow_the_stated_rules():
    cities = rg.instances.us_cities()
    assert len(set(cities.labels)) == len(cities)
    assert list(cities.weights) == sorted(cities.weights, reverse=True)
    assert cities.weights.min() >= make_us_cities.SMALLEST
    assert "Brooklyn, NY" in make_us_cities.DROPPED
    assert make_us_cities.DROPPED.isdisjoint(cities.labels)


def test_distances_are_great_circle_kilometres():
    cities = rg.instances.us_cities()
    from_new_york = cities.distance_to([cities.labels.index("New York City, NY")])
    assert from_new_york[cities.labels.index("Los Angeles, CA")] == pytest.approx(3936, abs=5)


def test_the_cities_lie_within_the_outline():
    (ring,) = json.loads(make_us_cities.OUTLINE.read_text())
    inside = Path(ring).contains_points(rg.instances.us_cities().coordinates)
    assert inside.mean() > 0.9  # a simplified coast cuts off some ports
