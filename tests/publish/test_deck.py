import pytest

from tradecredit.publish.slides.deck import Lent, slides

LENT = Lent({"a-fig-bowl": ("bowl.svg", 'A "bowl"')}, {"a-eq-cost": ("C < A/T", "3.2")})


def test_a_slide_takes_its_figure_and_its_equation_from_the_chapter():
    title, slide = slides(
        "# Title\n\n## By {eq}`a-eq-cost`\n\n```{chapter-equation} a-eq-cost\n```\n\n"
        "```{chapter-figure} a-fig-bowl\n```\n\n```{notes} 2.5 min\nSay 6<!--= 6 -->.\n```\n",
        LENT,
    )
    assert (title.html, title.minutes, slide.minutes) == ("<h1>Title</h1>\n", 0, 2.5)
    assert "<h2>By (3.2)</h2>" in slide.html
    assert r'<span class="eqno">(3.2)</span>\[C &lt; A/T\]' in slide.html
    assert '<img src="bowl.svg" alt="A &quot;bowl&quot;">' in slide.html
    assert '<aside class="notes"><p>Say 6.</p>' in slide.html


@pytest.mark.parametrize(
    ("text", "nearest"),
    [
        ("```{chapter-figure} a-fig-bow\n```", "a-fig-bowl"),
        ("{eq}`a-eq-costs`", "a-eq-cost"),
        ("```{note}\n```", "{notes}"),
    ],
)
def test_a_name_that_does_not_exist_is_an_error(text, nearest):
    with pytest.raises(ValueError, match=f"Did you mean '{nearest}'"):
        slides(f"# Title\n\n{text}\n", LENT)
