"""The paper's rule as one integer programme for a whole map."""

from pathlib import Path

import numpy as np

from mcmd_geo.config.solve import SolverOptions
from mcmd_geo.errors import InputError
from mcmd_geo.kinds.model_file import save_model
from mcmd_geo.merge.compiled import Ints
from mcmd_geo.merge.deadline import Deadline, run_until
from mcmd_geo.merge.disks import Disks, prepare, stack
from mcmd_geo.merge.ilp.model import Model
from mcmd_geo.merge.paper.chains import PROBES, build_chains
from mcmd_geo.merge.paper.filtering import drop_impossible
from mcmd_geo.merge.paper.ilp.chain_model import chain_model
from mcmd_geo.merge.paper.ilp.relaxed_model import relaxed_model
from mcmd_geo.merge.paper.ilp.textbook_model import textbook_model
from mcmd_geo.merge.paper.islands import survey, swallowers, useful_lengths
from mcmd_geo.merge.paper.proper import MOST_ENTRIES
from mcmd_geo.merge.paper.tree import build_tree
from mcmd_geo.merge.paper.warm import warm_up
from mcmd_geo.merge.problem import Problem

MOST_RELAXED_POINTS = 500


def write_programme(problem: Problem, options: SolverOptions, path: Path) -> None:
    """Write the programme. Variables are named after points' rows, counted from 1."""
    warm_up()
    disks, order = prepare(problem)
    if options.method == "textbook" or options.rule == "relaxed":
        if options.method != "textbook" and len(order) > MOST_RELAXED_POINTS:
            raise InputError(f"The relaxed programme takes at most {MOST_RELAXED_POINTS} points.")
        pairs = (textbook_model if options.method == "textbook" else relaxed_model)(disks)
        model = pairs.model
        names = [
            f"x_{i}_{j}"
            for i, j in zip(order[pairs.point] + 1, order[pairs.centre] + 1, strict=True)
        ]
    else:
        model, names = run_until(options.time_limit, lambda end: _default_model(disks, order, end))
    save_model(model, names, path)


def _default_model(disks: Disks, order: Ints, deadline: Deadline) -> tuple[Model, list[str]]:
    stacks, first, _ = stack(disks)
    tree = build_tree(stacks.xyz, stacks.mass)
    found = survey(stacks, tree, False, deadline)
    useful = useful_lengths(stacks, tree, found, deadline)
    # The solver handles apart the candidate that swallows an island. Here it is a variable too.
    swallower = swallowers(stacks, found)
    swallower = swallower[swallower >= 0]
    stored = useful.copy()
    stored[swallower] = found.length[swallower]
    if np.minimum(found.length, stored + PROBES).sum() <= MOST_ENTRIES:
        chains = build_chains(stacks, found.length, stored, deadline)
        size, centre = chains.size, chains.centre
        chains = chains.keep((size <= useful[centre]) | (size == found.length[centre]))
        drop_impossible(chains, deadline)
        if deadline.left:
            if not chains.live.any():
                chains = build_chains(stacks, found.length, stored, deadline)
            rows = order[first[centre[chains.live]]] + 1
            names = [f"y_{i}_{t}" for i, t in zip(rows, size[chains.live] - 1, strict=True)]
            return chain_model(chains), names
    raise InputError("The programme is too large to write. Use a smaller radius or fewer points.")
