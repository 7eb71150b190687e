"""Doubt rivals' prices that are compared as they stand, but may not be on the same footing."""

import re
from collections.abc import Callable, Sequence

import numpy as np

from tradecredit.core.lexicon import currency
from tradecredit.models.quote.ranking import Ranking
from tradecredit.tables.files.limits import SAMPLE
from tradecredit.tables.notices.lists import quoted
from tradecredit.workflows.compare.cells import heading, is_confirmed, members, values
from tradecredit.workflows.compare.doubts.cautions import Caution, Cautions, to_confirm
from tradecredit.workflows.compare.reading.money import COSTS
from tradecredit.workflows.compare.reading.sheet import QuoteSheet
from tradecredit.workflows.compare.units.unit_words import PIECE, UNIT, read_measure

_RATES_APART = 1.15
"""One currency's rates may differ by this factor because they are of different days."""
TAX = re.compile(r"(?i)(?<![a-z])(?:(inc)[a-z]*|ex[a-z]*|plus|\+)\W*(?:vat|tax|gst)\b")


def prices_taken_alike(sheet: QuoteSheet, ranking: Ranking) -> Cautions:
    """Yield a caution where two rivals' prices are marked differently, and neither is converted."""
    table, confirm = sheet.table, to_confirm(sheet.table, "unit_cost")
    if not heading(table, "unit_cost") or is_confirmed(table, "unit_cost"):
        return
    cells = next(each for each in table.columns if each.name == "unit_cost").cells.texts()
    tests: dict[str, tuple[Sequence[str], Callable[[str, str], bool]]] = {
        "unit": (sheet.measured.price_units, _units_may_differ),
        "currency": (_signs(sheet), lambda one, other: not other),
        "tax": (_taxes(cells), lambda one, other: "with tax" in (one, other)),
    }
    for about, (marks, may_differ) in tests.items():
        if len(set(marks)) < 2:
            continue
        for item, rows in members(sheet.item, without=ranking.problems, at_least=2).items():
            found = sorted({marks[row] for row in rows}, reverse=True)[:SAMPLE]
            pairs = ((a, b) for at, a in enumerate(found) for b in found[at + 1 :])
            if pair := next((pair for pair in pairs if may_differ(*pair)), None):
                one, other = (f"is marked {quoted([mark])}" if mark else "is not" for mark in pair)
                reason = (
                    f"one price {one} and another {other}, but they are compared as if they were "
                    "alike. Put them on one footing, and mark each the same way"
                )
                yield item, Caution(f"the {about} of each price", reason, confirm)


def _units_may_differ(one: str, other: str) -> bool:
    """Whether two units count as the same though they may not be, as a ton and a tonne do."""
    measures = [read_measure(text) or UNIT for text in (one, other)]
    names = {each.name for each in measures}
    if UNIT in measures:
        return any(each not in (UNIT, PIECE) and not each.is_thing for each in measures)
    return names == {"ton", "tonne"} or (PIECE in measures and bool(names & {"set", "kit"}))


def _signs(sheet: QuoteSheet) -> list[str]:
    """Return the currency beside each supplier's prices, if nothing else tells their money."""
    table = sheet.table
    if heading(table, "currency") or "exchange_rate" in table.values:
        return []
    signs, seller = table.currencies.get("unit_cost", ()), sheet.seller.tolist()
    own = {code for name in COSTS for code in table.currencies.get(name, ())}
    if own | {""} >= set(signs):  # a bare price is then in the buyer's own money, like the rest
        return []
    of_seller = {each: sign for each, sign in zip(seller, signs, strict=True) if sign}
    return [of_seller.get(each, "") for each in seller]


def _taxes(cells: Sequence[str]) -> list[str]:
    if not TAX.search("\n".join(set(cells))):
        return []
    found = map(TAX.search, cells)
    return [("with tax" if each[1] else "without tax") if each else "" for each in found]


def rates_at_odds(sheet: QuoteSheet, ranking: Ranking) -> Cautions:
    """Yield a caution where rivals' two currencies are both at 1, or one has two distant rates."""
    table, confirm = sheet.table, to_confirm(sheet.table, "exchange_rate")
    has_rates = heading(table, "exchange_rate") and "currency" in table.texts
    if not has_rates or is_confirmed(table, "exchange_rate"):
        return
    spelt = {text: currency(text) or text.upper() for text in set(table.texts["currency"])}
    codes, rates = [spelt[text] for text in table.texts["currency"]], values(table, "exchange_rate")
    lacking = [*ranking.problems, *np.flatnonzero(np.isnan(rates)).tolist()]
    for item, rows in members(sheet.item, without=lacking, at_least=2).items():
        given: dict[str, list[float]] = {}
        for row in rows:
            given.setdefault(codes[row], []).append(rates[row])
        given.pop("", None)
        at_par = sorted(code for code in given if 1 in given[code] and len(code) > 1)
        unsteady = [code for code, each in given.items() if max(each) > _RATES_APART * min(each)]
        if unsteady:
            reason = f"{unsteady[0]} has exchange rates that are far apart"
        elif len(at_par) > 1:
            reason = f"{' and '.join(at_par[:2])} both have an exchange rate of 1"
        else:
            continue
        yield item, Caution("the exchange rates", reason, confirm)
