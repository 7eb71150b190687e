"""The page on performance. Nothing is timed here: timings are data from `make bench`.

Each timing is held to its target, and each size and target to the benchmark that uses it.
"""

import re

import pytest
from support import ROOT
from support.prose import assert_prose

from benchmarks import browser, classroom, first_cells, measure, quotes, tables, targets
from tradecredit import Quote
from tradecredit.classroom.questions.catalog import CHAPTERS
from tradecredit.cli.catalog import MODELS
from tradecredit.publish.book import chapters

TEXT = (ROOT / "book/reference/performance.md").read_text(encoding="utf-8")


def table(first_heading):
    """Return the rows of the table that starts with this heading."""
    [found] = re.findall(rf"^\| {first_heading} \|.*\n.*\n((?:\|.*\n)+)", TEXT, re.M)
    return [[cell.strip(" `") for cell in row.split("|")[1:-1]] for row in found.splitlines()]


def numbers(*cells):
    return [float(n.replace(",", "")) for n in re.findall(r"\d[\d,.]*", " ".join(cells))]


def test_each_model_meets_the_targets_or_the_page_says_which_it_misses():
    rows = {name: numbers(*cells) for name, *cells in table("Model")}
    assert rows.keys() == {model.__name__ for model in [*MODELS.values(), Quote]}
    for name, (single, loop, array, speedup, scaling, memory) in rows.items():
        assert speedup == pytest.approx(loop / array, rel=0.01)
        assert targets.speedup_for(name) <= speedup < 10_000
        assert single < targets.ONE_SOLVE_MS
        admitted = f"`{name}` misses the target for scaling" in TEXT
        assert (scaling > targets.SCALING) == admitted
        assert memory <= targets.MEMORY_MIB
    assert "(miss)" not in TEXT, "say in the prose which target is missed, and why"


def test_the_models_method_and_targets_are_the_benchmarks():
    assert {name: numbers(*cells) for name, *cells in table("Column")} == {
        "One solve": [measure.SINGLE_SCENARIOS, targets.ONE_SOLVE_MS],
        "Baseline": [measure.BASELINE_SCENARIOS],
        "Array": [],
        "Speed-up": [targets.speedup_for("FlexibleCredit"), targets.speedup_for("EOQ")],
        "Scaling": [targets.SCALING],
        "MiB": [targets.MEMORY_MIB],
    }
    assert measure.SCENARIOS == 10**6


def test_each_command_meets_its_target():
    rows = {name: numbers(*cells) for name, *cells in table("Command")}
    assert {name: target for name, (_, target) in rows.items()} == targets.COMMAND_SECONDS
    assert all(seconds < target for seconds, target in rows.values())


def test_each_first_cell_meets_its_target():
    rows = {name: numbers(*cells) for name, *cells in table("Chapter")}
    assert list(rows) == [page.name for page in chapters(ROOT)]
    assert all(seconds < target == first_cells.TARGET for seconds, target in rows.values())


def test_long_tables_meet_their_targets():
    script, csv, *workbooks, longest = [numbers(*cells) for _, *cells in table("Table")]
    assert {row[0] for row in (script, csv, *workbooks)} == {tables.ROWS}
    assert csv[1] <= csv[3] * script[1]
    assert csv[3] == targets.TIMES_THE_SCRIPT
    for _, seconds, _, target in workbooks:
        assert seconds < target * csv[1]
        assert target == targets.TIMES_THE_CSV
    assert longest[0] == tables.MOST_ROWS
    assert longest[2] <= longest[3] == targets.MEMORY_MIB


def test_each_assignment_meets_its_target():
    rows = {name: numbers(*c) for name, *c in table(f"Chapter, {classroom.STUDENTS} students")}
    assert rows.keys() == CHAPTERS.keys()
    for assign, mark, target in rows.values():
        assert max(assign, mark) < target == classroom.TARGET


def test_each_panel_meets_its_targets():
    for _, *cells in table("Panel"):
        _, median, slowest, download, unzipped = numbers(*cells)
        assert median <= slowest <= browser.ANSWER_MS
        assert download <= min(unzipped, browser.DOWNLOAD_MB)


def test_the_prose_quotes_the_benchmarks_own_sizes(tmp_path):
    prose = tmp_path / "performance.md"
    prose.write_text(re.sub(r"(?m)^\|.*", "", TEXT), encoding="utf-8")
    figures = {"100,000": quotes.QUOTES, "200": browser.ANSWER_MS, "15": browser.DOWNLOAD_MB}
    assert_prose(prose, figures, given="3.11 2.4 1.17")  # the versions that were measured
