"""A stable sort that is several times as quick as NumPy's on millions of keys."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from mcmd_geo.runtime.slices import SLICE


def stable_order(keys: NDArray[Any]) -> NDArray[np.int64]:
    """Return `np.argsort(keys, kind="stable")`.

    Sorting numbers is far quicker than sorting their rows. So each key is rounded to fit in one
    integer with its row, and only those that rounding made equal are sorted again.
    """
    count = len(keys)
    if count < SLICE or not 1e-200 < (span := float(keys.max()) - float(keys.min())) < 1e200:
        return np.argsort(keys, kind="stable")
    low, bits, order = keys.min(), count.bit_length(), np.empty(count, np.int64)
    room = 2.0 ** (62 - bits)
    exact = keys.dtype.kind == "i" and span < room
    for start in range(0, count, SLICE):
        part = keys[start : start + SLICE]
        coarse = part.astype(np.int64) - low if exact else (part - float(low)) / span * room
        rows = np.arange(start, start + len(part))
        order[start : start + SLICE] = coarse.astype(np.int64) << bits | rows
    order.sort()
    same = np.zeros(count + 1, np.bool_)
    if not exact:
        for start in range(0, count, SLICE):
            coarse = order[start : start + SLICE + 1] >> bits
            same[start + 1 : start + len(coarse)] = coarse[1:] == coarse[:-1]
    order &= (1 << bits) - 1
    rows = order[tied := np.flatnonzero(same[1:] | same[:-1])]
    order[tied] = rows[np.argsort(keys[rows], kind="stable")]
    return order
