"""Make matplotlib's SVG fit to edit: named layers, an id for each disk, and halos in the text."""

import io
import re
from collections import Counter
from collections.abc import Sequence
from contextlib import ExitStack
from html import escape
from typing import Any

from matplotlib.collections import Collection
from matplotlib.figure import Figure

from mcmd_geo.render.surface.layers import HALO_ALPHA, LAYERS, Words
from mcmd_geo.runtime.messages import one_line

_LAYER = re.compile(rf'<g id="({"|".join(LAYERS)})"')
_HALOED = re.compile(r'<g id="halo (#\w+) ([\d.]+)">(\s*<text style=")')
# The pieces of a pie are links to one number, one after the other.
_DISK = re.compile(r'(?:<a xlink:href="(\d+)"[^>]*>(?:(?!</a>).)*</a>\s*)', re.DOTALL)
_LINK = re.compile(r"</?a\b[^>]*>\s*")


class DiskMarks(Collection):
    """Marks that can say which disk each of them is part of."""

    ids: Sequence[str] = ()


def svg_of(figure: Figure, description: str, fonts: str, **settings: Any) -> bytes:
    """Return the figure as SVG, with a description for screen readers and the CSS of its fonts."""
    numbers: dict[tuple[int, str], int] = {}
    with ExitStack() as undo:
        for words in figure.findobj(Words):
            if words.halo:
                behind, colour, width = words.halo
                behind.set_visible(False)
                words.set_gid(f"halo {colour} {width:.3f}")
                undo.callback(behind.set_visible, True)
        for marks in figure.findobj(DiskMarks):
            own = (numbers.setdefault((id(marks.axes), i), len(numbers)) for i in marks.ids)
            marks.set_urls([*map(str, own)] or [None])
            undo.callback(marks.set_urls, [None])
        figure.savefig(buffer := io.StringIO(), format="svg", **settings)
    text = _with_ids(buffer.getvalue(), [name for _, name in numbers])
    text = _HALOED.sub(
        rf"<g>\3paint-order: stroke; stroke: \1; stroke-width: \2; stroke-opacity: {HALO_ALPHA}; "
        "stroke-linejoin: round; ",
        text,
    )
    text = _LAYER.sub(r'\g<0> inkscape:groupmode="layer" inkscape:label="\1"', text)
    root = '<svg xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" role="img"'
    root += ' aria-describedby="description" ' if description else " "
    text = text.replace("<svg ", root, 1).replace("</style>", f"{fonts}</style>", 1)
    if description:
        described = f'<desc id="description">{escape(description)}</desc>\n <metadata>'
        text = text.replace("<metadata>", described, 1)
    return text.encode()


def _with_ids(text: str, ids: Sequence[str]) -> str:
    """Turn the links around the marks into one group for each disk."""
    pieces, used, end, last = list[str](), Counter[str](), 0, None
    for link in _DISK.finditer(text):
        body = _LINK.sub("", link[0])
        if link[1] == last and link.start() == end:
            pieces[-2] += body
        else:
            own = one_line(ids[int(link[1])])
            name = "disk-" + re.sub(r"[^A-Za-z0-9_-]", "_", own)
            used[name] += 1  # Several panels may show one disk.
            name += f".{used[name]}" * (used[name] > 1)
            head = f'<g id="{name}" data-id="{escape(own)}">'
            pieces += [text[end : link.start()], head + body, "</g>\n"]
        end, last = link.end(), link[1]
    return "".join([*pieces, text[end:]])
