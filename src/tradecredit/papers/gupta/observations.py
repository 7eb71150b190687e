"""Checks of what the paper concludes from its tables."""

from collections.abc import Iterator

from tradecredit.audit.checks import Check, claim
from tradecredit.audit.printed import rows_of
from tradecredit.papers.gupta.example import EXAMPLE, PRINTED, response, symbol, varied

SIGNIFICANT = 5.0
"""The percentage change that we take "significant" to mean; the paper gives no threshold."""
CHANGES = (-50, -25, 25, 50)


def checks() -> Iterator[Check]:
    """Yield a check for each observation and conclusion."""
    yield from _quoted_percentages()
    yield from _sizes()
    yield from _advice()


def largest(result: str, *parameters: str) -> float:
    """Return the largest percentage move of a result in the tables' rows for these parameters."""
    return max(abs(response(p, change)[result]) for p in parameters for change in CHANGES)


def advance_losses() -> tuple[float, float]:
    """Return what a 50% longer advance costs a year, with ρ chosen anew and with ρ unchanged."""
    base, longer = EXAMPLE.solve(), varied("advance_period", 50)
    held = longer.solve(price_factor=base.price_factor)
    return base.profit - longer.solve().profit, base.profit - held.profit


def _quoted_percentages() -> Iterator[Check]:
    """Check the percentages in the text, but for those that only repeat a cell of a table."""
    cells = {
        (row["parameter"], row["change"]): row
        for table in PRINTED["tables"].values()
        for row in rows_of(table)
    }
    for row in rows_of(PRINTED["quoted"]["table"]):
        change, result, said = int(row["change"]), row["result"], int(row["percent"])
        if _about(float(cells[row["parameter"], row["change"]][result]), said):
            continue
        found = response(row["parameter"], change)[result]
        cause = f"{symbol(row['parameter'])} {change:+}%"
        yield claim(
            "Observations",
            f"{cause}, {result} {said:+}%",
            f"Changing {symbol(row['parameter'])} by {change:+}% moves {result} "
            f"by about {said:+}%.",
            holds=_about(found, said),
            evidence=f"It moves it by {found:+.1f}%.",
            findings=["gupta-small-slips"],
        )


def _about(percent: float, said: int) -> bool:
    return abs(percent - said) < 1  # the paper sometimes rounds and sometimes cuts


def _sizes() -> Iterator[Check]:
    """Check which effects are called significant and which are called slight."""
    for source, results, names, significant in [
        ("Observations", ["Net"], ["earn_rate"], False),
        ("Observations", ["T"], ["order_cost", "holding_cost"], True),
        ("Observations", ["ρ"], ["share_decay", "share_center"], True),
        ("Observations", ["A1"], ["share_peak", "share_center"], True),
        ("Observations", ["Q", "Net"], ["advance_period", "credit_period"], False),
        ("Conclusion", ["T"], ["charge_rate", "earn_rate"], True),
        ("Conclusion", ["T", "Net"], ["demand"], True),
    ]:
        moves = {(r, symbol(name)): largest(r, name) for r in results for name in names}
        causes, effects = " and ".join(map(symbol, names)), " and ".join(results)
        size = "large" if significant else "slight"
        yield claim(
            source,
            f"effect of {causes} on {effects}",
            f"The effect of {causes} on {effects.replace('A1', 'A_1')} is {size}.",
            holds=all((move >= SIGNIFICANT) == significant for move in moves.values()),
            evidence=" ".join(
                f"{cause} moves {result.replace('A1', 'A_1')} by up to {move:.2f}%."
                for (result, cause), move in moves.items()
            ),
        )


def _advice() -> Iterator[Check]:
    price, cost = response("price", 50), response("unit_cost", 50)
    yield claim(
        "Conclusion",
        "selling price",
        "A higher selling price raises the order and the profit a great deal.",
        holds=min(price["Q"], price["Net"]) >= SIGNIFICANT,
        evidence=f"Raising P_R by 50% moves Q by {price['Q']:+.1f}% "
        f"and Net by {price['Net']:+.1f}%.",
    )
    yield claim(
        "Conclusion",
        "supplier's price",
        "A higher list price lowers the order and the profit significantly, though it matters "
        "less than the selling price.",
        holds=all(SIGNIFICANT <= -cost[result] < price[result] for result in ("Q", "Net")),
        evidence=f"Raising P_S by 50% moves Q by {cost['Q']:+.1f}% and Net by {cost['Net']:+.1f}%.",
    )
    longer = response("advance_period", 50)
    yield claim(
        "Conclusion",
        "advance period and discount",
        "A longer advance deepens the discount and changes the prepaid share a little.",
        holds=all(0 < -longer[result] < SIGNIFICANT for result in ("ρ", "A1")),
        evidence=f"Raising M_A by 50% moves ρ by {longer['ρ']:+.2f}% "
        f"and A_1 by {longer['A1']:+.2f}%.",
    )
    bell = {r: largest(r, "share_peak", "share_decay", "share_center") for r in price}
    yield claim(
        "Conclusion",
        "a, b and c move the decisions",
        "Between them a, b and c move every decision, and move ρ and A_1 more than the profit.",
        holds=bell["T"] > 0 and min(bell["ρ"], bell["A1"]) > bell["Net"],
        evidence=f"They move T by up to {bell['T']:.1f}%, ρ by {bell['ρ']:.1f}%, A_1 by "
        f"{bell['A1']:.1f}% and Net by {bell['Net']:.1f}%.",
    )
    yield claim(
        "Conclusion",
        "a, b and c leave the profit alone",
        "The buyer can pick a, b and c freely, and the best profit stays as it is.",
        holds=bell["Net"] < SIGNIFICANT,
        evidence=f"They move Net by up to {bell['Net']:.1f}%. If the authors mean only that "
        "this is small beside the effect on ρ and A_1, they are right.",
        findings=["gupta-free-choice"],
    )
    free, held = advance_losses()
    yield claim(
        "Conclusion",
        "why a longer advance is cheap",
        "A longer advance costs little because the discount deepens to make up for it.",
        holds=free < held / 2,
        evidence=f"Raising M_A by 50% costs Rs {free:.2f} a year, and hardly more, "
        f"Rs {held:.2f}, if the discount stays as it was.",
        findings=["gupta-advance-reason"],
    )
