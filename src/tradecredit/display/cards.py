"""Findings as an erratum gives them: what is printed, beside what is right."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from tradecredit.audit.finding import Finding
from tradecredit.audit.report import Report
from tradecredit.display.marks import prose
from tradecredit.display.tables import Markdown, grid

_MEANING = {
    "decision": "a buyer should act differently",
    "result": "a number changes",
    "typo": "no result changes",
    "assumption": "a choice of model, not an error",
}


@dataclass(frozen=True, repr=False)
class Layout(Markdown):
    """Plain Markdown for a notebook, with the MyST that the site and the PDF use in its place."""

    myst: str

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, str], dict[str, Any]]:
        return {"text/markdown": self.text}, {"tradecredit": {"myst": self.myst}}


def card(report: Report, id: str) -> Layout:
    """Show one finding in full."""
    found = report.finding(id)
    top = f"**{found.severity.capitalize()}:** {_MEANING[found.severity]}"
    top += f" ({found.caveat})." if found.caveat else "."
    heads, texts = _headings(found), [prose(found.printed), prose(found.right)]
    formulas = [_tex(each) for each in found.formulas or ()]
    foot = f"**Evidence.** {prose(found.evidence)}"
    if cost := prose(found.loss) or _reach(report, found):
        foot += f"\n\n**What it costs.** {cost}"

    inline = [[rf"$\displaystyle {each}$" for each in formulas]] if formulas else []
    plain = f"{top}\n\n{grid(heads, [*inline, texts]).text}\n\n{foot}"
    shown = [f"$$\n{each}\n$$\n\n" for each in formulas] or ["", ""]
    sides = "\n".join(
        _box(3, "finding-side", f"**{head}**\n\n{formula}{text}")
        for head, formula, text in zip(heads, shown, texts, strict=True)
    )
    body = f"{top}\n\n{_box(4, 'finding-sides', sides)}\n\n{foot}"
    return Layout(plain, _box(5, f"finding finding-{found.severity}", body))


def others(report: Report, told: Collection[str]) -> Layout:
    """Show every finding that has no card, in one folded list. Each keeps its anchor."""
    cards = [report.finding(id) for id in told]
    rest = {found.id: _entry(found) for found in report.findings if found not in cards}
    title = f"The other {len(rest)} findings" if len(rest) != 1 else "One more finding"
    plain = "\n\n".join(f'<a id="{id}"></a>{entry}' for id, entry in rest.items())
    myst = "\n\n".join(f"({id})=\n{entry}" for id, entry in rest.items())
    return Layout(
        f"<details>\n<summary>{title}</summary>\n\n{plain}\n\n</details>",
        f":::{{dropdown}} {title}\n:class-container: other-findings\n\n{myst}\n:::",
    )


def _entry(found: Finding) -> str:
    kind = ", ".join(filter(None, [found.severity, found.caveat]))
    text = f"**{prose(found.title)}** ({kind}). {prose(found.printed)}"
    text += f" *Our view:* {prose(found.right)}"
    if found.formulas:
        wrong, right = map(_tex, found.formulas)
        text += f" For ${wrong}$ read ${right}$."
    text += f" *Evidence:* {prose(found.evidence)}"
    return text + (f" *Loss:* {prose(found.loss)}" if found.loss else "")


def _headings(found: Finding) -> tuple[str, str]:
    if found.severity == "assumption":
        return "The paper assumes", "Our view"
    if found.inferred:
        return "The paper's numbers imply", "It should be"
    return "Our copy has" if found.damaged else "The paper has", "It should be"


def _reach(report: Report, found: Finding) -> str:
    """Count the printed numbers that the finding changes."""
    count = sum(found.id in check.findings for check in report.select(verdict="explained"))
    return f"It has a part in {count} of the printed numbers that differ." if count else ""


def _tex(formula: str) -> str:
    """Draw the mark as a box, which needs no colour, and keep bars from ending a table's cell."""
    tex = formula.replace(r"\mark{", r"\boxed{").replace(r"\|", r"\Vert ").replace("|", r"\vert ")
    return " ".join(tex.split())


def _box(depth: int, classes: str, body: str) -> str:
    return f"{':' * depth}{{container}} {classes}\n\n{body}\n{':' * depth}"
