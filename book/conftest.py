"""Tell nbval to compare text only: pictures differ a little from machine to machine."""


def pytest_collectstart(collector):
    if hasattr(collector, "skip_compare"):
        collector.skip_compare += ("text/html", "text/markdown", "image/png", "stderr")
