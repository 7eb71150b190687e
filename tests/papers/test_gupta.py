import pytest

from tradecredit.papers.gupta import EXAMPLE, arithmetic, audit


def test_all_196_numbers_are_checked_and_one_is_unexplained():
    tally = audit().tally("number")
    assert (tally.total(), tally["unexplained"]) == (196, 1)


def test_every_numbered_equation_is_checked():
    sources = {check.source for check in audit().select(kind="equation")}
    assert {f"Eq. {n}" for n in range(1, 10)} <= sources


@pytest.mark.parametrize("guess", [0, 0.5, 1])
def test_the_papers_algorithm_reaches_the_models_optimum(guess):
    last, best = arithmetic.iterate(EXAMPLE, guess).iloc[-1], EXAMPLE.solve()
    assert last.tolist() == pytest.approx([best.cycle, best.price_factor, best.profit], rel=1e-10)
