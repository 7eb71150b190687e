import csv
from pathlib import Path
from types import SimpleNamespace

import pytest


def _read(path):
    with Path(path).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def _write(path, rows):
    with Path(path).open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)


@pytest.fixture
def room(cli):
    """Set and mark work in an empty folder."""

    def assign(ids, *more, chapter="eoq", out="week"):
        _write("class.csv", [["id"], *([each] for each in ids)])
        return cli("assign", chapter, "class.csv", "-o", out, *more)

    def mark(rows, *more, folder="week"):
        _write("handed.csv", rows)
        result = cli("mark", folder, "handed.csv", "-o", "marks.csv", "--force", *more)
        result.rows = _read("marks.csv") if result.code < 2 else None
        return result

    def files(folder="week"):
        return {str(p): p.read_bytes() for p in Path(folder).rglob("*") if p.is_file()}

    def key(folder="week"):
        """Each student's right answers, by id."""
        rows = _read(f"{folder}/key.csv")
        return {next(iter(row.values())): list(row.values())[-5:] for row in rows}

    return SimpleNamespace(assign=assign, mark=mark, files=files, key=key, read=_read, write=_write)
