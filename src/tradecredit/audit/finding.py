"""A finding: one cause of discrepancies."""

from dataclasses import dataclass

SEVERITIES = ("decision", "result", "typo", "assumption")
"""Weightiest first."""


@dataclass(frozen=True, kw_only=True)
class Finding:
    """One cause of discrepancies. Its texts are plain, with no TeX or Markdown, but `formulas`."""

    id: str
    """Stable, and its anchor in the paper's chapter: "gupta-loan-period"."""
    title: str
    severity: str
    printed: str
    right: str
    evidence: str
    loss: str = ""
    """What the printed policy loses a year; a `decision` must say."""
    imagined: str = ""
    """If no printed policy suffers the loss: what a reader would have to do, in the past tense.

    It becomes part of `loss`, so that the amount is never shown without it.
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
        if self.formulas and r"\mark{" not in "".join(self.formulas):
            raise ValueError(rf"{self.id}: put the part of the formulas that differs in \mark{{}}")
        if self.imagined:
            if not self.loss:
                raise ValueError(f"{self.id}: an imagined reader needs a loss")
            caveat = f", but only for a reader who {self.imagined.rstrip('.')}."
            object.__setattr__(self, "loss", self.loss.removesuffix(caveat).rstrip(".") + caveat)

    @property
    def caveat(self) -> str:
        """Why the cause is not established, or nothing."""
        doubts = {"a conjecture": self.conjecture, "perhaps only in our copy": self.damaged}
        return ", and ".join(doubt for doubt, applies in doubts.items() if applies)
