"""Put several maps on one scale, so that cities or years compare."""

from collections.abc import Sequence

from mcmd_geo.config.style import StyleOptions
from mcmd_geo.errors import InputError
from mcmd_geo.kinds import kind_of
from mcmd_geo.model.result import MapResult
from mcmd_geo.render.shared_scales import common_styles


def on_one_scale(
    results: Sequence[MapResult], styles: Sequence[StyleOptions]
) -> list[tuple[MapResult, StyleOptions]]:
    """Give maps the smallest of their symbol sizes, and one key, colour scale and map scale."""
    summaries = [result.summary for result in results]
    kinds = [kind_of(summary) for summary in summaries]
    if len({kind.scale for kind in kinds}) > 1 or any(None in kind.scale for kind in kinds):
        raise InputError(
            "Maps on one scale need the same spacing, or the same radius and growth. "
            "Give it to each of them as a length."
        )
    if len({each.weight_column is None for each in summaries}) > 1:
        raise InputError("Maps on one scale need a weight_column for all of them, or for none.")
    results = kinds[0].on_one_scale(results) if kinds else results
    return list(zip(results, common_styles(results, styles), strict=True))
