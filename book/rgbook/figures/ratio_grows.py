"""The figures of chapter 5, the ratio grows."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from math import factorial, log, log10

import numpy as np
from matplotlib.axes import Axes
from scipy.special import digamma

from rgbook import style
from rgbook.display import Explorer, Figure, Rerun, explorer, figure, rerun
from rgreedy import Run
from rgreedy.instances import TreeLevels, layered_tree_levels

Ratios = Mapping[int, float]  # by height


def _tree_series(ax: Axes, x: Mapping[int, float], calculated: Ratios, ran: Ratios) -> None:
    """Plot runs filled, and the calculated values beyond them hollow."""
    beyond = [h for h in calculated if h >= max(ran, default=0)]
    marked = [i for i, h in enumerate(beyond) if h not in ran and (h <= 20 or h % 10 == 0)]
    if ran:
        y = list(ran.values())
        style.series(ax, "layered tree", [x[h] for h in ran], y, ms=6.5, label="tree, run")
    y = [calculated[h] for h in beyond]
    look = {"markevery": marked, "label": "tree, calculated"}
    style.series(ax, "layered tree", [x[h] for h in beyond], y, computed=True, **look)


def climb(run: Run) -> Figure:
    """The cost during a run on the layered tree."""
    tree = run.space
    level, hub = tree.distance_to([0]), tree.cost([0])
    h = int(level.max())
    ends = [len(tree)] + [int((level > i).sum()) for i in range(1, h)]

    def panel(ax: Axes) -> None:
        for i, (before, after) in enumerate(zip(ends, ends[1:]), 1):
            j = np.unique(np.geomspace(after, before, 60).round().astype(int))
            cost, colour = [float(run.cost(k) / hub) for k in j], style.level_colour(i, h)
            ax.plot(j, cost, color=colour, lw=2.2)
            style.mark(ax, "customer", (after, cost[0]), mfc=colour, scale=1.5)
            middle = (before * after) ** 0.5
            style.note(ax, f"level {i}\ncloses", (middle, 1.13 * run.cost(1) / hub), offset=(0, 0))
            ax.axvline(after, color=style.GREY, lw=0.6, alpha=0.5)
        ax.axhline(1, color=style.M, lw=1.2)
        style.note(ax, "the hub alone", (len(tree), 1), offset=(2, 8), color=style.M)
        ax.set(xscale="log", xlim=(len(tree), 0.8), ylim=(0, 1.25 * run.cost(1) / hub))
        ax.xaxis.set_major_formatter("{x:,.0f}")
        ax.set_xticks([1, 100, 10_000])
        ax.minorticks_off()
        style.chart_axes(ax, "facilities open (log scale)", "cost ÷ cost(μ)")

    return figure(
        panel,
        height=2.2,
        caption=f"The run for h = {h}, from left to right. Each stage moves the crowd one step "
        "further, and adds a similar amount to the cost.",
        alt="A rising curve in three arcs, one for each level. It crosses the cost of the hub "
        "during the second arc.",
    )


def growth(ran: Ratios) -> Rerun:
    """The cost of one facility at each level, and the ratio, as the tree gets taller."""
    heights = range(2, 21)

    def build(power: int = 3) -> Explorer:
        trees = {
            h: layered_tree_levels(
                h,
                weights=[factorial(i) ** power for i in range(1, h + 1)],
                children=[(i + 1) ** power for i in range(2, h + 1)],
            )
            for h in heights
        }
        ratios = {h: float(trees[h].ratio) for h in heights}
        runs = ran if power == 3 else {}
        top = 1.2 * max(trees[heights[-1]].costs) / trees[heights[-1]].optimum

        def profile(ax: Axes, h: int) -> None:
            costs = [cost / trees[h].optimum for cost in trees[h].costs]
            ax.plot(costs, color=style.GREY, marker="o", ms=3, lw=1)
            style.mark(ax, "M", (costs.index(1), 1), label="optimum")
            style.mark(ax, "open", (h, costs[h]), label="root, left open")
            ax.set(xlim=(-1, heights[-1] + 1), ylim=(0, top), title="Where to put one facility")
            style.chart_axes(ax, "level (0 is the hub)", "cost ÷ optimum", whole_x=True)
            style.legend(ax)

        def ratio(ax: Axes, h: int) -> None:
            _tree_series(ax, {i: i for i in heights}, ratios, runs)
            if power == 3:
                style.bound(ax, heights, [(i - 1) / 8 for i in heights], lower=True)
                style.note(ax, "(h − 1)/8", (17, 2), offset=(0, -11))
            ax.axvline(h, color=style.OPEN, lw=1)
            ax.set(xlim=(0, heights[-1] + 1), ylim=(0, top), title="The ratio")
            style.chart_axes(ax, "height h", "root's cost ÷ optimum", whole_x=True)
            style.legend(ax)

        def describe(h: int) -> str:
            n, how = trees[h].n, "by a run" if h in runs else "calculated"
            size = f"{n:,}" if n < 10**9 else f"{Decimal(n):.1e}".replace("e+", " × 10^{") + "}"
            return f"h = {h}: {size} points, ratio {runs.get(h, ratios[h]):.2f} ({how})."

        return explorer(
            profile,
            ratio,
            values=heights,
            start=10,
            label="Height h",
            describe=describe,
            play=True,
            height=2.2,
            caption="Each new level carries the root further from the crowd. The weights are "
            f"(i!)^{{{power}}} and the child counts (i + 1)^{{{power}}}.",
            alt="Two charts. In the first, the cost of one facility rises with its level and dips "
            "at the root. In the second, the ratio rises along a nearly straight line as h grows.",
        )

    return rerun(build, power=[2, 3, 4])


def bounds(trees: Mapping[int, TreeLevels], ran: Ratios) -> Figure:
    """The ratio among its bounds, against n."""
    digits = {h: log10(tree.n) for h, tree in trees.items()}
    x, ln = list(digits.values()), np.array([log(tree.n) for tree in trees.values()])
    # H(n - 1) = digamma(n) + γ, and digamma(n) is ln n to machine precision for huge n.
    psi = [digamma(float(t.n)) if t.n < 10**18 else log(t.n) for t in trees.values()]
    upper, lower = 2 * (np.array(psi) + np.euler_gamma), [(h - 1) / 8 for h in trees]

    def panel(ax: Axes) -> None:
        _tree_series(ax, digits, {h: float(tree.ratio) for h, tree in trees.items()}, ran)
        style.bound(ax, x, upper, label="$2H_{n-1}$, upper bound")
        ax.plot(x, ln / np.log(ln), color=style.GREY, lw=1.2, label="ln n / ln ln n")
        style.bound(ax, x, lower, lower=True, label="(h − 1)/8, lower bound")
        ax.set(xscale="log", yscale="log")
        ticks = [2, 5, 10, 30, 100, 400]
        ax.set_xticks(ticks, [f"$10^{{{t}}}$" for t in ticks])
        ax.set_yticks([0.1, 1, 10, 100, 1000], ["0.1", "1", "10", "100", "1,000"])
        ax.minorticks_off()
        style.chart_axes(ax, "points n (log log scale)", "ratio (log scale)")
        style.legend(ax)

    return figure(
        panel,
        height=2.7,
        caption=f"The layered tree from h = {min(trees)} to h = {max(trees)}. On this scale a "
        "constant factor is a constant gap. The ratio keeps pace with ln n / ln ln n and with its "
        "lower bound, while the upper bound slowly draws away.",
        alt="Four rising curves. From the top: the upper bound, ln n over ln ln n, the tree's "
        "ratio, and the lower bound. Only the first three values of the ratio come from runs.",
    )


def beside_random(
    random: Mapping[int, Sequence[float]],
    trees: Mapping[int, TreeLevels],
    ran: Ratios,
    lean: tuple[int, float],
) -> Figure:
    """Runs on random points, by n, beside the smallest trees."""
    small = {h: tree for h, tree in trees.items() if h <= max(ran) + 1}

    def panel(ax: Axes) -> None:
        ratios = {h: float(tree.ratio) for h, tree in small.items()}
        _tree_series(ax, {h: tree.n for h, tree in small.items()}, ratios, ran)
        style.series(ax, "layered tree", *lean, marker="P", ms=7, ls="none", label="lean tree, run")
        x, y = zip(*[(n, ratio) for n in random for ratio in random[n]])
        style.series(ax, "random", x, y, ls="none", zorder=2, label="random, run")
        for h, tree in small.items():
            style.note(ax, f"h = {h}", (tree.n, ratios[h]), offset=(4, -10))
        ax.set(xscale="log", xlim=(5, 30 * small[max(small)].n), ylim=(0.8, 1.08 * lean[1]))
        ax.minorticks_off()
        style.chart_axes(ax, "points n (log scale)", "ratio at k = 1")
        style.legend(ax)

    return figure(
        panel,
        caption="Up to a few thousand points, some random instances are worse for Reverse Greedy "
        "than the paper's tree. Each grey dot is one random instance.",
        alt="Ratio against n. Random instances form columns of dots between 1 and about 1.5. The "
        "tree starts at their foot and rises above them at h = 4; the lean tree is higher still.",
    )
