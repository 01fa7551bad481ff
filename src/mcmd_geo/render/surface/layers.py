"""A figure that is drawn layer by layer, which gives an SVG the layers that an editor expects."""

from collections.abc import Iterator
from typing import Any

import matplotlib
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.text import Text

LAYERS = ("basemap", "disks", "inset", "labels", "key", "title", "notes")  # Bottom to top.
DISKS_ZORDER = 2
HALO_ALPHA = 0.85


def put_in_layer(artist: Artist, layer: str) -> None:
    """Assign an artist, or all that is in an Axes. The rest is a base map or disks, by zorder."""
    artist.set_label(f"_{layer}")  # A legend passes over labels that start so.


class Words(Text):
    """Text that has the same width at any resolution, whatever the user's settings are.

    `halo` is the artist behind it, with its colour and width, for formats that can do without it.
    """

    halo: tuple[Text, str, float] | None = None

    def draw(self, renderer: RendererBase) -> None:
        """Draw without hinting, as the text was measured."""
        settings: Any = matplotlib.rcParams
        own, settings["text.hinting"] = settings["text.hinting"], "none"
        try:
            super().draw(renderer)
        finally:
            settings["text.hinting"] = own


class LayeredFigure(Figure):
    """A figure of maps, whose Axes have no ticks or frames."""

    def draw(self, renderer: RendererBase) -> None:
        """Draw the paper, and each layer as one group."""
        layers: dict[str, list[Artist]] = {name: [] for name in LAYERS}
        for ax in self.axes:
            for layer, artist in _contents(ax, renderer):
                layers[layer].append(artist)
        self.patch.set_gid("paper")
        self.patch.draw(renderer)
        for name, artists in layers.items():
            if artists or name != "inset":
                renderer.open_group(name, gid=name)
                for artist in sorted(artists, key=Artist.get_zorder):
                    artist.draw(renderer)
                # Any vector artist ends an image of small marks, which must lie within the group.
                Line2D([], [], visible=False).draw(renderer)
                renderer.close_group(name)


def _contents(ax: Axes, renderer: RendererBase) -> Iterator[tuple[str, Artist]]:
    locator: Any = ax.get_axes_locator()
    ax.apply_aspect(locator(ax, renderer) if locator else None)
    furniture = {ax.patch, ax.xaxis, ax.yaxis, *ax.spines.values()}
    for artist in ax.get_children():
        if isinstance(artist, Axes):
            yield from _contents(artist, renderer)
        elif artist not in furniture:
            usual = "basemap" if artist.get_zorder() < DISKS_ZORDER else "disks"
            yield _layer_of(artist) or _layer_of(ax) or usual, artist


def _layer_of(artist: Artist) -> str:
    layer = str(artist.get_label())[1:]
    return layer if layer in LAYERS else ""
