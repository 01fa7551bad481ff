"""A part's conflicts as bit sets, for the dynamic programme.

For a part of n points, bit q says that point q is absorbed, and bit n + c that live candidate c
is ruled out.
"""

import numpy as np

from mcmd_geo.merge.compiled import Ints, kernel, leaf
from mcmd_geo.merge.disks import apart2
from mcmd_geo.merge.paper.chains import Chains

MOST_BITS = 8192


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
