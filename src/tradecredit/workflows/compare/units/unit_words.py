"""Read what a price or a quantity counts in: "kg", "dozen", "100 pcs", "case of 12"."""

import math
import re
from dataclasses import dataclass, field
from functools import lru_cache

from tradecredit.core.accents import unaccented

COUNT = "count"
_SCALES: dict[str, dict[str, float]] = {
    COUNT: {
        "piece pc pcs pce item ea each no nos nr st stk stck stuck stuk stuks un und unid unidad "
        "unidades unidade unite pza pieza pz pezzi pezzo szt ks adet шт 个 件 個": 1,
        "pair pr paar paire par": 2,
        "dozen doz dz dzn dutzend dtzd douzaine docena duzia dozzina": 12,
        "hundred": 100,
        "gross": 144,
        "thousand mille mil millar tsd": 1000,
    },
    "mass": {
        "g gr gm gram gramme gramm gramo г": 0.001,
        "kg kgm kilo kilogram kilogramme kilogramm kilogramo кг 公斤 千克": 1,
        "tonne t mt tne tonnen tonelada tonnellata т 吨": 1000,
        "ton": 1000,
        "lb lbr pound": 0.45359237,
        "oz ounce": 0.45359237 / 16,
    },
    "volume": {"ml": 0.001, "cl": 0.01, "litre l lt ltr liter litro л": 1, "hl": 100, "m3": 1000},
    "length": {
        "mm": 0.001,
        "cm": 0.01,
        "metre m mtr meter metro lfm м 米": 1,
        "km": 1000,
        "ft foot feet": 0.3048,
        "yd yard": 0.9144,
    },
    "area": {"m2 sqm qm": 1, "sqft ft2": 0.3048**2},
    "gallon": {"gallon gal": 1},  # the British and the American differ, so neither is converted
    "pint": {"pint": 1, "quart qt": 2},  # and so do these
}
"""Each kind's units: their spellings, the standard one first, and their size."""
_CASES = (
    "case cs cse kiste caisse cassa",
    "box bx boxes boite caja caixa scatola schachtel doos 箱 盒",
    "carton ctn karton krt cartone colis",
    "pack pk pkg pkt packet package packung paket paquet paquete pacote confezione pak ve vpe",
)
"""Containers whose contents `pack_size` gives."""
_OTHER_CONTAINERS = (
    "bag bg beutel bolsa sachet",
    "sack sac saco sacco zak",
    "roll rl rolle rouleau rollo rotolo",
    "drum fass fut tambor bidon",
    *("reel", "spool", "ream", "tub", "pail", "barrel", "keg", "crate", "tray", "bundle", "bale"),
)
_PALLET = "pallet plt pal palette paletten palet"
_THINGS = (
    "bottle btl flasche bouteille botella",
    *("can", "tin", "jar", "tube", "sheet", "set", "kit"),
)
_FILLERS = {"per", "of", "a", "x", "de", "zu", "pro", "por", "je", "ct", "count", "metric"}
_VAGUE = {"unit", "units", "qty", "quantity", "u"}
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
        return self.kind in _CASE_NAMES

    @property
    def is_bulk(self) -> bool:
        """Whether it surely holds several of what is used, as a case does and a bag may not."""
        return self.is_case or self.kind == "pallet" or (self.kind == COUNT and self.size > 1)

    @property
    def is_lot(self) -> bool:
        """Whether it is a round number of pieces that serves only to state a price: "100 pcs"."""
        return self.kind == COUNT and not self.container and self.size % 10 == 0

    @property
    def is_physical(self) -> bool:
        """Whether it is a weight, a volume, a length or an area."""
        return self.kind in _SCALES and self.kind != COUNT

    @property
    def is_thing(self) -> bool:
        """Whether it names one piece by what it is, as "bottle" does."""
        return self.known and not self.container and self.kind not in (*_SCALES, "unit")


UNIT = Measure("unit", "unit")
"""The word "unit", which could stand for any measure."""
PIECE = Measure("piece", COUNT)
_CASE_NAMES = {spellings.split()[0] for spellings in _CASES}


def _by_spelling() -> dict[str, Measure]:
    found: dict[str, Measure] = {}
    for kind, scale in _SCALES.items():
        for spellings, size in scale.items():
            found |= dict.fromkeys(spellings.split(), Measure(spellings.split()[0], kind, size))
    for spellings in (*_CASES, *_OTHER_CONTAINERS, _PALLET, *_THINGS):
        name = spellings.split()[0]
        container = "" if spellings in _THINGS else name
        found |= dict.fromkeys(spellings.split(), Measure(name, name, container=container))
    return found


_BY_SPELLING = _by_spelling()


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
    if re.fullmatch(r"[1-9]\d{0,2}([.,]000)+", digits):
        return float(re.sub("[.,]", "", digits))
    if re.fullmatch(r"\d+([.,]\d\d?)?|0[.,]\d+", digits):
        return float(digits.replace(",", "."))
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
