"""Find which declared names a heading may spell, and the unit that it adds."""

import difflib
import re
import unicodedata
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from tradecredit.core.lexicon import PERIODS
from tradecredit.core.parameters import YEARS, Parameter, Text, Wording
from tradecredit.core.vocabulary import AS_SHARE
from tradecredit.tables.table import Declared, key
from tradecredit.tables.values.units import parse_unit
from tradecredit.tables.values.waits import Wait, without_order

_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_WORD = re.compile(r"[A-Z]?[^\W_A-Z]+|[A-Z]+(?![a-z])")
_LONGEST, _MOST_WORDS = 200, 12
"""A longer heading is a sentence. The limits bound the search through its runs of words."""
_ALIKE = 0.8
"""The likeness of two words of five letters that differ in one. Shorter ones differ by chance."""
_TELLING = 8
"""Shorter aliases, such as "cost" and "per", turn up in headings that mean other things."""
_ACRONYMS = ("moq", "spq", "eau", "wacc")


class Match(NamedTuple):
    """One reading of a heading."""

    name: str
    unit: str
    rank: int
    """0 for the name itself, and otherwise the place of the alias."""

    @property
    def is_alias(self) -> bool:
        """Whether the heading spells an alias, and not the name itself."""
        return self.rank > 0


class Vocabulary:
    """The declared names with their usual headings."""

    def __init__(self, declared: Declared) -> None:
        self.declared: Declared = {
            name: Text(each.meaning, each.aliases) if isinstance(each, Wording) else each
            for name, each in declared.items()
        }
        self._known: dict[str, dict[str, int]] = {}
        for name, each in declared.items():
            for rank, spelling in enumerate((name, *each.aliases)):
                self._known.setdefault(key(spelling), {}).setdefault(name, rank)
        self.matches = cache(self._matches)

    def _matches(self, heading: str) -> list[Match]:
        """Return the readings of the longest run of words that spells a name or an alias."""
        if len(heading) > _LONGEST or not any(map(str.isalpha, heading)):
            return []
        heading = unicodedata.normalize("NFKC", heading) if "²" not in heading else heading
        inside = " ".join(found[0] for found in _BRACKETS.finditer(heading))
        for text, bracketed in ((heading, ""), (_BRACKETS.sub(" ", heading), inside)):
            words = list(_WORD.finditer(text))[:_MOST_WORDS]
            for length in range(len(words), 0, -1):
                for first in range(len(words) - length + 1):
                    start, end = words[first].start(), words[first + length - 1].end()
                    if found := self._fit(
                        text[start:end], f"{text[:start]} {text[end:]}", bracketed
                    ):
                        return found
        return []

    def _fit(self, core: str, rest: str, bracketed: str) -> list[Match]:
        spelling = key(core.replace("/", " per "))
        ranks = self._known.get(spelling) or self._known.get(key(core))
        ranks = ranks or self._known.get(spelling.removesuffix("s"))
        found = []
        for name, rank in (ranks or {}).items():
            each = self.declared[name]
            if isinstance(each, Text):
                if not any(map(str.isalnum, rest)):
                    found.append(Match(name, "", rank))
                continue
            around, inside = _unit_words(rest, each), _unit_words(bracketed, each)
            if parse_unit(around) is not None:
                own = re.findall(r"(?i)days|weeks|months", core) if each.unit == YEARS else []
                found.append(Match(name, " ".join([*own, around, inside]).strip(), rank))
        return [each for each in found if not each.is_alias] or found

    def names_in(self, row: Iterable[str]) -> set[str]:
        """Return the names that the cells of a row spell, taking one for each cell."""
        return {found[0].name for cell in row if cell and (found := self.matches(cell))}

    def parameter(self, heading: str) -> Parameter | None:
        """Return the first parameter that the heading may spell."""
        each = [self.declared[found.name] for found in self.matches(heading)]
        return next((one for one in each if isinstance(one, Parameter)), None)

    def nearly(self, heading: str, names: Iterable[str], within: bool) -> str | None:
        """Return the name that a heading spells but for one letter.

        If `within`, a parameter also counts where other words go before it ("Agreed lead time"),
        or stand between it and a period ("Lead time quoted, days"). In "Lead time score" it does
        not, since the last word says what a column is.
        """
        wanted, text = set(names), _BRACKETS.sub("", heading[:_LONGEST])
        if key(text) == "discount":  # the supplier's, which is no part of a discount rate
            return "cash_discount" if "cash_discount" in wanted else None
        known = {
            spelling: name
            for spelling, ranks in self._known.items()
            for name, rank in ranks.items()
            if name in wanted and (len(spelling) >= _TELLING or not rank or spelling in _ACRONYMS)
        }
        for close in difflib.get_close_matches(key(text), known, n=1, cutoff=_ALIKE):
            blocks = difflib.SequenceMatcher(None, key(text), close).get_matching_blocks()
            if sum(block.size for block in blocks) + 1 >= max(len(key(text)), len(close)):
                return known[close]
        words = [key(word) for word in _WORD.findall(text)[-_MOST_WORDS:]] if within else []
        ends = range(len(words), 0, -1) if words and words[-1] in PERIODS else [len(words)]
        runs = ("".join(words[start:end]) for end in ends for start in range(end))
        found = (known[run] for run in runs if run in known)
        return next((name for name in found if isinstance(self.declared[name], Parameter)), None)


def _unit_words(text: str, declared: Parameter) -> str:
    """Return the words that may spell a unit, without punctuation or a symbol such as "(D)".

    The letters M and K are kept, because they may stand for months, millions or thousands.
    """
    if isinstance(declared, Wait):
        text = without_order(text)
    symbol = "[NT]" if declared.unit == YEARS else "[A-JLN-Z]|[achps]|[CI]_?[a-z]"
    text = re.sub(rf"[(\[](?:{symbol})[)\]]|[()\[\]_*:?\ufeff]", " ", text)
    return " ".join(text.split()).strip(" ,-#").lstrip(". ")


def as_share(found: Match, words: Vocabulary) -> Match:
    """Return the reading as a rate if its unit is a share: "Holding cost %" is `holding_rate`."""
    unit = parse_unit(found.unit)
    if found.name in AS_SHARE and AS_SHARE[found.name].rate in words.declared and unit:
        return found._replace(name=AS_SHARE[found.name].rate) if unit.share else found
    return found


def is_own_name(heading: str, name: str) -> bool:
    """Whether the heading is the name itself, with at most a unit after it: "Order cost ($)"."""
    words = key(_BRACKETS.sub("", heading))
    return words in (key(name + unit) for unit in ("", "days", "weeks", "months", "years"))


def has_words_of(heading: str, name: str) -> bool:
    """Whether the heading holds every word of the name, as "Cost per order" does `order_cost`."""
    return all(word in key(heading) for word in name.split("_"))
