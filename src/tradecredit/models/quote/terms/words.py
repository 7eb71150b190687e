"""Turn terms as they were written into the few plain words that the grammar reads.

>>> plain_words("Payable within 30 days from the date of receipt of goods")
'30d after delivery'

A number keeps its unit: "2%", "30d", "6w", "2m", "1y" and "10th".
"""

import re
from fractions import Fraction
from functools import lru_cache

from tradecredit.core.lexicon import DAYS_IN
from tradecredit.models.quote.terms.refusals import NotUnderstood
from tradecredit.models.quote.terms.vocabulary import MEANINGS

NUMBER = r"[0-9]+(?:\.[0-9]+)?"
_PAPER = "invoice|lading"
_AT_ONCE = "at delivery|at invoice|immediately"
_NUMBERS = re.compile(f"({NUMBER})")
_LONGEST = max(map(len, MEANINGS))
_SIGNS = {
    **{code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)},  # the full-width forms of ASCII
    **dict.fromkeys(map(ord, "‐‑‒–—―−"), ord("-")),
    ord("_"): ord(" "),
}
_FRACTIONS = {"½": " 1/2", "¼": " 1/4", "¾": " 3/4"}
_FRACTION = re.compile(r"(?<![0-9./])(?:([0-9])[ -]+)?(1 ?/ ?[248]|3 ?/ ?[48])(?= ?%)")
_SHARE = re.compile(r"(?<![0-9./])(?:1/[234]|2/3|3/4)(?= (?!day|week|month|d\b|n\b)[a-z])")


def _rules(rules: dict[str, str]) -> list[tuple[re.Pattern[str], str]]:
    return [(re.compile(pattern), replacement) for pattern, replacement in rules.items()]


_PUNCTUATION = _rules(
    {
        r"(^|[,;(]|days|less)([ -]*[0-9]),([0-9]{1,2} ?%)": r"\1\2.\3",  # "8 days 1,5%"
        r"^([a-z ]*)\bdays[ :]+([0-9]+)$": r"\1\2 days",  # "Credit days: 30"
        r"(^|[ ,;(])\.(?=[0-9])": r"\g<1>0.",  # ".5%"
        r"(?<=[a-z])(?: ?\.(?![0-9])|-(?=[a-z]))|(?<=\.[a-z]|ox)\.": " ",  # "c.o.d.", "up-front"
        r"\.(?![0-9])|!": ",",
        r"(?:(?<=deposit)|(?<=advance)|(?<=balance)) ?:": " ",  # "Deposit: 30%"
    }
)
_PAID_FIRST = re.compile(r"\b(?:(?:on|at) pay|(?:after|receipt of) (?:pay|way))\b(?! at)")
"""What follows a payment is a delivery, so "7 days after payment is received" is no date to pay."""
_PAYING = _rules(
    {
        r"^(?:pay |of |this )*invoice pay\b": "",  # "invoices are due on delivery"
        r"cash (?:or|/) (?=way (?:at|on|advance)\b)": "",  # "cash or cheque on delivery"
        r"\bway (?:or|/|and) (?=way|cash)": "",
        r"open (?=[0-9]+$)": "net ",  # "O/A 60"
        r"\b(?:pay|way|open)\b": "",
    }
)
_REPEAT = re.compile(r"(?<!\S)(\S[^()]*) \( \1 \)")
"""Brackets that only repeat the words before them, as in "thirty (30) days"."""
_PHRASES = _rules(
    {
        r"\b(off|advance)(?: \1)+": r"\1",
        r"(?<=[0-9]) net day\b": " day net",
        r"(?<=[0-9]) (?:- )?(?:(d)ay|(w)eek|(m)onth|(y)ear)\b": r"\1\2\3\4",
        r"(?<=[0-9]) (?:(%)|(th)\b(?: day\b)?)": r"\1\2",
        r"\bday ([0-9]+) of": r"\1th of",
        r"(?<=[0-9]th )(?:of )?following$": "next month",
        rf"\b({_PAPER}|goods|delivery|shipping|order) received": r"\1 receipt",
        r" ?\breceived": "",
        r"placing (?:of )?order|order placing": "order",
        r"\b(?:on|at) placing(?=$| [,/+-]| and)": "advance",  # "50% on signing"
        r"(?:before|to) (?:start (?:of )?)?production(?: start)?|to start(?: order)?": "at order",
        r"(?:(?:on|at|with) )?(?:receipt of )?(?:this )?proforma|(?:on|at) advance": "advance",
        r"receipt (?:of )?(?:goods|delivery|shipping)|(?:goods|delivery) receipt": "delivery",
        r"(delivery|shipping) (?:of )?(?:goods|order)|(?:goods|order) (delivery|shipping)": r"\1\2",
        rf"(?:receipt (?:of )?|delivery of )({_PAPER})|({_PAPER}) receipt": r"\1\2",
        r"(?<=before shipping) on lading": "",
        r"receipt (?:of )?order|order receipt": "order",
        r"receipt": "invoice",
        # The invoice comes with the goods or before them, so the goods are the later of the two.
        r"delivery (?:and (?:invoice|delivery)|\( delivery \))|invoice and (?:delivery|goods)": (
            "delivery"
        ),
        # What filler left behind
        r"^(?:[,-] )?of |(?<=, )of |(?<=% )of (?=advance|deposit|on |at |with |before )": "",
        r"^on (?=[0-9.]+%)": "",
        r"(?<=[0-9]d after )month of invoice$": "end month",
        r"invoice (?=month|end month)": "this ",
        r"(?<=[0-9]d) 0(?:\.0+)?%(?: off)?$": "",  # "8 days 0% cash discount"
        r"next end month": "end next month",
        # A post-dated cheque is cashed when its period ends, whenever it is handed over.
        r"(?<=[0-9]d)(?: (?:[,/-]|with|on))* postdated(?=$| [,/+()]| and| after)": "",
        r"(?<=[0-9]d) \( postdated \)": "",
        r"^postdated (?:of |[,/-] )?(?=[0-9]+d(?:$| after))": "",
        r"with (?=[0-9.]+%|balance|at )": "",
        r"\bwith\b": "at",
        r"\b(?:on|at) (?=[0-9.]+[dwm]\b)": "",  # "balance at 30 days"
        r"\b(at [a-z]+) \1": r"\1",  # "COD cash on delivery"
        r"^before (?=end |[0-9]+th)": "",
        # A bank's documents date nothing, but "L/C 60 days from B/L" names its own date.
        r"documents (?=(?:[,-] )?(?:[0-9]+d (?:after|lading)|on lading))": "",
        # As a way to pay, cash is filler. As an item of a list, it is a date that we cannot place.
        r"cash (?=[a-z]|[0-9.]+[dwm])(?!and|or\b)|(?<=[a-z0-9]) cash$": "",
        rf"^cash [,/(-] ({_AT_ONCE})(?: \))?$|^({_AT_ONCE}) [,/(-] cash(?: \))?$": r"\1\2",
    }
)


def plain_words(text: str) -> str:
    """Return the terms in plain words with one space between them. Any unknown word is refused."""
    text = text.translate(_SIGNS).lower()
    if re.search(r"[0-9]\s*n\W*$", text):  # "N10" is net 10, but "10N" may be next month's 10th
        raise NotUnderstood("n")
    for sign, fraction in _FRACTIONS.items():
        text = text.replace(sign, fraction)
    text = _FRACTION.sub(_as_decimal, " ".join(text.split()))
    pieces = _NUMBERS.split(_rewritten(_as_shares(text), _PUNCTUATION))
    pieces[::2] = map(_translate, pieces[::2])
    words = " ".join(" ".join(pieces).split())
    if _PAID_FIRST.search(words):
        raise NotUnderstood
    words = _rewritten(words, _PAYING)
    if "(" in words:
        words = _REPEAT.sub(r"\1", words).replace("( )", "").replace("  ", " ")
    return trimmed(_rewritten(_in_calendar_days(words), _PHRASES))


def _in_calendar_days(words: str) -> str:
    """Count five working days as a week, unless a number without a unit may be of them too."""
    if "workday" not in words or re.search(r"[0-9](?![0-9.]| (?:%|workday|day|week|month))", words):
        return words
    days = DAYS_IN["working day"]
    return re.sub(f"({NUMBER}) workday", lambda found: f"{float(found[1]) * days:g} day", words)


def _rewritten(text: str, rules: list[tuple[re.Pattern[str], str]]) -> str:
    for pattern, replacement in rules:
        text = pattern.sub(replacement, text)
    return " ".join(text.split())


def trimmed(words: str) -> str:
    """Return the words without the punctuation that is left at either end when filler goes."""
    return " ".join(words.split()).strip(" ,/-")


def _as_shares(text: str) -> str:
    """Write "1/3 with order, 2/3 on delivery" in per cent, if the fractions can only be shares."""
    parts = [Fraction(each.replace(" ", "")) for each in _SHARE.findall(text)]
    has_rest = sum(parts) < 1 and re.search("balance|remainder|rest", text)
    if not parts or "%" in text or not (has_rest or sum(parts) == 1):
        return text
    percents = [round(100 * part, 2) for part in parts]
    if not has_rest:
        percents[-1] = 100 - sum(percents[:-1], Fraction())
    return _SHARE.sub(lambda _: f"{float(percents.pop(0)):g}%", text)


def _as_decimal(found: re.Match[str]) -> str:
    top, bottom = map(int, found[2].split("/"))
    return f"{int(found[1] or 0) + top / bottom:g}"


@lru_cache(maxsize=4096)
def _translate(text: str) -> str:
    """Return the plain words for a stretch of text that has no digits.

    Spaces do not matter, so the letters may divide into known spellings in several ways. We take
    the way that cuts the fewest written words, and then the one with the longest spellings.
    """
    written = re.findall(r"[^\W\d]+|\S", text)
    letters = "".join(written)
    word_at = [position for position, word in enumerate(written) for _ in word]
    edges = {0, len(letters)} | {i for i in range(1, len(letters)) if word_at[i] != word_at[i - 1]}
    # A short word that we do not know, such as "DOA", is an abbreviation and not two words.
    short = set(re.findall(r"(?<= )[a-z]{2,3}\b", text))
    uncut = {i for i in range(len(letters)) if written[word_at[i]] in short} - edges
    best: dict[int, tuple[int, int, str]] = {0: (0, 0, "")}
    for start in range(len(letters)):
        if start not in best or start in uncut:
            continue
        cuts, count, words = best[start]
        for end in range(start + 1, min(start + _LONGEST, len(letters)) + 1):
            piece = letters[start:end]
            if piece in MEANINGS and _may_stand(letters, start, end, edges):
                way = (cuts + (end not in edges), count + 1, f"{words} {MEANINGS[piece]}")
                best[end] = min(way, best.get(end, way))
    if len(letters) not in best:
        raise NotUnderstood(written[word_at[max(edges & best.keys())]])
    return best[len(letters)][2]


def _may_stand(letters: str, start: int, end: int, edges: set[int]) -> bool:
    """Whether a spelling may be read here.

    Single letters could make up any word, so one is cut from a word only in such as "30dnet",
    "30daysn60" and "neom".
    """
    if end - start > 1 or {start, end} <= edges:
        return True
    if letters[start] == "n":
        return end in edges or letters[end] in "em"
    return letters[start] == "d" and start == 0
