import numpy as np
from scipy.optimize import brentq
from support.shop import ON_CREDIT

from tradecredit import cost_of_credit

exp = np.exp
shop = ON_CREDIT
d, early_days, days, r = 0.02, 10, 365 * shop.credit_period, shop.charge_rate
rate = cost_of_credit(d, early_days, days)
cash, best = shop.replace(credit_period=0).solve(), shop.solve()
within = shop.replace(credit_period=90 / 365).solve()

before, after = shop.evaluate(cycle=shop.credit_period + np.array([-1e-7, 1e-7])).cost
delta = 2 * shop.credit_period**2 * (after - before) / 2e-7
price_at_which_credit_leaves_the_order = brentq(
    lambda price: shop.replace(price=price).solve().quantity - cash.quantity, 30, 80
)
