"""Every word that payment terms may use, and the plain words that the grammar reads for it.

A spelling matches whatever its case, spaces, hyphens and full stops, so "c o d" is also "C.O.D.".
A word belongs here only if it means one thing wherever it stands in payment terms.
"""

from tradecredit.core.parameters import spelt

_FILLER = """
    a, the, in, within, by, via, is, are, be, to be, must be, shall be, will be, please, strictly,
    pay, paid, payable, payment, payments, pmt, pymt, made, payment received, payment is received,
    due, settled, settlement, amount, amount of, total, full, term, terms, standard, date, date of,
    copy, copy of, calendar, if, for, credit, account, on account, open account, o/a, oa, t/t, tt,
    telegraphic transfer, wire, transfer, bank transfer, ach, eft, bacs, cheque, check,
    direct debit, required, expected, remit, remittance, only, until, till, up to, no later than,
    not later than, latest, at latest, maximum, max, issue, issuing, issuance, issuance of, dated,
    value, (s), 's, order value, invoice amount, invoice value, invoice total, contract value,
    price, bank draft, settle, to pay, our, your, valid, correct, proper, original, undisputed,
    entire, whole, default, normal, usual, regular, agreed, vendor, supplier, customer, issued,
    must, should, is to be, to be made, kindly, sepa, giro, electronic, funds, cleared, certified,
    company check, company cheque, subject to credit approval, approved credit, on approved credit,
    with approved credit, oac
"""

_SPELLINGS = {
    "": _FILLER,
    # Amounts
    "%": "%, percent, pct",
    "net": "net, nett, netto, n, without deduction, w/o deduction, without discount, no discount",
    "off": """off, discount, disc, less, cash discount, early payment discount,
        prompt payment discount, settlement discount, early pay discount, prompt pay discount,
        early settlement discount""",
    "balance": "balance, bal, remainder, rest, remaining, remaining balance, final payment",
    "50 %": "half",
    "deposit": "deposit, down, down payment",
    # Periods and months
    "day": "d, day, days, dy, dys",
    "week": "week, weeks, wk, wks",
    "month": "month, months, mth, mths",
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
    "this": "this, current, same",
    "following": "following, subsequent",
    # How a payment stands to an event. "At" is the event's own day, so no period can go with it.
    "after": "after, from",
    "before": "before, prior to, prior, ahead of",
    "on": "on, upon, at, against, when, at time of, at the time of, on or before",
    "at": """due on, due upon, payable on, payable upon, pay on, pay upon, payment on,
        payment upon, cash on, cash upon""",
    "with": "with, along with",
    "of": "of",
    # Events
    "order": """order, ordering, purchase order, p o, order confirmation, order placement,
        confirmation of order, placing order, placing the order""",
    "shipping": "shipment, shipping, dispatch, despatch, ship date, loading",
    "lading": "b/l, b l, b o l, bill of lading, a w b, air waybill",
    "invoice": "invoice, invoices, invoicing, inv, bill, billing, bill date, billing date",
    "delivery": "delivery, arrival, g r n, goods receipt note, goods received note",
    "receipt": "receipt, receiving, received, reception, presentation",
    "goods": "goods, merchandise, material, materials",
    "now": "now, today",
    "immediately": "immediate, immediately, at once, instant, on demand, upon demand",
    "advance": """advance, advanced, up front, pre paid, pre pay, pre payment, c i a, p i a,
        cash on advance, pro forma, pro forma invoice""",
    "cash": "cash, credit card",
    "documents": """l/c, l c, letter of credit, irrevocable l/c, irrevocable l c, d/a, d a, d/p,
        d p, c a d, cash against documents""",
    "sight": "at sight, sight",
    "at order": "c w o, before production",
    "at delivery": "c o d, collect on delivery",
    "before shipping": "c b s, pre shipment",
    "before delivery": "c b d",
    "after delivery": "r o g",
    "at invoice": "d o r",
    "after invoice": "d o i",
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

MEANINGS = {
    joint.join(spelling.split()): plain
    for plain, spellings in _SPELLINGS.items()
    for spelling in spellings.split(",")
    for joint in ("", "-")
}
"""The plain words for each spelling, which is written here without spaces. Filler has none."""
MEANINGS |= _NUMBERS | dict.fromkeys(",;:=", ",")
