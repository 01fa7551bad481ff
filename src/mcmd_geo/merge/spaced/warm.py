"""On the first run, compile a spaced map's later loops on a second core, beside the first ones."""

from contextlib import AbstractContextManager, nullcontext

import numpy as np

from mcmd_geo.merge.compiled import is_kept
from mcmd_geo.merge.spaced import centring
from mcmd_geo.merge.spaced.clique_model import clique_model
from mcmd_geo.merge.spaced.graph import Graph, undominated
from mcmd_geo.runtime.aside import aside


def compiling_ahead() -> AbstractContextManager[object]:
    """Return a block during which they are compiled, as far as its time allows."""
    return nullcontext() if is_kept(centring.move_centres) else aside(_compile)


def _compile() -> None:
    pair, rows = Graph(np.arange(3), np.array([1, 0], np.int32)), np.zeros((3, 3), np.int64)
    centring.move_centres(*pair, np.eye(3), np.ones(2), rows[0, :2], rows[0, :1], *rows[1:])
    clique_model(pair)
    undominated(pair, np.zeros(1, np.bool_))
