"""Doubt payment terms that were read in one of two ways."""

import re
from contextlib import suppress

import numpy as np

from tradecredit.core.batch import solve_columns
from tradecredit.models.quote import Quote
from tradecredit.models.quote.ranking import Ranking
from tradecredit.models.quote.schedule import Event
from tradecredit.models.quote.terms import read_terms
from tradecredit.workflows.compare.doubts.cautions import Caution, Cautions
from tradecredit.workflows.compare.reading.sheet import QuoteSheet

_NOW = re.compile(r"(?i)now|today|immediate(?:ly)?|at\s*once|instant")
"""Accounting systems mean the invoice by these, and people the order."""


def two_readings(sheet: QuoteSheet, ranking: Ranking) -> Cautions:
    """Yield a caution for each item with terms that may or may not be a discount."""
    priced = np.isfinite(ranking.columns["cost"])
    terms = sheet.inputs["payment_terms"][priced].tolist()
    for item, text in dict.fromkeys(zip(sheet.item[priced].tolist(), terms, strict=True)):
        if doubt := read_terms(text).doubt:
            yield item, Caution(f"the terms {text!r}", f"the terms {text!r} {doubt}")


def now_before_delivery(sheet: QuoteSheet, ranking: Ranking) -> Cautions:
    """Yield a caution for each row that pays "now", if the invoice comes later than the order."""
    inputs, terms = sheet.inputs, sheet.inputs["payment_terms"].tolist()
    unclear = {text: found for text in set(terms) if (found := _awaits_goods(text)) is not None}
    if not unclear:
        return
    lead = inputs["lead_time"]
    says_now = np.array([text in unclear for text in terms]) & np.isfinite(ranking.columns["cost"])
    # With no lead time, only the terms themselves can show that the goods come later.
    awaits = np.array([unclear.get(text, False) for text in terms])
    later = np.where(np.isnan(lead), awaits, lead > np.nan_to_num(inputs["transit_time"]))
    rows = np.flatnonzero(says_now & later)
    if not len(rows):
        return
    at_order = {text: _NOW.sub("with order", text) for text in unclear}
    other = {name: column[rows] for name, column in inputs.items()}
    other["payment_terms"] = np.array([at_order[terms[row]] for row in rows], object)
    extra = solve_columns(Quote, other)[0]["cost"] - ranking.columns["cost"][rows]
    for row, more in zip(rows.tolist(), extra, strict=True):
        text, place = terms[row], f"row {sheet.table.numbers[row]}"
        effect = f", which costs {more:,.2f} more a year"
        reason = (
            f"{place} pays at once, which is read as the day of the invoice but may mean that of "
            f'the order. Write "{_NOW.sub("on invoice", text)}" to confirm it, or else '
            f'"{at_order[text]}"{effect if np.isfinite(more) else " and give a lead_time"}'
        )
        yield int(sheet.item[row]), Caution(f"the terms in {place}", reason)


def _awaits_goods(text: str) -> bool | None:
    """Return whether terms that say "now" also date a payment by the goods; None if they do not."""
    with suppress(ValueError):
        if _NOW.search(text) and any(each.date.is_now for each in read_terms(text).payments):
            return any(map(read_terms(text).counts_from, (Event.DELIVERY, Event.SHIPPING)))
    return None
