"""What a verdict against a paper must rest on. Every report is held to this when it is made."""

import re
from collections.abc import Sequence

from tradecredit.audit.checks import Check
from tradecredit.audit.finding import Finding

_FIGURE = re.compile(r"\bFig(?:ure)?s?\b")


def breach(check: Check, causes: Sequence[Finding]) -> str:
    """Say why these findings do not carry the check's verdict, or return nothing if they do."""
    if check.verdict not in ("explained", "refuted"):
        return ""
    if not causes:
        return f"{check.verdict} by no finding"
    if all(cause.severity == "assumption" for cause in causes):
        return f"{check.verdict} by a convention alone; judge it under the paper's convention"
    if check.verdict == "refuted":
        if damaged := [cause.id for cause in causes if cause.damaged]:
            return f"refuted by {damaged[0]}, which may be our copy's fault; call it unreadable"
        if _FIGURE.search(f"{check.source} {check.item}"):
            return "refuted, but we have not seen the figure; call it unreadable"
    return ""
