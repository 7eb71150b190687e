"""Turn the Markdown of `sheet_text.py` into HTML.

Typesetting is slow, and sheets differ in little but their numbers. So the numbers are taken out
first and put back after, and one typesetting serves many students.
"""

import re
from collections.abc import Callable
from functools import cache
from typing import Any

from latex2mathml.converter import convert
from markdown_it import MarkdownIt
from markupsafe import Markup, escape
from mdit_py_plugins.dollarmath import dollarmath_plugin

from tradecredit.classroom.questions.placeholders import FORMULA

_IN_PROSE = re.compile(r"\d(?:[\d,.]*\d)?")
_IN_FORMULA = re.compile(r"(?<=\{)-?\d(?:[\d.]|\{,\})*(?=\})")
_ROW = re.compile(r"(?m)^& (.*?)(?: \\\\)?$")
_PLACE = re.compile(r"<mtext>@(\d+)@</mtext>|@(\d+)@")


def html(markdown: str, *, inline: bool = False) -> Markup:
    """Return HTML with its formulas in MathML, which a browser shows with no script or network.

    With `inline`, the text is a phrase, and is not put in a paragraph.
    """
    numbers: list[str] = []

    def take_out(found: re.Match[str]) -> str:
        numbers.append(found[0].replace("{,}", ",").replace("-", "−"))
        return f"@{len(numbers) - 1}@"

    def put_back(found: re.Match[str]) -> str:
        return f"<mn>{numbers[int(found[1])]}</mn>" if found[1] else numbers[int(found[2])]

    blank = "".join(
        (_IN_FORMULA if part.startswith("$") else _IN_PROSE).sub(take_out, part)
        for part in FORMULA.split(markdown)
    )
    return Markup(_PLACE.sub(put_back, _with_mathml(blank, inline)))


def html_with_tex(markdown: str, *, inline: bool = False) -> Markup:
    r"""Return HTML with its formulas left as TeX, in \( \) or \[ \], for a page with MathJax."""
    parser = _parser(_tex)
    return Markup(parser.renderInline(markdown) if inline else parser.render(markdown))


@cache
def _with_mathml(markdown: str, inline: bool) -> str:
    parser = _parser(_mathml)
    typeset = parser.renderInline(markdown) if inline else parser.render(markdown)
    return re.sub(r"</span>([.,:;?])", r"\1</span>", typeset)  # no line starts with a comma


@cache
def _parser(formula: Callable[[str, dict[str, Any]], str]) -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False}).enable("table")
    return parser.use(dollarmath_plugin, renderer=formula)


def _mathml(tex: str, options: dict[str, Any]) -> str:
    tex = _PLACE.sub(lambda place: rf"\text{{{place[0]}}}", tex)
    if rows := _ROW.findall(tex):  # browsers do not align MathML's tables, so stack the rows
        formulas = (convert(rf"\displaystyle {row}") for row in rows)
        return "".join(f'<div style="margin: 0.55em 0">{each}</div>' for each in formulas)
    return str(convert(tex, display="block" if options["display_mode"] else "inline"))


def _tex(tex: str, options: dict[str, Any]) -> str:
    return rf"\[{escape(tex)}\]" if options["display_mode"] else rf"\({escape(tex)}\)"
