"""What a release answered for an ordinary sheet, or ordinary terms, is answered the same today.

`support/corpus.py` describes the cases. Every difference is listed here, with its reason.
"""

from collections import Counter
from functools import cache

import pytest
from support.calls import RELEASES
from support.corpus import answer, drawn_cases, recorded

CASES = recorded()
DIFFERENCES = {
    # (kind, release): (how many cases, how they differ, why)
    ("discount or instalments", "34f8f80"): (
        2, "refused", "30/60 net 90 is more likely three instalments than 30% off."
    ),
    ("boxes to a case", "c74155a"): (
        6, "as in 34f8f80", "The price of a box was divided by the boxes in a case."
    ),
    ("boxes, two pack sizes", "c74155a"): (
        6, "as in 34f8f80", "Nothing says to divide. If that would change the winner, we caution."
    ),
    ("demand in boxes", "c74155a"): (
        1, "as in 34f8f80", "The order was no whole number of cases."
    ),
    ("case and its contents", "34f8f80"): (
        6, "as in c74155a", "The column of units was not used, so a case passed for a piece."
    ),
    ("demand in pieces", "34f8f80"): (
        6, "as in c74155a", "The column of units was not used, so a box passed for a piece."
    ),
    ("price breaks", "34f8f80"): (
        1, "as in c74155a", "A price was used beyond the start of a dearer break."
    ),
    ("price per box of a case", "34f8f80"): (
        6, "corrected", "The price of a box was divided by the boxes in a case. See test_packs.py."
    ),
    ("price per box of a case", "c74155a"): (6, "corrected", "As in 34f8f80."),
    ("price per case", "c74155a"): (
        1, "cautioned", 'If "Pack size" counts cases, another quote wins.'
    ),
    ("price per case of a carton", "c74155a"): (
        2, "cautioned", "If the pack counts cases, another quote wins."
    ),
    ("price per carton of a case", "34f8f80"): (
        6, "corrected", "A case may hold cartons. If dividing would change the winner, we caution."
    ),
    ("price per carton of a case", "c74155a"): (6, "corrected", "As in 34f8f80."),
    ("packs of one size", "34f8f80"): (
        6, "corrected", "The heading names the very pack that is priced, so the price is divided."
    ),
    ("packs of one size", "c74155a"): (6, "corrected", "As in 34f8f80."),
    ("money in a note", "c74155a"): (5, "cautioned", "The sum may change the winner."),
}  # fmt: skip


@cache
def today(position):
    return answer(CASES[position])


def difference(case, release, now):
    """Say how today's answer differs from a release's, or return "". A refusal promises nothing."""
    numbers = {name: (case.get(name) or "").rstrip("!") for name in RELEASES}
    if not numbers[release]:
        return ""
    if now is None:
        return "refused"
    if now.rstrip("!") == numbers[release]:
        is_new = release == RELEASES[-1] and now.endswith("!") and not case[release].endswith("!")
        return "cautioned" * is_new
    same = [name for name in RELEASES if numbers[name] == now.rstrip("!")]
    return f"as in {same[0]}" if same else "corrected"


@pytest.mark.parametrize("kind", dict.fromkeys(case["kind"] for case in CASES))
def test_an_answer_changes_only_as_listed(kind):
    cases = {position: case for position, case in enumerate(CASES) if case["kind"] == kind}
    for release in RELEASES:
        found = {case["text"]: difference(case, release, today(at)) for at, case in cases.items()}
        count, how, _ = DIFFERENCES.get((kind, release), (0, "", ""))
        assert Counter(filter(None, found.values())) == Counter({how: count}), (release, found)


def test_every_case_is_recorded_for_every_release_that_has_its_command():
    assert {case["text"] for case in drawn_cases()} <= {case["text"] for case in CASES}
    for case in CASES:
        assert set(RELEASES[case["command"] != "solve" :]) <= case.keys(), case


@pytest.mark.parametrize(
    ("now", "found"),
    [("5 9.00", ""), (None, "refused"), ("6 9.00", "corrected"), ("5 9.00!", "cautioned")],
)
def test_a_refusal_a_new_number_and_a_new_caution_are_noticed(now, found):
    assert difference({RELEASES[-1]: "5 9.00"}, RELEASES[-1], now) == found
