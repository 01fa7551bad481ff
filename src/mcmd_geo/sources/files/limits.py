"""The largest input that is read, well above real use."""

from mcmd_geo.errors import InputError

MAX_POINTS = 10_000_000
MAX_COLUMNS = 5_000
MAX_CELLS = 250_000_000
MAX_FILE_BYTES = 2**30
MAX_UNPACKED_BYTES = 2**30
# JSON and XML take many times their size in memory once parsed.
MAX_DOCUMENT_BYTES = 2**29
MAX_ARCHIVE_MEMBERS = 10_000


def check_size(size: int, limit: int, what: str) -> None:
    """Refuse `size` bytes beyond the limit; `what` names the size for the message."""
    if size > limit:
        raise InputError(
            f"{what} is over the limit of {limit / 2**20:,.0f} MiB. "
            "Keep only the region and the columns that you need."
        )


def check_shape(rows: int, columns: int = 0) -> None:
    """Refuse a table with too many rows or columns."""
    if rows > MAX_POINTS:
        raise InputError(f"it has more rows than the limit of {MAX_POINTS:,}. Split it by region.")
    if columns > MAX_COLUMNS or rows * columns > MAX_CELLS:
        raise InputError(
            f"it is over the limit of {MAX_COLUMNS:,} columns or {MAX_CELLS:,} cells. "
            "Keep only the columns that you need."
        )
