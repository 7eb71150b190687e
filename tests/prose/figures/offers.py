import numpy as np
from scipy.optimize import brentq
from support.shop import OFFERED, ON_CREDIT

from tradecredit import AdvanceDiscount
from tradecredit.core.model import values_of
from tradecredit.models.offers import OFFERS

expm1 = np.expm1
shop = OFFERED
days, early_days = 365 * shop.credit_period, 365 * shop.discount_period
each = {offer: shop.solve(offer=offer) for offer in OFFERS}
ranking = sorted(each, key=lambda offer: each[offer].cost)
prepaid, early = each["part prepaid"], each["cash discount"]
lead = early.cost - prepaid.cost
unforced = shop.replace(threshold=0).solve(offer="large order")
advance = shop.advance_share * (1 - shop.advance_discount) * shop.unit_cost
rest = (1 - shop.advance_share) * shop.unit_cost
default_risk = (early.cash_price - prepaid.cash_price) / (shop.advance_share * shop.unit_cost)

goyal = ON_CREDIT.replace(credit_period=0, earn_rate=shop.discount_rate)
bell = {"advance_period": 0, "share_peak": 0, "share_decay": 2, "share_center": 0.9}
gupta = AdvanceDiscount(**values_of(goyal), **bell).solve()
margin = (goyal.price - goyal.unit_cost) * goyal.demand
bookkeeping = goyal.solve().cost - (margin - gupta.profit)
interest = goyal.unit_cost * goyal.charge_rate
holding = goyal.holding_cost + interest
net_holding = holding + interest - goyal.price * goyal.earn_rate
on_credit = goyal.replace(credit_period=shop.credit_period).solve()
# The square root at the list price is Goyal's cycle with no credit.
root_error = goyal.solve().cycle / each["cash on delivery"].cycle - 1


def eoq_cost(holding_cost):
    return (2 * shop.order_cost * shop.demand * holding_cost) ** 0.5


def tie(name, first, second, shop=shop):
    """Return the value of a parameter at which two offers cost the same."""

    def gap(value):
        varied = shop.replace(**{name: value})
        return varied.solve(offer=second).cost - varied.solve(offer=first).cost

    return brentq(gap, 1e-6, 0.9)


def prepaid_whole(days, discount):
    terms = {"advance_share": 1, "advance_discount": discount, "advance_period": days / 365}
    return shop.replace(**terms).solve(offer="part prepaid").cash_price


switch = tie("discount_rate", "cash discount", "net terms")
lowest_rate = tie("discount_rate", "large order", "part prepaid", shop.replace(threshold=0))
to_large_order = tie("discount_rate", "large order", "part prepaid")
