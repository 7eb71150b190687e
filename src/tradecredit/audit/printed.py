"""Read the values that a paper prints."""

import csv
import tomllib
from importlib.resources import files
from typing import Any


def read_printed(package: str) -> dict[str, Any]:
    """Return the `printed.toml` of a paper's package."""
    return tomllib.loads(files(package).joinpath("printed.toml").read_text(encoding="utf-8"))


def rows_of(table: str) -> list[dict[str, str]]:
    """Return the rows of a comma-separated table, each cell as text so that its digits survive."""
    return list(csv.DictReader(table.strip().splitlines(), skipinitialspace=True))
