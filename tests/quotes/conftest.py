import csv
import io
from pathlib import Path

import pytest

from tradecredit.workflows.compare.example import SHARED

SET = ["--set", *(f"{name}={value}" for name, value in SHARED.items())]


@pytest.fixture
def compare(cli):
    """Compare a table, given with ";" between rows. `rows` has the output, if it is CSV."""

    def run(text, *words, shared=SET, form=("--format", "csv")):
        Path("quotes.csv").write_text(text.replace(";", "\n"), encoding="utf-8")
        result = cli("compare", "quotes.csv", *form, *shared, *words)
        result.rows = list(csv.DictReader(io.StringIO(result.out)))
        result.column = lambda name: [row[name] for row in result.rows]
        return result

    return run
