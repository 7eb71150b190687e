"""The one list of the words for periods, units of goods and currencies, and of grouped digits.

Tables, quotes, payment terms and students' answers are all read with these. Every spelling is in
lower case. To teach the package a word, add it here and nowhere else.
"""

import re
from fractions import Fraction
from typing import NamedTuple


def _by_spelling(spellings: dict[str, str]) -> dict[str, str]:
    return {word: name for name, words in spellings.items() for word in words.split()}


# Periods

DAYS_IN = {
    "day": Fraction(1),
    "working day": Fraction(7, 5),
    "week": Fraction(7),
    "month": Fraction(365, 12),
    "quarter": Fraction(365, 4),
    "year": Fraction(365),
}
"""The calendar days in each period. Five working days make a week, and holidays are not counted."""
PERIODS = _by_spelling(
    {
        "day": "d day days dy dys",
        "working day": "workday workdays weekday weekdays wd bd",
        "week": "w wk wks week weeks",
        "month": "mo mos mth mths mnth month months",
        "quarter": "qtr qtrs quarter quarters",
        "year": "y yr yrs year years annum",
    }
)
"""The period that each word names."""
EVERY = {
    "daily": "day",
    "weekly": "week",
    "monthly": "month",
    "quarterly": "quarter",
    "yearly": "year",
    "annual": "year",
    "annually": "year",
    "annualised": "year",
    "annualized": "year",
}
"""The words that mean "per" a period."""
OCCASIONS = ("order", "po", "lot", "batch", "run", "setup")
"""What a fixed cost is "per"."""


# Units of goods

COUNT, MASS, VOLUME, LENGTH, AREA = "count", "mass", "volume", "length", "area"
CASE, CONTAINER, THING = "case", "container", "thing"
"""The kinds whose size no word tells. A case surely holds several of something, a container such
as a bag may be what is used, and a thing such as a bottle is one piece."""


class Goods(NamedTuple):
    """A unit in which goods are counted."""

    name: str
    kind: str
    size: float
    """In pieces, kg, litres, metres or square metres. Units of one kind convert by it."""
    words: tuple[str, ...]
    """Its English names, singular and plural, which mean the unit wherever they stand."""
    codes: tuple[str, ...]
    """Other languages' names, and letters such as "m", which mean it only in a column of units."""


def _goods(kind: str, words: str, codes: str = "", size: float = 1) -> Goods:
    """Declare a unit. The first word is its name, and "box|es" stands for "box" and "boxes"."""
    parts = [word.partition("|") for word in words.split()]
    spellings = dict.fromkeys(stem + end for stem, _, plural in parts for end in ("", plural))
    return Goods(parts[0][0], kind, size, tuple(spellings), tuple(codes.split()))


_POUND, _FOOT = 0.45359237, 0.3048
GOODS = (
    _goods(
        COUNT,
        "piece|s pc|s item|s ea each nos",
        "pce no nr st stk stck stuck stuk stuks un und unid unidad unidades unidade unite pza "
        "pieza pz pezzi pezzo szt ks adet шт 个 件 個",
    ),
    _goods(COUNT, "pair|s", "pr paar paire par", 2),
    _goods(COUNT, "dozen|s doz", "dz dzn dutzend dtzd douzaine docena duzia dozzina", 12),
    Goods("hundred", COUNT, 100, (), ("hundred",)),
    Goods("gross", COUNT, 144, (), ("gross",)),
    Goods("thousand", COUNT, 1000, (), ("thousand", "mille", "mil", "millar", "tsd")),
    _goods(MASS, "gram|s gramme|s", "g gr gm gramm gramo г", 0.001),
    _goods(MASS, "kg|s kilo|s kilogram|s kilogramme|s", "kgm kilogramm kilogramo кг 公斤 千克"),
    _goods(MASS, "tonne|s", "t mt tne tonnen tonelada tonnellata т 吨", 1000),
    _goods(MASS, "ton|s", "", 1000),
    _goods(MASS, "lb|s pound|s", "lbr", _POUND),
    _goods(MASS, "oz ounce|s", "", _POUND / 16),
    _goods(VOLUME, "ml", "", 0.001),
    _goods(VOLUME, "cl", "", 0.01),
    _goods(VOLUME, "litre|s liter|s l ltr|s", "lt litro л"),
    _goods(VOLUME, "hl", "", 100),
    _goods(VOLUME, "m3", "", 1000),
    Goods("mm", LENGTH, 0.001, (), ("mm",)),
    _goods(LENGTH, "cm", "", 0.01),
    _goods(LENGTH, "metre|s meter|s", "m mtr metro lfm м 米"),
    _goods(LENGTH, "km", "", 1000),
    _goods(LENGTH, "foot feet ft", "", _FOOT),
    _goods(LENGTH, "yard|s yd|s", "", 3 * _FOOT),
    _goods(AREA, "m2 sqm", "qm"),
    _goods(AREA, "sqft", "ft2", _FOOT**2),
    # The British and the American differ, so these do not convert into litres.
    _goods("gallon", "gallon|s gal|s"),
    _goods("pint", "pint|s"),
    _goods("pint", "quart|s", "qt", 2),
    _goods(CASE, "case|s", "cs cse kiste caisse cassa"),
    _goods(CASE, "box|es", "bx boite caja caixa scatola schachtel doos 箱 盒"),
    _goods(CASE, "carton|s ctn|s", "karton krt cartone colis"),
    _goods(
        CASE,
        "pack|s packet|s package|s",
        "pk pkg pkt packung paket paquet paquete pacote confezione pak ve vpe",
    ),
    _goods(CASE, "pallet|s", "plt pal palette paletten palet"),
    _goods(CONTAINER, "bag|s", "bg beutel bolsa"),
    _goods(CONTAINER, "sack|s", "sac saco sacco zak"),
    _goods(CONTAINER, "roll|s", "rl rolle rouleau rollo rotolo"),
    _goods(CONTAINER, "drum|s", "fass fut tambor bidon"),
    *(
        _goods(CONTAINER, f"{name}|s")
        for name in (
            *("bale", "barrel", "bucket", "bundle", "cask", "coil", "crate", "cylinder", "keg"),
            *("pail", "ream", "reel", "sleeve", "spool", "tote", "tray", "tub"),
        )
    ),
    _goods(THING, "bottle|s btl|s", "flasche bouteille botella"),
    _goods(THING, "loaf loaves"),
    _goods(THING, "pouch|es"),
    *(
        _goods(THING, f"{name}|s")
        for name in (
            *("can", "canister", "cartridge", "cheese", "jar", "jug", "kit", "lamp", "punnet"),
            *("sachet", "sheet", "tin", "tube", "vial"),
        )
    ),
    # These have other meanings in a heading, such as "Set cost", unless they are plural.
    *(
        Goods(name, THING, 1, (f"{name}s",), (name,))
        for name in (
            *("bar", "block", "board", "book", "brick", "dose", "pad", "panel", "pot"),
            *("set", "tablet", "tile", "tire", "tyre"),
        )
    ),
)
GOODS_BY_WORD = {word: each for each in GOODS for word in each.words}
"""The unit that each English word names."""
GOODS_BY_SPELLING = {code: each for each in GOODS for code in each.codes} | GOODS_BY_WORD
"""The unit that each spelling names in a column of units."""
ANY_UNIT = ("unit", "units", "qty", "quantity")
"""The words that count goods without saying in what."""


# Currencies

CURRENCY_CODES = (  # noqa: SIM905
    "usd eur gbp inr jpy cny cad aud nzd chf sek nok dkk pln czk huf ron bgn rub uah try brl mxn "
    "ars clp cop pen zar ngn kes ghs egp mad aed sar qar kwd ils pkr bdt lkr npr sgd hkd twd krw "
    "thb myr idr php vnd"
).split()
CODES_THAT_ARE_WORDS = ("ron", "rub", "try", "cop", "pen", "mad")
"""In a sentence these are seldom currencies."""
CURRENCIES = {code: code.upper() for code in CURRENCY_CODES} | _by_spelling(
    {
        "$": "$ dollar dollars",
        "¥": "¥ ￥",
        "kr": "kr",
        "EUR": "€ euro euros",
        "GBP": "£ pound pounds sterling",
        "INR": "₹ rs rupee rupees",
        "USD": "us$ $us",
        "CAD": "c$ ca$ can$",
        "AUD": "a$ au$",
        "NZD": "nz$",
        "SGD": "s$",
        "HKD": "hk$",
        "BRL": "r$",
        "MXN": "mx$",
        "CNY": "rmb yuan renminbi cn¥",
        "JPY": "yen jp¥",
        "PLN": "zł zloty",
        "CZK": "kč",
        "KRW": "₩",
        "RUB": "₽",
        "TRY": "₺",
        "NGN": "₦",
        "PHP": "₱",
        "THB": "฿",
    }
)
"""The code of the currency that each code, sign or name means, or its sign if several share it."""
SHARED_SIGNS = {
    "$": {"USD", "CAD", "AUD", "NZD", "SGD", "HKD", "MXN", "TWD", "ARS", "CLP", "COP"},
    "¥": {"JPY", "CNY"},
    "kr": {"SEK", "NOK", "DKK"},
}
"""The signs that several currencies use."""
CURRENCY_SIGNS = "".join(each for each in CURRENCIES if len(each) == 1)
"""The signs of one character, to go in a pattern's brackets."""


def currency(text: str) -> str:
    """Return the code of a currency, or its sign if several share that; "" if it is none."""
    return CURRENCIES.get(text.strip(" .").lower(), "")


# Digits. The two patterns mean the same in JavaScript, where the book's pages use them.

TWO_READINGS = r"[1-9]\d{0,2}[.,]\d{3}"
"""A number such as "1,250" or "1.250", whose mark may group its digits or start its decimals."""
GROUPED = r"[1-9]\d{0,2}(?:(\D)\d{2}(?:\1\d{2})*\1\d{3}|(\D)\d{3}(?:\2\d{3})*)"
"""A whole number in groups of three, or as in India: "1 250 000", "12,50,000"."""


def plain_digits(written: str, mark: str) -> str:
    """Return digits without their grouping, and with a decimal point, or raise `ValueError`.

    `mark` is the decimal mark to assume in a number that has two readings.

    >>> plain_digits("1.250,5", "."), plain_digits("1,250", "."), plain_digits("1,250", ",")
    ('1250.5', '1250.0', '1.250')
    """
    last = max(written.rfind("."), written.rfind(","))
    has_decimals = last >= 0 and written.count(written[last]) == 1
    if re.fullmatch(TWO_READINGS, written):
        has_decimals = written[last] == mark
    whole, decimals = (written[:last], written[last + 1 :]) if has_decimals else (written, "")
    if re.search(r"\D", decimals) or (re.search(r"\D", whole) and not re.fullmatch(GROUPED, whole)):
        raise ValueError(f"{written!r:.60} is not a number: its digits are grouped unevenly")
    return re.sub(r"\D", "", whole) + "." + (decimals or "0")
