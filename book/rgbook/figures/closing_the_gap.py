"""Figures for the chapter "Closing the gap"."""

from collections.abc import Sequence
from numbers import Integral
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import NullLocator

from rgbook import style
from rgbook.display import Explorer, Figure, Rerun, explorer, figure, rerun
from rgbook.figures.headline import headline
from rgreedy import Run, Space, optimum, reverse_greedy
from rgreedy.instances import SkipChainLevels, lean_skip_chains, skip_chain_levels, skip_chains

__all__ = ["anatomy", "going_wrong", "headline", "hopping", "margins", "small_run"]

_MAX_POINTS, _MAX_FRAMES = 250, 20


def _stride(e: int) -> int:
    return 1 << (e.bit_length() - 1)


def _chain(e: int, h: int) -> list[int]:
    return [*range(e, h, _stride(e)), h]


class _Layout(NamedTuple):
    """A place for each location of skip chains, at the height of its distance to the hub."""

    xy: np.ndarray
    level: np.ndarray  # of a node; 0 for the hub and the runners
    runner_class: np.ndarray  # 0 for the hub and the nodes


def _layout(b: int, runners: Sequence[int]) -> _Layout:
    h, rows = len(runners), [(0.5, 0.0, 0, 0)]
    for e, count in enumerate(runners, 1):
        owners = b ** (h - e)
        # An even class is as high as a level of nodes, so it goes in a gap between two of them.
        aside = 0.5 / b ** (h - e // 2) if e % 2 == 0 and b % 2 else 0.0
        across = int(np.ceil(count / 2)) if e == 1 or e % 2 else int(np.sqrt(count))
        down = -(-count // across)
        dx, dy = min(0.022, 0.8 / owners / across), min(0.056 * h, 0.8 / down)
        for owner in range(owners):
            for j in range(count):
                x = (owner + 0.5) / owners + aside + dx * (j % across - (across - 1) / 2)
                rows.append((x, e + dy * (j // across - (down - 1) / 2), 0, e))
    for l in range(1, h + 1):
        rows += [((j + 0.5) / b ** (h - l), 2 * l, l, 0) for j in range(b ** (h - l))]
    table = np.array(rows)
    return _Layout(table[:, :2], table[:, 2].astype(int), table[:, 3].astype(int))


def _height_axis(ax: Axes, h: int) -> None:
    ax.set(xlim=(-0.01, 1.01), ylim=(-0.09 * h, 2.12 * h), xticks=[], yticks=range(0, 2 * h + 1, 2))
    ax.set_ylabel("distance to the hub")
    ax.spines["bottom"].set_visible(False)


def _name_ends(ax: Axes, h: int) -> None:
    style.note(ax, r"hub $\mu$", (0.5, 0), offset=(12, -4))
    style.note(ax, r"root $\rho$", (0.5, 2 * h), offset=(10, 2))


def anatomy() -> Figure:
    """A small instance, with the edges of two runners."""
    h, b = 4, 2
    space, (xy, level, kind) = skip_chains(h, branching=b, runners=[1] * h), _layout(b, [1] * h)
    xy[kind == 2, 0] += [-0.02, -0.02, 0.02, 0.02]

    def panel(ax: Axes) -> None:
        for l in range(1, h):
            parents = np.repeat(xy[level == l + 1], b, axis=0)
            style.links(ax, xy[level == l], parents, ls=":", lw=0.9)
        for l in range(1, h):
            style.note(ax, f"level {l}", (1.02, 2 * l), offset=(1, 0), size=style.SMALL)
        for e, colour, side in ((1, style.GOLD, 0), (2, style.PURPLE, -1)):
            x = int(np.flatnonzero(kind == e)[side])
            d = space.distance_to([x])
            ends = [0] + [
                int(np.flatnonzero((level == l) & (d == 2 * l - e))[0]) for l in _chain(e, h)
            ]
            for v in ends:  # Each edge is bent so as to pass through no other point.
                bend = -0.14 * (level[v] - e) ** 1.4 / e**2 if v else 0.11 * (e - 1)
                _edge(ax, xy[x], xy[v], bend, str(d[v]), colour)
            label = f"runner of class {e}"
            style.mark(ax, "customer", xy[x], scale=1.9, mfc=colour, zorder=6, label=label, ms=7)
        style.mark(ax, "customer", xy[kind > 0], scale=1.2, label="other runners")
        style.mark(ax, "open", xy[level > 0], label="nodes")
        style.mark(ax, "M", xy[0])
        _height_axis(ax, h)
        _name_ends(ax, h)
        ax.set_xlim(left=-0.13)
        style.legend(ax)

    return figure(
        panel,
        height=2.9,
        caption="Skip chains with four levels, shrunk to two children and one runner for each "
        "node. The edges of two runners are drawn, with their lengths. The runner of class 1 is "
        "joined to every level. The runner of class 2 skips level 3. Dotted lines name "
        "ancestors, and are not edges.",
        alt="A binary tree of nodes above a hub. One runner has edges to the hub and to "
        "levels 1, 2, 3 and 4; another has edges to the hub and to levels 2 and 4 only.",
    )


def _edge(
    ax: Axes, start: np.ndarray, end: np.ndarray, bend: float, text: str, colour: str
) -> None:
    """Draw a parabola from start to end, bent to the right, with a label on it."""
    t = np.linspace(0, 1, 21)[:, None]
    path = start + t * (end - start) + 2 * t * (1 - t) * [bend, 0]
    ax.plot(*path.T, color=colour, lw=1.3, zorder=2)
    style.note(ax, text, path[14 if bend else 10], offset=(0, 0), halo=True, size=style.SMALL)


def _snapshot(ax: Axes, run: Run, layout: _Layout, k: int, names: tuple[str, str]) -> None:
    """Draw who serves whom when k are open. `names` are those of closed runners and nodes."""
    xy, level, kind = layout
    opened = np.isin(np.arange(len(xy)), run.facilities(k))
    style.service(ax, xy[~opened], xy[run.assignment(k)][~opened], lw=0.6, alpha=0.6)
    style.mark(ax, "customer", xy[~opened & (kind > 0)], scale=0.8, label=names[0], zorder=4)
    if names[1]:
        style.mark(ax, "closed", xy[~opened & (level > 0)], label=names[1])
    else:
        style.mark(ax, "customer", xy[~opened & (level > 0)], scale=0.8)
    style.mark(ax, "open", xy[opened & (kind > 0)], scale=0.6)
    style.mark(ax, "open", xy[opened & (level > 0)], scale=1.15, label="open")
    hollow: dict[str, Any] = {"mfc": style.PAPER, "mec": style.M, "mew": 1}
    style.mark(ax, "M", xy[0], **({} if opened[0] else hollow))
    following = run.order[k - 1 : k if k > 1 else 0]
    style.mark(ax, "closing", xy[following], scale=0.9, label="next to close")


def going_wrong() -> Explorer:
    """For the front page: the run of `small_run` beside the optimum, in plain words."""
    lean = lean_skip_chains(2.5)
    space, layout = lean.build(), _layout(lean.branching, lean.runners)
    run, nodes = reverse_greedy(space), int((layout.level > 0).sum())
    sizes = [lean.n, lean.n // 2, *range(nodes, 0, -1)]
    best = {k: optimum(space, k).cost for k in sizes}
    orders = (np.random.default_rng(seed).permutation(lean.n) for seed in range(200))
    shuffled = [reverse_greedy(space, ties=order) for order in orders]

    def picture(ax: Axes, k: int) -> None:
        _snapshot(ax, run, layout, k, ("closed", ""))
        _height_axis(ax, lean.h)
        style.note(ax, "hub", layout.xy[0], offset=(10, -4))
        style.legend(ax)

    def costs(ax: Axes, k: int) -> None:
        past = sizes[: sizes.index(k) + 1]
        least, paid = np.array([(best[j], run.cost(j)) for j in past]).T
        style.series(ax, "optimum", past, least, label="best possible")
        style.series(ax, "reverse", past, paid, label="Reverse Greedy", ms=4)
        ax.set(xscale="log", xlim=(1.15 * lean.n, 0.85), ylim=(-8, 1.06 * run.cost(1)))
        ticks = [lean.n, 40, 20, 10, 5, 2, 1]
        ax.set_xticks(ticks, map(str, ticks))
        ax.xaxis.set_minor_locator(NullLocator())
        style.chart_axes(ax, "facilities still open", "cost")
        style.legend(ax)

    def describe(k: int) -> str:
        times = f": {run.cost(k) / best[k]:.2f} times as much" if run.cost(k) > best[k] else ""
        return (
            f"With {k} open, the best cost is {best[k]}. Reverse Greedy pays {run.cost(k)}{times}."
        )

    return explorer(
        picture,
        costs,
        values=sizes,
        still=3,
        label="Facilities open",
        describe=describe,
        play=True,
        caption=f"Reverse Greedy goes wrong on {lean.n} points. This is not a map: distances are "
        "shortest paths in a graph, and only heights are to scale. A line joins each point to the "
        "nearest open facility. No step has a cheaper alternative, yet the run ends far from the "
        "hub, the best single facility. So small a trap relies on ties: the hub ties for the "
        f"cheapest to close, and goes first. Of {len(shuffled)} runs with random tie orders, "
        f"{sum(other.cost(1) == best[1] for other in shuffled)} end at the optimum.",
        alt="Points crowd near a hub, below three rows of facilities. As the low "
        "facilities close, the crowd is served from ever higher, and the cost climbs away from "
        "the best possible.",
    )


def _small_instance(b: int, runners: Sequence[int], weight: int) -> Space:
    """The reader's example, if it can be drawn."""
    numbers = [b, weight, *runners] if isinstance(runners, Sequence) else []
    if len(numbers) < 4 or not all(isinstance(a, Integral) and a >= 1 for a in numbers) or b < 2:
        raise ValueError(
            "Use whole numbers from 1 up, with at least two children and at least two levels, as "
            "in children = 3, crowd = [4, 6, 12], node_weight = 1."
        )
    if 1 + sum((a + 1) * b**j for j, a in enumerate(runners[::-1])) > _MAX_POINTS:
        raise ValueError(
            f"At most {_MAX_POINTS} points can be drawn. Use fewer children, levels or runners."
        )
    return skip_chains(len(runners), branching=b, runners=runners, node_weight=weight)


def small_run(b: int = 3, runners: Sequence[int] = (4, 6, 12), weight: int = 1) -> Explorer:
    """A whole run on small skip chains; by default, the lean ones for a ratio of 2.5."""
    space = _small_instance(b, runners, weight)
    n, h, layout = len(space), len(runners), _layout(b, runners)
    run, best, level = reverse_greedy(space), optimum(space, 1).cost, layout.level
    runner = layout.runner_class[run.order] > 0  # of the one that closes at each k, from k = 1
    starts = [k for k in range(n, 0, -1) if k in (n, 1) or not runner[k - 1 : k + 1].all()]
    shown = np.linspace(0, len(starts) - 1, min(len(starts), _MAX_FRAMES))
    sizes = [starts[i] for i in shown.round().astype(int)]

    def name(r: int) -> str:
        kind = f"a node of level {level[r]}" if level[r] else "a runner"
        return {0: "the hub", n - 1: "the root"}.get(r, kind)

    def picture(ax: Axes, step: int) -> None:
        _snapshot(ax, run, layout, sizes[step], ("closed runner", "closed node"))
        _height_axis(ax, h)
        _name_ends(ax, h)
        style.legend(ax)

    def losses(k: int) -> dict[int, Any]:
        R = run.facilities(k).tolist()
        by_level = {l: [r for r in R if level[r] == l] for l in range(h + 1)} if k > 1 else {}
        return {l: min(space.loss(r, R) for r in rs) for l, rs in by_level.items() if rs}

    least = [losses(k) for k in sizes]
    top = 1.12 * max(loss for row in least for loss in row.values())

    def bars(ax: Axes, step: int) -> None:
        for l, loss in least[step].items():
            closes = l == level[run.order[sizes[step] - 1]]
            ax.bar(l, loss, 0.6, color=style.CLOSING if closes else style.OPEN)
            style.note(ax, str(loss), (l, loss), offset=(0, 7))
        if not least[step]:
            ending = f"The survivor costs {run.cost(1)}.\nThe best point costs {best}."
            style.note(ax, ending, (h / 2, top / 2), halo=True)
        names = ["hub or\nrunner", *(f"level\n{l}" for l in range(1, h)), "root"]
        ax.set(xlim=(-0.6, h + 0.6), ylim=(0, top))
        ax.set_xticks(range(h + 1), names)
        style.chart_axes(ax, "", "least loss")

    def describe(step: int) -> str:
        k = sizes[step]
        r = run.order[k - 1]
        if k == 1:
            return f"Only {name(r)} is left, at {run.cost(1) / best:.2f} times the best cost."
        batch = k - starts[starts.index(k) + 1]
        following = f"{batch} runners, one by one" if batch > 1 else name(r)
        return f"{k} open, cost {run.cost(k)}. Next to close: {following}."

    return explorer(
        picture,
        bars,
        values=range(len(sizes)),
        still=len(sizes) // 2,
        label="Step",
        describe=describe,
        play=True,
        caption=f"Reverse Greedy on {n} points. Lines join each point to the facility that serves "
        "it. Large squares are nodes, and small ones are runners, spread out to be seen. Only "
        "heights are to scale. The bars give the least loss of each kind of facility. The run "
        f"ends at {name(run.order[0])}.",
        alt=f"Runners crowd near a hub, among {h} levels of nodes, and lines show who serves "
        "them. A bar chart compares the least losses of the levels that are still open.",
    )


def _scaled(levels: SkipChainLevels, i: int, l: int) -> float:
    return float(levels.losses[i, l] / (levels.node_weight * levels.branching**i))


def hopping() -> Rerun:
    """Which level serves each class at each stage, beside the losses that result."""
    return rerun(_hopping, h=range(4, 17))


def _hopping(h: int = 12) -> Explorer:
    levels, top = skip_chain_levels(h), 3000

    def server(e: int, i: int) -> int:
        return next(l for l in _chain(e, h) if l >= i)

    def level_axis(ax: Axes, i: int) -> None:
        ax.axvspan(0.5, i - 0.5, color=style.GREY, alpha=0.13, lw=0)
        ax.set(xlim=(0.5, h + 0.5), xticks=range(1, h + 1), xlabel="level")

    def lanes(ax: Axes, i: int) -> None:
        t = np.linspace(0, 1, 11)
        for e in range(1, h + 1):
            stops, now = _chain(e, h), server(e, i)
            style.links(ax, (e, e), (h, e))
            style.mark(ax, "closed", [(l, e) for l in stops if l < i])
            style.mark(ax, "open", [(l, e) for l in stops if l >= i], scale=0.75)
            if now == i:
                hop = i + t * (server(e, i + 1) - i), e + 2.2 * t * (1 - t)
                ax.plot(*hop, color=style.CLOSING, lw=1.4)
            style.mark(
                ax, "chosen", (now, e), mfc=style.CLOSING if now == i else style.INK, scale=1.15
            )
        style.mark(ax, "open", [], label="on the chain")
        style.mark(ax, "chosen", [], label="serving")
        style.mark(ax, "chosen", [], mfc=style.CLOSING, label="about to hop")
        level_axis(ax, i)
        ax.set(ylim=(0.4, h + 0.6), yticks=range(1, h + 1), ylabel="class of runner")
        style.legend(ax)

    def bars(ax: Axes, i: int) -> None:
        for l in range(i, h + 1):
            loss = _scaled(levels, i, l)
            ax.bar(l, min(loss, top), 0.7, color=style.CLOSING if l == i else style.OPEN)
            if loss > top:
                ax.plot(l, top * 1.3, "^", color=style.OPEN, ms=5)
            elif l <= i + 1:
                style.note(ax, f"{loss:.1f}", (l + 0.35, loss), offset=(-0.1, 6), size=style.SMALL)
        level_axis(ax, i)
        ax.set(yscale="log", ylim=(1, 1.7 * top))
        ax.set_yticks([1, 10, 100, 1000], ["1", "10", "100", "1,000"])
        ax.yaxis.set_minor_locator(NullLocator())
        style.chart_axes(ax, "level", "loss of one node, in units of $Wb^i$")

    def describe(i: int) -> str:
        hops = [f"{e} to level {server(e, i + 1)}" for e in range(1, i + 1) if server(e, i) == i]
        return f"Level {i} closes. Hops: class {', class '.join(hops)}."

    return explorer(
        lanes,
        bars,
        values=range(1, h),
        still=h // 2 - 1,
        label="Closing level i",
        describe=describe,
        play=True,
        caption=f"Runners hop ahead as the levels close, for h = {h}. Each row is one class, "
        f"served by the first open level on its chain; strides go up to {_stride(h)}. The classes "
        "that have hopped ahead make the next levels more expensive to close than level i. "
        "The losses are calculated exactly, not run; a triangle marks a bar that leaves the "
        "chart.",
        alt="A grid of classes against levels, like the lanes of a skip list, with a "
        "marker on the level that serves each class. A bar chart shows losses rising from the "
        "closing level.",
    )


def margins(levels: SkipChainLevels) -> Figure:
    """The exact losses of each stage against the two bounds of the proof."""
    stages = range(1, levels.h)
    low = [_scaled(levels, i, i) for i in stages]
    high = [min(_scaled(levels, i, l) for l in range(i + 1, levels.h + 1)) for i in stages]

    def panel(ax: Axes) -> None:
        ax.axhspan(3.1, 4, color=style.GREY, alpha=0.2, lw=0)
        style.note(ax, "the proof's margin", (levels.h / 2, 3.5), offset=(0, 0))
        ax.plot(stages, high, "s", color=style.OPEN, ms=3, label="least at a higher level")
        ax.plot(stages, low, "X", color=style.CLOSING, ms=4, mew=0, label="greatest at level i")
        ax.set(yscale="log", ylim=(2, 1.1 * max(high)))
        ticks = [2, 3.1, 4, 8, 16]
        ax.set_yticks(ticks, map(str, ticks))
        ax.yaxis.set_minor_locator(NullLocator())
        style.chart_axes(ax, "stage i", "loss, in units of $Wb^i$", whole_x=True)
        style.legend(ax)

    return figure(
        panel,
        height=2.3,
        caption=f"Losses at every stage for h = {levels.h}, calculated exactly, not run. None "
        "enters the band between the two bounds.",
        alt="Two rows of points across the stages: the losses of the closing level lie "
        "below 3.1, and the least losses of higher levels lie above 4.",
    )
