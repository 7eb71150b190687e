"""Findings as an erratum gives them: what is printed, beside what is right."""

from collections.abc import Collection

from tradecredit.audit.finding import Finding
from tradecredit.audit.report import Report
from tradecredit.display.marks import prose
from tradecredit.display.tables import Layout, grid

LARGE, NOTICEABLE = 0.1, 0.01
"""An effect of 10% or more is large, and one under 1% is small. A card's edge shows which."""


def card(report: Report, id: str) -> Layout:
    """Show one finding in full."""
    found = report.finding(id)
    top = f"**Effect.** {effect_in_words(report, found)}"
    heads, texts = _headings(found), [prose(found.printed), prose(found.right)]
    formulas = [_tex(each) for each in found.formulas or ()]
    foot = f"**Evidence.** {prose(found.evidence)}"
    if found.loss:
        foot += f"\n\n**What it costs.** {prose(found.loss)}"

    inline = [[rf"$\displaystyle {each}$" for each in formulas]] if formulas else []
    plain = f"{top}\n\n{grid(heads, [*inline, texts]).text}\n\n{foot}"
    shown = [f"$$\n{each}\n$$\n\n" for each in formulas] or ["", ""]
    sides = "\n".join(
        _box(3, "finding-side", f"**{head}**\n\n{formula}{text}")
        for head, formula, text in zip(heads, shown, texts, strict=True)
    )
    body = f"{top}\n\n{_box(4, 'finding-sides', sides)}\n\n{foot}"
    return Layout(plain, _box(5, f"finding finding-{_band(found)}", body))


def others(report: Report, told: Collection[str]) -> Layout:
    """Show every finding that has no card, in one folded list. Each keeps its anchor."""
    cards = [report.finding(id) for id in told]
    rest = {found.id: _entry(report, found) for found in report.findings if found not in cards}
    title = f"The other {len(rest)} findings" if len(rest) != 1 else "One more finding"
    plain = "\n\n".join(f'<a id="{id}"></a>{entry}' for id, entry in rest.items())
    myst = "\n\n".join(f"({id})=\n{_box(3, 'finding-entry', entry)}" for id, entry in rest.items())
    return Layout(
        f"<details>\n<summary>{title}</summary>\n\n{plain}\n\n</details>",
        f"::::{{dropdown}} {title}\n\n{myst}\n::::",
    )


def effect_in_words(report: Report, found: Finding) -> str:
    """Say what a finding changes, and how sure we are of its cause."""
    if found.severity == "assumption":
        return "None. This is a choice of model that we question, and not an error."
    changed = sum(found.id in check.findings for check in report.select(verdict="explained"))
    sentences = [found.impact]
    if changed:
        sentences.append(f"The slip changes {changed} of the printed numbers.")
    elif not found.impact:
        sentences.append("It changes no order, cost or profit that the paper prints.")
    if found.conjecture:
        sentences.append("The cause is our guess: it fits too few numbers for us to be sure.")
    if found.damaged:
        sentences.append("The fault may lie in our copy of the paper, and not in the original.")
    return prose(" ".join(sentences))


def _entry(report: Report, found: Finding) -> str:
    """Return a finding as a few short paragraphs, under the same heads as a card."""
    paper, ours = _headings(found)
    parts = [f"**{prose(found.title)}.**", f"*{paper}:* {prose(found.printed)}"]
    parts.append(f"*{ours}:* {prose(found.right)}")
    if found.formulas:
        wrong, right = map(_tex, found.formulas)
        parts.append(f"For ${wrong}$ read ${right}$.")
    parts.append(f"*Evidence:* {prose(found.evidence)}")
    if found.severity != "assumption":
        parts.append(f"*Effect:* {effect_in_words(report, found)}")
    if found.loss:
        parts.append(f"*What it costs:* {prose(found.loss)}")
    return "\n\n".join(parts)


def _headings(found: Finding) -> tuple[str, str]:
    if found.severity == "assumption":
        return "The paper's choice", "Our view"
    if found.inferred:
        return "What the paper's numbers imply", "The correction"
    return "In our copy of the paper" if found.damaged else "In the paper", "The correction"


def _band(found: Finding) -> str:
    if found.size >= LARGE:
        return "large"
    return "noticeable" if found.size >= NOTICEABLE else "small"


def _tex(formula: str) -> str:
    """Draw the mark as a box, which needs no colour, and keep bars from ending a table's cell."""
    tex = formula.replace(r"\mark{", r"\boxed{").replace(r"\|", r"\Vert ").replace("|", r"\vert ")
    return " ".join(tex.split())


def _box(depth: int, classes: str, body: str) -> str:
    return f"{':' * depth}{{container}} {classes}\n\n{body}\n{':' * depth}"
