"""Put each item's ranking into a short table and a few sentences."""

from collections import Counter
from collections.abc import Iterator
from typing import TypedDict

import numpy as np

from tradecredit.models.quote.schedule import Event
from tradecredit.models.quote.terms import read_terms
from tradecredit.workflows.compare.cells import members
from tradecredit.workflows.compare.comparison import Comparison

HEADER = ["rank", "supplier", "terms", "order", "cash price", "cost a year", "above best"]
_SHOWN = 10
"""Quotes, and bad rows, listed for one item."""


class Advice(TypedDict):
    """One item's best quotes as text, best first. The last sentence says what to do."""

    item: str
    header: list[str]
    rows: list[list[str]]
    sentences: list[str]


def terms_as_read(comparison: Comparison) -> list[str]:
    """Say how each of the distinct terms was read, and when the invoice is taken to be dated."""
    sheet, ranking = comparison.sheet, comparison.ranking
    solved = np.isfinite(ranking.columns["cost"])
    terms = {text: read_terms(text) for text in sheet.inputs["payment_terms"][solved].tolist()}
    lines = [f'"{text}" is read as: {schedule.meaning}.' for text, schedule in terms.items()]
    if any(each.counts_from(Event.INVOICE) for each in terms.values()):
        invoice = "The invoice is taken to come with the goods"
        if (sheet.inputs["transit_time"][solved] > 0).any():
            invoice += ", or to be dated at shipping where there is a transit_time"
        lines.append(f"{invoice}.")
    return lines


class Adviser:
    """Writes the advice for each item of a ranked sheet."""

    def __init__(self, comparison: Comparison) -> None:
        sheet, ranking = comparison.sheet, comparison.ranking
        self._sheet, self._ranking = sheet, ranking
        self._of = {name: each.tolist() for name, each in (sheet.inputs | ranking.columns).items()}
        self._cautions, self._words = comparison.cautions, comparison.words
        self._quoted = Counter(zip(sheet.item.tolist(), sheet.suppliers, strict=True))

    def __iter__(self) -> Iterator[Advice]:
        rank = self._of["rank"]
        for item, rows in members(self._sheet.item).items():
            ranked = sorted((row for row in rows if rank[row]), key=rank.__getitem__)
            yield Advice(
                item=self._sheet.items[item],
                header=HEADER,
                rows=[self._cells(row) for row in ranked[:_SHOWN]],
                sentences=list(self._sentences(item, rows, ranked)),
            )

    def _name(self, row: int) -> str:
        """Name a quote by its supplier, and by its row too if that would not be enough."""
        supplier, place = self._sheet.suppliers[row], f"row {self._sheet.table.numbers[row]}"
        if not supplier:
            return place
        twice = self._quoted[int(self._sheet.item[row]), supplier] > 1
        return f"{supplier} ({place})" if twice else supplier

    def _cells(self, row: int) -> list[str]:
        of = self._of
        price = of["cash_price"][row]
        return [
            str(of["rank"][row]),
            self._name(row),
            of["payment_terms"][row],
            self._order(row),
            f"{price:,.2f}" if price >= 10 else f"{price:#.4g}",
            f"{of['cost'][row]:,.2f}",
            f"{of['above_best'][row]:,.2f}",
        ]

    def _order(self, row: int) -> str:
        """Write an order exactly if a pack or a limit fixes it, since rounding could break that."""
        of, order = self._of, self._of["quantity"][row]
        fixed = of["pack_size"][row] > 0 or order in (of["min_order"][row], of["max_order"][row])
        return f"{order:,.12g}" if fixed else _about(order)

    def _sentences(self, item: int, rows: list[int], ranked: list[int]) -> Iterator[str]:
        if len(ranked) > _SHOWN:
            yield f"The best {_SHOWN} of {len(ranked):,} quotes are shown."
        if item in self._ranking.unranked:
            yield f"Not ranked: {self._ranking.unranked[item]}."
            return
        for row in [row for row in rows if row in self._ranking.problems][:_SHOWN]:
            yield f"Left out: {self._ranking.problems[row].rstrip('.')}."
        if not ranked:
            yield "No quote could be priced."
            return
        if len(ranked) > 1:
            yield self._switch(item, ranked[0])
        current = self._sheet.current_order
        for row in ranked:
            if current is not None and np.isfinite(saving := self._of["saving"][row]):
                order = f"{current[row]:,.12g} at a time from {self._name(row)}"
                gap = f"{abs(saving):,.2f} a year {'less' if saving < 0 else 'more'} than the best"
                yield f"Your current order, {order}, costs {gap if saving else 'the least'}."
        for caution in self._cautions.get(item, ()):
            yield f"This ranking is {self._words(caution)}."
        yield self._verdict(item, ranked)

    def _switch(self, item: int, best: int) -> str:
        successor, rate = int(self._ranking.successor[item]), self._of["switch_rate"][best]
        if (given := self._of["discount_rate"][best]) > 1:
            return (
                f'This is at a discount rate of {given:,.0%}. For {given:g}%, write "{given:g}%".'
            )
        if successor < 0:
            return "No other quote is cheaper at any discount rate from 0 to 100%."
        change = "rises above" if rate > given or given < 1e-8 else "falls below"
        return (
            f"If your discount rate {change} {rate:.2%} (you gave {100 * given:.6g}%), "
            f"{self._name(successor)} takes the lead."
        )

    def _verdict(self, item: int, ranked: list[int]) -> str:
        of, best = self._of, ranked[0]
        days = _about(365 * of["cycle"][best])
        order = f"order {self._order(best)} about every {'day' if days == '1' else f'{days} days'}"
        if of["lead_time"][best] > 0:
            stock = _about(of["reorder_point"][best])
            order += f", when stock on hand and on order falls to {stock}"
        schedule = read_terms(of["payment_terms"][best])
        pay = schedule.advice(schedule.option_in(of["payments"][best]))
        if len(ranked) == 1:
            saving = "there is no rival to compare"
        elif of["rank"][ranked[1]] == 1:
            saving = f"{self._name(ranked[1])} costs the same"
        else:
            gap = of["above_best"][ranked[1]]
            amount = f"{gap:,.2f}" if gap >= 0.005 else "under 0.01"
            saving = f"that saves {amount} a year over {self._name(ranked[1])}"
        opening = f"Buy from {self._name(best)}"
        if cautions := self._cautions.get(item):
            *first, last = dict.fromkeys(caution.subject for caution in cautions)
            subjects = f"{', '.join(first)} and {last}" if first else last
            opening = f"Check {subjects} before you order; as read, {self._name(best)} is first"
        return f"{opening}: {order}; {pay}; {saving}."


def _about(value: float) -> str:
    return f"{value:,.0f}" if value >= 10 else f"{value:.2g}"
