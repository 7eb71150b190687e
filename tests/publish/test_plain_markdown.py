import pytest

from tradecredit.publish.plain_markdown import Flattener


def flat(myst):
    return Flattener(4, [myst])(myst)


def test_equations_have_the_sites_numbers():
    myst = "$$\na\n$$ (first)\n\n$$\nb\n$$\n\n$$\nc\n$$ (last)\n\nBy {eq}`last` and {eq}`first`."
    plain = "$$\na\n\\tag{4.1}\n$$\n\n$$\nb\n$$\n\n$$\nc\n\\tag{4.2}\n$$\n\nBy (4.2) and (4.1)."
    assert flat(myst) == plain
    with pytest.raises(ValueError, match="elsewhere is cited"):
        flat("{eq}`elsewhere`")


def test_citations_are_spelt_out():
    assert flat("{cite:t}`teng2002` {cite:p}`kumari,sanas`") == (
        "Teng (2002) (Kumari and Pakkala, 2012; Sanas et al., 2019)"
    )


def test_only_links_within_the_chapter_stay_links():
    myst = "(tyagi-a)=\n### A\n[one](#tyagi-a) [two](#tyagi-folded) [3](#gupta-b) [4](x.md#tyagi-a)"
    assert flat(myst) == (
        '<a id="tyagi-a"></a>\n\n### A\n[one](#tyagi-a) [two](#tyagi-folded) *3* *4*'
    )


def test_a_dropdown_folds_and_an_index_entry_goes():
    myst = "```{index} proof\n```\n\n:::{dropdown} Why\nBecause.\n:::"
    assert flat(myst) == "<details>\n<summary>Why</summary>\n\nBecause.\n\n</details>"
