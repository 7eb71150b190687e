"""The paper's equations, each against the derivation from cash flows."""

from collections.abc import Iterator

import sympy as sp

from tradecredit.audit.checks import Check, unreadable, unsettled
from tradecredit.audit.equations import equation
from tradecredit.core.model import values_of
from tradecredit.papers.gupta.derivation import A1, BELL, SYMBOLS, Q, T, cash_flows, profit, rho
from tradecredit.papers.gupta.example import EXAMPLE

D, A, h, PS, PR, IER, IPR, MR, MA, a, b, c = SYMBOLS.values()


def checks() -> Iterator[Check]:
    """Yield a check for each cost term and numbered equation. Definitions cannot be wrong."""
    best = EXAMPLE.solve()
    near = {SYMBOLS[name]: value for name, value in values_of(EXAMPLE).items()}
    near |= {T: best.cycle, rho: best.price_factor, A1: best.advance_share}

    def check(source: str, item: str, printed: sp.Expr, derived: sp.Expr, *found: str) -> Check:
        ids = [f"gupta-{name}" for name in found]
        return equation(source, item, printed=printed, derived=derived, near=near, findings=ids)

    cash, net, gap = cash_flows(), profit(), rho - c
    early, late = 1 + IPR * (MA + T), 1 + IPR * (T - MR)

    unit_price = -cash["advance"].subs(IPR, 0) / (A1 * Q)
    yield unsettled(
        check("Notation", "discounted unit price", rho * PR, unit_price, "price-subscript"),
        why="Our copy may have misread the subscript",
    )
    revenue = PR * Q / T + PR * Q * IER * T / (2 * T)
    yield check("Term (a)", "revenue a year", revenue, cash["revenue"] / T)
    yield check("Term (c)", "holding cost a cycle", h * Q * T / 2, -cash["holding"])
    advance = rho * PS * A1 * Q + (T - MA) * A1 * Q * rho * PS * IPR
    yield check("Term (d) I", "advance and its interest", advance, -cash["advance"], "loan-period")
    balance = PS * (1 - A1) * Q + (T - MR) * (1 - A1) * Q * PS * IPR
    yield check("Term (d) II", "balance and its interest", balance, -cash["balance"])

    slope = -h * D / 2 + IER * PR * D / 2 - PS * D * (1 - (1 - rho) * BELL) * IPR
    eq4 = A / T**2 + slope

    saving = BELL * PS * D * ((1 - IPR * MR) - rho * (1 - IPR * MA))
    eq3 = PR * D - PS * D * (1 - IPR * MR) - A / T + saving + T * slope
    # Terms (a) and (b) are printed for a year, and (c) and (d) for a cycle.
    summed = revenue - A / T - (h * Q * T / 2 + advance + balance) / T
    yield check("Eq. 3", "sum of the printed terms", eq3, summed.subs(A1, BELL), "small-slips")
    yield check("Eq. 3", "profit", eq3, net, "loan-period")
    yield check("Eq. 4", "slope in T", eq4, net.diff(T))

    # The slope in T is A/T² plus a part free of T, which is what it leaves at T = 1 without A.
    root = sp.sqrt(-A / net.diff(T).subs({A: 0, T: 1}))
    grown = sp.exp(b * gap**2)
    below = sp.sqrt(grown * (h * D - IER * PR * D) + 2 * PS * D * (-a + grown + a * rho) * IPR)
    eq5 = sp.sqrt(2 * A * sp.exp(b * gap**2 / 2)) / below
    yield unsettled(
        check("Eq. 5", "best T, as in our copy", eq5, root, "damaged-formulas"),
        why="Our copy may have misread how far a root sign reaches",
    )
    yield check("Eq. 6", "curvature in T", -2 * A / T**3, net.diff(T, 2))

    eq7 = -BELL * PS * D * ((1 - 2 * b * rho * gap) * early + 2 * b * gap * late)
    yield check("Eq. 7", "slope in ρ", eq7, net.diff(rho))
    yield unreadable(
        "equation",
        "Eq. 8",
        "best ρ",
        "a root of the quadratic in (7)",
        why="Its brackets do not pair up in our copy.",
        findings=["gupta-damaged-formulas"],
    )
    bracket = (1 - 2 * b * gap**2) * late + (2 * c - 3 * rho + 2 * b * gap**2) * early
    eq9 = -2 * b * BELL * PS * D * bracket
    yield check("Eq. 9", "curvature in ρ", eq9, net.diff(rho, 2), "second-derivative")
