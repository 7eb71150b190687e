"""The coffee shop of the foundation and synthesis chapters, read from their parameters cells."""

from support import ROOT
from tradecredit import EOQ, PermissibleDelay
from tradecredit.models.offers import Offers
from tradecredit.publish.book import chapter


def chapter_values(name):
    """Run a chapter's parameters cell, and return what it sets."""
    cells = chapter(ROOT, name).read().cells
    (cell,) = (cell for cell in cells if "parameters" in cell.metadata.get("tags", []))
    values = {}
    exec(cell.source, {}, values)
    return values


PLAIN = EOQ(**chapter_values("eoq"))
ON_CREDIT = PermissibleDelay(**chapter_values("trade-credit"))
OFFERED = Offers(**chapter_values("offers"))
