"""The proper rule: settle all that is easy at once, and leave tasks for the rest."""

from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

import numpy as np

from mcmd_geo.merge.compiled import Flags, Ints
from mcmd_geo.merge.deadline import Deadline
from mcmd_geo.merge.disks import Disks, stack
from mcmd_geo.merge.paper.bounds import clique_heads
from mcmd_geo.merge.paper.chains import PROBES, Chains, build_chains
from mcmd_geo.merge.paper.filtering import drop_impossible, split_parts
from mcmd_geo.merge.paper.frontier import IMPOSSIBLE, OPEN, solve_small
from mcmd_geo.merge.paper.hard import ProperTask, Tools, keep_capped, rising_caps
from mcmd_geo.merge.paper.islands import survey, swallowers, useful_lengths
from mcmd_geo.merge.paper.schedule import count_disks
from mcmd_geo.merge.paper.tree import build_tree

# Chain entries held at one time, at about 60 bytes each.
MOST_ENTRIES = 6_000_000
# Filtering an island takes about entries^2 / points steps. Above this, caps come first.
MOST_FILTER_WORK = 3e7


class Outcome(NamedTuple):
    """The proper rule's answer so far, point by point."""

    owner: Ints  # -1 where there is none.
    bounds: Ints  # Summed over whole islands, an upper bound on their disks.
    impossible: Flags  # The points of parts that are proved to have no answer.


@dataclass
class ProperWork:
    """The state of the work, on stacks of coincident points."""

    stacks: Disks
    first: Ints
    stack_of: Ints
    island: Ints
    swallower: Ints  # By island.
    length: Ints
    useful: Ints
    owner: Ints
    impossible: Flags
    tasks: list[ProperTask] = field(default_factory=list)

    def outcome(self, settle_for_one: bool) -> Outcome:
        """Gather the answers, and let one disk swallow each island that has no other answer.

        With `settle_for_one` that includes the islands for which none has been found yet.
        """
        owner, impossible = self.owner.copy(), self.impossible.copy()
        bounds = (owner == np.arange(len(owner))).astype(np.int64)
        for task in self.tasks:
            found = task.partial if task.best is None else task.best
            owner[task.rows] = np.where(found < 0, -1, task.rows[found])
            bounds[task.rows] = 0
            bounds[task.rows[0]] = max(task.bound, count_disks(task.best), 0)
            impossible[task.rows] = task.bound < 0
        blocked = np.bincount(self.island, impossible) > 0
        swallower = self.swallower[self.island]
        swallowed = blocked[self.island] & (swallower >= 0)
        owner[swallowed], impossible[swallowed] = swallower[swallowed], False
        bounds[swallowed] = (swallower == np.arange(len(owner)))[swallowed]
        if settle_for_one:
            swallowed = (np.bincount(self.island, owner < 0) > 0)[self.island] & (swallower >= 0)
            owner[swallowed] = swallower[swallowed]
        spread = np.zeros(len(self.stack_of), np.int64)
        spread[self.first] = bounds
        to_points = np.append(self.first, -1)
        return Outcome(
            to_points[owner][self.stack_of],
            spread,
            impossible[self.stack_of],
        )

    def add_task(self, rows: Ints, chains: Chains | None, tools: Tools) -> None:
        """Leave a task for a part with its filtered chains, or for a whole island."""
        disks, centres, complete = self.stacks.take(rows), np.arange(len(rows)), True
        if chains is None:
            length, useful = self.length[rows], self.useful[rows]
            largest = max(1, int(useful.max()))
            while (
                largest > 4
                and np.minimum(length, np.minimum(useful, largest) + PROBES).sum() > MOST_ENTRIES
            ):
                largest, complete = int(largest * 0.8), False
            capped, caps = partial(_build_capped, disks, length, useful), rising_caps(largest)
        else:
            largest = int(chains.size[chains.live].max(initial=1))
            capped, caps = partial(keep_capped, chains), [largest]
            centres = np.unique(chains.centre[chains.live])
        bound = int(clique_heads(disks.take(centres)).sum()) if len(centres) else -1
        self.tasks.append(ProperTask(rows, bound, capped, caps, complete, tools))


def _build_capped(disks: Disks, length: Ints, useful: Ints, cap: int, deadline: Deadline) -> Chains:
    chains = build_chains(disks, length, np.minimum(useful, cap), deadline)
    if deadline.left:
        drop_impossible(chains, deadline)
    return chains


def find_islands(disks: Disks, deadline: Deadline) -> ProperWork:
    """Start the work, with lone points settled."""
    stacks, first, stack_of = stack(disks)
    tree = build_tree(stacks.xyz, stacks.mass)
    with deadline.within(0.5 * deadline.left) as surveying:
        found = survey(stacks, tree, False, surveying)
        useful = useful_lengths(stacks, tree, found, surveying)
    label = found.islands.label
    owner = np.where(found.islands.sizes[label] == 1, np.arange(len(first)), -1)
    nowhere = np.zeros(len(first), np.bool_)
    centre = swallowers(stacks, found)
    return ProperWork(stacks, first, stack_of, label, centre, found.length, useful, owner, nowhere)


def settle_easy(work: ProperWork, tools: Tools, deadline: Deadline) -> None:
    """Filter the light islands in batches, and solve the parts that take next to no time."""
    sizes = np.bincount(work.island)
    entries = np.bincount(work.island, np.minimum(work.length, work.useful + PROBES))
    waiting = np.bincount(work.island, (work.owner < 0) & ~work.impossible) > 0
    heavy = waiting & ((entries > MOST_ENTRIES) | (entries**2 / sizes > MOST_FILTER_WORK))
    for island in np.flatnonzero(heavy):
        work.add_task(np.flatnonzero(work.island == island), None, tools)
    light = waiting & ~heavy
    batch = np.where(light, np.cumsum(entries * light) // (MOST_ENTRIES // 8), -1)
    for number in np.unique(batch[light]):
        _settle_batch(work, np.flatnonzero((batch == number)[work.island]), tools, deadline)


def _settle_batch(work: ProperWork, rows: Ints, tools: Tools, deadline: Deadline) -> None:
    chains = build_chains(work.stacks.take(rows), work.length[rows], work.useful[rows], deadline)
    if deadline.left:
        drop_impossible(chains, deadline)
    if not deadline.left:
        work.add_task(rows, None, tools)
        return
    parts = split_parts(chains)
    verdict, chosen = solve_small(chains, parts, tools.quick_states, deadline)
    owner = chains.owners(chosen)
    work.owner[rows] = np.where(owner < 0, -1, rows[owner])
    work.impossible[rows] = (verdict == IMPOSSIBLE)[parts.label]
    # Where an island can only be swallowed, its other parts need no answer.
    swallowed = np.zeros(len(work.swallower), np.bool_)
    swallowed[work.island[rows[work.impossible[rows]]]] = True
    swallowed &= work.swallower >= 0
    left = (verdict == OPEN) & ~swallowed[work.island[rows[parts.rows[parts.start[:-1]]]]]
    if left.any() and not deadline.left:
        work.add_task(
            rows[left[parts.label]], chains.take(np.flatnonzero(left[parts.label])), tools
        )
        return
    for part in np.flatnonzero(left):
        work.add_task(rows[parts.members(part)], chains.take(parts.members(part)), tools)
