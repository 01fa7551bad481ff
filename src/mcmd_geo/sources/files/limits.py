"""The largest input that is read, well above real use."""

from mcmd_geo.errors import InputError

MAX_POINTS = 20_000_000
MAX_COLUMNS = 2_000
MAX_FILE_BYTES = 2 * 2**30
MAX_UNPACKED_BYTES = 2 * 2**30
# JSON, XML and workbooks take many times their size in memory once parsed.
MAX_DOCUMENT_BYTES = 2**30
MAX_ARCHIVE_MEMBERS = 10_000


def check_size(size: int, limit: int, what: str) -> None:
    """Refuse `size` bytes beyond the limit; `what` names the size for the message."""
    if size > limit:
        raise InputError(
            f"{what} is over the limit of {limit / 2**30:g} GiB. "
            "Keep only the region and the columns that you need."
        )


def check_shape(rows: int, columns: int = 0) -> None:
    """Refuse a table with too many rows or columns."""
    if rows > MAX_POINTS:
        raise InputError(f"it has more rows than the limit of {MAX_POINTS:,}. Split it by region.")
    if columns > MAX_COLUMNS:
        raise InputError(
            f"it has more columns than the limit of {MAX_COLUMNS:,}. Keep only those that you need."
        )
