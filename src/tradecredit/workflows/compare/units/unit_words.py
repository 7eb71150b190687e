"""Read what a price or a quantity counts in: "kg", "dozen", "100 pcs", "case of 12"."""

import math
import re
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache

from tradecredit.core import lexicon
from tradecredit.core.accents import unaccented
from tradecredit.core.lexicon import CASE, CONTAINER, COUNT, THING

_PHYSICAL = {each.kind for each in lexicon.GOODS} - {COUNT, CASE, CONTAINER, THING}
_CASES = {each.name for each in lexicon.GOODS if each.kind == CASE}
_FILLERS = {"per", "of", "a", "x", "de", "zu", "pro", "por", "je", "ct", "count", "metric"}
_VAGUE = {*lexicon.ANY_UNIT, "u"}
_TOKEN = re.compile(r"\d+(?:[.,]\d+)*|(?:m|ft)[23]\b|[^\W\d_]+")


@dataclass(frozen=True)
class Measure:
    """An amount to count in. Two spellings of one amount are equal."""

    name: str = field(compare=False)
    kind: str
    """Measures of one kind convert into each other. A container of unknown size is its own kind."""
    size: float = 1
    container: str = field(default="", compare=False)
    """The case, bag or the like in which this amount comes."""
    known: bool = field(default=True, compare=False)

    @property
    def is_bare_container(self) -> bool:
        """Whether it is a container that does not say what it holds."""
        return self.kind == self.container

    @property
    def is_case(self) -> bool:
        """Whether it is a case, box, carton or pack that does not say what it holds."""
        return self.kind in _CASES and self.kind != "pallet"

    @property
    def is_bulk(self) -> bool:
        """Whether it surely holds several of what is used, as a case does and a bag may not."""
        return self.kind in _CASES or (self.kind == COUNT and self.size > 1)

    @property
    def is_lot(self) -> bool:
        """Whether it is a round number of pieces that serves only to state a price: "100 pcs"."""
        return self.kind == COUNT and not self.container and self.size % 10 == 0

    @property
    def is_physical(self) -> bool:
        """Whether it is a weight, a volume, a length or an area."""
        return self.kind in _PHYSICAL

    @property
    def is_thing(self) -> bool:
        """Whether it names one piece by what it is, as "bottle" does."""
        return self.known and not self.container and self.kind not in (*_PHYSICAL, COUNT, "unit")


UNIT = Measure("unit", "unit")
"""The word "unit", which could stand for any measure."""
PIECE = Measure("piece", COUNT)


def _measure_of(goods: lexicon.Goods) -> Measure:
    if goods.kind in (CASE, CONTAINER, THING):
        return Measure(goods.name, goods.name, container="" if goods.kind == THING else goods.name)
    return Measure(goods.name, goods.kind, goods.size)


_BY_SPELLING = {word: _measure_of(goods) for word, goods in lexicon.GOODS_BY_SPELLING.items()}


@lru_cache(maxsize=4096)
def read_measure(text: str) -> Measure | None:
    """Return the measure, or None for a blank. One that we do not know equals only itself."""
    tokens = _TOKEN.findall(re.sub(r"\bsq\W*", "sq", unaccented(text.casefold())))
    if not tokens:
        return None
    if _VAGUE.issuperset(set(tokens) - _FILLERS) and not _VAGUE.isdisjoint(tokens):
        return UNIT
    name = " ".join(text.split())
    return _compound(name, tokens) or Measure(name, "?" + "".join(tokens), known=False)


def is_unit(text: str) -> bool:
    """Whether a cell is a measure that we know, and not a number or a code such as "M8"."""
    measure = read_measure(text)
    is_number = not any(map(str.isalpha, text))
    is_code = bool(
        re.fullmatch(r"[^\W\d_]+[-/ ]?\d{4,}|[^\W\d_]+-\d+|[A-Z]\d+|(?i:no)\W*\d*", text)
    )
    return bool(measure and measure.known and not is_number and not is_code)


def _compound(name: str, tokens: list[str]) -> Measure | None:
    """Put together any numbers, one unit and one container: "25 kg bag", "case of 12"."""
    numbers = [_number(token) for token in tokens if token[0].isdigit()]
    words = [token for token in tokens if not (token[0].isdigit() or token in _FILLERS | _VAGUE)]
    parts = [_BY_SPELLING.get(word) or _BY_SPELLING.get(word.removesuffix("s")) for word in words]
    known = [part for part in parts if part]
    times = math.prod(numbers)
    if len(known) < len(parts) or not 0 < times < 1e12 or (len(numbers) > 1 and "x" not in tokens):
        return None
    if len(known) == 1 and times == 1:
        return known[0]
    containers = [part.container for part in known if part.container]
    units = [part for part in known if not (part.container or part.is_thing)]
    if len(containers) > 1 or len(units) > 1 or not (numbers or units):
        return None
    unit = units[0] if units else PIECE
    if containers and not numbers and unit.size == 1:  # "kg/bag" does not say how many
        return None
    if not containers and unit == PIECE and times == 1:
        return PIECE
    return Measure(name, unit.kind, times * unit.size, "".join(containers))


def _number(digits: str) -> float:
    """Read "1,000", "1.000" and "2,5". Digits with two readings, such as "1.250", give 0."""
    with suppress(ValueError):
        if digits.endswith("000") or not re.fullmatch(lexicon.TWO_READINGS, digits):
            return float(lexicon.plain_digits(digits, ""))
    return 0


def ratio(measure: Measure, base: Measure) -> float | None:
    """Return how many of `base` make one `measure`, or None if the two words do not tell."""
    if measure in (base, UNIT):
        return 1
    if base == UNIT:
        base = PIECE
    if (measure.is_thing and base == PIECE) or (base.is_thing and measure == PIECE):
        return 1
    names = {measure.name, base.name}
    if "ton" in names and names & {"lb", "oz"}:  # beside pounds, a ton may be short or long
        return None
    return measure.size / base.size if measure.kind == base.kind else None
