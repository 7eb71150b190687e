"""A paper's findings and checks, together."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from tradecredit.audit.checks import NUMBER_VERDICTS, STATEMENT_VERDICTS, Check

KINDS = ("number", "equation", "claim")
SEVERITIES = ("decision", "result", "typo", "assumption")
"""Weightiest first."""
COLUMNS = (
    "paper",
    "kind",
    "source",
    "item",
    "printed",
    "corrected",
    "regenerated",
    "verdict",
    "findings",
)


@dataclass(frozen=True, kw_only=True)
class Finding:
    """One cause of discrepancies. Its texts are plain, with no TeX or Markdown."""

    id: str
    """Stable, and the label of its section in the paper's chapter: "gupta-loan-period"."""
    title: str
    severity: str
    printed: str
    right: str
    evidence: str
    loss: str = ""
    """What the printed policy loses a year; a `decision` must say."""
    conjecture: bool = False
    """Whether the explanation fits a single cell only."""

    def __post_init__(self) -> None:
        if self.severity not in SEVERITIES:
            raise ValueError(f"{self.id}: severity {self.severity!r} is not one of {SEVERITIES}")
        if self.severity == "decision" and not self.loss:
            raise ValueError(f"{self.id}: a decision must say what the printed policy loses")


@dataclass(frozen=True, kw_only=True)
class Report:
    """The audit of one paper."""

    paper: str
    authors: str
    checks: Sequence[Check]
    findings: Sequence[Finding]

    def __post_init__(self) -> None:
        places = Counter((check.kind, check.source, check.item) for check in self.checks)
        if repeated := [place for place, count in places.items() if count > 1]:
            raise ValueError(f"{self.paper}: checked twice: {repeated}")
        known = {finding.id for finding in self.findings}
        for check in self.checks:
            if unknown := set(check.findings) - known:
                raise ValueError(f"{check.source}, {check.item}: unknown findings {unknown}")
            if check.verdict in ("explained", "refuted") and not check.findings:
                raise ValueError(f"{check.source}, {check.item}: {check.verdict} by no finding")
        ranked = sorted(self.findings, key=lambda finding: SEVERITIES.index(finding.severity))
        object.__setattr__(self, "findings", tuple(ranked))
        object.__setattr__(self, "checks", tuple(self.checks))

    def select(
        self, *, kind: str | None = None, source: str | None = None, verdict: str | None = None
    ) -> list[Check]:
        """Return the checks that match every filter given."""
        return [
            check
            for check in self.checks
            if kind in (None, check.kind)
            and source in (None, check.source)
            and verdict in (None, check.verdict)
        ]

    def check(self, source: str, item: str) -> Check:
        """Return the check that stands at this place in the paper."""
        return {(each.source, each.item): each for each in self.checks}[source, item]

    def finding(self, id: str) -> Finding:
        """Return the finding with this id."""
        return {finding.id: finding for finding in self.findings}[id]

    def tally(self, kind: str) -> Counter[str]:
        """Count the verdicts of one kind of check."""
        return Counter(check.verdict for check in self.select(kind=kind))

    def verdicts(self, kind: str) -> str:
        """Return the tally in words: "11 confirmed, 5 refuted"."""
        counts = self.tally(kind)
        order = NUMBER_VERDICTS if kind == "number" else STATEMENT_VERDICTS
        return ", ".join(f"{counts[verdict]} {verdict}" for verdict in order if counts[verdict])

    def rows(self) -> list[dict[str, Any]]:
        """Return one record a check, under `COLUMNS`."""
        return [
            {"paper": self.paper} | {name: getattr(check, name) for name in COLUMNS[1:]}
            for check in self.checks
        ]


def ledger(reports: Sequence[Report]) -> list[list[Any]]:
    """Return one flat row a check, under `COLUMNS`, with spaces between its findings' ids."""
    records = (record for report in reports for record in report.rows())
    return [list((each | {"findings": " ".join(each["findings"])}).values()) for each in records]
