import pytest

from tradecredit.core.accents import unaccented


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("Stück", "Stuck"),
        ("fe\u0301vrier", "fevrier"),
        ("m²", "m2"),
        ("오후", "오후"),
        ("件", "件"),
    ],
)
def test_only_the_accents_go(text, plain):
    assert unaccented(text) == plain
