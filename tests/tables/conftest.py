import json
from pathlib import Path

import pytest


@pytest.fixture
def solve(cli):
    """Solve a file, or the text of one, and return the run with its `rows`."""

    def run(source, *options, model="eoq"):
        if isinstance(source, str):
            Path("in.csv").write_text(source, encoding="utf-8")
            source = "in.csv"
        result = cli("solve", model, source, "--format", "json", *options)
        result.rows = json.loads(result.out or "[]")
        result.quantities = [row["quantity"] and round(row["quantity"], 6) for row in result.rows]
        return result

    return run
