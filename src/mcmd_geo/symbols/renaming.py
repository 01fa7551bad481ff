"""Refuse a `rename` that would change nothing."""

from dataclasses import replace

import numpy as np

from mcmd_geo.errors import InputError
from mcmd_geo.runtime.messages import nearest_names
from mcmd_geo.symbols.disk_names import name_disks, own_labels
from mcmd_geo.symbols.ground.frame import resized
from mcmd_geo.symbols.scene import TOWNS_ACROSS, Scene
from mcmd_geo.symbols.words.nouns import capitalised, category_label

_MOST_LABELS = 2000  # No picture labels a disk that is smaller than so many others.


def check_renaming(scene: Scene) -> None:
    """Refuse new words for what is no label, no name in one, no category and no disk's id."""
    if not (renamed := scene.language.renamed):
        return
    plain = replace(scene, language=replace(scene.language, renamed={}))
    known = {name.text for name in (*scene.names, *scene.surroundings.names)}
    known |= {*scene.result.disks["id"].iloc[list(own_labels(scene))]}
    known |= {each.name for each in scene.corrections.highlights}
    known |= {*(scene.districts.names if scene.districts else ())}
    for category in scene.result.points.get("category", scene.result.points["id"][:0]).unique():
        label = category_label(category, plain.language)
        if hidden := [old for old in (category, label) if renamed.get(old) == ""]:
            raise InputError(
                f"--rename (rename): {hidden[0]!r} is a category, whose colour needs its words. "
                "Leave its points out with --where, or its colour with --key-categories."
            )
        known |= {category, label, capitalised(label)}
    if renamed.keys() - known:
        # A picture of another shape, or the page, shows more than the frame.
        wide = resized(scene.frame, 2 * scene.side, 2 * scene.side)
        known |= {name.text for name in scene.names_in(wide, 2 * TOWNS_ACROSS)}
        largest = np.argsort(-scene.symbols.sizes, kind="stable")[:_MOST_LABELS]
        for name in name_disks(plain, np.union1d(largest, np.flatnonzero(scene.ringed))):
            known |= {name.text, *name.places}
    for old in renamed:
        if old not in known:
            raise InputError(
                f"--rename (rename): the map has no label {old!r}. "
                f"{nearest_names(old, sorted(known))}Give a label without its figure, a place, a "
                "category, or a disk's id from disks.csv."
            )
