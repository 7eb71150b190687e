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


def cost_of(order):
    return shop.evaluate(cycle=order / shop.demand).cost


yearly, daily = shop.evaluate(cycle=1), shop.evaluate(cycle=1 / 365)
mixed_up = garage.replace(holding_cost=garage.holding_cost / 12).solve().quantity
financed = shop.replace(holding_cost=shop.holding_cost + 20 * 0.12).solve()
