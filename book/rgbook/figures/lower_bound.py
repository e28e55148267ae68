"""The figures of chapter 4, the lower bound."""

from collections.abc import Callable, Iterable, Sequence
from math import factorial

import numpy as np
from matplotlib.axes import Axes

from rgbook import style
from rgbook.display import Explorer, Figure, Rerun, explorer, figure, rerun
from rgreedy import Run, instances, reverse_greedy


class _Model:
    """A layered tree small enough to draw, with nodes as light as Lemma 4.4's proof allows."""

    def __init__(self, children: Sequence[int]) -> None:
        self.h, self.weights, subtree = len(children) + 1, [1], 1
        for d in children:
            self.weights.append(subtree + 2)
            subtree = self.weights[-1] + d * subtree
        self.space = instances.layered_tree(self.h, weights=self.weights, children=children)
        self.level = self.space.distance_to([0])
        self.edges = np.argwhere(np.triu(self.space.distances() == 1))
        across = [(np.arange(count) + 0.5) / count for count in np.bincount(self.level)]
        self.xy = np.column_stack([np.concatenate(across), self.level])

    def draw(
        self, ax: Axes, R: Iterable[int], closing: int | None = None, *, shift: float = 0
    ) -> None:
        """Draw the open set R, and in orange the routes that one closing lengthens."""
        R, xy = list(R), self.xy + (shift, 0)
        kept = [r for r in R if r != closing]
        style.links(ax, *xy[self.edges.T])
        if closing is not None:
            after = self.space.distances(kept)
            moved = np.flatnonzero(after.min(axis=1) > self.space.distance_to(R))
            self._routes(ax, xy, moved, kept)
            style.mark(ax, "customer", xy[moved], scale=1.4, mfc=style.CLOSING, zorder=4)
            style.mark(ax, "closing", xy[closing], scale=1.2)
        else:
            moved = np.array([], dtype=int)
        style.mark(ax, "closed", np.delete(xy, [*R, *moved], axis=0))
        style.mark(ax, "open", xy[kept], scale=0.85 + 0.15 * self.level[kept])

    def _routes(self, ax: Axes, xy: np.ndarray, moved: np.ndarray, kept: list[int]) -> None:
        """Trace shortest paths to the open set, preferring to climb."""
        table, distance, hops = self.space.distances(), self.space.distance_to(kept), set()
        for x in moved:
            while distance[x]:
                y = np.flatnonzero((table[x] == 1) & (distance == distance[x] - 1))[-1]
                hops.add((x, y))
                x = y
        style.service(ax, *xy[np.array(sorted(hops)).T], color=style.CLOSING, lw=1.6, alpha=0.9)

    def panel(self, ax: Axes, R: Iterable[int], closing: int | None) -> None:
        ax.set(xlim=(-0.22, 1.02), ylim=(-0.3, self.h + 0.3))
        ax.set_axis_off()
        self.draw(ax, R, closing)
        for i in range(1, self.h + 1):
            style.note(ax, f"level {i}", (-0.22, i), offset=(0.1, 0), size=style.SMALL)
        style.note(ax, "μ", self.xy[0], offset=(12, -4))
        style.note(ax, "ρ", self.xy[-1], offset=(10, 3))
        _key(ax)


def _key(ax: Axes) -> None:
    for role in ("open", "closed", "closing"):
        style.mark(ax, role, [], label=role)
    style.legend(ax)


def construction() -> Figure:
    """The paper's tree for h = 3, with most nodes left out."""
    tree = instances.layered_tree(3)
    level = tree.distance_to([0])

    def panel(ax: Axes) -> None:
        style.map_axes(ax, [(-0.36, 0), (1.36, 3.35)], margin=0.04, equal=False)
        root, hub = (0.5, 3), (0.5, 0)
        middle = np.array([(0.12, 2), (0.44, 2), (0.88, 2)])
        leaves = np.array([(x + dx, 1) for x, _ in middle for dx in (-0.11, -0.05, 0.11)])
        style.links(ax, middle, root)
        style.links(ax, leaves, np.repeat(middle, 3, axis=0))
        style.links(ax, leaves, hub, color=style.M)
        for i, xy in enumerate((leaves, middle, np.array(root)), 1):
            colour = style.level_colour(i, 3)
            style.mark(ax, "customer", xy, scale=(1.4, 2.6, 5)[i - 1], mfc=colour)
            style.note(ax, f"level {i}", (-0.36, i), offset=(0.1, 0))
            count, weight = (level == i).sum(), tree.weights[level == i][0]
            style.note(ax, f"{count:,} × {weight}", (1.42, i), offset=(-0.1, 0))
        for x, y in [(0.66, 2), *((x + 0.03, 1) for x, _ in middle)]:
            style.note(ax, "…", (x, y), offset=(0, 2), size=style.SMALL)
        style.mark(ax, "M", hub)
        style.note(ax, "hub μ", (-0.36, 0), offset=(0.1, 0))
        style.note(ax, "1 × 1", (1.42, 0), offset=(-0.1, 0))
        style.note(ax, "root ρ", root, offset=(-14, 5))
        style.note(ax, "nodes × weight", (1.42, 3.4), offset=(-0.1, 0), weight="bold")

    return figure(
        panel,
        caption="The layered tree for h = 3, with most nodes left out. The root has 64 children, "
        "each of which has 27. Every edge has length 1, so the hub is one step from every leaf.",
        alt="A root above a row of middle nodes above a row of leaves, with a hub below that is "
        "joined to every leaf. Nodes are fewer and heavier towards the top.",
    )


def weights(h: int) -> Figure:
    """The weight of a node, and the share of its whole level."""
    levels = list(range(1, h + 1))
    colours = [style.level_colour(i, h) for i in levels]

    def bars(ax: Axes, values: Sequence[float], texts: Sequence[str], title: str) -> None:
        ax.barh(levels, values, color=colours, height=0.62, lw=0)
        for i, value, text in zip(levels, values, texts):
            style.note(ax, text, (value, i), offset=(4, 0))
        ax.set(title=title, ylabel="level", yticks=levels)

    def node(ax: Axes) -> None:
        w = [factorial(i) ** 3 for i in levels]
        ax.set(xscale="log", xlim=(0.3, 300 * w[-1]), xlabel="weight (log scale)")
        bars(ax, w, [f"{x:,}" for x in w], "One node")

    def whole(ax: Axes) -> None:
        weight = (np.array(levels) + 1.0) ** -3
        share = 100 * weight / weight.sum()
        ax.set(xlim=(0, 85), xlabel="share of the tree's weight (%)")
        bars(ax, share.tolist(), [f"{x:.0f}%" for x in share], "The whole level")

    return figure(
        node,
        whole,
        height=1.7,
        caption=f"The tree for h = {h}. Reverse Greedy judges nodes one at a time, and sees the "
        "first chart. The cost of its answer depends on the second.",
        alt="Two bar charts by level. The weight of one node rises steeply with the level, while "
        "the weight of a whole level falls steeply.",
    )


def two_losses() -> Figure:
    """The comparison at the heart of Lemma 4.4."""
    model = _Model((3, 2, 2))
    R = np.flatnonzero(model.level >= 2)[1:].tolist()
    low, high = R[0], R[-2]

    def choice(r: int, name: str) -> Callable[[Axes], None]:
        def panel(ax: Axes) -> None:
            model.panel(ax, R, r)
            style.note(ax, f"${name}$", model.xy[r], offset=(9, 4))
            ax.set_title(f"Closing ${name}$ loses {model.space.loss(r, R)}")

        return panel

    return figure(
        choice(low, "x"),
        choice(high, "z"),
        height=2.2,
        caption=f"A scale model, with weights {', '.join(map(str, model.weights))} by level, while "
        "level 2 is closing. Closing x moves its light subtree one step further. Closing z moves "
        "only z, but z outweighs that whole subtree.",
        alt="The same small tree twice. In the first, a level-2 node and its three leaves move to "
        "its parent. In the second, a single level-3 node moves, at a greater loss.",
    )


def _closing(h: int = 4, leaves_per_parent: int = 3, seed: int = 0) -> Explorer:
    model = _Model((leaves_per_parent, *[2] * (h - 2)))
    space, size = model.space, len(model.space)
    run = reverse_greedy(space, ties=np.random.default_rng(seed).permutation(size))

    def state(step: int) -> tuple[np.ndarray, int | None]:
        R = run.facilities(size - step)
        return R, int(R[-1]) if len(R) > 1 else None

    def losses(ax: Axes, step: int) -> None:
        R, closing = state(step)
        ax.set(xscale="log", xlim=(0.7, 2.5 * run.cost(1)), ylim=(-0.3, h + 0.3))
        ax.set_yticks(range(h + 1), ["μ", *map(str, range(1, h + 1))])
        ticks = [t for t in (1, 3, 10, 30, 100, 300) if t < 2.5 * run.cost(1)]
        ax.set_xticks(ticks, map(str, ticks))
        ax.minorticks_off()
        style.chart_axes(ax, "loss of each open facility (log scale)", "level")
        if closing is not None:
            points = [(float(space.loss(r, R)), int(model.level[r])) for r in R]
            style.mark(ax, "open", sorted(set(points)))
            style.mark(ax, "closing", points[-1], scale=1.2)
            ax.axvline(points[-1][0], color=style.CLOSING, lw=0.8, ls=":")
        else:
            ax.text(0.5, 0.62, "the last facility stays", transform=ax.transAxes, ha="center")

    def describe(step: int) -> str:
        R, closing = state(step)
        if closing is None:
            return f"Only the root is left. It costs {run.cost(1)}."
        name = f"a node of level {model.level[closing]}" if closing else "the hub"
        return (
            f"{len(R)} open, cost {run.cost(len(R))}. Next: {name}, loss {space.loss(closing, R)}."
        )

    return explorer(
        lambda ax, step: model.panel(ax, *state(step)),
        losses,
        values=range(size),
        start=int((model.level <= 1).sum()) + 1,
        label="Closed so far",
        describe=describe,
        play=True,
        height=2.3,
        caption="A run on the scale model, with ties broken at random. The least loss is always "
        "in the lowest stage that is still open. Orange lines are the new routes of the customers "
        "who must move. In the chart, equal losses on one level share a marker.",
        alt="A small layered tree whose facilities close from the leaves up to the root, beside a "
        "chart of the losses of the open facilities on each level.",
    )


def closing() -> Rerun:
    """Step through a run on a scale model."""
    return rerun(_closing, h=[3, 4, 5], leaves_per_parent=[2, 3], seed=range(10))


def real_run(run: Run) -> Figure:
    """Every loss paid in a run on the paper's tree, against the least loss above."""
    tree = run.space
    level = tree.distance_to([0])
    h, closed = level.max(), np.maximum(level[run.order[1:]], 1)
    paid, j = -np.diff(np.array(run.costs, dtype=float)), np.arange(2, len(tree) + 1)

    def panel(ax: Axes) -> None:
        for i in range(1, h):
            x, y, barrier = j[closed == i], paid[closed == i], tree.weights[level == i + 1][0]
            colour, middle = style.level_colour(i, h), np.sqrt(x[0] * x[-1])
            ax.step(x, y, where="post", color=colour, lw=2.2)
            style.mark(ax, "customer", (x[0], y[0]), mfc=colour, scale=1.4)
            style.bound(ax, x[[0, -1]], [barrier] * 2)
            style.note(ax, f"$w_{i + 1}$ = {barrier}", (middle, barrier))
            style.note(ax, f"level {i} closes", (middle, y[-1]))
        ax.set(xscale="log", yscale="log", xlim=(1.3 * len(tree), 1.6), ylim=(0.6, 3 * barrier))
        ax.xaxis.set_major_formatter("{x:,.0f}")
        ax.yaxis.set_major_formatter("{x:,.0f}")
        style.chart_axes(ax, "facilities open (log scale)", "loss paid (log scale)")

    return figure(
        panel,
        height=2.1,
        caption=f"All {len(paid):,} steps of the run for h = {h}, from left to right. The loss "
        "paid stays below the weight of one node on the next level (dash-dotted). The last node "
        "of each level, marked with a dot, also pays for the hub.",
        alt="A staircase of losses, one flat stair for each level, each well below a line at the "
        "weight of a node of the next level.",
    )


def _copies(k: int = 3, seed: int = 0) -> Explorer:
    model = _Model((2, 2))
    forest = instances.copies(model.space, k)
    size, total = len(model.space), len(forest)
    run = reverse_greedy(forest, ties=np.random.default_rng(seed).permutation(total))

    def panel(ax: Axes, step: int) -> None:
        R = run.facilities(total - step)
        style.map_axes(ax, [(0, -0.5), (1.15 * k - 0.15, model.h)], margin=0.04, equal=False)
        for c in range(k):
            closing = R[-1] % size if len(R) > k and R[-1] // size == c else None
            model.draw(ax, R[R // size == c] % size, closing, shift=1.15 * c)
            style.note(ax, f"copy {c + 1}", (1.15 * c + 0.5, -0.5), offset=(0, 0))
        _key(ax)

    def describe(step: int) -> str:
        j = total - step
        counts = ", ".join(map(str, np.bincount(run.facilities(j) // size)))
        text = f"{j} open ({counts} by copy), cost {run.cost(j)}."
        if j == k:
            text += f" Emptying a copy would lose {run.cost(k - 1) - run.cost(k)}."
        return text

    return explorer(
        panel,
        values=range(total - k + 1),
        start=5 * k + 1,
        label="Closed so far",
        describe=describe,
        play=True,
        wide=True,
        height=1.6,
        caption=f"One run on {k} copies of a scale model, which are much further apart than drawn. "
        "The copies take turns, and each ends with its own root.",
        alt="Several small layered trees side by side. Their facilities close from the bottom up "
        "until each has only its root open.",
    )


def copies() -> Rerun:
    """Step through a run on k copies of a scale model."""
    return rerun(_copies, k=[2, 3, 4], seed=range(10))
