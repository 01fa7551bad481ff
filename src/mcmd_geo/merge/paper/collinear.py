"""The proper rule for centres on a line, by dynamic programming (the paper's section 4.2).

On a line a candidate holds an interval [a, b] and covers an interval [A, B]. An assignment is a
row of candidates that tile the line, and it is enough that neighbours are centre-disjoint: disk i
may follow disk t if t < A(i) and B(t) < i. Going through the centres in order, a *state* is a
candidate with the best row that ends in it. It becomes usable once i passes its B, and a Fenwick
tree for each right end finds the best usable one with t < A. With C candidates this takes
O(C log n) time. C is at most n^2, and near n unless long chains stay tame.
"""

import numpy as np

from mcmd_geo.errors import InputError
from mcmd_geo.merge.compiled import Flags, Floats, Ints, kernel, leaf
from mcmd_geo.merge.deadline import Deadline
from mcmd_geo.merge.disks import Disks, Metric, apart2, inside2
from mcmd_geo.merge.paper.proper import ProperWork

# Columns of the table of states.
CENTRE, LEFT, RIGHT, VALUE, BEFORE, SAME_END, SAME_WAKE, SLOT, SLOT_CENTRE, SLOT_BEST = range(10)
MOST_STATES = 12_000_000
SOLVED, IMPOSSIBLE, GAVE_UP = 0, 1, 2


def along_line(disks: Disks) -> Floats:
    """Return each centre's position along their common line, or raise if there is none."""
    if disks.metric.sphere:
        raise InputError(
            "The collinear method needs a plane. Give a metric --crs, or --method auto."
        )
    offset = disks.xyz[:, :2] - disks.xyz[0, :2]
    far = offset[np.argmax((offset**2).sum(axis=1))]
    extent = float(np.hypot(*far))
    if not extent:
        return np.zeros(len(offset))
    along, across = offset @ far / extent, offset @ [-far[1], far[0]] / extent
    width = float(np.ptp(across))
    # While steps along the line are longer than its width, distance rises with every step.
    if width <= 1e-6 * extent:
        steps = np.diff(np.sort(along[np.append(True, np.diff(offset, axis=0).any(axis=1))]))
        if steps.min() > width:
            return along
    raise InputError(
        f"The centres are not on one line: they stray from it by {width:.3g}. "
        "Leave out --method collinear."
    )


def is_collinear(disks: Disks) -> bool:
    """Say whether the collinear method applies."""
    # A sample that spreads both ways settles it, as it does for nearly every input.
    few = disks.xyz[np.linspace(0, len(disks.xyz) - 1, 100).astype(int), :2]
    across, along = np.linalg.eigvalsh(np.cov(few.T))
    if across > 0.01 * along:
        return False
    try:
        along_line(disks)
    except InputError:
        return False
    return True


def settle_line(work: ProperWork, deadline: Deadline) -> None:
    """Solve every island of collinear disks; one that runs out of time or memory stays open."""
    order = np.argsort(along_line(work.stacks), kind="stable")
    island = work.island[order]
    bounds = np.flatnonzero(np.concatenate([[True], island[1:] != island[:-1], [True]]))
    owner, verdict = np.full(len(order), -1), np.full(len(bounds) - 1, GAVE_UP)
    line = work.stacks.take(order)
    useful = work.useful[order]
    _solve_islands(line, order, useful, bounds, owner, verdict, deadline.flag)
    work.owner[order] = np.where(owner < 0, -1, order[owner])
    work.impossible[order] = np.repeat(verdict == IMPOSSIBLE, np.diff(bounds))


@kernel
def _solve_islands(
    line: Disks, rank: Ints, useful: Ints, bounds: Ints, owner: Ints, verdict: Ints, stop: Flags
) -> None:
    for k in range(len(verdict)):
        low, high = bounds[k], bounds[k + 1]
        if high == low + 1:
            owner[low], verdict[k] = low, SOLVED
            continue
        part = slice(low, high)
        table, last = _fill(
            line.xyz[part], line.mass[part], line.metric, rank[part], useful[part], stop
        )
        if last >= 0:
            verdict[k] = SOLVED if last else IMPOSSIBLE
        while last > 0:
            for p in range(table[last, LEFT], table[last, RIGHT] + 1):
                owner[low + p] = low + table[last, CENTRE]
            last = table[last, BEFORE]


@kernel
def _fill(
    xyz: Floats, mass: Floats, metric: Metric, rank: Ints, useful: Ints, stop: Flags
) -> tuple[Ints, int]:
    """Return the states and the best final one: 0 if there is none, -1 on giving up."""
    n = len(mass)
    # State 0 is "none", with the value 0. Memory is touched only as states are written.
    table = np.empty((min(useful.sum(), MOST_STATES) + 2, 10), np.int64)
    table[0, VALUE] = 0
    ending, waking = np.zeros(n, np.int64), np.zeros(n + 1, np.int64)
    slots = np.zeros(n + 1, np.int64)  # The Fenwick tree of right end b is slots[b]:slots[b + 1].
    used, best = 1, 0
    for i in range(n):
        if stop[0]:
            return table, -1
        if i:
            _open_end(table, ending[i - 1], slots, i - 1)
        s = waking[i]
        while s:
            _wake(table, slots, s)
            s = table[s, SAME_WAKE]
        a = b = low = high = i
        total = mass[i]
        for _ in range(useful[i]):
            limit2 = inside2(metric, total)
            low, high = _last_inside(xyz, i, low, -1, limit2), _last_inside(xyz, i, high, 1, limit2)
            before = _best_before(table, slots, a - 1, low) if a else 0
            if (before or a == 0) and (high < n - 1 or b == n - 1):
                if used == len(table):
                    return table, -1
                table[used, CENTRE], table[used, LEFT], table[used, RIGHT] = i, a, b
                table[used, VALUE], table[used, BEFORE] = table[before, VALUE] + 1, before
                table[used, SAME_END], ending[b] = ending[b], used
                table[used, SAME_WAKE], waking[high + 1] = waking[high + 1], used
                if b == n - 1 and table[used, VALUE] > table[best, VALUE]:
                    best = used
                used += 1
            if low == a and high == b:
                break
            if high == b or (
                low < a
                and (apart2(xyz, i, a - 1), rank[a - 1]) < (apart2(xyz, i, b + 1), rank[b + 1])
            ):
                a -= 1
                total += mass[a]
            else:
                b += 1
                total += mass[b]
    return table, best


@leaf
def _last_inside(xyz: Floats, i: int, known: int, way: int, limit2: float) -> int:
    """Gallop from a point that disk i covers to the last that it covers in one direction."""
    stride = 1
    while stride:
        trial = known + way * stride
        if 0 <= trial < len(xyz) and apart2(xyz, i, trial) < limit2:
            known, stride = trial, 2 * stride
        else:
            stride //= 2
    return known


@leaf
def _open_end(table: Ints, latest: int, slots: Ints, b: int) -> None:
    """Give the states that end at b, now all known, their slots in the order of their centres."""
    count, s = 0, latest
    while s:
        count, s = count + 1, table[s, SAME_END]
    slots[b + 1], s = slots[b] + count, latest
    while s:
        count -= 1
        slot = table[s, SLOT] = slots[b] + count
        table[slot, SLOT_CENTRE], table[slot, SLOT_BEST] = table[s, CENTRE], 0
        s = table[s, SAME_END]


@leaf
def _wake(table: Ints, slots: Ints, s: int) -> None:
    low, high = slots[table[s, RIGHT]], slots[table[s, RIGHT] + 1]
    at = table[s, SLOT] - low + 1
    while at <= high - low:
        if table[s, VALUE] > table[table[low + at - 1, SLOT_BEST], VALUE]:
            table[low + at - 1, SLOT_BEST] = s
        at += at & -at


@leaf
def _best_before(table: Ints, slots: Ints, b: int, below: int) -> int:
    """Return the best usable state that ends at b and whose centre is left of `below`, or 0."""
    low, at, high = slots[b], 0, slots[b + 1] - slots[b]
    while at < high:
        middle = (at + high) // 2
        if table[low + middle, SLOT_CENTRE] < below:
            at = middle + 1
        else:
            high = middle
    best = 0
    while at:
        if table[table[low + at - 1, SLOT_BEST], VALUE] > table[best, VALUE]:
            best = table[low + at - 1, SLOT_BEST]
        at -= at & -at
    return best
