"""Which columns a disk's pop-up shows."""

from collections.abc import Sequence

from mcmd_geo.config.web_page import PageOptions
from mcmd_geo.errors import InputError
from mcmd_geo.model.dataset import find_column
from mcmd_geo.model.totals import is_statistic


def statistics_among(columns: Sequence[str]) -> list[str]:
    """Return those of the disks' columns that are statistics of their members."""
    return list(filter(is_statistic, columns))


def popup_columns(
    options: PageOptions, of_disks: Sequence[str], of_points: Sequence[str]
) -> tuple[list[str], list[str]]:
    """Return the chosen statistics of a disk, and the chosen columns of its members."""
    statistics = statistics_among(of_disks)
    if not options.popup_columns:
        return statistics, []
    known = [*statistics, *of_points, *({"id"} - set(of_points))]
    found = dict.fromkeys(
        find_column(known, name, "popup_columns") for name in options.popup_columns
    )
    own = [name for name in found if name not in statistics]
    if own and not options.page_points:
        raise InputError(
            f"--popup-columns (popup_columns) names {own[0]}, a column of the points, which "
            "--no-page-points (page_points: false) leaves out. Name only statistics of the disks."
        )
    return [name for name in found if name in statistics], own
