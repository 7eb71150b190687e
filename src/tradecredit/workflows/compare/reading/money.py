"""Turn quoted prices into the buyer's money, or say why an item's cannot be compared."""

from collections import defaultdict

import numpy as np

from tradecredit.core.lexicon import SHARED_SIGNS, currency
from tradecredit.core.parameters import Array
from tradecredit.tables.notices.base import Tell
from tradecredit.tables.notices.lists import rows_named, some
from tradecredit.tables.table import Table
from tradecredit.tables.values.units import without_noise
from tradecredit.workflows.compare import notices
from tradecredit.workflows.compare.cells import members, rewrite, values

COSTS = ("order_cost", "holding_cost")
"""The sums of money besides the price. They are the buyer's own unless they name a currency."""


def exchange(
    table: Table, item: Array, shared: float | None, tell: Tell
) -> tuple[Array, dict[int, str]]:
    """Return each row's exchange rate, and the reason for each item that lacks one it needs."""
    quoted = _quoted_in(table, item)
    rate = values(table, "exchange_rate")
    if shared is not None:
        lacking = {quoted[row] for row in _sound(table) if np.isnan(rate[row])}
        if len(lacking) > 1:
            raise ValueError(
                f"one exchange_rate cannot serve {_listed(lacking)}; add it as a column"
            )
        rate = table.values["exchange_rate"] = np.where(np.isnan(rate), shared, rate)
    reasons = _unconverted(table, item, quoted, rate) if any(quoted) or table.currencies else {}
    for name in table.currencies.keys() & COSTS:
        reasons = _convert_cost(table, name, item, quoted, rate, tell) | reasons
    return np.where(np.isnan(rate), 1, rate), reasons


def _convert_cost(
    table: Table, name: str, item: Array, quoted: list[str], rate: Array, tell: Tell
) -> dict[int, str]:
    """Convert a cost that is written in foreign money. Return the items in which that fails."""
    rows, rates = _sound(table), defaultdict(set)
    for row in rows:
        if quoted[row] and not np.isnan(rate[row]):
            rates[quoted[row]].add(float(rate[row]))
    own = {code for code, found in rates.items() if found == {1}}
    codes, converted, unrated = table.currencies[name], [], defaultdict(set)
    for row in rows:
        code = codes[row]
        if not code or any(_fits(code, each) for each in own):
            continue
        found = {r for each, known in rates.items() if _fits(code, each) for r in known}
        if found and _fits(code, quoted[row]) and not np.isnan(rate[row]):
            found = {rate[row]}
        if len(found) == 1 and code != "$":  # beside prices in CAD, "$" may be the buyer's own
            table.values[name][row] *= found.pop()
            converted.append(row)
        else:
            unrated[int(item[row])].add(code)
    if converted:
        table.recomputed.add(name)
        table.values[name] = without_noise(table.values[name])
        tell(notices.CostConverted(table.rows_at(converted), name))
    rated = set(item[~np.isnan(rate)].tolist())
    return {
        each: f"its money is in different currencies ({_listed(found | own)}); give {name} in "
        "your own"
        for each, found in unrated.items()
        if (own and each in rated) or not all(_fits(a, b) for a in found for b in found)
    }


def _sound(table: Table) -> list[int]:
    return [row for row in range(len(table)) if row not in table.problems]


def _fits(one: str, other: str) -> bool:
    """Return whether two currencies may be the same, as "$" and "CAD" may."""
    return one == other or one in SHARED_SIGNS.get(other, ()) or other in SHARED_SIGNS.get(one, ())


def _listed(codes: set[str]) -> str:
    return some(sorted(code or "no stated currency" for code in codes))


def _quoted_in(table: Table, item: Array) -> list[str]:
    """Return the currency of each price, from its own column or else as the price is written."""
    written = list(table.currencies.get("unit_cost", [""] * len(table)))
    if "currency" not in table.texts:
        pairs = list(zip(item.tolist(), written, strict=True))
        known = {each: code for each, code in pairs if code}
        codes = [code or known.get(each, "") for each, code in pairs]
    else:
        spelt = {text: currency(text) or text.upper() for text in set(table.texts["currency"])}
        codes = [
            spelt[text] or own for text, own in zip(table.texts["currency"], written, strict=True)
        ]
        for row, (code, own) in enumerate(zip(codes, written, strict=True)):
            if own and not _fits(code, own):
                table.complain(row, "currency", f"this says {code}, but the price is in {own}")
    if any(written):  # the output has the prices as bare numbers
        typed = table.texts.get("currency", [""] * len(table))
        rewrite(table, "currency", [text or code for text, code in zip(typed, codes, strict=True)])
    return ["USD" if code == "$" else code for code in codes] if "USD" in codes else codes


def _unconverted(table: Table, item: Array, quoted: list[str], rate: Array) -> dict[int, str]:
    """Return the items in which a price without a rate meets other money."""
    costs = [table.currencies[k] for k in COSTS if k in table.currencies]
    missing, converted = np.isnan(rate).tolist(), (~np.isnan(rate) & (rate != 1)).tolist()
    reasons = {}
    for each, rows in members(item, without=table.problems).items():
        if not (lacking := [row for row in rows if missing[row]]):
            continue
        codes = {quoted[row] for row in rows}
        own = {column[row] for column in costs for row in rows} - {""}
        codes |= {a for a in own if not any(not b or _fits(a, b) for b in codes)}
        if len(codes) > 1:
            cause = f"its money is in different currencies ({_listed(codes)})"
        elif codes != {""} and any(converted[row] for row in rows):
            cause = f"only some of its prices in {_listed(codes)} are converted"
        else:
            continue
        place = rows_named(table.numbers[lacking])
        reasons[each] = f"{cause}; give exchange_rate in {place}, with 1 for your own currency"
    return reasons
