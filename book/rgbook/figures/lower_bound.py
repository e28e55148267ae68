"""The figures of chapter 4, the lower bound."""

from collections.abc import Callable, Iterable, Sequence
from math import factorial

import numpy as np
from matplotlib.axes import Axes

from rgbook import style
from rgbook.display import Explorer, Figure, Rerun, explorer, figure, rerun
from rgreedy import Run, Space, instances, optimum, reverse_greedy


class _Model:
    """A layered tree small enough to draw in full; by default, the chapter's example."""

    def __init__(self, space: Space | None) -> None:
        if space is None:
            space = instances.layered_tree(3, weights=[10, 12, 54], children=[4, 8])
        self.space, self.level = space, space.distance_to([0])
        self.h, self.stage = int(self.level.max()), np.maximum(self.level, 1)
        self.adjacent, self.best = space.distances() == 1, optimum(space, 1)
        counts = np.bincount(self.level)
        across = [(np.arange(count) + 0.5) / count for count in counts]
        self.xy = np.column_stack([np.concatenate(across), self.level])
        self.scale = np.minimum(1.2, 26 / counts[self.level])  # a wide level has small markers

    def name(self, x: int) -> str:
        level = self.level[x]
        return {0: "the hub", self.h: "the root"}.get(level, f"a node of level {level}")

    def panel(self, ax: Axes, R: Iterable[int], closing: int | None) -> None:
        """Draw the open set R, and in orange the routes that one closing lengthens."""
        R, xy, moved = list(R), self.xy, np.array([], dtype=int)
        kept = [r for r in R if r != closing]
        style.links(ax, *xy[np.argwhere(np.triu(self.adjacent)).T], alpha=0.4)
        if closing is not None:
            moved = np.flatnonzero(self.space.distance_to(kept) > self.space.distance_to(R))
            self._routes(ax, moved, kept)
            size = 1.5 * self.scale[moved]
            style.mark(ax, "customer", xy[moved], scale=size, mfc=style.CLOSING, zorder=4)
            style.mark(ax, "closing", xy[closing], scale=1.1)
        closed = np.delete(np.arange(len(xy)), [*R, *moved])
        style.mark(ax, "open", xy[kept], scale=self.scale[kept], label="open")
        style.mark(ax, "closed", xy[closed], scale=self.scale[closed], label="closed")
        style.mark(ax, "closing", [], label="closing")
        for i in range(1, self.h + 1):
            text = f"level {i}\n$w_{i}$ = {self.space.weights[self.level == i][0]:,}"
            style.note(ax, text, (-0.25, i), offset=(0.1, 0), size=style.SMALL)
        style.note(ax, "μ", xy[0], offset=(12, -5))
        style.note(ax, "ρ", xy[-1], offset=(-10, 4))
        ax.set(xlim=(-0.25, 1.01), ylim=(-0.3, self.h + 0.3))
        ax.set_axis_off()
        style.legend(ax)

    def _routes(self, ax: Axes, moved: np.ndarray, kept: list[int]) -> None:
        """Trace shortest paths to the open set, preferring to climb."""
        distance, hops = self.space.distance_to(kept), set()
        for x in moved:
            while distance[x]:
                y = np.flatnonzero(self.adjacent[x] & (distance == distance[x] - 1))[-1]
                hops.add((x, y))
                x = y
        ends = self.xy[np.array(sorted(hops)).T]
        style.service(ax, *ends, color=style.CLOSING, lw=1.6, alpha=0.9)


def _steps(stages: np.ndarray) -> list[int]:
    """Choose frames from the stages of a run's closings: up to eight a stage, and the end."""
    chosen = {len(stages)}
    for i in np.unique(stages):
        steps = np.flatnonzero(stages == i)
        chosen.update(steps[np.linspace(0, len(steps) - 1, 8).round().astype(int)].tolist())
    return sorted(chosen)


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


def two_losses(tree: Space | None = None) -> Figure:
    """The comparison at the heart of Lemma 4.4, on a small layered tree."""
    model = _Model(tree)
    i = min(2, model.h - 1)
    R = np.flatnonzero(model.level >= i).tolist()
    x, z = R[0], int(np.flatnonzero(model.level == i + 1)[-1])
    loss = {r: model.space.loss(r, R) for r in (x, z)}

    def choice(r: int, name: str) -> Callable[[Axes], None]:
        def panel(ax: Axes) -> None:
            model.panel(ax, R, r)
            style.note(ax, f"${name}$", model.xy[r], offset=(-7 if r == x else 9, 6))
            ax.set_title(f"Closing ${name}$ loses {loss[r]:,}")

        return panel

    return figure(
        choice(x, "x"),
        choice(z, "z"),
        height=2.2,
        caption=f"The model with every level from {i} up open. Closing x moves its whole subtree "
        "one step further. Closing z moves z, which "
        + ("outweighs that subtree." if loss[z] > loss[x] else "here loses no more than x does."),
        alt=f"The same small tree twice. In the first, a node of level {i} closes, and its subtree "
        f"moves. In the second, a single node of level {i + 1} moves.",
    )


def _closing(model: _Model, seed: int) -> Explorer:
    space, size, h = model.space, len(model.space), model.h
    run = reverse_greedy(space, ties=np.random.default_rng(seed).permutation(size))
    stages, last, best = model.stage[run.order[:0:-1]], run.order[0], model.best
    steps = _steps(stages)

    def state(step: int) -> tuple[np.ndarray, int | None]:
        R = run.facilities(size - step)
        return R, int(R[-1]) if len(R) > 1 else None

    def losses(ax: Axes, step: int) -> None:
        R, closing = state(step)
        ax.set(xscale="log", xlim=(0.7, 2.5 * run.cost(1)), ylim=(-0.3, h + 0.3))
        ax.set_yticks(range(h + 1), ["μ", *map(str, range(1, h + 1))])
        ax.xaxis.set_major_formatter("{x:,.0f}")
        ax.minorticks_off()
        style.chart_axes(ax, "loss of each open facility (log scale)", "level")
        if closing is not None:
            points = [(float(space.loss(r, R)), int(model.level[r])) for r in R]
            style.mark(ax, "open", sorted(set(points)))
            style.mark(ax, "closing", points[-1], scale=1.2)
            ax.axvline(points[-1][0], color=style.CLOSING, lw=0.8, ls=":")
        else:
            ax.text(0.5, 0.5, "the last facility stays", transform=ax.transAxes, ha="center")

    ending = f"The run ends at {model.name(last)}, which costs {run.cost(1):,}" + (
        f"; {model.name(best.facilities[0])} would cost {best.cost:,}."
        if best.cost < run.cost(1)
        else " and is optimal: this model is no trap."
    )

    def describe(step: int) -> str:
        R, closing = state(step)
        if closing is None:
            return ending
        return (
            f"{len(R)} open, cost {run.cost(len(R)):,}. "
            f"Next: {model.name(closing)}, loss {space.loss(closing, R):,}."
        )

    in_turn = (np.diff([*stages, model.stage[last]]) >= 0).all()
    return explorer(
        lambda ax, step: model.panel(ax, *state(step)),
        losses,
        values=steps,
        still=steps[-min(7, len(steps))],
        label="Closed so far",
        describe=describe,
        play=True,
        height=2.3,
        caption="A run on the model, with ties broken at random and up to eight steps of each "
        f"stage shown. The least loss is {'always' if in_turn else 'not always'} in the lowest "
        f"stage that is still open. {ending} Orange lines are the new routes of the customers who "
        "must move. In the chart, equal losses on one level share a marker.",
        alt="A small layered tree whose facilities close one by one, beside a chart of the losses "
        "of the open facilities on each level.",
    )


def closing(tree: Space | None = None) -> Rerun:
    """Step through a run on a small layered tree."""
    model = _Model(tree)
    return rerun(lambda seed: _closing(model, seed), seed=range(10))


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


def _copies(model: _Model, k: int, seed: int) -> Explorer:
    forest = instances.copies(model.space, k)
    size, total = len(model.space), len(forest)
    run = reverse_greedy(forest, ties=np.random.default_rng(seed).permutation(total))
    steps = _steps(model.stage[run.order[: k - 1 : -1] % size])

    def copy(c: int) -> Callable[[Axes, int], None]:
        def panel(ax: Axes, step: int) -> None:
            R = run.facilities(total - step)
            closing = R[-1] % size if len(R) > k and R[-1] // size == c else None
            model.panel(ax, R[R // size == c] % size, closing)
            ax.set_title(f"Copy {c + 1}")

        return panel

    def describe(step: int) -> str:
        j = total - step
        counts = ", ".join(map(str, np.bincount(run.facilities(j) // size)))
        text = f"{j} open ({counts} by copy), cost {run.cost(j):,}."
        if j == k:
            text += f" Emptying a copy would lose {run.cost(k - 1) - run.cost(k):,}."
        return text

    roots = (model.level[run.facilities(k) % size] == model.h).all()
    return explorer(
        *map(copy, range(k)),
        values=steps,
        still=steps[-min(5, len(steps))],
        label="Closed so far",
        describe=describe,
        play=True,
        height=1.7,
        caption=f"One run on {k} far-apart copies of the model. Each copy ends with "
        f"{'its own root' if roots else 'one facility'}, at a total cost of {run.cost(k):,}. "
        f"The optimum is {k * model.best.cost:,}.",
        alt="Small layered trees side by side. Their facilities close until each has one left.",
    )


def copies(tree: Space | None = None, k: int = 2) -> Rerun:
    """Step through a run on k ≥ 2 copies of a small layered tree."""
    model = _Model(tree)
    return rerun(lambda seed: _copies(model, k, seed), seed=range(10))
