"""Make a released call, and read what it gives. Run as a program, it records a release:

    PYTHONPATH=THAT_RELEASE/src python tests/support/calls.py NAME

A case in `tests/released/calls` has these keys, of which only `calls` is needed:

    calls      the command lines, in order; the last is the one that is judged
    files      the text of each file that is there beforehand
    encoding   of those files, if not UTF-8
    workbooks  the rows of each sheet of each workbook that is there beforehand
    reads      the files and folders to look at afterwards, in place of standard output
    rows       how many of a table's rows to keep, with the headings
    ignores    columns that hold prose, which may be reworded
    since      the first release that has the command
    stands     the release to follow where they disagree, with the reason in a comment
"""

import csv
import io
import json
import shlex
import sys
import tempfile
import tomllib
from contextlib import chdir, redirect_stderr, redirect_stdout
from pathlib import Path

from openpyxl import Workbook, load_workbook

from tradecredit.cli import main

RELEASED = Path(__file__).resolve().parents[1] / "released"
RELEASES = ["fd9e9ef", "34f8f80", "c74155a"]
"""Oldest first."""
CASES = {
    f"{path.stem}/{name}": case
    for path in sorted(RELEASED.glob("calls/*.toml"))
    for name, case in tomllib.loads(path.read_text(encoding="utf-8")).items()
}


def recorded(release):
    """Return what a release gave for each case."""
    path = RELEASED / "gave" / f"{release}.toml"
    return tomllib.loads(path.read_text(encoding="utf-8")) if path.exists() else {}


def releases_of(case):
    return RELEASES[RELEASES.index(case.get("since", RELEASES[0])) :]


def outcome_of(case):
    """Make the calls in the current folder. Return the exit code, and each output as rows."""
    _write_inputs(case)
    for call in case["calls"]:
        with redirect_stdout(io.StringIO()) as printed, redirect_stderr(io.StringIO()):
            code = main(shlex.split(call))
    outputs = {name: _read(Path(name)) for name in case.get("reads", [])}
    outputs = outputs or {"stdout": _parse(printed.getvalue())}
    return {"exit": code} | {name: _cut(rows, case) for name, rows in outputs.items()}


def _write_inputs(case):
    for name, text in case.get("files", {}).items():
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).write_bytes(text.encode(case.get("encoding", "utf-8")))
    for name, sheets in case.get("workbooks", {}).items():
        book = Workbook(write_only=True)
        for title, rows in sheets.items():
            sheet = book.create_sheet(title)
            for row in rows:
                sheet.append(row)
        book.save(name)


def _read(path):
    if not path.exists():
        return []
    if path.is_dir():
        return [sorted(each.name for each in path.iterdir())]  # like headings, so more may come
    if path.suffix == ".xlsx":
        return list(load_workbook(path).active.values)
    text = path.read_text(encoding="utf-8")
    if path.suffix == ".ipynb" and text.startswith("{"):
        return _injected(json.loads(text))
    return _parse(text, "\t" if path.suffix == ".tsv" else ",")


def _injected(notebook):
    """Return the values that a chapter was run with."""
    values = {}
    for cell in notebook["cells"]:
        if "injected-parameters" in cell["metadata"].get("tags", []) and cell["execution_count"]:
            exec("".join(cell["source"]), {}, values)
    return list(zip(*sorted(values.items()), strict=True))


def _parse(text, delimiter=","):
    if text.startswith("["):
        records = json.loads(text)
        return [list(records[0]), *(list(each.values()) for each in records)]
    return list(csv.reader(io.StringIO(text), delimiter=delimiter))


def _cut(rows, case):
    rows = rows[: case.get("rows")]
    table = [["" if cell is None else cell for cell in row] for row in rows]
    for row in table[1:]:
        for position, heading in enumerate(table[0]):
            if heading in case.get("ignores", []):
                row[position] = "..."
    return table


def record(release):
    """Add the cases that the release's file lacks. What it holds already is never changed."""
    known, lines = recorded(release), []
    for name, case in CASES.items():
        if name in known or release not in releases_of(case):
            continue
        with tempfile.TemporaryDirectory() as folder, chdir(folder):
            outcome = outcome_of(case)
        lines += [f'["{name}"]', f"exit = {outcome.pop('exit')}"]
        for output, rows in outcome.items():
            written = [f"  {json.dumps(row, ensure_ascii=False)}," for row in rows]
            lines += [f'"{output}" = [', *written, "]"]
        lines.append("")
    with (RELEASED / "gave" / f"{release}.toml").open("a", encoding="utf-8") as file:
        file.writelines(f"{line}\n" for line in lines)


if __name__ == "__main__":
    record(sys.argv[1])
