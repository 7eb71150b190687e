"""`mark` doubts a misread row, and scores a student who really got things wrong."""

import pytest

from benchmarks.doubts import KINDS, doubted

SIZE = 20


@pytest.mark.parametrize("chapter", ["eoq", "trade-credit", "gupta"])
def test_a_simulated_class_raises_no_false_alarm_and_hides_no_perfect_script(chapter):
    counts = doubted(chapter, SIZE)
    assert [counts[kind] for kind in KINDS if kind.startswith("Honest")] == [0] * 5
    assert [counts[kind] for kind in KINDS if kind.endswith("all right")] == [SIZE] * 2
