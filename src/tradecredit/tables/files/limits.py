"""How large a table may be."""

MAX_ROWS = 1_000_000
MAX_CELLS = 50_000_000
MAX_BYTES = 500_000_000
HEAD = 100
"""The header must be among this many first rows that are not empty."""
SAMPLE = 200
"""The first rows, or columns, by which a guess is judged. More would only slow a large table."""


def check_size(size: int) -> None:
    """Refuse a file that is too large."""
    if size > MAX_BYTES:
        raise ValueError(f"over the limit of {MAX_BYTES // 10**6} MB; split it")


def check_shape(rows: int, columns: int = 1) -> None:
    """Refuse a table that is too long, or too wide for its length."""
    if rows > MAX_ROWS:
        raise ValueError(f"over the limit of {MAX_ROWS:,} rows; split it")
    if rows * columns > MAX_CELLS:
        raise ValueError(
            f"{columns:,} columns put it over the limit of {MAX_CELLS:,} cells; delete any stray "
            "cell far to the right, or split it"
        )
