"""The columns of a buyer's table of quotes, and the headings that each goes by."""

from dataclasses import replace

from tradecredit.core import vocabulary as words
from tradecredit.core.model import parameters
from tradecredit.core.parameters import Parameter, Text, spelt
from tradecredit.models.quote import Quote

_MODEL = parameters(Quote)
_UNDER_A_YEAR = (0.002, 0.999)


def _also(name: str, headings: str) -> Parameter:
    return replace(_MODEL[name], aliases=_MODEL[name].aliases + spelt(headings))


REQUIRED = ("unit_cost", "payment_terms", "demand", "order_cost", "discount_rate")
HOLDING = ("holding_cost", "holding_rate")
"""One of these is required too."""
PERIODS = ("lead_time", "transit_time")

COLUMNS: dict[str, Parameter | Text] = {
    "item": Text(
        "What is bought. Rows with the same item are rivals",
        spelt(
            """product, part, sku, item code, item number, item no, item id, product code,
            product id, part number, part no, material, article, item name, product name,
            part name, description, item description, product description"""
        ),
    ),
    "supplier": Text(
        "Who quotes",
        spelt("vendor, supplier name, vendor name, seller, bidder, company, vendor id"),
    ),
    "unit_cost": _also("unit_cost", "price, cost, price each, price per unit, price per piece"),
    "uom": Text(
        "What one unit is, such as kg. Rivals must agree",
        spelt("unit of measure, unit, per, price unit, pricing unit"),
    ),
    "currency": Text("The currency of the price", spelt("ccy, curr, currency code")),
    "exchange_rate": Parameter(
        "Your money for one of the price's currency; 1 for your own",
        "number",
        above=True,
        optional=True,
        aliases=spelt("fx, fx rate, conversion rate, currency rate"),
    ),
    "payment_terms": Text(
        'When the bill is paid, such as "net 30" or "2/10 net 30"',
        spelt(
            """terms, payment term, terms of payment, pay terms, credit terms, payment conditions,
            payment, credit period, credit, net days, payment days, credit days,
            terms days, payment terms days"""
        ),
    ),
    "min_order": _also(
        "min_order",
        """moq, minimum order, minimum order quantity, minimum order qty, min order quantity,
        min order qty, minimum quantity, minimum qty, min quantity, min qty, qty break,
        quantity break, break qty, break quantity, price break qty, price break quantity, from qty,
        from quantity, qty from, quantity from, min order size, minimum order size""",
    ),
    "max_order": _also(
        "max_order",
        """maximum order, maximum order quantity, maximum order qty, max order quantity,
        max order qty, maximum quantity, maximum qty, max quantity, max qty, to qty, qty to,
        max order size, maximum order size""",
    ),
    "pack_size": _also(
        "pack_size",
        """pack, pack quantity, pack qty, case pack, case size, case quantity, case qty, box size,
        box qty, carton size, carton qty, units per pack, units per case, units per box,
        units per carton, order multiple, multiple, order increment, spq""",
    ),
    "lead_time": replace(
        _also("lead_time", "lead, delivery time, delivery lead time, supplier lead time"),
        usual=_UNDER_A_YEAR,
    ),
    "transit_time": replace(
        _also("transit_time", "transit, shipping time, time in transit"), usual=_UNDER_A_YEAR
    ),
    "demand": _MODEL["demand"],
    "order_cost": _MODEL["order_cost"],
    "holding_cost": _MODEL["holding_cost"],
    "holding_rate": words.HOLDING_RATE,
    "discount_rate": _MODEL["discount_rate"],
    "current_order": Parameter(
        "What you order at a time today, in the row of the quote that you use",
        "units",
        above=True,
        optional=True,
        aliases=spelt(
            """current order quantity, current order qty, current order size, current quantity,
            current qty, usual order, present order"""
        ),
    ),
}
