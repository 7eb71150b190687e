"""What the two firms earn if the buyer decides for itself."""

from tradecredit.models.vendor_buyer import VendorBuyer, VendorBuyerPolicy


def buyer_alone(model: VendorBuyer) -> VendorBuyerPolicy:
    """Let the buyer pick the cycle and the payment option, and then the vendor the shipments.

    The model holds one scenario. A vendor who sells at cost and has no other expense earns
    nothing, so the joint optimum with such a vendor is the buyer's own.
    """
    passive = model.replace(
        setup_cost=0, vendor_holding_rate=0, vendor_opportunity_rate=0, cash_flexibility_rate=0
    )
    options = [
        passive.replace(production_cost=model.unit_cost * (1 - early * model.cash_discount)).solve(
            takes_discount=early
        )
        for early in (False, True)
    ]
    chosen = max(options, key=lambda policy: policy.buyer_profit)
    return model.solve(cycle=chosen.cycle, takes_discount=chosen.takes_discount)
