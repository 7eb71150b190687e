"""A paper's findings and checks, together."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from tradecredit.audit.checks import NUMBER_VERDICTS, STATEMENT_VERDICTS, Check
from tradecredit.audit.finding import Finding, rank
from tradecredit.audit.standard import breach

KINDS = ("number", "equation", "claim")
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
class Report:
    """The audit of one paper. Its findings are sorted, the largest effect first."""

    paper: str
    authors: str
    checks: Sequence[Check]
    findings: Sequence[Finding]

    def __post_init__(self) -> None:
        places = Counter((check.kind, check.source, check.item) for check in self.checks)
        if repeated := [place for place, count in places.items() if count > 1]:
            raise ValueError(f"{self.paper}: checked twice: {repeated}")
        known = {finding.id: finding for finding in self.findings}
        for check in self.checks:
            if unknown := set(check.findings) - known.keys():
                raise ValueError(f"{check.source}, {check.item}: unknown findings {unknown}")
            if fault := breach(check, [known[id] for id in check.findings]):
                raise ValueError(f"{check.source}, {check.item}: {fault}")
        object.__setattr__(self, "findings", tuple(sorted(self.findings, key=rank)))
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

    def conjectured(self) -> list[Check]:
        """Return the explained numbers that need a cause which is not established."""
        doubtful = {found.id for found in self.findings if found.conjecture or found.damaged}
        return [c for c in self.select(verdict="explained") if doubtful.intersection(c.findings)]

    def verdicts(self, kind: str) -> str:
        """Return the tally in words: "11 confirmed, 5 refuted"."""
        counts = self.tally(kind)
        order = NUMBER_VERDICTS if kind == "number" else STATEMENT_VERDICTS
        parts = {verdict: f"{counts[verdict]} {verdict}" for verdict in order if counts[verdict]}
        if "explained" in parts and (doubtful := len(self.conjectured())):
            parts["explained"] += f" ({doubtful} by conjecture)"
        return ", ".join(parts.values())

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
