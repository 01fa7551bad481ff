"""The kinds of map. Each plans, solves and verifies in its own way, as `model/kind.py` asks."""

from mcmd_geo.kinds.paper.kind import Labelled, PaperRule
from mcmd_geo.kinds.spaced.kind import Spaced
from mcmd_geo.model.kind import Kind
from mcmd_geo.model.result import MapResult, Summary

_KINDS = {kind.traits: kind.stored_in for kind in (PaperRule, Labelled, Spaced)}


def kind_of(summary: Summary) -> Kind:
    """Return the kind of map that a summary describes."""
    return _KINDS[summary.traits](summary)


def with_levels(result: MapResult) -> MapResult:
    """Return a result with the zoom levels that its kind can add without solving."""
    return kind_of(result.summary).with_levels(result)
