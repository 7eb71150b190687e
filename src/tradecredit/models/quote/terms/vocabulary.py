"""Every word that payment terms may use, and the plain words that the grammar reads for it.

A spelling matches whatever its case, spaces, hyphens and full stops, so "c o d" is also "C.O.D.".
A word belongs here only if it means one thing wherever it stands in payment terms.
"""

from tradecredit.core.lexicon import PERIODS
from tradecredit.core.parameters import spelt

_SMALL_WORDS = """a, an, the, as, in, within, by, via, through, is, are, be, been, has, have, to be,
    must, shall, should, will, if, for, we, you, our, your, all, only, until, till, up to,
    no later than, not later than, latest, at latest, maximum, max, please, kindly, please note,
    strictly, (s), 's, *, •"""
_THE_BILL = """amount, amount of, amt, total, full, fully, entire, whole, value, price, outstanding,
    order value, invoice amount, invoice value, invoice total, contract value, p o value, initial,
    non refundable"""
_THE_TERMS = """term, terms, basis, standard, default, normal, usual, regular, agreed,
    unless otherwise agreed, require, required, expected, made, vendor, supplier, customer, buyer,
    credit, period, trade, account, acct, on account, approved account, approved trade account,
    subject to credit approval, approved credit, on approved credit, with approved credit, oac"""
_THE_PAPERS = """date, date of, dated, calendar, issue, issued, issuing, issuance, issuance of,
    copy, copy of, fax of, scan of, scanned, original, commercial, correct, proper, undisputed,
    signed, confirmed, certified, cleared, irrevocable"""
_PLACES = "to site, at site, to warehouse, at warehouse, at destination"

_SPELLINGS = {
    "": ",".join([_SMALL_WORDS, _THE_BILL, _THE_TERMS, _THE_PAPERS, _PLACES]),
    # Paying, and the ways to do it
    "pay": """pay, to pay, paid, payable, payment, payments, pmt, pymt, due, settle, settled,
        settlement, remit, remitted, remittance, collected""",
    "way": """t/t, tt, telegraphic transfer, wire, transfer, bank transfer, bank wire, bank t/t,
        ach, eft, bacs, sepa, giro, neft, rtgs, electronic, direct debit, draft, bank draft, cheque,
        check, company cheque, company check, funds, paypal""",
    "cash": "cash, credit card, card, c c",
    "open": "open account, open acct, o/a, oa",
    "postdated": "p d c, post dated",
    # Amounts
    "%": "%, percent, pct",
    "net": """net, nett, netto, nt, n, without deduction, w/o deduction, without discount,
        no discount""",
    "off": """off, discount, disc, less, if paid, cash discount, early payment discount,
        prompt payment discount, settlement discount, early pay discount, prompt pay discount,
        early settlement discount""",
    "balance": "balance, bal, remainder, rest, remaining, remaining balance, final payment",
    "50 %": "half",
    "deposit": "deposit, dep, down, down payment",
    # Periods and months
    **{
        period: ",".join(word for word in PERIODS if PERIODS[word] == period and word[1:])
        for period in ("week", "month", "year")  # a lone "w" may be "with"
    },
    "day": ",".join(word for word in PERIODS if PERIODS[word] == "day"),
    "workday": "working day, working days, work days, business day, business days",
    "th": "st, nd, rd, th",
    "0 day": "same day",
    "1 day": "next day",
    "1 week": "in a week, within a week",
    "2 week": "fortnight",
    "1 month": "in a month, within a month",
    "end": "end, end of, end of the, last day of, last working day of, last business day of",
    "end month": "e o m, end of month, month end, ultimo",
    "end next month": "e o n m, e o f m, net monthly, nett monthly",
    "next month": "prox, proximo, m f i",
    "next": "next",
    "this": "this, that, current, same",
    "following": "following, flwg, foll, subsequent",
    # How a payment stands to an event. "At" is the event's own day, so no period can go with it.
    "after": "after, from, post",
    "before": "before, prior to, prior, ahead of, in advance of",
    "on": "on, upon, at, against, when, once, as soon as, at time of, at the time of, on or before",
    "pay at": """due on, due upon, payable on, payable upon, pay on, pay upon, payment on,
        payment upon""",
    "at": "cash on, cash upon",
    "with": "with, along with",
    "of": "of",
    "to": "to",
    # Events
    "order": "order, orders, ordering, purchase order, p o, p/o, contract, order acceptance",
    "placing": "placing, placed, placement, confirmation, acknowledgement, signing, signature",
    "production": "production, manufacturing, manufacture",
    "start": "start, starts, begin, begins, commence, commences, commencement, confirm",
    "shipping": """shipment, shipping, shipped, ship date, dispatch, dispatched, despatch,
        despatched, loading, loading on board, ex works, ex factory, e t d, ready to ship,
        ready for shipment, ready for dispatch""",
    "lading": "b/l, b l, b o l, bill of lading, a w b, air waybill, copy of shipping documents",
    "invoice": "invoice, invoices, invoicing, inv, bill, billing, valid invoice, tax invoice",
    "proforma": "pro forma, pro forma invoice, p i, p/i",
    "delivery": """delivery, delivered, supply, arrival, g r n, goods receipt note,
        goods received note, delivery note""",
    "receipt": "receipt, rcpt, receiving, reception, presentation, submission",
    "received": "received, arrives, arrive",
    "on receipt": "when received",
    "goods": "goods, merchandise, material, materials, product, products, items, cargo",
    "now": "now, today",
    "immediately": "immediate, immediately, imm, at once, instant, on demand, upon demand",
    "advance": "advance, advanced, adv, up front, pre paid, pre pay, pre payment, c i a, p i a",
    "documents": """l/c, l c, letter of credit, d/a, d a, d/p, d p,
        c a d, cash against documents""",
    "sight": "at sight, sight",
    "at order": "c w o",
    "at delivery": "c o d, collect on delivery, cash on collection",
    "before shipping": "c b s, pre shipment",
    "before delivery": "c b d",
    "after delivery": "r o g",
    "at invoice": "d o r",
    "after invoice": "d o i, a r i",
    # What joins the parts
    "and": "and, &, then",
    "or": "or, otherwise, else",
    "+": "+, plus",
    "/": "/",
    "-": "-",
    "(": "(, [",
    ")": "), ]",
}
_UNDER_TWENTY = spelt(
    """zero, one, two, three, four, five, six, seven, eight, nine, ten, eleven, twelve, thirteen,
    fourteen, fifteen, sixteen, seventeen, eighteen, nineteen"""
)
_TENS = spelt("twenty, thirty, forty, fifty, sixty, seventy, eighty, ninety")
_NUMBERS = {
    **{word: str(number) for number, word in enumerate(_UNDER_TWENTY)},
    **{
        tens + units: str(10 * number + extra)
        for number, tens in enumerate(_TENS, 2)
        for extra, units in enumerate(["", *_UNDER_TWENTY[1:10]])
    },
    "first": "1 th",
    "second": "2 th",
    "third": "3 th",
}
_NUMBERS |= {
    f"onehundred{joint}{tens}": str(100 + 10 * number)
    for number, tens in enumerate(_TENS, 2)
    for joint in ("", "and")
}

MEANINGS = {
    joint.join(spelling.split()): plain
    for plain, spellings in _SPELLINGS.items()
    for spelling in spellings.split(",")
    for joint in ("", "-")
}
"""The plain words for each spelling, which is written here without spaces. Filler has none."""
MEANINGS |= _NUMBERS | dict.fromkeys(",;:=", ",")
