from collections import Counter

import pytest

from tradecredit.core import lexicon


def test_no_spelling_names_two_units():
    spellings = Counter(word for each in lexicon.GOODS for word in (*each.words, *each.codes))
    assert [word for word, count in spellings.items() if count > 1] == []
    assert not lexicon.PERIODS.keys() & lexicon.GOODS_BY_WORD.keys()
    assert lexicon.CURRENCIES.keys() & lexicon.GOODS_BY_WORD.keys() == {"pound", "pounds"}


@pytest.mark.parametrize(
    ("written", "mark", "value"),
    [
        ("1,250", ".", 1250),
        ("1,250", ",", 1.25),
        ("0,250", ".", 0.25),
        ("1.250.000", ".", 1250000),
        ("1 250,5", ".", 1250.5),
        ("12,50,000.5", ",", 1250000.5),
        ("1'250", ".", 1250),
        (".5", ",", 0.5),
    ],
)
def test_grouping_is_removed(written, mark, value):
    assert float(lexicon.plain_digits(written, mark)) == value


@pytest.mark.parametrize("written", ["1,25,0", "1,2.5", "1.250,000 5", "1,250 000,5.1"])
def test_uneven_groups_are_refused(written):
    with pytest.raises(ValueError, match="unevenly"):
        lexicon.plain_digits(written, ".")
