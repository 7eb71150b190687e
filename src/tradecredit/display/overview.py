"""The map of a paper's printed numbers: one marked square for each, laid out like its tables."""

import re
from collections import Counter
from dataclasses import dataclass
from html import escape
from typing import Any

from tradecredit.audit.checks import Check
from tradecredit.audit.report import Report
from tradecredit.display.marks import (
    MARKS,
    SUBSCRIPT,
    laid_out,
    like_printed,
    printed,
    signed,
    standings,
)

# A notebook has no style sheet of ours, so the styles travel with the markup.
_CARD = "background:#fff;color:#222;padding:12px;border-radius:4px;font-size:13px"
_FLOW = "display:flex;flex-wrap:wrap;gap:10px 22px;align-items:flex-start"
_TABLE = "border-collapse:collapse;table-layout:auto;width:auto;margin:0;font-size:11px"
_CELL = "color:#222;background:#fff;font-weight:400;line-height:13px;border:1px solid #fff"
_SQUARE = "text-align:center;min-width:24px;padding:0"


@dataclass(frozen=True, repr=False)
class Overview:
    """The map, as HTML for the site and for notebooks, and as TeX for print."""

    report: Report

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, str], dict[str, Any]]:
        shown = {"text/html": _html(self.report), "text/latex": _latex(self.report)}
        return shown, {"tradecredit": {"typeset": True}}

    def __repr__(self) -> str:
        return f"Printed numbers: {self.report.verdicts('number')}."


def overview(report: Report) -> Overview:
    """Map every number that a paper prints, and count the verdicts."""
    return Overview(report)


def _sources(report: Report) -> list[str]:
    return list(dict.fromkeys(check.source for check in report.select(kind="number")))


def _key(report: Report) -> list[tuple[str, str]]:
    counts = Counter(standings(report).values())
    return [(k, f"{mark.meaning}: {counts[k]}") for k, mark in MARKS.items() if counts[k]]


def _heading(report: Report) -> str:
    return f"The paper's {report.tally('number').total()} printed results, one square each"


def _statements(report: Report) -> str:
    """Count the verdicts on the paper's equations and claims, in everyday words."""
    words = {"confirmed": "right", "refuted": "wrong", "unreadable": "not settled by our copy"}
    sentences = []
    for kind, name in (("equation", "equations"), ("claim", "claims in words")):
        if counts := report.tally(kind):
            parts = [f"{counts[each]} {word}" for each, word in words.items() if counts[each]]
            sentences.append(f"Its {name}: {', '.join(parts)}.")
    return " ".join(sentences)


def _html(report: Report) -> str:
    standing = standings(report)

    def label(text: str) -> str:
        return SUBSCRIPT.sub(r"\1<sub>\2</sub>", escape(signed(text)))

    def square(check: Check | None) -> str:
        if check is None:
            return f'<td style="{_CELL};padding:0"></td>'
        sign, tint, _ = MARKS[standing[check]]
        tip = f"{check.item}: printed {printed(check)}"
        if check.verdict != "confirmed":
            tip += f", ours {like_printed(check, check.corrected)}"
            if check.findings and check.verdict != "rounding":
                style = "display:block;color:#222;text-decoration:none"
                sign = f'<a href="#{check.findings[0]}" tabindex="-1" style="{style}">{sign}</a>'
        style = f"{_CELL};{_SQUARE};background:#{tint}"
        return f'<td style="{style}" title="{escape(tip)}">{sign}</td>'

    def block(source: str) -> str:
        columns, rows = laid_out(report, source)
        top = f"{_CELL};text-align:center;vertical-align:bottom;padding:0 2px 2px;width:24px"
        side = f"{_CELL};text-align:right;white-space:nowrap;padding:0 4px 0 0"
        heads = "".join(f'<th scope="col" style="{top}">{label(name)}</th>' for name in columns)
        lines = [f'<tr><td style="{_CELL};padding:0"></td>{heads}</tr>']
        for name, row in rows.items():
            tag = "th" if name else "td"
            squares = "".join(square(row.get(column)) for column in columns)
            lines.append(f'<tr><{tag} style="{side}">{label(name)}</{tag}>{squares}</tr>')
        return (
            f'<div style="max-width:100%;overflow-x:auto"><b>{escape(source)}</b>'
            f'<table style="{_TABLE}" aria-label="{escape(source)}">{"".join(lines)}</table></div>'
        )

    key = "".join(
        f'<span><span style="display:inline-block;{_SQUARE};background:#{MARKS[name].tint}">'
        f"{MARKS[name].sign}</span> {words}</span>"
        for name, words in _key(report)
    )
    return (
        f'<div class="number-map" style="{_CARD}"><b style="font-size:15px">{_heading(report)}</b>'
        f'<div style="{_FLOW};row-gap:2px;margin:6px 0 10px">{key}</div>'
        f'<div style="{_FLOW}">{"".join(map(block, _sources(report)))}</div>'
        f'<div style="margin-top:10px">{_statements(report)}</div></div>'
    )


def _latex(report: Report) -> str:
    standing = standings(report)

    def label(text: str) -> str:
        text = SUBSCRIPT.sub(r"\1\\textsubscript{\2}", signed(text))
        return re.sub(r"[%#&_$]", r"\\\g<0>", text)

    def square(name: str) -> str:
        sign, tint, _ = MARKS[name]
        return rf"\colorbox[HTML]{{{tint}}}{{\makebox[5mm]{{\strut {sign}}}}}"

    def block(source: str) -> str:
        columns, rows = laid_out(report, source)
        lines = [" & ".join(["", *map(label, columns)])]
        for name, row in rows.items():
            squares = (square(standing[row[c]]) if c in row else "" for c in columns)
            lines.append(" & ".join([f"{{}}{label(name)}", *squares]))
        title = rf"\multicolumn{{{len(columns) + 1}}}{{l}}{{\textbf{{{label(source)}}}}}"
        body = "\\\\\n".join([title, *lines])
        return rf"\begin{{tabular}}[t]{{r{'c' * len(columns)}}}{body}\end{{tabular}}"

    key = "\\\\\n".join(f"{square(name)} {words}" for name, words in _key(report))
    blocks = "\\hspace{8mm}\n".join(map(block, _sources(report)))
    return (
        r"\par\medskip\noindent\begin{minipage}{\linewidth}\raggedright\setlength{\fboxsep}{0pt}"
        rf"\setlength{{\tabcolsep}}{{2pt}}\textbf{{{_heading(report)}}}\par\smallskip"
        rf"\footnotesize {key}\par\medskip{{\scriptsize\lineskip=3mm {blocks}\par}}"
        rf"\medskip {_statements(report)}\end{{minipage}}\par\medskip"
    )
