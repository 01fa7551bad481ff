"""An editor's corrections, for the page's disks at every level."""

from typing import Any

import numpy as np

from mcmd_geo.symbols.disk_names import own_labels
from mcmd_geo.symbols.scene import Scene
from mcmd_geo.web.disk_tree import Rows
from mcmd_geo.web.page_sheet import Sheet
from mcmd_geo.web.page_tables import PageTables


def corrections_content(true: Scene, sheet: Sheet, tables: PageTables) -> dict[str, Any] | None:
    """Return the rings, labels and notes, as found in the scene whose points are not blurred."""
    found, renamed = true.corrections, true.language.renamed
    if not (found.highlights or found.notes or renamed):
        return None

    def holding(points: Rows) -> list[int]:
        marks = (
            np.isin(np.arange(len(each.disks)), each.disk_row[points]) for each in tables.levels
        )
        return np.flatnonzero(tables.of_disks(marks)).tolist()

    def position(xy: Any) -> list[float]:
        view = sheet.projection.view
        there = view.project(*true.view.degrees(xy[None]).T)[0] if true.view.name else xy
        return (there - sheet.quantizer.origin).tolist()

    marked = np.concatenate([np.empty(0, np.int64), *(each.points for each in found.highlights)])
    # An editor's label is true of one disk, and not of the parts that it splits into.
    labels = [
        [disk, text]
        for row, text in own_labels(true).items()
        for disk in holding(true.result.selected[[row]])
        if tables.tree.count[disk] == np.count_nonzero(true.result.disk_row == row)
    ]
    return {
        "ringed": holding(marked),
        "marked": np.flatnonzero(np.isin(tables.rows, marked)) if tables.complete else None,
        "labels": labels,
        "notes": [
            {"text": note.text, "disks": holding(np.array([note.point]))}
            if note.point >= 0
            else {"text": note.text, "position": position(note.xy)}
            for note in found.notes
        ],
        "renamed": [list(pair) for pair in renamed.items()],
    }
