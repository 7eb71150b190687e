"""Doubt rivals whose descriptions give different sizes, as "case of 12" and "case of 24" do."""

import re

from tradecredit.core.lexicon import AREA, COUNT, LENGTH
from tradecredit.models.quote.ranking import Ranking
from tradecredit.tables.notices.lists import quoted
from tradecredit.workflows.compare.cells import heading, members
from tradecredit.workflows.compare.doubts.cautions import Cautions, about_column
from tradecredit.workflows.compare.doubts.contents import Contents, Unread
from tradecredit.workflows.compare.reading.sheet import QuoteSheet
from tradecredit.workflows.compare.units.unit_words import UNIT, Measure, read_measure

_AMOUNT = re.compile(r"(?<![\w.,/-])(?:\d+ ?[x/] ?)?\d+(?:[.,]\d+)? ?[^\W\d_]+(?![\w-])")
"""What may be a weight or a volume: "25kg", "12 x 330 ml", "6/5 lb"."""
_COUNT = re.compile(
    r"(?i)(?<![\w.,/-])"
    r"(?:\d+ ?(?:/ ?|per )[a-z]+|\d+[ -]?(?:pack|pk|count|ct|pcs)|[a-z]+ of \d+)\b"
)
"""What may be the contents of a pack: "100/box", "12 pack", "case of 12"."""
_SAME = 1.02
"""Sizes within this factor are one size in two units, as 50 lb and 22.7 kg are."""


def sizes_differ(sheet: QuoteSheet, ranking: Ranking, columns: list[Unread]) -> Cautions:
    """Yield a caution where unread words give two rivals' goods different sizes.

    There is no doubt if the table gives packs, or says how much each price buys.
    """
    if heading(sheet.table, "pack_size"):
        return
    for column, holds, cells in columns:
        texts = set(cells) if holds is Contents.NAMES else ()
        sizes = {text: size for text in texts if (size := _size_in(text))}
        if len(sizes) < 2:
            continue
        for item, rows in members(sheet.item, without=ranking.problems, at_least=2).items():
            found = [sizes[cells[row]] for row in rows if cells[row] in sizes]
            other = next((each for each in found if _differ(found[0], each)), None)
            if other and not all(_says_how_much(sheet, row) for row in rows):
                reason = (
                    f"says {quoted([found[0].name])} of one quote and {quoted([other.name])} of "
                    'another. If each price is for that much, say so in a column headed "UOM"'
                )
                yield item, about_column(column.heading, reason)


def _size_in(text: str) -> Measure | None:
    """Return the count, weight or volume that a description gives in all: "330 ml, case of 12"."""
    text = text[:200].replace("×", "x")
    amounts = (read_measure(each.replace("/", " x ")) or UNIT for each in _AMOUNT.findall(text))
    # A length or an area more often tells a bolt's kind than how much is sold.
    amount = next((m for m in amounts if m.is_physical and m.kind not in (LENGTH, AREA)), None)
    counts = map(read_measure, _COUNT.findall(text))
    count = next((each for each in counts if each and each.kind == COUNT), None)
    if not (count and amount):
        return count or amount
    return Measure(f"{amount.name}, {count.name}", amount.kind, amount.size * count.size)


def _differ(one: Measure, other: Measure) -> bool:
    if one.kind != other.kind:
        return one.is_physical and other.is_physical
    low, high = sorted((one.size, other.size))
    return high > _SAME * low


def _says_how_much(sheet: QuoteSheet, row: int) -> bool:
    """Whether a price is for a known amount, as one for a kg is and one for a bag is not."""
    units = sheet.measured.price_units
    measure = read_measure(units[row]) if units else None
    if not measure:
        return False
    return measure == UNIT or measure.is_physical or (measure.kind == COUNT and measure.size > 1)
