"""The other headings that each column of a table of quotes goes by.

A parameter that the models share, such as `demand` or `unit_cost`, also has the headings in
`core/aliases.py`, which says how to write one.
"""

from tradecredit.core.parameters import spelt

ALIASES = {
    "item": spelt(
        """product, part, sku, item code, item number, item no, item id, product code, product id,
        part number, part no, material, article, item name, product name, part name, description,
        item description, product description"""
    ),
    "supplier": spelt("vendor, supplier name, vendor name, seller, bidder, company, vendor id"),
    "unit_cost": spelt("price, cost, price each, price per unit, price per piece"),
    "uom": spelt("unit of measure, unit, per, price unit, pricing unit"),
    "currency": spelt("ccy, curr, currency code"),
    "exchange_rate": spelt("fx, fx rate, conversion rate, currency rate"),
    "payment_terms": spelt(
        """terms, payment term, terms of payment, pay terms, credit terms, payment conditions,
        payment, credit period, credit, net days, payment days, credit days, terms days,
        payment terms days"""
    ),
    "min_order": spelt(
        """moq, minimum order, minimum order quantity, minimum order qty, min order quantity,
        min order qty, minimum quantity, minimum qty, min quantity, min qty, qty break,
        quantity break, break qty, break quantity, price break qty, price break quantity, from qty,
        from quantity, qty from, quantity from, min order size, minimum order size"""
    ),
    "max_order": spelt(
        """maximum order, maximum order quantity, maximum order qty, max order quantity,
        max order qty, maximum quantity, maximum qty, max quantity, max qty, to qty, qty to,
        max order size, maximum order size"""
    ),
    "pack_size": spelt(
        """pack, pack quantity, pack qty, case pack, case size, case quantity, case qty, box size,
        box qty, carton size, carton qty, units per pack, units per case, units per box,
        units per carton, order multiple, multiple, order increment, spq"""
    ),
    "lead_time": spelt("lead, delivery time, delivery lead time, supplier lead time"),
    "transit_time": spelt("transit, shipping time, time in transit"),
    "current_order": spelt(
        """current order quantity, current order qty, current order size, current quantity,
        current qty, usual order, present order"""
    ),
}
