"""A part's conflicts as bit sets, and the stronger filter that they allow.

For a part of n points, bit q says that point q is absorbed, and bit n + c that live candidate c
is ruled out.
"""

import numpy as np

from mcmd_geo.merge.chains import Chains
from mcmd_geo.merge.compiled import Flags, Ints, kernel, leaf
from mcmd_geo.merge.deadline import Deadline
from mcmd_geo.merge.disks import apart2

MOST_BITS = 8192
# Following what each choice forces takes cubic time, which a solver beats on more points.
MOST_PROBED = 1000


def drop_dead_ends(chains: Chains, deadline: Deadline) -> Chains:
    """Drop each candidate whose choice, with all that it forces, leaves a point no taker."""
    alive, n = np.flatnonzero(chains.live), len(chains.xyz)
    if n > MOST_PROBED or n + len(alive) > MOST_BITS:
        return chains
    masks, holders = conflict_masks(chains, np.arange(n), n, alive, chains.centre[alive])
    dead = np.zeros(len(alive), np.bool_)
    _probe(masks, holders, np.zeros((2, masks.shape[1]), np.int64), dead, deadline.flag)
    live = chains.live.copy()
    live[alive[dead]] = False
    return chains.keep(live)


@leaf
def _probe(masks: Ints, holders: Ints, state: Ints, dead: Flags, stop: Flags) -> None:
    """Row 0 of `state` holds what is ruled out for good, and row 1 the trial."""
    n, words = holders.shape
    changed = True
    while changed and not stop[0]:
        changed = False
        for c in range(len(masks)):
            if not dead[c] and not stop[0]:
                for w in range(words):
                    state[1, w] = state[0, w] | masks[c, w]
                if not _follow_forced(masks, holders, state):
                    set_bit(state, 0, n + c)
                    dead[c] = changed = True


@leaf
def _follow_forced(masks: Ints, holders: Ints, state: Ints) -> bool:
    """Choose each point's only taker, again and again; say whether all points keep one."""
    n, words = holders.shape
    forced = True
    while forced:
        forced = False
        for q in range(n):
            if get_bit(state, 1, q):
                continue
            takers, word = 0, 0
            for w in range(n >> 6, words):
                free = holders[q, w] & ~state[1, w]
                if free:
                    takers, word = takers + (2 if free & (free - 1) else 1), w
                    if takers > 1:
                        break
            if takers == 0:
                return False
            if takers == 1:
                bit = 64 * word
                while get_bit(state, 1, bit) or not get_bit(holders, q, bit):
                    bit += 1
                for w in range(words):
                    state[1, w] |= masks[bit - n, w]
                forced = True
    return True


@kernel
def conflict_masks(
    chains: Chains, local: Ints, n: int, entry: Ints, centre: Ints
) -> tuple[Ints, Ints]:
    """Return the bits that each candidate sets, and the bits of each point's candidates."""
    words = (n + len(entry) + 63) // 64
    masks, holders = np.zeros((len(entry), words), np.int64), np.zeros((n, words), np.int64)
    for c in range(len(entry)):
        for e in range(chains.start[centre[c]], entry[c] + 1):
            set_bit(masks, c, local[chains.point[e]])
            set_bit(holders, local[chains.point[e]], n + c)
    for c in range(len(entry)):
        for e in range(chains.start[centre[c]], entry[c] + 1):
            for w in range(words):
                masks[c, w] |= holders[local[chains.point[e]], w]
        for other in range(c):
            limit2 = max(chains.cover2[entry[c]], chains.cover2[entry[other]])
            if apart2(chains.xyz, centre[c], centre[other]) < limit2:
                set_bit(masks, c, n + other)
                set_bit(masks, other, n + c)
    return masks, holders


@leaf
def set_bit(bits: Ints, row: int, bit: int) -> None:
    """Set one bit of a row."""
    bits[row, bit >> 6] |= 1 << (bit & 63)


@leaf
def get_bit(bits: Ints, row: int, bit: int) -> bool:
    """Return one bit of a row."""
    return bits[row, bit >> 6] >> (bit & 63) & 1 != 0
