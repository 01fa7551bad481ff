"""Save a spaced map's integer programme, for other solvers."""

from pathlib import Path

import numpy as np
from scipy.sparse import block_diag, csr_array

from mcmd_geo.errors import InputError
from mcmd_geo.kinds.model_file import save_model
from mcmd_geo.merge.spaced.clique_model import clique_model
from mcmd_geo.merge.spaced.graph import Graph
from mcmd_geo.merge.spaced.grid import list_conflicts
from mcmd_geo.merge.spaced.pins import Pinned
from mcmd_geo.model.instance import Piece

MOST_CONFLICTS = 2_000_000


def write_programme(pieces: list[Piece], pinned: list[Pinned], path: Path) -> None:
    """Write the programme, whose `c_i` says that the point of row i, from 1, is a centre.

    A pin's variable is fixed at 1, and the points that it rules out have none.
    """
    graphs, names, room, fixed = [], list[str](), MOST_CONFLICTS, list[int]()
    for piece, own in zip(pieces, pinned, strict=True):
        if not (listed := list_conflicts(own.space.take(own.free), np.arange(len(own.free)), room)):
            raise InputError(
                "The programme is too large to write. Use a smaller spacing or fewer points."
            )
        room -= len(listed[1])
        graphs += [csr_array((len(own.pins), len(own.pins)), dtype=bool), Graph(*listed).matrix()]
        fixed += range(len(names), len(names) + len(own.pins))
        rows = piece.rows[own.places.first[np.append(own.pins, own.free)]]
        names += [f"c_{row + 1}" for row in rows]
    whole = block_diag(graphs, "csr")
    graph = Graph(whole.indptr.astype(np.int64), whole.indices.astype(np.int32))
    save_model(clique_model(graph, fixed), names, path)
