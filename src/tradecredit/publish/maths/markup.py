"""Find the formulas in a piece of HTML, and put MathJax's markup in their place."""

import html
import re

from tradecredit.publish.maths.engine import formula

_CLASS = r'[^>]* class="(?:[^"]* )?math(?: [^"]*)?"[^>]*>'
_INLINE = re.compile(
    rf"(?P<before>[(\[“‘]*)(?P<start><span{_CLASS})\\\((?P<tex>[^<]*)\\\)</span>"
    r"(?:(?P<ends>(?:</(?:a|em|strong|span)>)+)(?P<marks>[.,;:!?)\]’”]+)|(?P<after>[^\s<]*))"
)
_DISPLAYED = re.compile(
    rf'(?P<start><div{_CLASS}\s*(?:<span class="eqno">(?:(?!</span>).)*</span>)?)'
    r"\s*(?:\\\[(?P<tex>[^<]*)\\\]|(?P<environment>\\begin[^<]*))\s*(?=</div>)"
)
_NEEDLESS = re.compile(
    r' (?:(?:data-mjx-)?texclass="\w+"|xmlns="[^"]*"|unselectable="on"|class="MathJax")'
)
"""Attributes that neither the styles nor a screen reader use."""


def typeset(markup: str) -> str:
    r"""Return the HTML with its formulas set. A formula that is not valid raises `ValueError`.

    A formula is `\(...\)` in a `span` of class `math`, or `\[...\]` in such a `div`, as Sphinx and
    markdown-it write them.
    """
    return _INLINE.sub(_inline, _DISPLAYED.sub(_displayed, markup))


def _displayed(found: re.Match[str]) -> str:
    return found["start"] + _set(found["tex"] or found["environment"] or "", display=True)


def _inline(found: re.Match[str]) -> str:
    """A browser may break a line on either side of a formula, so tie it to what touches it."""
    before, after = found["before"], found["marks"] or found["after"]
    whole = f"{found['start']}{_set(found['tex'], display=False)}</span>"
    if before or after:
        whole = f'<span class="unbroken">{before}{whole}{after}</span>'
    return whole + (found["ends"] or "")


def _set(escaped: str, display: bool) -> str:
    """The TeX stays as the MathML's `alttext`, from which the site's search quotes it."""
    tex = html.unescape(escaped).strip()
    markup = _NEEDLESS.sub("", formula(tex, display))
    return markup.replace("<math", f'<math alttext="{html.escape(tex)}"', 1)
