"""A buyer's cash, day by day. It shares no code with the package."""

import math

import numpy as np

HALF_MONTH = 365 / 24


def options(terms, lead, transit=0):
    """Return each way to pay as (share of the list price, day after delivery), for some terms."""
    return {
        "COD": [[(1, 0)]],
        "due on receipt": [[(1, -transit)]],
        "net 60": [[(1, 60 - transit)]],
        "2/10 net 30": [[(0.98, 10 - transit)], [(1, 30 - transit)]],
        "3/10, 1/20, net 45": [[(0.97, 10 - transit)], [(0.99, 20 - transit)], [(1, 45 - transit)]],
        "net 30 EOM": [[(1, HALF_MONTH + 30 - transit)]],
        "prepaid": [[(1, -lead)]],
        "30% with order, 70% net 60": [[(0.3, -lead), (0.7, 60 - transit)]],
        "50% 30 days before delivery, 50% on delivery": [[(0.5, -30), (0.5, 0)]],
        "T/T 30% deposit, 70% before shipment": [[(0.3, -lead), (0.7, -transit)]],
        "30/60/90": [[(1 / 3, day - transit) for day in (30, 60, 90)]],
    }[terms]


TERMS = [
    "COD",
    "due on receipt",
    "net 60",
    "2/10 net 30",
    "3/10, 1/20, net 45",
    "net 30 EOM",
    "prepaid",
    "30% with order, 70% net 60",
    "50% 30 days before delivery, 50% on delivery",
    "T/T 30% deposit, 70% before shipment",
    "30/60/90",
]


def yearly_cost(q, quantity):
    """Discount one cycle's payments and each day's storage, and spread them over the cycle."""
    rate, days = q["discount_rate"] / 365, 365 * quantity / q["demand"]
    ways = options(q["payment_terms"], 365 * q["lead_time"], 365 * (q["transit_time"] or 0))
    bill = min(sum(share * math.exp(-rate * day) for share, day in way) for way in ways)
    midnights = np.append(np.arange(math.ceil(days)), days)
    start, length = midnights[:-1], np.diff(midnights)
    storage = one_a_year = 0.0
    for part, weight in ((0, 1 / 6), (0.5, 4 / 6), (1, 1 / 6)):  # Simpson's rule within a day
        day = start + part * length
        worth = weight * length / 365 * np.exp(-rate * day)
        storage += (q["holding_cost"] * quantity * (1 - day / days) * worth).sum()
        one_a_year += worth.sum()
    return (q["order_cost"] + q["unit_cost"] * quantity * bill + storage) / one_a_year


def cheapest(q):
    """Price every whole number of packs. Return the least cost and its order, or None."""
    orders = range(q["pack_size"], q["max_order"] + 1, q["pack_size"])
    return min(((yearly_cost(q, n), n) for n in orders if n >= q["min_order"]), default=None)
