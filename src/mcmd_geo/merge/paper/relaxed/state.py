"""A relaxed assignment that compiled loops can edit, query and roll back."""

from typing import NamedTuple

import numpy as np

from mcmd_geo.merge.compiled import Flags, Floats, Ints, leaf
from mcmd_geo.merge.disks import Disks, Metric, apart2, inside2, touch2
from mcmd_geo.merge.paper.tree import Tree, build_tree, nearest2, skip

# Columns of `State.links`: a disk's merged points form a doubly linked list.
OWNER, HEAD, NEXT, PREVIOUS, LEAF, BEFORE = range(6)
# Columns of `State.sizes`.
MASS, INSIDE2, TOUCH2 = range(3)
# Entries of `State.counts`.
DISKS, ORPHANS, CHANGED, DRAW = range(4)
NONE, UNCHANGED = -1, -2


class State(NamedTuple):
    """Selected disks, their merged points, and the orphans that still need a disk."""

    tree: Tree
    metric: Metric
    links: Ints
    sizes: Floats
    top: Floats  # The largest TOUCH2 below each node of the tree; 0 if it holds no centre.
    fixed: Flags  # Disks that the search must leave alone.
    orphans: Ints
    changed: Ints  # The points whose BEFORE holds their owner at the last commit.
    found: Ints  # Room for the answer of `covering`.
    counts: Ints


def make_state(disks: Disks, owner: Ints, fixed: Flags, seed: int) -> State:
    """Start from a valid assignment in which some points may have the owner -1."""
    n, tree = len(owner), build_tree(disks.xyz, disks.mass)
    links = np.full((n, 6), NONE)
    links[:, BEFORE] = UNCHANGED
    leaves = np.arange(tree.first_leaf, 2 * tree.first_leaf)
    links[tree.order, LEAF] = np.repeat(leaves, np.diff(tree.span[leaves]).ravel())
    orphans, changed, found = np.zeros((3, n), np.int64)
    counts = np.array([0, 0, 0, 1 + seed])
    top = np.zeros(len(tree.total))
    state = State(
        tree, disks.metric, links, np.zeros((n, 3)), top, fixed, orphans, changed, found, counts
    )
    _fill(state, owner)
    return state


@leaf
def _fill(state: State, owner: Ints) -> None:
    for p in range(len(owner)):
        if owner[p] != NONE:
            move(state, p, owner[p])
    for p in range(len(owner)):
        if owner[p] == p:
            reweigh(state, p)
    commit(state)


@leaf
def draw(state: State, below: int) -> int:
    """Return a seeded random number from 0 to `below - 1`."""
    state.counts[DRAW] = state.counts[DRAW] * 48271 % 2147483647
    return state.counts[DRAW] % below


@leaf
def move(state: State, p: int, owner: int) -> None:
    """Change a point's owner. The caller then sets the masses of both disks."""
    links, counts = state.links, state.counts
    old = links[p, OWNER]
    if links[p, BEFORE] == UNCHANGED:
        links[p, BEFORE], state.changed[counts[CHANGED]] = old, p
        counts[CHANGED] += 1
    if old not in (NONE, p):
        after, before = links[p, NEXT], links[p, PREVIOUS]
        if before == NONE:
            links[old, HEAD] = after
        else:
            links[before, NEXT] = after
        if after != NONE:
            links[after, PREVIOUS] = before
    if owner not in (NONE, p):
        links[p, NEXT], links[p, PREVIOUS] = links[owner, HEAD], NONE
        if links[owner, HEAD] != NONE:
            links[links[owner, HEAD], PREVIOUS] = p
        links[owner, HEAD] = p
    links[p, OWNER] = owner
    counts[DISKS] += (owner == p) - (old == p)


@leaf
def set_mass(state: State, c: int, mass: float) -> None:
    """Set the size of the disk at c; 0 if there is none."""
    sizes, tree, top = state.sizes, state.tree, state.top
    sizes[c, MASS] = mass
    sizes[c, INSIDE2], sizes[c, TOUCH2] = inside2(state.metric, mass), touch2(state.metric, mass)
    node, most = state.links[c, LEAF], 0.0
    for at in range(tree.span[node, 0], tree.span[node, 1]):
        most = max(most, sizes[tree.order[at], TOUCH2])
    while node and top[node] != most:
        top[node] = most
        most = max(most, top[node ^ 1])
        node >>= 1


@leaf
def reweigh(state: State, c: int) -> None:
    """Add up the disk at c afresh, since subtracting masses would lose precision."""
    mass, m = state.tree.mass[c], state.links[c, HEAD]
    while m != NONE:
        mass, m = mass + state.tree.mass[m], state.links[m, NEXT]
    set_mass(state, c, mass if state.links[c, OWNER] == c else 0.0)


@leaf
def commit(state: State) -> None:
    """Keep the changes since the last commit."""
    for at in range(state.counts[CHANGED]):
        state.links[state.changed[at], BEFORE] = UNCHANGED
    state.counts[CHANGED] = 0


@leaf
def roll_back(state: State) -> None:
    """Undo the changes since the last commit."""
    links, changed = state.links, state.changed[: state.counts[CHANGED]]
    # A negative mass marks the disks to add up again, so that each is added up once.
    for at, p in enumerate(changed):
        state.found[at] = links[p, OWNER]
        for c in (links[p, OWNER], links[p, BEFORE]):
            if c != NONE:
                state.sizes[c, MASS] = -1.0
        move(state, p, links[p, BEFORE])
    for at, p in enumerate(changed):
        for c in (state.found[at], links[p, OWNER]):
            if c != NONE and state.sizes[c, MASS] < 0:
                reweigh(state, c)
    state.counts[ORPHANS] = 0
    commit(state)


@leaf
def covering(state: State, p: int) -> int:
    """Write to `found` the disks that cover p or have it on their rim; return how many."""
    tree, count, node = state.tree, 0, 1
    while node:
        if state.top[node] and nearest2(tree.box, node, tree.xyz, p) < state.top[node]:
            if node < tree.first_leaf:
                node *= 2
                continue
            for at in range(tree.span[node, 0], tree.span[node, 1]):
                c = tree.order[at]
                if state.sizes[c, TOUCH2] and apart2(tree.xyz, p, c) < state.sizes[c, TOUCH2]:
                    state.found[count] = c
                    count += 1
        node = skip(node)
    return count


@leaf
def centre_within(state: State, c: int, mass: float) -> int:
    """Return another selected centre that a disk of this mass at c would cover, or NONE."""
    tree, node, limit2 = state.tree, 1, inside2(state.metric, mass)
    while node:
        if state.top[node] and nearest2(tree.box, node, tree.xyz, c) < limit2:
            if node < tree.first_leaf:
                node *= 2
                continue
            for at in range(tree.span[node, 0], tree.span[node, 1]):
                j = tree.order[at]
                if state.sizes[j, TOUCH2] and j != c and apart2(tree.xyz, c, j) < limit2:
                    return j
        node = skip(node)
    return NONE
