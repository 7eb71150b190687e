"""Draw a meaning, write it as people do, and check that the grammar reads that meaning back.

The writer here shares nothing with the reader: it starts from the payments, and never parses.
"""

import random
import re
from itertools import combinations

import pytest

from tradecredit.models.quote.terms import read_terms

MONTH = 365 / 12
EVENTS = {
    "INVOICE": ["invoice", "the invoice date", "date of invoice", "receipt of invoice"],
    "DELIVERY": [
        "delivery",
        "arrival",
        "receipt of goods",
        "date of supply",
        "the goods are received",
    ],
    "SHIPPING": ["shipment", "dispatch", "B/L date", "bill of lading", "the order is shipped"],
    "ORDER": ["order", "purchase order", "order confirmation", "signing of contract", "P/O date"],
}
AT_ONCE = {
    "INVOICE": ["on receipt", "upon receipt of invoice", "immediately"],
    "DELIVERY": ["COD", "on delivery", "cash on delivery (COD)", "upon arrival"],
    "SHIPPING": ["before shipment", "against copy of B/L", "against PI prior to dispatch"],
    "ORDER": ["with order", "in advance with order", "to start production"],
}
FOREIGN = "not never except unless late overdue interest per every holiday statement twice"
FOREIGN += " approval inspection installation weekly instalments penalty extra minus non min over"
FOREIGN += " approved accepted completion no freight"


def draw_date(rng):
    """Return words for a date, its event and its days."""
    pick, n = rng.choice, rng.choice([7, 10, 14, 15, 20, 25, 30, 45, 60, 90, 120])
    event, day, months = pick(list(EVENTS)), rng.randint(4, 20), rng.randint(2, 4)
    period = pick([f"{n} days", f"net {n}", f"{n} days net", f"within {n} calendar days", f"N{n}"])
    start = f"{pick(['after', 'from'])} {pick(EVENTS[event])}"
    end = pick(["EOM", "end of month", "month end", "the end of the month"])
    later = pick(["the following month", "next month", "the month following"])
    return pick(
        [
            (period, "INVOICE", n),
            (f"{period} {start}", event, n),
            (f"{months} months {start}", event, months * MONTH),
            (f"{months} weeks {start}", event, months * 7),
            (f"{n} days {pick(['PDC', 'with post-dated cheque', 'by T/T or ACH'])}", "INVOICE", n),
            (f"{n} days before delivery", "DELIVERY", -n),
            (pick(AT_ONCE[event]), event, 0),
            (f"{period}{pick([' ', ', ', ' from ', ' after '])}{end}", "INVOICE", MONTH / 2 + n),
            (f"{end} {pick(['+', 'plus'])} {n} days", "INVOICE", MONTH / 2 + n),
            (f"{day}th of {later}", "INVOICE", MONTH / 2 + day),
            (f"end of {later}", "INVOICE", 1.5 * MONTH),
        ]
    )


def draw_single(rng):
    words, event, days = draw_date(rng)
    filler = ["", "due ", "payable ", "Payment is due ", "T/T ", "Terms: ", "100% "]
    filler += ["Invoices are due ", "The invoice must be paid ", "Payment to be received "]
    return rng.choice(filler) + words, [(1, 0, event, days)]


def draw_discounts(rng):
    count = rng.randint(1, 3)
    rates = sorted(rng.sample([0.5, 1, 1.5, 2, 3, 5], count), reverse=True)
    *days, net = sorted(rng.sample([7, 10, 14, 20, 30, 45, 60, 90], count + 1))
    form = rng.choice(
        ["{r}/{d}", "{r}% {d}", "{r}% {d} days", "{d} days {r}%", "within {d} days less {r}%"]
        + ["{r}% discount if paid within {d} days", "{r}%/{d}"]
    )
    offers = [form.format(r=rate, d=day) for rate, day in zip(rates, days, strict=True)]
    due = rng.choice([f"net {net}", f"n/{net}", f"{net} days net", f"within {net} days due net"])
    parts = [*offers, due] if rng.random() < 0.7 else [due, *offers]
    paid = [(1, rate / 100, "INVOICE", day) for rate, day in zip(rates, days, strict=True)]
    return rng.choice([", ", "; ", " "]).join(parts), [*paid, (1, 0, "INVOICE", net)]


def draw_shares(rng):
    shares = rng.choice([[30, 70], [50, 50], [10, 40, 50], [25, 25, 25, 25], [12.5, 87.5]])
    dates = [draw_date(rng) for _ in shares]
    heads = [f"{share}%" for share in shares]
    heads[-1] = rng.choice([heads[-1], "balance", "the rest", f"remaining {heads[-1]}"])
    if rng.random() < 0.3:
        advance = ["in advance", "up front", "prepaid", "as deposit", "on signing", "against PI"]
        dates[0] = (rng.choice(advance), "ORDER", 0)
    parts = [f"{head} {date[0]}" for head, date in zip(heads, dates, strict=True)]
    paid = [(share / 100, 0, *date[1:]) for share, date in zip(shares, dates, strict=True)]
    return rng.choice([", ", "; ", " and ", " + ", " / "]).join(parts), paid


def drawn(seed, count):
    rng = random.Random(seed)
    for _ in range(count):
        text, paid = rng.choice([draw_single, draw_discounts, draw_shares])(rng)
        if len(text) < 180:
            yield rng, rng.choice([str, str.upper, str.title])(text), paid


def payments(text):
    found = read_terms(text).payments
    return [(each.share, each.discount, each.date.event.name, each.date.days) for each in found]


def test_terms_that_were_written_from_a_meaning_are_read_as_it():
    for _, text, paid in drawn(1, 3000):
        assert payments(text) == [pytest.approx(each) for each in paid], text


def test_a_word_that_changes_the_meaning_is_never_passed_over():
    for rng, text, _ in drawn(2, 2000):
        words = text.split()
        words.insert(rng.randint(0, len(words)), rng.choice(FOREIGN.split()))
        with pytest.raises(ValueError, match="not understood"):
            read_terms(" ".join(words))


def test_a_bracket_is_accepted_only_if_it_repeats_the_terms():
    rng, agreed = random.Random(3), 0
    for _ in range(3000):
        (outer, *one), (inner, *other) = draw_date(rng), draw_date(rng)
        text = f"{outer} ({inner})"
        if "(COD)" in text or not any(map(str.isdigit, inner)):
            continue
        if one != other and outer.endswith((f"+ {other[1]} days", f"plus {other[1]} days")):
            continue  # "EOM + 30 days (30 days)" repeats a part, which is harmless
        if one == other:
            agreed += 1
            assert payments(text) == [pytest.approx((1, 0, *one))], text
        else:
            with pytest.raises(ValueError, match="two things"):
                read_terms(text)
    assert agreed > 10


def doubt_or_refusal(text):
    try:
        return read_terms(text).doubt
    except ValueError as error:
        return str(error)


@pytest.mark.parametrize("joint", ["/", "-", " / "])
@pytest.mark.parametrize("before_net", ["/", " ", ", ", "-"])
def test_days_of_instalments_are_never_silently_taken_for_a_discount(joint, before_net):
    for days in [*combinations([14, 21, 30, 45, 60, 90], 3), [45, 60, 75, 90]]:
        assert doubt_or_refusal(f"{joint.join(map(str, days[:-1]))}{before_net}net {days[-1]}")


def test_a_small_share_before_a_later_balance_is_never_read_silently():
    rng, tried = random.Random(4), 0
    for _ in range(3000):
        (first, event, days), (last, same, later) = draw_date(rng), draw_date(rng)
        if event == same and 0 < days < later and not re.search("(?i)net|N[0-9]", first):
            tried += 1
            assert doubt_or_refusal(f"{rng.choice([1, 2, 2.5, 5])}% {first}, balance {last}")
    assert tried > 100


def test_each_way_to_write_refused_terms_is_read():
    rng, followed = random.Random(5), 0
    numbers = [0, 1, 2, 2.5, 3, 5, 7, 10, 14, 20, 30, 45, 50, 60, 70, 90]
    forms = ["{}/{}", "{}/{}/{}", "{}/{} net {}", "{}% {} days, net {}", "{}/{} net {} EOM"]
    forms += ["{}% {} days, balance {} days", "{}% due in {} days, net {}", "net {}, {}% {} days"]
    forms += ["EOM + {}", "{}", "net {}/{}", "{}/{}, {}/{}, net {}", "{}% in {} weeks, rest N{}"]
    for _ in range(6000):
        drawn_numbers = rng.choices(numbers, k=5)
        text = rng.choice(forms).format(*rng.choice([list, sorted])(drawn_numbers))
        try:
            read_terms(text)
        except ValueError as error:
            hints = set(re.findall('"([^"]+)"', str(error))) - {"balance"}
        else:
            continue
        followed += len([read_terms(hint) for hint in hints])
    assert followed > 3000
