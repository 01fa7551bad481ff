"""Fill the caches of later loops and of fonts, while a first run compiles its first loops."""

from contextlib import AbstractContextManager, nullcontext

import numpy as np

from mcmd_geo.merge.compiled import is_kept
from mcmd_geo.merge.spaced import centring
from mcmd_geo.merge.spaced.clique_model import clique_model
from mcmd_geo.merge.spaced.graph import Graph, undominated
from mcmd_geo.runtime.aside import aside


def filling_caches() -> AbstractContextManager[object]:
    """Return a block during which they are filled, as far as its time allows."""
    return nullcontext() if is_kept(centring.move_centres) else aside(_fill)


def _fill() -> None:
    pair, rows = Graph(np.arange(3), np.array([1, 0], np.int32)), np.zeros((3, 3), np.int64)
    undominated(pair, np.zeros(1, np.bool_))
    clique_model(pair)
    centring.move_centres(*pair, np.eye(3), np.ones(2), rows[0, :2], rows[0, :1], *rows[1:])
    from mcmd_geo.typography.families import BOLD, REGULAR
    from mcmd_geo.typography.fonts import embedded_font

    for family in (REGULAR, BOLD):
        embedded_font(family, "")
