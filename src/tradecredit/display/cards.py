"""Findings as an erratum gives them: "For ... read ...", and then how we know."""

import html
import re
from collections.abc import Collection

from tradecredit.audit.finding import Finding
from tradecredit.audit.report import Report
from tradecredit.display.marks import SUBSCRIPT, prose, signed
from tradecredit.display.tables import Layout

_MATHS = re.compile(r"(\$[^$]+\$)")
_ERROR = ("For what the paper has…", "…read this")
_CHOICE = ("The paper's choice", "Our view")
_GROUPS = (
    "Other errors",
    "Faults that may be only in our copy",
    "Choices that we question, which are not errors",
)


def correction(report: Report, id: str) -> Layout:
    """Show only what to read in place of what, for a finding whose story the prose tells."""
    return _card(report.finding(id), whole=False)


def card(report: Report, id: str) -> Layout:
    """Show one finding in full: the correction, how we know, and what it costs."""
    return _card(report.finding(id), whole=True)


def erratum(report: Report, told: Collection[str]) -> Layout:
    """Give each finding that was not `told` one line, which unfolds to its card.

    The lines are grouped: the paper's errors, what may be our copy's, and choices that we question.
    """
    known = [report.finding(id) for id in told]
    rest = [found for found in report.findings if found not in known]
    plain, myst = [], []
    for heading in _GROUPS:
        if not (group := [found for found in rest if _group(found) == heading]):
            continue
        folds = [_fold(found) for found in group]
        plain += [f"**{heading}**", *(fold.text for fold in folds)]
        myst += [f"**{heading}**", _box(7, "erratum", _paragraphs(*(fold.myst for fold in folds)))]
    return Layout(_paragraphs(*plain), _paragraphs(*myst))


def _group(found: Finding) -> str:
    errors, damaged, choices = _GROUPS
    return choices if found.severity == "assumption" else damaged if found.damaged else errors


def _fold(found: Finding) -> Layout:
    line = f"{found.title} (a conjecture)" if found.conjecture else found.title
    shown = _card(found, whole=True)
    summary = SUBSCRIPT.sub(r"\1<sub>\2</sub>", html.escape(signed(line)))
    return Layout(
        f'<a id="{found.id}"></a>\n\n'
        f"<details>\n<summary>{summary}</summary>\n\n{shown.text}\n\n</details>",
        f"({found.id})=\n::::::{{dropdown}} {prose(line)}\n\n{shown.myst}\n::::::",
    )


def _card(found: Finding, whole: bool) -> Layout:
    where, sides = _worded(found.where), _sides(found)
    after = [_worded(found.evidence), prose(found.loss)] if whole else []
    plain = _paragraphs(where, *sides, *after, f"Finding `{found.id}`")
    boxes = "\n".join(_box(3, "finding-side", side) for side in sides)
    link = _box(3, "finding-link", f"Permanent link: [{found.id}](#{found.id})")
    body = _paragraphs(where, _box(4, "finding-sides", boxes), *after, link)
    return Layout(plain if whole else re.sub("(?m)^", "> ", plain), _box(5, "finding", body))


def _sides(found: Finding) -> list[str]:
    """Return what is printed and what is right, each under its heading."""
    heads = _CHOICE if found.severity == "assumption" else _ERROR
    texts = _worded(found.printed), _worded(found.right)
    formulas = [f"$$\n{_tex(each)}\n$$" for each in found.formulas] if found.formulas else ["", ""]
    return [
        _paragraphs(f"**{head}**", formula, text)
        for head, formula, text in zip(heads, formulas, texts, strict=True)
    ]


def _worded(text: str) -> str:
    """Escape a finding's text, but keep its paragraphs, and its TeX between dollars."""

    def paragraph(words: str) -> str:
        maths = iter(_MATHS.findall(words))
        return re.sub("\0", lambda _: next(maths), prose(_MATHS.sub("\0", words)))

    return _paragraphs(*map(paragraph, text.split("\n\n")))


def _tex(formula: str) -> str:
    """Draw the mark as a box, which needs no colour."""
    return " ".join(formula.replace(r"\mark{", r"\boxed{").split())


def _paragraphs(*parts: str) -> str:
    return "\n\n".join(filter(None, parts))


def _box(depth: int, classes: str, body: str) -> str:
    return f"{':' * depth}{{container}} {classes}\n\n{body}\n{':' * depth}"
