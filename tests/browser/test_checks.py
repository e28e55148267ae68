"""Each check fails on a page that is broken in its way."""

import pytest

from tests.browser import checks

PAGE = "book/02-two-greedy-algorithms.html"


def add(html):
    return swap('<article class="bd-article">', f'<article class="bd-article">{html}')


def swap(old, new):
    return lambda source: source.replace(old, new)


def css(rule):
    return add(f"<style>{rule}</style>")


BREAKAGES = [
    (checks.console_errors, add("<script>undefinedName()</script>"), "console error"),
    (checks.console_errors, add('<img src="missing.png">'), "404"),
    (checks.size, add(f"<!--{'x' * checks.MAX_BYTES}-->"), "too large"),
    (checks.maths, swap("tex-chtml.js", "missing.js"), "raw markup"),
    (checks.maths, add("<p>Let $x$ be</p>"), "raw markup"),
    (checks.maths, add("<p>See {prf:ref}</p>"), "raw markup"),
    (checks.maths, add(r'<span class="math">\(\cost\)</span>'), "bad maths"),
    (checks.maths, add(r'<span class="math">\(x^2^3\)</span>'), "bad maths"),
    (checks.links, add('<a href="missing.html">a</a>'), "broken link"),
    (checks.links, add('<a href="index.html#missing">a</a>'), "broken link"),
    (checks.sideways_scroll, add('<p style="width: 500px">a</p>'), "sideways scroll"),
    (checks.captions, swap('role="img" aria-label', "title"), "no alt text"),
    (checks.captions, swap("figcaption", "div"), "no caption"),
    (checks.captions, swap("<b>Figure", "<b>"), "no caption"),
    (checks.cut_tables, swap("_static/book.js", "missing.js"), "no sign of scrolling"),
    (checks.sliders, swap("  show(0);", ""), "late start"),
    (checks.figures, css("svg text { translate: 90px }"), "text cut off"),
    (checks.figures, css(".rg-panels { width: 150px }"), "text too small"),
    (checks.sliders, swap("panels.innerHTML = picture.innerHTML", ""), "keeps its picture"),
    (checks.sliders, swap(".hidden = false", ""), "shows no slider"),
    (checks.sliders, swap("<label>", "<label for=nothing>"), "no label"),
    (checks.play_buttons, swap("clearInterval(timer)", ""), "play or pause"),
    (checks.play_buttons, swap("setInterval(step,", "setInterval(() => {},"), "play or pause"),
    (
        checks.in_print,
        css("@media print { .rg-panels { display: none !important } }"),
        "no picture",
    ),
    (checks.in_print, css(".rg-controls { display: flex !important }"), "useless control"),
    (checks.phone_menu, swap("scripts/pydata-sphinx-theme.js", "missing.js"), "does not open"),
]


@pytest.mark.parametrize(("check", "edit", "message"), BREAKAGES, ids=[b[2] for b in BREAKAGES])
def test_a_broken_page_is_caught(visit, check, edit, message):
    assert message in "\n".join(check(visit(PAGE, width=checks.PHONE, edit=edit)))


def test_a_request_to_another_server_is_caught(visit, other_origin):
    seen = visit(PAGE, edit=add(f'<img src="{other_origin}_static/icon.svg">'))
    assert checks.external_requests(seen) == [f"external request: {other_origin}_static/icon.svg"]


def test_a_control_shown_without_javascript_is_caught(visit):
    seen = visit(PAGE, script=False, edit=swap('"rg-controls" hidden', '"rg-controls"'))
    assert "useless control" in checks.still_frames(seen)[0]


def test_a_search_without_results_is_caught(visit):
    assert checks.search(visit(PAGE), "xyzzy") == ["search finds no xyzzy"]
