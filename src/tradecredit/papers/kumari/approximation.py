"""The paper's Taylor approximation, applied to the correct model. Arrays are welcome."""

import numpy as np

from tradecredit.core.parameters import Value
from tradecredit.models.uncertain_payment import UncertainPayment, UncertainPaymentPolicy


def bill_worth(model: UncertainPayment) -> Value:
    """Return f, what a bill of 1 is expected to be worth at delivery.

    >>> from tradecredit.papers.kumari import EXAMPLE
    >>> print(f"{bill_worth(EXAMPLE):.4f}")
    0.9202
    """
    terms = model.evaluate(cycle=1).terms
    paid = sum(value for name, value in terms.items() if name.startswith("paid_"))
    return paid * -np.expm1(-model.discount_rate) / (model.unit_cost * model.demand)


def taylor_policy(model: UncertainPayment) -> UncertainPaymentPolicy:
    """Return the paper's cycle sqrt(2A/(CDk)), with what it truly costs.

    >>> from tradecredit.papers.kumari import EXAMPLE
    >>> round(taylor_policy(EXAMPLE).quantity, 1), round(EXAMPLE.solve().quantity, 1)
    (161.6, 161.4)
    """
    carrying = model.holding_cost + model.discount_rate * model.unit_cost * bill_worth(model)
    return model.evaluate(cycle=np.sqrt(2 * model.order_cost / (model.demand * carrying)))
