"""Figures for the chapter on the smallest bad instances."""

from collections.abc import Mapping
from fractions import Fraction
from itertools import combinations

import numpy as np
from matplotlib.axes import Axes

from rgbook import style
from rgbook.display import Explorer, Figure, explorer, figure
from rgbook.worst.sizes import SOLVED
from rgreedy import Audit, Space, reverse_greedy

# Where the seven points are drawn, with edges to scale, and where their names go.
_PLACES = np.array(
    [(0, 0), (-2.6, -1.5), (0.6, 2.9), (2.9, -0.7), (-3.6, 1.8), (5.2, 4.9), (-3.4, -5.4)]
)
_NAME_OFFSETS = [(5, -12), (-1, 11), (-8, 6), (8, -6), (0, 12), (9, 0), (-9, 0)]


def status(n: int) -> str:
    """What is known about `worst_known(n)`: "solver says optimal" or "best found"."""
    return "solver says optimal" if n in SOLVED else "best found"


def three_points() -> Figure:
    """The feasible region for three points, and its best corner."""

    def region(ax: Axes) -> None:
        ax.fill([0, 1 / 2, 1], [1, 0, 1], color=style.GREY, alpha=0.2, lw=0, label="metrics")
        corners = np.array([(0, 1), (1 / 3, 1 / 3), (1 / 2, 1 / 2), (1 / 2, 1)])
        ax.fill(
            *corners.T, color=style.BLUE, alpha=0.55, lw=0, label="0, then 1, is a greedy order"
        )
        for ratio in (1, 1.5):
            ax.plot([ratio - 1.12, 0.95], [1.12, ratio - 0.95], color=style.INK, lw=0.8, ls="--")
            style.note(ax, f"ratio {ratio:g}", (0.95, ratio - 0.95), offset=(3, 0))
        style.mark(ax, "chosen", corners[-1])
        style.note(ax, "worst case", corners[-1], offset=(6, 8))
        ax.set(xlim=(0, 1.2), ylim=(0, 1.15), xlabel="c(0, 2)", ylabel="c(1, 2)")
        ax.set(xticks=[0, 0.5, 1], yticks=[0, 0.5, 1])
        style.legend(ax)

    return figure(
        region,
        wide=False,
        caption="Every point of the grey triangle is a three-point metric with c(0, 1) + c(0, 2) = "
        "1. In the blue part Reverse Greedy may end at point 2. The ratio is constant along each "
        "dashed line, so the worst instance is a corner.",
        alt="A blue quadrilateral inside a grey triangle. The line of ratio 1.5 touches the "
        "quadrilateral at its top right corner.",
    )


def two_sides() -> Figure:
    """Why a minimum is linear on one side of an inequality and not on the other."""
    s = np.array([0, 0.5, 1])
    a, b = 0.2 + 0.7 * s, 0.9 - 0.7 * s

    def side(ax: Axes, title: str, limit: float, text: str, y: float) -> None:
        ax.fill_between(s, np.minimum(a, b), limit, color=style.BLUE, alpha=0.3, lw=0)
        for name, line in (("a", a), ("b", b)):
            ax.plot(s, line, color=style.INK, lw=1)
            style.note(ax, name, (1, line[-1]), offset=(4, 0), style="italic")
        style.note(ax, text, (0.5, y), offset=(0, 0))
        ax.set(title=title, xlim=(0, 1), ylim=(0, 1.1), xticks=[], yticks=[])
        ax.set(xlabel="distances", ylabel="v")

    return figure(
        lambda ax: side(ax, "v ≤ min(a, b)", 0, "below a and below b", 0.15),
        lambda ax: side(ax, "v ≥ min(a, b)", 1.1, "above a or above b", 0.95),
        height=1.6,
        caption="The region below a minimum is convex, so linear constraints describe it. The "
        "region above is a union of two convex pieces, and something must choose between them.",
        alt="Two crossing lines, drawn twice. First the convex region under both is shaded, then "
        "the notched region above at least one.",
    )


def ratios(worst: Mapping[int, Fraction], at_random: Mapping[int, float]) -> Figure:
    """The worst known ratio against n, beside the worst of some random instances."""

    def chart(ax: Axes) -> None:
        ax.axhline(2, color=style.GREY, lw=0.8)
        for name, marker, ms in ("solver says optimal", "D", 5), ("best found", "^", 6):
            sizes = [n for n in worst if status(n) == name]
            values = [float(worst[n]) for n in sizes]
            style.series(
                ax, "worst small", sizes, values, label=name, ls="none", marker=marker, ms=ms
            )
        style.series(ax, "random", list(at_random), list(at_random.values()), label="random")
        style.chart_axes(ax, "points, n", "ratio at k = 1", whole_x=True)
        ax.set_ylim(1, 3)
        style.legend(ax)

    return figure(
        chart,
        caption="Every marker is a run. The designed instances pass 2 at seven points and keep "
        "rising. The worst of the random point sets of each size does not rise.",
        alt="Ratio against n. The designed instances rise from 1.5 at three points to nearly 2.8 "
        "at twenty. The random instances stay under 2.",
    )


def _graph(ax: Axes, space: Space, *, lengths: bool) -> None:
    """Draw the pairs that have no third point on a shortest path between them."""
    d = space.distances()
    for x, y in combinations(range(len(d)), 2):
        if (d[x] + d[y] == d[x, y]).sum() == 2:
            style.links(ax, _PLACES[x], _PLACES[y], lw=1.2 if lengths else 0.7)
            if lengths:
                middle = (_PLACES[x] + _PLACES[y]) / 2
                style.note(ax, str(d[x, y]), middle, offset=(0, 0), halo=True, style="italic")
    for x, offset in enumerate(_NAME_OFFSETS):
        style.note(ax, str(x), _PLACES[x], offset=offset, weight="bold")
    style.map_axes(ax, _PLACES, margin=0.09)


def seven_points(space: Space) -> Figure:
    """The seven-point instance as a graph, and the cost of each point as the only facility."""
    costs = [int(space.cost([x])) for x in range(len(space))]
    mu, survivor = int(np.argmin(costs)), int(reverse_greedy(space).order[0])

    def graph(ax: Axes) -> None:
        _graph(ax, space, lengths=True)
        style.mark(ax, "customer", _PLACES, scale=1.4)
        style.mark(ax, "M", _PLACES[mu], label="optimum μ")
        style.mark(ax, "open", _PLACES[survivor], label="survivor")
        style.legend(ax)

    def bars(ax: Axes) -> None:
        colours = [{mu: style.M, survivor: style.OPEN}.get(x, style.GREY) for x in range(7)]
        ax.bar_label(ax.bar(range(7), costs, color=colours), padding=2)
        style.chart_axes(ax, "the one facility", "cost", whole_x=True)

    return figure(
        graph,
        bars,
        caption="Distances are shortest paths in this graph; names are bold and edge lengths "
        "italic. Reverse Greedy ends at a point that is as bad as any.",
        alt="Point 0 is joined to 1, 2, 3 and 4; point 6 hangs from 1, and point 5 from both 2 and "
        f"3. A bar chart shows costs from {costs[mu]} at point 0 to {costs[survivor]} at point 6.",
    )


def seven_point_run(space: Space) -> Explorer:
    """Step through the run, with every open facility's loss beside the map."""
    run, n = reverse_greedy(space), len(space)
    losses = {
        j: {int(r): int(space.loss(r, run.facilities(j))) for r in sorted(run.facilities(j))}
        for j in range(2, n + 1)
    }

    def graph(ax: Axes, j: int) -> None:
        _graph(ax, space, lengths=False)
        closing = run.order[max(j - 1, 1) : j]
        style.service(ax, _PLACES, _PLACES[run.assignment(j)], lw=1.6, alpha=0.9)
        style.mark(ax, "open", _PLACES[run.order[: max(j - 1, 1)]], label="open")
        style.mark(ax, "closing", _PLACES[closing], label="closes next")
        style.mark(ax, "closed", _PLACES[run.order[j:]], label="closed")
        style.legend(ax)

    def bars(ax: Axes, j: int) -> None:
        if j > 1:
            loss = losses[j]
            colours = [style.CLOSING if r == run.order[j - 1] else style.OPEN for r in loss]
            ax.bar_label(ax.bar(list(loss), list(loss.values()), color=colours), padding=2)
        else:
            style.note(ax, "one facility is left", (3, 12.5), offset=(0, 0))
        style.chart_axes(ax, "facility", "loss if it closes")
        ax.set(xticks=range(n), xlim=(-0.6, n - 0.4), ylim=(0, 1.12 * max(losses[2].values())))

    def describe(j: int) -> str:
        if j == 1:
            return f"Point {run.order[0]} survives, at cost {run.cost(1)}."
        r = int(run.order[j - 1])
        tied = ", ".join(str(y) for y, loss in losses[j].items() if y != r and loss == losses[j][r])
        return (
            f"The cost is {run.cost(j)}. Point {r} closes next, "
            f"with loss {losses[j][r]}, in a tie with {tied}."
        )

    return explorer(
        graph,
        bars,
        values=range(n, 0, -1),
        start=4,
        play=True,
        label="Facilities open",
        describe=describe,
        caption="The run on seven points. Blue lines join closed points to the facility that "
        "serves them. At every step the least loss is shared.",
        alt="The seven-point graph with its open and closed facilities, beside a bar chart of the "
        "loss of each open facility.",
    )


def slack(audit: Audit) -> Figure:
    """What each step pays, and what each inequality adds on the way to the bound."""
    terms = np.array([step.terms for step in audit], dtype=float)
    looks = {2: style.GOLD, 4: style.BLUE, 5: style.GREY}

    def bars(ax: Axes) -> None:
        steps = [str(step.j) for step in audit]
        ax.bar(steps, terms[:, 0], color=style.CLOSING, label="real increase")
        for i, colour in looks.items():
            gap, label = terms[:, i] - terms[:, i - 1], f"slack in ({i})"
            ax.bar(steps, gap, bottom=terms[:, i - 1], fc=colour, ec=style.PAPER, label=label)
        style.chart_axes(ax, "open facilities, j", "cost")
        style.legend(ax)

    return figure(
        bars,
        caption="Each bar is the allowance 2·cost(μ)/(j − 1) for one step. Inequalities (1) and "
        "(3) give nothing away; most of what the run leaves unused is lost in (5).",
        alt="Six stacked bars, growing as j falls. The real increase is at most half of each bar, "
        "and the slack in (5) is the largest other part.",
    )
