"""Every check of a number can fail: move each printed value in the data, and audit it again."""

import re
from collections import defaultdict
from decimal import Decimal
from importlib import import_module

import pytest

from tradecredit.audit.checks import NO_VALUE, last_digit
from tradecredit.audit.printed import read_printed
from tradecredit.papers import PAPERS

TOKEN = re.compile(r"(?<![\w.])-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?(?![\w.])|#")


def edits(data):
    """Yield each number in the data, with a function that returns the data with it replaced."""
    if isinstance(data, str):
        for m in TOKEN.finditer(data):
            yield m[0], lambda new, m=m: data[: m.start()] + new + data[m.end() :]
    elif isinstance(data, dict):
        for key, value in data.items():
            for token, put in edits(value):
                yield token, lambda new, key=key, put=put: data | {key: put(new)}
    elif isinstance(data, list):
        for i, value in enumerate(data):
            for token, put in edits(value):
                yield token, lambda new, i=i, put=put: [*data[:i], put(new), *data[i + 1 :]]


def finest(value):
    return Decimal(1).scaleb(value.as_tuple().exponent)


def moved(check):
    """Return a printed value just beyond the tolerance. An open one moves onto the right value."""
    if check.printed == NO_VALUE:
        return "12345"
    old, unit = Decimal(check.printed), Decimal(f"{last_digit(check.printed, check.significant):g}")
    if check.verdict == "unexplained":
        return str((round(Decimal(check.corrected) / unit) * unit).quantize(old))
    return str((old + 3 * unit).quantize(old) if unit >= finest(old) else old + 3 * unit)


@pytest.mark.parametrize("paper", PAPERS)
def test_moving_a_printed_value_changes_its_verdict_or_cause(paper):
    checks = import_module(f"tradecredit.papers.{paper}.numbers").checks
    data = read_printed(f"tradecredit.papers.{paper}")
    before = {(c.source, c.item): c for c in checks(data) if c.kind == "number"}
    waiting = defaultdict(dict)
    for place, check in before.items():
        waiting[check.printed][place] = check

    unmoved = []
    for token, put in edits(data):
        for new in {moved(check) for check in waiting[token].values()}:
            try:
                after = {(c.source, c.item): c for c in checks(put(new))}
            except (ValueError, LookupError):  # an input or a label with the same digits
                continue
            for place, old in list(waiting[token].items()):
                if place in after and after[place].printed == new == moved(old):
                    del waiting[token][place]
                    if (after[place].verdict, after[place].findings) == (old.verdict, old.findings):
                        unmoved.append(place)
    assert not unmoved
    assert not [place for places in waiting.values() for place in places], "never reached"
