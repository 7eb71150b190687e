from scipy.optimize import brentq
from support.shop import PLAIN

from tradecredit import EOQ

shop = PLAIN
best = shop.solve()
garage = EOQ(demand=12 * 50, order_cost=90, holding_cost=12 * 1)


def excess(k):
    """Return how much more it costs to order k times the best order."""
    return shop.evaluate(cycle=k * best.cycle).cost / best.cost - 1


def ratio_at(slack, low, high):
    return brentq(lambda k: excess(k) - slack, low, high)
