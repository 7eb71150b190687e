"""The words and patterns by which a typed answer is read.

`typed_answer.py` reads with them. So does `typed-answer.js` in the book's pages, which is sent them
as data. A pattern must therefore mean the same in Python and in JavaScript: it has no flags or
named groups, and its letters, digits and word boundaries are those of ASCII.
"""

import re
from dataclasses import dataclass
from functools import cache

from tradecredit.classroom.record import Rule
from tradecredit.core import lexicon
from tradecredit.core.assignment import FALL, GAIN, RISE

Rewrites = list[tuple[str, str]]
"""Patterns, each with its replacement. They are applied in order."""

_ZEROS = "٠۰०০๐"  # Arabic, Persian, Devanagari, Bengali and Thai
CHARACTERS = {
    **dict.fromkeys("‐‑‒–—―−⁃﹘﹣－➖", "-"),
    **dict.fromkeys("\u00ad\u200b\u200e\u200f\u2060\ufeff", ""),
    **dict.fromkeys("‘’", "'"),
    **dict.fromkeys("≠≤≥", "<"),
    **{raised: f"^{plain}" for raised, plain in zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-", strict=True)},
    **{chr(ord(zero) + digit): str(digit) for zero in _ZEROS for digit in range(10)},
    "٫": ".",
}
"""What each of these characters is read as, before anything else is done."""

TIDYING: Rewrites = [
    (r"[\u0300-\u0337]", ""),  # accents
    (r"</?(?:p|div|span|b|i|u|em|strong|br)(?: [^<>]*)?/?>|&nbsp;", " "),  # from a form's editor
    (r"<sup>([^<]*)</sup>", r"^\1"),
    (r"[\x00-\x20\x85\u1680\u2028\u2029]+", " "),
    (r'["“”`]|\\[()]|(?<!\d)\*\*|\*\*(?![\d-])', ""),
    (r"^ | $", ""),
    (r"n't\b", " not"),
    (r"(?<=[a-z])'(?:d|m|s|ll|ve|re)\b", ""),
]
BLANKS = ["", "-", "?", "n/a", "na"]
"""What a tidied text may be when no answer is given."""

_STEP = r"[=≈→]+>?|->|(?<!\d):|:(?!\d)"
_MONEY = {w: c for w, c in lexicon.CURRENCIES.items() if w not in lexicon.CODES_THAT_ARE_WORDS}
_DOLLARS = [word for word, code in _MONEY.items() if code in {"$", *lexicon.SHARED_SIGNS["$"]}]
_CODES = "|".join(word for word in _MONEY if word.isalpha() and len(word) <= 3)
_SIGN = rf"(?:{'|'.join(re.escape(w) for w in _MONEY if not w.isalpha())}|\b(?:{_CODES})\b)"
_LOSS = r"\b(?:loss|los(?:es?|t|ing)|worse)\b"

PATTERNS = {
    # Between two statements, as in "2 pallets, 440 sacks".
    "beside": r",? (?:or|and) |[,;] ",
    # A remark that ends a statement, as in "2 pallets (440 sacks)".
    "aside": r" \((\D*\d[^()]*)\)\.?$",
    # Between the steps of a line of working, as in "Q = 2 × 77 = 154".
    "step": _STEP,
    # The words before the number, its minus, digits and power of ten, and the words after it.
    # The digit in a label such as "C1" is no number.
    "number": r"^((?:\D|(?<=[a-z_])\d)*?)(-? ?)(?<![a-z_])([.,]?\d(?:[\d.,' _]*\d)?)"
    r"(?: ?(e[+-]?\d{1,4}))?(\D*)$",
    # A step that is a number, and not a label with a number in it, such as "Case 2" or "C(450)".
    "bare": rf"^ ?{_SIGN}? ?-? ?[.,]?\d[^)]*$",
    "prefix": rf"({_SIGN}|%)\.? ?$",
    "word": rf"(?:\bper )?[a-z]+|[%{lexicon.CURRENCY_SIGNS}]",
    "option_word": r"[a-z0-9\u00c0-\u1fff\u3040-\ud7ff]+",
    "loss": _LOSS,
    # These leave a statement with no one meaning, wherever in it they stand.
    "hedge": rf"\b(?:or|not|never|cannot)\b|<|(?<![-=≈→])>|[?±\u0338]|!=|--"
    rf"|\b(?:no|without|avoid\w*)\b.*{_LOSS}|\b(?:gain|profit) ?(?:/|per) ?loss",
}

_SPELLINGS: Rewrites = [
    (r"np\.\w+\((.*)\)$", r"\1"),  # as a notebook shows a number
    (r"^(?:question |q)\d - ", "answer - "),
    (r"^(?:(?:question |q)\d(?:[:)]|\.? (?![=:]))|\(?\d\) ) ?", ""),  # the question's number
    (r"(?<=\S),? (?:rounded )?(?:to )?\d ?(?:s\.? ?f|d\.? ?p|sig[a-z. ]*|decimals?(?: places?)?)"
     r"\.?$", ""),
    (r"\.{3}", " "),
    (r"(?<=\d)[/,.]-$", ""),  # "597,-" is 597 and no cents
    (r"(?<=\^[\d-])\^", ""),  # raised digits in a row are one power
    (r"(?<=\d) ?[x×*·⋅] ?10 ?(?:\^|\*\*) ?\(?([+-]?\d+)\)?", r"e\1"),
    (r"(?<=\d)·(?=\d)", "."),
    (r"(?<=\d) ?(?:k|thousands?)\b", "e3"),
    (rf"\b(about|approx|ca|circa|{_CODES})\.?(?=\d)", r"\1 "),
    (r"per ?cent(?:age)?|(?<![a-z])pct\b", "%"),
    (rf"(?:\b(?:minus|negative|neg)|-ve) (?={_SIGN}? ?[.,]?\d)", "-"),
    (r"(?:^|(?<=[= ]))([.,]?\d[\d.,]*) ?-(?= ?(?:\$|dollars)?$)", r"-\1"),  # a ledger's minus
    (r"(^|[=:])([^\d=:]*)(?<![a-z])\( ?(\$?\d[^-()=]*)\)(\D*)$", r"\1\2-\3\4"),  # an accountant's
    (rf"-(?!>) ?({_SIGN}) ?", r"\1 -"),
    (r"(?:(?<![a-z])p[./]? ?a|/ ?a(?! [a-z]))\b", " per year"),
    (r"\b(?:apr|(?:over|in|for) (?:the|one) year)\b", "per year"),
    (r"(?<![a-z])p\.? ?c?m\b", " per month"),
    *((rf"\b{word}\b", f"per {period}") for word, period in lexicon.EVERY.items()),
    (r"(?:\b(?:an?|each|every) |/ ?)(?=[a-z])", " per "),
    (r" +", " "),
]  # fmt: skip
_STEPS_IN_WORDS = (
    r"(?:~|,? ?\b(?:so|hence|therefore|i\.?e\b\.?|round(?:ed|s|ing)?(?: up| down| off)? to)"
    r"(?![a-z]))(?=\D*\d)",
    " = ",
)
_COUNTS = ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"]

_DOUBTS = [
    r"\b(?:[mb]illions?|lakhs?|crores?|thousands?|hundreds?|dozens?|cents?|half|halved|twice"
    r"|doubled?|tripled?|thirds?|plus|minus|negative|squared|sqrt|root|log|ln|exp|except|wrong"
    rf"|nothing|hrs?|hours?|minutes?|fortnights?|{'|'.join(_COUNTS[1:])})\b",
    r"\b(?:under|over|above|below|than|at least|at most|up to|between|within|beyond|exceeds?|no)"
    rf"\b ?{_SIGN}? ?#",
    r"[√÷^¢]|[/×] ?#|[a-z]\(#|#.*(?:\b(?:m|mn|bn|h)\b|\+)",
]
"""Words and signs that change what a number means, and so cannot be passed over. `#` stands for
the number."""

_MORE = r"\b(?:more|extra|additional|higher|greater|ris(?:e|es|ing)|increases?|(?<!rounded )up)\b"
_LESS = r"\b(?:less|lower|below|fewer|falls?|drops?|decreases?|reduc\w+|down|deficit)\b"
_COSTS_MORE = (
    rf"\b(?:cost|pay|spend)s?\b.*(?:#.*{_MORE}|{_MORE}.*#)|{_MORE} (?:cost|expensive)|\bdearer\b"
)

_PERIODS = {w: float(lexicon.DAYS_IN[p]) for w, p in lexicon.PERIODS.items() if p != "working day"}
_EVERYDAY_WORDS = {"can", "case", "ea", "each", "nos", "pound", "pounds"}
"""In an answer these are seldom goods: "in case 2", "$4 each"."""


def _spelt(goods: str) -> list[str]:
    words = (word for name in goods.split() for word in lexicon.GOODS_BY_WORD[name].words)
    return [word for word in words if word not in _EVERYDAY_WORDS]


_GOODS = ["unit", "units", *_spelt("piece sack bag tin can box pack carton case lamp cheese")]
"""What the stories sell. Other goods are passed over, since "2 crates" may mean two pallets."""
_PALLETS = _spelt("pallet")
_LOTS = ["lots", "orders", "shipments", "deliveries", "batches"]
_OCCASIONS = [*lexicon.OCCASIONS, "shipment", "delivery", "cycle"]
NOUNS = [*_GOODS, *_PALLETS, *_LOTS, *_spelt("kg tonne ton lb litre")]
LINKS = "of for on in with from to by between if when as than using".split()  # noqa: SIM905
"""A noun after one of these, or after another noun, is not the unit: "2 pallets of sacks"."""

_OPTION_SPELLINGS: Rewrites = [
    (r"\b(?:because|since|as (?:it|its|this|that)|which (?:is|costs|has))\b.*", ""),
    (r"^(?:(?:question |q)\d\b|\d\))", ""),
    (r"\bc\.?o\.?d\b", "cash on delivery"),
    (r"\bpre-?pa(?:id|y(?:ment|ing)?)\b", "prepaid"),
    (r"\bpart(?:ly|ial|ially)\b", "part"),
]
_IDLE = (
    "offer option supplier way answer ans choice pay paying payment take choose chose pick select "
    "prefer go with for should would will think i we my the it is its always best cheapest lowest "
    "cost costs least shop chemist buyer"
)
"""Only these may stand beside an option, since "anything but B" also names it."""


@dataclass(frozen=True)
class Vocabulary:
    """What words mean in an answer to one question."""

    rewrites: Rewrites
    doubts: list[str]
    units: dict[str, float]
    """What each word or "per" phrase multiplies the number by; 0 if it contradicts the question."""
    options: dict[str, str]
    """For a choice: each way to name an option, with its letter."""


@cache
def vocabulary(rule: Rule) -> Vocabulary:
    """Return the words that an answer to this question may use."""
    if not rule.options:
        return Vocabulary(_rewrites(rule), _doubts(rule), _units(rule), {})
    rewrites = [*_OPTION_SPELLINGS, (rf"\b(?:{_IDLE.replace(' ', '|')})\b", "")]
    options = {}
    for letter, names in rule.options.items():
        own = letter.lower()
        options[own] = letter
        for name in names:
            words = " ".join(word for word in name.split() if word not in _IDLE.split())
            words = words.replace("prepay", "prepaid")
            options |= dict.fromkeys([words, f"{own} {words}", f"{words} {own}"], letter)
    return Vocabulary(rewrites, [], {}, options)


def _rewrites(rule: Rule) -> Rewrites:
    rewrites = list(_SPELLINGS)
    if rule.kind == "count":
        # Only the first number is taken, so "one" goes last: "four lots in one run".
        words = reversed(list(enumerate(_COUNTS, 1)))
        rewrites += [(rf"^(\D*?)\b{word}\b ?", rf"\1 {count} ") for count, word in words]
        rewrites.append((r"(?<=\d)( [a-z]+) of \d+(?: \w+)?(?=$| ?[=(])", r"\1"))
    if rule.sign != GAIN:  # the answer is never negative, so "EOQ - 321" has no minus
        label = r"([a-z](?<!\b(?:is|of|by))|^q\d|^question \d)"
        rewrites.insert(0, (rf"{label} - (?={_SIGN}? ?\d)", r"\1 = "))
    if rule.kind in ("number", "count"):  # in "sacks: 2" the label is the unit
        plurals = "|".join(noun for noun in NOUNS if noun.endswith("s"))
        rewrites.append((rf"^(?:number of )?({plurals}) ?[:=] ?([\d.,]+)$", r"\2 \1"))
    if rule.kind == "money":
        rewrites.append((r"(?<=\d) ?(?:(?:us )?cents?\b|c\b(?!\$)|¢)", "e-2"))
        rewrites.append((r"(\$[ \d.,-]*|dollars? |usd )(?=(?:yr|year|month)\b)", r"\1 per "))
    if rule.kind in ("number", "count", "days"):
        rewrites.append((r"(\d[a-z ]*) every (?=\d)", r"\1, "))
    if rule.unit.isalpha():
        # In "39 days = 0.11 years" the answer comes first, and the rest is an aside.
        number = r"(?<![\d.,])\d+" if rule.kind == "count" else r"\d"
        rewrites.append((rf"^([^=≈→:]*{number} {rule.unit}) ?[=≈] ?([^=≈→:()]*)$", r"\1 (\2)"))
    return [*rewrites, _STEPS_IN_WORDS]


def _doubts(rule: Rule) -> list[str]:
    periods = "week|month|quarter|year" if rule.kind == "days" else "day|week|month|quarter"
    doubts = [*_DOUBTS, rf"\b(?:{periods})s?\b.*#"]
    if rule.sign == GAIN:
        # In "answer - 400" the dash may or may not be a minus.
        return [*doubts, _COSTS_MORE, _LESS, r"\bans(?:wer)?(?:- ?| - )#"]
    doubts.append(r"[a-z]- ?#")
    if rule.sign == FALL:
        doubts.append(rf"{_MORE}|#.*\babove\b" if rule.kind == "percent" else _COSTS_MORE)
    elif rule.sign == RISE:
        doubts.append(_LESS)
    elif rule.kind != "percent":
        doubts.append(r"\bless\b")
    return doubts


def _units(rule: Rule) -> dict[str, float]:
    """Start with every known unit as a contradiction, and then allow those that fit."""

    def per(*words: str) -> list[str]:
        return [f"per {word}" for word in words]

    known = ["%", *_MONEY, *NOUNS, *_PERIODS, *per(*NOUNS, *_PERIODS, *_OCCASIONS)]
    factors: dict[str, float] = {}
    harmless = per(*_OCCASIONS)
    if rule.kind == "days":
        factors = _PERIODS
    elif rule.kind == "percent":
        factors = {"%": 1}
        harmless += ["yr", "year", "annum", *per("y", "yr", "year", "annum", *_GOODS)]
    elif rule.kind == "money" and rule.unit.endswith("year"):
        factors = {f"per {word}": 365 / days for word, days in _PERIODS.items()}
        harmless = _DOLLARS
    elif rule.kind == "money":
        harmless = [*_DOLLARS, *per(*_GOODS)]
    else:
        factors = dict.fromkeys(next((c for c in (_PALLETS, _LOTS) if rule.unit in c), _GOODS), 1)
    return {word: 0 for word in known if word not in harmless} | factors
