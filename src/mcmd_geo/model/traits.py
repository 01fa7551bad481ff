"""What drawing needs to know of a kind of map. Each kind in `kinds/` has one of these values."""

from typing import NamedTuple


class Traits(NamedTuple):
    """How a kind of map shows its disks.

    Attributes
    ----------
    name
        Picks the kind's own phrases in the files of words.
    symbolic
        A disk is a symbol for the points that are nearest to it. It can be resized, most of its
        members lie outside it, and its zoom levels nest. Otherwise it is a distance on the ground.
    labelled
        Name labels are drawn in place of the disks.
    """

    name: str
    symbolic: bool = False
    labelled: bool = False

    @property
    def marks(self) -> str:
        """The phrase that counts what is drawn."""
        return "labels" if self.labelled else "circles"


MERGED = Traits("merged")
LABELS = Traits("labels", labelled=True)
SPACED = Traits("spaced", symbolic=True)
