"""What the two firms earn if the buyer decides for itself."""

from tradecredit.models.vendor_buyer import VendorBuyer, VendorBuyerPolicy


def buyer_alone(model: VendorBuyer) -> VendorBuyerPolicy:
    """Let the buyer pick the cycle and the payment option, and then the vendor the shipments.

    `model` must hold single values, not arrays. To find the buyer's own optimum, we give it a
    vendor who sells at cost and has no other expense. That vendor earns nothing, so the joint
    profit is then the buyer's.
    """
    passive = model.replace(
        setup_cost=0, vendor_holding_rate=0, vendor_opportunity_rate=0, cash_flexibility_rate=0
    )
    prices = {False: model.unit_cost, True: model.unit_cost * (1 - model.cash_discount)}
    options = [
        passive.replace(production_cost=paid).solve(takes_discount=early)
        for early, paid in prices.items()
    ]
    chosen = max(options, key=lambda policy: policy.buyer_profit)
    return model.solve(cycle=chosen.cycle, takes_discount=chosen.takes_discount)
