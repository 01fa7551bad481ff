"""First-order steps on the chain model's linear programme, and the bound that any prices give.

Variable y[c] says that candidate c or a larger one of its chain is chosen, so y falls along each
chain. A row's variables add up to 1 if it is a point's, and to at most 1 if it is a cut.
"""

import numpy as np

from mcmd_geo.merge.compiled import Floats, Ints, leaf
from mcmd_geo.merge.paper.lp.conflict_graph import Cliques


@leaf
def restrict(rows: Cliques, onward: Ints, out: Cliques) -> None:
    """Replace each item by its `onward`, and leave out those for which that is -1."""
    size = 0
    for r in range(len(rows.start) - 1):
        for at in range(rows.start[r], rows.start[r + 1]):
            out.item[size] = onward[rows.item[at]]
            size += out.item[size] >= 0
        out.start[r + 1] = size


@leaf
def charge(rows: Cliques, price: Floats, cost: Floats) -> None:
    """Give each variable the sum of the prices of its rows."""
    for c in range(len(cost)):
        cost[c] = 0.0
    for r in range(len(price)):
        if price[r]:
            for at in range(np.uint64(rows.start[r]), np.uint64(rows.start[r + 1])):
                cost[np.uint32(rows.item[at])] += price[r]


@leaf
def add_up(rows: Cliques, y: Floats, total: Floats) -> None:
    """Give each row the sum of its variables."""
    for r in range(len(total)):
        so_far = 0.0
        for at in range(np.uint64(rows.start[r]), np.uint64(rows.start[r + 1])):
            so_far += y[np.uint32(rows.item[at])]
        total[r] = so_far


@leaf
def iterate(
    start: Ints,
    rows: Cliques,
    points: int,
    primal: Floats,
    dual: Floats,
    ends: Ints,
    steps: int,
) -> None:
    """Take primal-dual hybrid gradient steps, reflected and anchored as Halpern's method has it.

    Both tables have the rows: the answer, the start, the step sizes, the iterate, and scratch.
    """
    y, y_start, y_step, y_now, scratch = primal[0], primal[1], primal[2], primal[3], primal[4]
    u, u_start, u_step, u_now, total = dual[0], dual[1], dual[2], dual[3], dual[4]
    for step in range(steps):
        pull = 1 / (step + 2)
        charge(rows, u_now, scratch)
        for j in range(len(start) - 1):
            scratch[start[j]] -= 1
        for c in range(len(y)):
            y[c] = y_now[c] - y_step[c] * scratch[c]
        _make_falling(start, y, y_step, primal[5], ends)
        for c in range(len(y)):
            scratch[c] = 2 * y[c] - y_now[c]
            y_now[c] = scratch[c] + pull * (y_start[c] - scratch[c])
        add_up(rows, scratch, total)
        for r in range(len(u)):
            u[r] = u_now[r] + u_step[r] * (total[r] - 1)
            if r >= points:
                u[r] = max(u[r], 0.0)
            reflected = 2 * u[r] - u_now[r]
            u_now[r] = reflected + pull * (u_start[r] - reflected)


@leaf
def _make_falling(start: Ints, y: Floats, y_step: Floats, weight: Floats, ends: Ints) -> None:
    """Move each chain's y to the nearest falling run in [0, 1], by pooling adjacent violators."""
    for j in range(len(start) - 1):
        # Block b ends before `ends[b]`, and keeps its level in y[b], which it has passed.
        first = blocks = start[j]
        for c in range(first, start[j + 1]):
            level, pooled = y[c], 1 / y_step[c]
            while blocks > first and y[blocks - 1] < level:
                blocks -= 1
                both = pooled + weight[blocks]
                level, pooled = (level * pooled + y[blocks] * weight[blocks]) / both, both
            y[blocks], weight[blocks], ends[blocks] = level, pooled, c + 1
            blocks += 1
        for block in range(blocks - 1, first - 1, -1):
            level = min(1.0, max(0.0, y[block]))
            for c in range(ends[block - 1] if block > first else first, ends[block]):
                y[c] = level
