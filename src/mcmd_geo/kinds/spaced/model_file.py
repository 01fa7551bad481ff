"""Save a spaced map's integer programme, for other solvers."""

from pathlib import Path

import numpy as np
from scipy.sparse import block_diag

from mcmd_geo.errors import InputError
from mcmd_geo.kinds.model_file import save_model
from mcmd_geo.merge.spaced.clique_model import clique_model
from mcmd_geo.merge.spaced.distinct import places_of
from mcmd_geo.merge.spaced.graph import Graph
from mcmd_geo.merge.spaced.grid import Space, conflict_limit, list_conflicts
from mcmd_geo.model.instance import Piece

MOST_CONFLICTS = 2_000_000


def write_programme(pieces: list[Piece], spacing: float, path: Path) -> None:
    """Write the programme, whose `c_i` says that the point of row i, from 1, is a centre."""
    graphs, names, room = [], [], MOST_CONFLICTS
    for piece in pieces:
        places = places_of(piece.problem)
        space = Space(places.xyz, conflict_limit(spacing, piece.problem.sphere))
        if not (listed := list_conflicts(space, np.arange(len(places.first)), room)):
            raise InputError(
                "The programme is too large to write. Use a smaller spacing or fewer points."
            )
        room -= len(listed[1])
        graphs.append(Graph(*listed).matrix())
        names += [f"c_{row + 1}" for row in piece.rows[places.first]]
    whole = block_diag(graphs, "csr")
    graph = Graph(whole.indptr.astype(np.int64), whole.indices.astype(np.int32))
    save_model(clique_model(graph), names, path)
