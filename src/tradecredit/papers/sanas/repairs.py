"""The correct model with one of the paper's choices put back, and the steps between the two.

`staircase`, `quantities` and `ladder` read demand and decay as yearly, as notebooks that readers
have downloaded expect. The chapter's steps are in `slips`.
"""

from typing import Any

import numpy as np
import pandas as pd

from tradecredit.models.vendor_buyer import VendorBuyer, VendorBuyerPolicy
from tradecredit.papers.sanas import typeset
from tradecredit.papers.sanas.arithmetic import in_days, letters
from tradecredit.papers.sanas.example import (
    DAYS,
    EXAMPLE,
    SHIPMENTS,
    TABLE_EXAMPLE,
    YEAR,
    as_printed,
    by_the_day,
)


def staircase() -> dict[str, float]:
    """Return the order quantity as each step towards the printed one is added."""
    p = letters(TABLE_EXAMPLE)
    return {
        f"Demand in {DAYS} days": typeset.sold(p, DAYS / YEAR),
        f"Demand in {DAYS} years": typeset.sold(p, DAYS),
        "With the units that spoil": as_printed(TABLE_EXAMPLE, DAYS).quantity,
        "By equation (2)": typeset.eq2(p, 0, DAYS),
        "By equation (3)": typeset.eq3(p, DAYS),
    }


def quantities(model: VendorBuyer) -> dict[str, tuple[float, float]]:
    """Return the order and its cycle in days, under each assumption that the audit quotes."""
    p, daily = letters(model), by_the_day(model)
    policies = {
        f"Correct for {DAYS} days, read as daily": as_printed(daily),
        f"Correct for {DAYS} days, read as yearly": as_printed(model),
        "Best cycle for n = 5, read as yearly": model.solve(shipments=SHIPMENTS),
        "Best cycle and n, read as yearly": model.solve(),
        "Best cycle and n, read as daily": daily.solve(),
    }
    return {
        f"The paper's order formula, T = {DAYS}": (typeset.eq3(p, DAYS), DAYS),
        "The same, as its profits approximate it": (typeset.short_rate(p, DAYS) * DAYS, DAYS),
        f"The paper's stock formula, T = {DAYS}": (typeset.eq2(p, 0, DAYS), DAYS),
    } | {name: (policy.quantity, policy.cycle * YEAR) for name, policy in policies.items()}


def ladder() -> pd.DataFrame:
    """Return the example after each repair, with the earlier repairs kept. T is in years."""
    slow = in_days(TABLE_EXAMPLE)
    p, short = letters(slow), letters(slow, exp=typeset.short_exp)
    sold, right = typeset.sold(p, DAYS), as_printed(slow, DAYS)
    third, area = typeset.eq3(p, DAYS), (right.quantity - sold) / p.theta

    def row(quantity: float, vendor: float, buyer: float, cycle: float = DAYS) -> dict[str, float]:
        profits = {"Vendor": vendor, "Buyer": buyer, "Joint": vendor + buyer}
        return {"T": cycle, "Q": quantity} | profits

    def books(quantity: float, area: float, earning: float) -> dict[str, float]:
        """Fill in the paper's forms, with revenue and its interest on `earning` units."""
        rate, stock, spoiled = earning / DAYS, area / DAYS, (quantity - sold) / DAYS
        buyer = typeset.trading(p, DAYS, rate, stock, spoiled)
        buyer += typeset.early_interest(p, DAYS, rate)
        return row(quantity, typeset.vendor(p, DAYS, quantity / DAYS, stock), buyer)

    def model(policy: VendorBuyerPolicy) -> dict[str, float]:
        return row(policy.quantity, policy.vendor_profit, policy.buyer_profit, policy.cycle)

    second = typeset.eq2(p, 0, DAYS)
    steps = {
        "As printed": row(third, typeset.eq17(p, DAYS), typeset.eq19(p, DAYS)),
        "Expand without slips": row(third, typeset.eq8(short, DAYS), typeset.eq16(short, DAYS)),
        "Do not expand": row(third, typeset.eq8(p, DAYS), typeset.eq16(p, DAYS)),
        "Take Q from (2)": books(second, typeset.area(p, DAYS), second),
        "Solve (1) correctly": books(right.quantity, area, right.quantity),
        "Earn on sales only": books(right.quantity, area, sold),
        "Time the interest": model(right),
        "Turn days into years": model(as_printed(TABLE_EXAMPLE)),
        "Choose T": model(TABLE_EXAMPLE.solve(shipments=SHIPMENTS, takes_discount=False)),
        "Choose n and j": model(TABLE_EXAMPLE.solve()),
        "Use the text's a and b": model(EXAMPLE.solve()),
    }
    return pd.DataFrame.from_dict(steps, orient="index").rename_axis("Repair")


def with_spoiled_revenue(model: VendorBuyer, **decisions: Any) -> Any:
    """Return the joint profit with one slip put back: a margin on the units that spoil."""
    policy = model.evaluate(**decisions)
    p = letters(model, takes_discount=decisions["takes_discount"])
    spoiled = policy.quantity - typeset.sold(p, policy.cycle)
    return policy.profit + (p.Cc - typeset.paid(p)) * spoiled / policy.cycle


def with_half_lots(model: VendorBuyer, **decisions: Any) -> Any:
    """Return the joint profit with the vendor's stock scaled from Q/2, not from the buyer's."""
    policy = model.evaluate(**decisions)
    p = letters(model, policy.shipments)
    holding = p.Cv * (p.Iv + p.Iv0) * typeset.lots(p) * policy.quantity / 2
    return policy.profit - policy.terms["vendor_holding"] - holding


def half_lot_regret(model: VendorBuyer, best: VendorBuyerPolicy) -> float:
    """Return the share of profit that `best` gives up, if the vendor's stock is in whole lots.

    `best` is the model's optimum. It is compared with policies that have from half to twice its
    cycle, and up to twice its shipments.
    """
    profit = with_half_lots(
        model,
        cycle=best.cycle * 2 ** np.linspace(-1, 1, 801)[:, None],
        shipments=np.arange(1, 2 * best.shipments + 1),
        takes_discount=best.takes_discount,
    )
    return 1 - profit[len(profit) // 2, int(best.shipments) - 1] / profit.max()
