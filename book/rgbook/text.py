"""Turn the plain text of captions and tables into HTML."""

import re
from functools import cache
from html import escape
from importlib.resources import files


@cache
def asset(name: str) -> str:
    return files("rgbook").joinpath(name).read_text(encoding="utf-8")


def styled(html: str) -> str:
    return f"<style>{asset('display.css')}</style>{html}"


def markup(text: object) -> str:
    """Escape text for HTML; ``R_{j}`` and ``b^{h}`` become a subscript and a superscript."""
    html = escape(str(text)).replace("$", "<span>$</span>")  # out of MathJax's reach
    html = re.sub(r"_\{([^{}]*)\}", r"<sub>\1</sub>", html)
    return re.sub(r"\^\{([^{}]*)\}", r"<sup>\1</sup>", html)


def plain(text: object) -> str:
    return re.sub(r"([_^])\{(\w)\}", r"\1\2", str(text))
