"""Read a deck: a MyST file with a slide for each heading.

It has five directives, and the role `eq`:

- `{chapter-figure} LABEL` and `{chapter-equation} LABEL` show what the chapter has under the label.
- `{ask}` is a question for the class.
- `{then}` is held back until the next key is pressed.
- `{notes} N min` is for the speaker, with the time that the slide should take.
"""

import html
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.dollarmath import dollarmath_plugin
from mdit_py_plugins.myst_role import myst_role_plugin

from tradecredit.core.parameters import unknown_name
from tradecredit.publish.held import without_holds

_BOXES = {
    "{ask}": '<div class="ask">{}</div>',
    "{then}": '<div class="fragment">{}</div>',
    "{notes}": '<aside class="notes">{}</aside>',
}
_MINUTES = re.compile(r"\{notes\} (\d+(?:\.\d+)?) min")


@dataclass(frozen=True)
class Slide:
    """One slide as HTML, with its formulas still in TeX."""

    html: str
    minutes: float


@dataclass(frozen=True)
class Lent:
    """What a chapter lends to its deck, each by its label."""

    figures: Mapping[str, tuple[str, str]]
    """The address of the image, and its alt text."""
    equations: Mapping[str, tuple[str, str]]
    """The TeX, and the equation's number in the chapter."""


def slides(source: str, lent: Lent) -> list[Slide]:
    """Return a deck's slides. A label or a directive that does not exist raises `ValueError`."""
    parser = _parser(lent)
    tokens = parser.parse(without_holds(source))
    starts = [i for i, token in enumerate(tokens) if token.type == "heading_open"]
    parts = [tokens[start:end] for start, end in pairwise([*starts, len(tokens)])]
    return [
        Slide(parser.renderer.render(part, parser.options, {}), _minutes(part)) for part in parts
    ]


def _minutes(tokens: Sequence[Token]) -> float:
    return sum(float(found[1]) for token in tokens if (found := _MINUTES.fullmatch(token.info)))


def _parser(lent: Lent) -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False, "typographer": True})
    parser.enable(["table", "smartquotes"]).use(myst_role_plugin)
    parser.use(dollarmath_plugin, renderer=_tex, allow_labels=False, allow_space=False)

    def directive(_: Any, tokens: Sequence[Token], at: int, *__: Any) -> str:
        name, _, label = tokens[at].info.partition(" ")
        if name == "{chapter-figure}":
            address, alt = map(html.escape, _look_up("figure", label, lent.figures))
            return f'<figure><img src="{address}" alt="{alt}"></figure>'
        if name == "{chapter-equation}":
            tex, number = _look_up("equation", label, lent.equations)
            shown = _tex(tex, {"display_mode": True})
            return f'<div class="math block"><span class="eqno">({number})</span>{shown}</div>'
        if name == "python":
            return f"<pre><code>{html.escape(tokens[at].content)}</code></pre>"
        return _look_up("directive", name, _BOXES).format(parser.render(tokens[at].content))

    def role(_: Any, tokens: Sequence[Token], at: int, *__: Any) -> str:
        equations = _look_up("role", tokens[at].meta["name"], {"eq": lent.equations})
        return f"({_look_up('equation', tokens[at].content, equations)[1]})"

    parser.add_render_rule("fence", directive)
    parser.add_render_rule("myst_role", role)
    return parser


def _tex(tex: str, options: dict[str, Any]) -> str:
    return rf"\[{html.escape(tex)}\]" if options["display_mode"] else rf"\({html.escape(tex)}\)"


def _look_up(kind: str, name: str, known: Mapping[str, Any]) -> Any:
    if name not in known:
        raise unknown_name(kind, name, known)
    return known[name]
