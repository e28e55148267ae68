"""The headline figure: its record, and the README's picture, must match what the code finds."""

from pathlib import Path
from xml.etree import ElementTree

import pytest

from rgbook.figures import closing_the_gap, headline
from rgreedy import instances

PICTURE = Path(__file__).parents[2] / "book/_static/headline.svg"
STALE = "run: python -m rgbook.figures.headline book/_static/headline.svg"


@pytest.fixture(scope="module")
def fresh():
    return headline.measure(2_000)


def differences(record, fresh):
    """The families whose sizes or ratios differ, whether they were run or calculated."""

    def numbers(results):
        return [number for result in results for number in result[:2]]

    return [
        name
        for name in record | fresh
        if numbers(record.get(name, [])) != pytest.approx(numbers(fresh.get(name, [])), abs=2e-4)
    ]


def test_the_record_is_fresh(fresh):
    assert differences(headline.recorded(), fresh) == [], STALE


def test_a_changed_record_is_noticed(fresh):
    changed = fresh | {"lean": [fresh["lean"][0]._replace(ratio=3.04), *fresh["lean"][1:]]}
    assert differences(changed, fresh) == ["lean"]


def test_only_instances_within_the_limit_are_marked_as_runs():
    families = {
        "layered tree": map(instances.layered_tree_levels, range(2, 8)),
        "skip chains": map(instances.skip_chain_levels, range(2, 11)),
        "lean": map(instances.lean_skip_chains, range(3, 9)),
    }
    for name, family in families.items():
        marks = [result.is_run for result in headline.recorded()[name]]
        assert marks == [levels.locations <= headline.RUN_LIMIT for levels in family]


def test_the_picture_was_drawn_from_the_record():
    assert headline.stamp() in PICTURE.read_text(encoding="utf-8"), STALE


def test_the_description_is_true_of_the_record():
    record = headline.recorded()
    assert any(r.is_run and r.ratio >= 6 and r.n < 40_000 for r in record["lean"])
    assert any(r.ratio > 10 and r.n < 1.1e12 for r in record["skip chains"])
    assert max(r.ratio for r in record["layered tree"] if r.n < 3e12) < 3
    assert max(r.ratio for r in record["random"]) < 2


def test_divided_by_ln_n_the_tree_falls_and_skip_chains_do_not():
    tree, chains = ([point.ratio for point in points] for points in headline.per_log().values())
    assert tree == sorted(tree, reverse=True) and tree[-1] < 0.1
    assert all(0.34 < share < 0.41 for share in chains) and chains[-1] == max(chains)


def test_the_command_writes_record_and_picture(fresh, tmp_path, monkeypatch):
    old_stamp, path = headline.stamp(), tmp_path / "figure.svg"
    monkeypatch.setattr(headline, "RECORD", tmp_path / "record.json")
    monkeypatch.setattr(headline, "measure", lambda _: fresh)
    headline.main([str(path)])
    assert headline.recorded() == fresh
    text = path.read_text(encoding="utf-8")
    assert headline.stamp() in text and old_stamp not in text
    assert headline.ALT in ElementTree.fromstring(text).itertext()


def test_a_bad_path_is_refused_before_any_run(tmp_path, monkeypatch, capsys):
    monkeypatch.delattr(headline, "measure")
    with pytest.raises(SystemExit):
        headline.main([str(tmp_path / "missing" / "figure.svg")])
    assert "folder that exists" in capsys.readouterr().err


def test_the_figure_needs_no_run(monkeypatch):
    monkeypatch.delattr(headline, "reverse_greedy")
    assert "recorded runs" in closing_the_gap.headline().html()
