"""A command line that worked in a release gives the same today.

`calls/` holds the cases, and `gave/` what each release gave. `support/calls.py` describes them.
"""

import re
from itertools import pairwise

import pytest
from support.calls import CASES, RELEASES, outcome_of, recorded, releases_of

GAVE = {release: recorded(release) for release in RELEASES}


def as_compared(cell):
    """A computed number may differ in its last digits. Any other cell, as "4.10", may not."""
    if isinstance(cell, str) and re.fullmatch(r"-?\d+\.\d{9,}(e-?\d+)?", cell):
        return f"{float(cell):.7g}"
    return float(f"{cell:.7g}") if isinstance(cell, float) else cell


def columns(rows):
    return [[as_compared(cell) for cell in column] for column in zip(*rows, strict=True)]


def differences(released, later):
    """List what a program that relied on `released` would miss. A new column is no loss."""
    found = []
    if later["exit"] != released["exit"]:
        found.append(f"exit {later['exit']}, not {released['exit']}")
    for output in released.keys() - {"exit"}:
        wanted = columns(released[output])
        headings = [column[0] for column in wanted]
        given = [column for column in columns(later[output]) if column[0] in headings]
        if given != wanted or (later[output] and not wanted):
            found.append(f"{output} holds {later[output]}, not {released[output]}")
    return found


def with_marks(name):
    is_slow = name.startswith(("run/", "notebooks/"))
    return pytest.param(name, marks=[pytest.mark.slow] if is_slow else [])


@pytest.mark.parametrize("name", [with_marks(name) for name in CASES])
def test_a_released_call_gives_what_it_gave(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    case = CASES[name]
    today = outcome_of(case)
    for release in [case["stands"], RELEASES[-1]] if "stands" in case else releases_of(case):
        assert not differences(GAVE[release][name], today), release


def test_a_release_is_set_aside_only_where_the_releases_disagree():
    for name, case in CASES.items():
        gave = [GAVE[release][name] for release in releases_of(case)]
        disagree = any(differences(*pair) for pair in pairwise(gave))
        assert disagree == ("stands" in case), name


@pytest.mark.parametrize(
    "later", [[["sku"], [4.1]], [["sku"], ["4.1"]], [["part"], ["4.10"]], [["sku"]], []]
)
def test_a_changed_cell_and_a_lost_row_or_column_are_noticed(later):
    assert differences({"exit": 0, "out": [["sku"], ["4.10"]]}, {"exit": 0, "out": later})
