"""Formulas are set during the build."""

import re

import pytest
from bs4 import BeautifulSoup

from tradecredit.publish.maths import engine, typeset


def inline(tex):
    return rf'<span class="math notranslate nohighlight">\({tex}\)</span>'


def parsed(markup):
    return BeautifulSoup(typeset(markup), "html.parser")


def test_a_formula_is_drawn_for_the_eye_and_is_mathml_for_a_screen_reader():
    page = parsed(inline(r"T &lt; \frac{A}{2}"))
    assert page.select_one("mjx-math[aria-hidden=true] mjx-mfrac")
    assert [each.text for each in page.select("math mfrac > *")] == ["A", "2"]
    assert page.math["alttext"] == r"T < \frac{A}{2}"


@pytest.mark.parametrize(
    "markup",
    [
        '<div class="math notranslate" id="e">\n<span class="eqno">(1)<a href="#e">#</a></span>'
        "\\[\\begin{split}a &amp;= b \\\\ &amp;= c\\end{split}\\]</div>",
        '<div class="math block">\n\\[a = b\\]\n</div>',
        '<div class="amsmath math">\n\\begin{align}a &amp;= b\\end{align}</div>',
    ],
)
def test_a_displayed_formula_is_set_and_keeps_its_number(markup):
    page = parsed(markup)
    assert page.select_one("div.math > mjx-container[display=true]")
    assert "\\" not in page.text
    assert bool(page.select(".eqno")) == ("eqno" in markup)


def test_tex_in_code_is_left_alone_and_nothing_is_set_twice():
    code = r'<code class="mathematics">\(x\)</code> <span class="pre">\(x\)</span>'
    assert typeset(code) == code
    once = typeset(f'{inline("x")}, <div class="math">\\[y\\]</div>')
    assert typeset(once) == once


@pytest.mark.parametrize(
    ("sentence", "together"),
    [
        ("if {}, then", "x,"),
        ("it is {}.", "x."),
        ("the cycle ({}); so", "(x);"),
        ("the {}-th order", "x-th"),
        ("<strong>hold {}</strong>, and", "x,"),
        ('<a href="#a"><em>{}</em></a>. Then', "x."),
    ],
)
def test_a_formula_is_tied_to_the_marks_that_touch_it(sentence, together):
    page = parsed(sentence.format(inline("x")))
    assert page.select_one(".unbroken").text == together
    assert page.text == re.sub("<.*?>", "", sentence.format("x"))


@pytest.mark.parametrize("tex", [r"\frac{1}", r"\nosuch x", "a^b^c"])
def test_a_faulty_formula_is_an_error_that_quotes_it(tex):
    with pytest.raises(ValueError, match=re.escape(f"in the formula {tex}")):
        typeset(inline(tex))


def test_the_styles_cover_every_character_that_was_set():
    for tex in (r"\Xi", r"\aleph"):
        [character] = parsed(inline(tex)).select("mjx-c")
        assert f"mjx-c.{character['class'][0]}" in engine.style_sheet()
    for font in re.findall(r'url\("fonts/(.*?)"', engine.style_sheet()):
        assert (engine.FONTS / font).is_file()
