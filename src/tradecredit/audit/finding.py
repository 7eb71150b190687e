"""A finding: one cause of discrepancies."""

from dataclasses import dataclass

from tradecredit.audit.effect import Effect

SEVERITIES = ("decision", "result", "typo", "assumption")
"""The kinds of finding. The kind orders only findings that have no measured effect."""


@dataclass(frozen=True, kw_only=True)
class Finding:
    """One cause of discrepancies.

    Its card reads: `where`; "For `printed` read `right`"; `evidence`; `loss`. These texts have no
    Markdown. A symbol such as M_A is typeset in all of them. `where`, `printed`, `right` and
    `evidence` may also hold TeX between dollars, and a blank line starts a paragraph. The command
    line prints `title` and `loss`, so they hold no TeX.
    """

    id: str
    """Stable, and its anchor in the paper's chapter: "gupta-loan-period"."""
    title: str
    """The fault in one line, which is its line in the erratum."""
    severity: str
    where: str = ""
    """The place in the paper, and what stands there: "In equation (3), the advance's interest:"."""
    printed: str = ""
    """What follows "For": a value or a phrase, in our words. `formulas` may stand in its place."""
    right: str = ""
    """What follows "read"."""
    evidence: str
    """How we know."""
    effect: Effect | None = None
    """The largest change that it makes to an order, a cycle, a price, a cost or a profit."""
    loss: str = ""
    """Who loses how much a year, in whole sentences. A `decision` must say."""
    imagined: bool = False
    """Whether the effect and the loss are in no printed result.

    They then fall only on someone who follows the paper's formula or advice.
    """
    conjecture: bool = False
    """Whether the explanation fits too few cells to be established."""
    damaged: bool = False
    """Whether the fault may lie in our copy of the paper."""
    inferred: bool = False
    """Whether the paper never prints the slip, which we infer from its numbers."""
    formulas: tuple[str, str] | None = None
    r"""TeX as printed and as it should be, with the part that differs inside \mark{...}."""

    def __post_init__(self) -> None:
        if self.severity not in SEVERITIES:
            raise ValueError(f"{self.id}: severity {self.severity!r} is not one of {SEVERITIES}")
        if self.severity == "decision" and not self.loss:
            raise ValueError(f"{self.id}: a decision must say what the printed policy loses")
        if self.severity == "decision" and self.damaged:
            raise ValueError(f"{self.id}: a fault that may be our copy's cannot be a decision")
        if self.severity == "assumption" and self.effect:
            raise ValueError(f"{self.id}: an assumption is no error, so it has no effect to rank")
        if self.formulas and r"\mark{" not in "".join(self.formulas):
            raise ValueError(rf"{self.id}: put the part of the formulas that differs in \mark{{}}")
        if self.imagined and not (self.loss or self.effect):
            raise ValueError(f"{self.id}: an imagined reader needs a loss or an effect")

    @property
    def size(self) -> float:
        """The size of its effect, or 0 if none was measured."""
        return self.effect.size if self.effect else 0.0

    @property
    def impact(self) -> str:
        """Its effect in words, or nothing if none was measured."""
        if self.effect is None:
            return ""
        return self.effect.sentence("would be" if self.imagined else "is")

    @property
    def caveat(self) -> str:
        """Why the cause is not established, or nothing."""
        doubts = {"a conjecture": self.conjecture, "perhaps only in our copy": self.damaged}
        return ", and ".join(doubt for doubt, applies in doubts.items() if applies)


def rank(finding: Finding) -> tuple[float, int]:
    """Return a key that sorts the largest effect first."""
    return -finding.size, SEVERITIES.index(finding.severity)
