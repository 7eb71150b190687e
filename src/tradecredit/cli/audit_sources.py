"""Find the table, example or equation that `audit --source` names, however it is spelt."""

import re
from collections.abc import Sequence
from dataclasses import replace

from tradecredit.audit.report import Report

_SHORT_FOR = {
    "eq": "equation",
    "eqn": "equation",
    "ex": "example",
    "fig": "figure",
    "sec": "section",
    "§": "section",
    "tab": "table",
    "thm": "theorem",
}


def narrowed(reports: Sequence[Report], name: str) -> list[Report]:
    """Return the reports that have this source, each with only its checks and their findings."""
    found = [_only(report, named) for report in reports if (named := _named(report, name))]
    if not found:
        known = "".join(f"\n  {each.paper}: {'; '.join(_sources(each))}" for each in reports)
        raise ValueError(f"Unknown source {name!r}. Choose from:{known}")
    return found


def _sources(report: Report) -> list[str]:
    """Return the sources in the order of an index: "Eq. 2" comes before "Eq. 10"."""
    names = {check.source for check in report.checks}
    return sorted(names, key=lambda name: [w.zfill(9) if w.isdigit() else w for w in _words(name)])


def _named(report: Report, name: str) -> list[str]:
    """Return the source of this name, or else its parts: "Section 3" has 3.1 and 3.2."""
    wanted, sources = _words(name), _sources(report)
    same = [each for each in sources if _words(each) == wanted]
    parts = [each for each in sources if _words(each)[: len(wanted)] == wanted]
    return same or (parts if len(wanted) > 1 else [])


def _words(name: str) -> list[str]:
    """Spell "Eq. (3)" and "equation3" alike."""
    return [_SHORT_FOR.get(word, word) for word in re.findall(r"[^\W\d_]+|\d+|§", name.lower())]


def _only(report: Report, sources: list[str]) -> Report:
    checks = [check for check in report.checks if check.source in sources]
    cited = {id for check in checks for id in check.findings}
    return replace(report, checks=checks, findings=[f for f in report.findings if f.id in cited])
