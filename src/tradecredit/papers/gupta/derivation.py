"""The profit and its second derivatives, derived with sympy from the cash flows of one cycle."""

from collections.abc import Callable
from functools import cache

import sympy as sp

from tradecredit.core.model import values_of
from tradecredit.core.parameters import Value
from tradecredit.papers.gupta.example import EXAMPLE, symbol

SYMBOLS = {name: sp.Symbol(symbol(name), positive=True) for name in values_of(EXAMPLE)}
D, A, h, PS, PR, IER, IPR, MR, MA, a, b, c = SYMBOLS.values()
T, rho, t, A1 = sp.symbols("T rho t A1", positive=True)
Q = D * T
BELL = a * sp.exp(-b * (rho - c) ** 2)


def _repaid(amount: sp.Expr, borrowed_at: sp.Expr) -> sp.Expr:
    return amount * (1 + sp.integrate(IPR, (t, borrowed_at, T)))


@cache
def cash_flows() -> dict[str, sp.Expr]:
    """Return the cash flows of one cycle, with the prepaid share left as the symbol A1."""
    return {
        "revenue": sp.integrate(PR * D * (1 + IER * (T - t)), (t, 0, T)),
        "ordering": -A,
        "holding": -sp.integrate(h * (Q - D * t), (t, 0, T)),
        "advance": -_repaid(rho * PS * A1 * Q, -MA),
        "balance": -_repaid(PS * (1 - A1) * Q, MR),
    }


@cache
def profit() -> sp.Expr:
    """Return the annual profit that the cash flows give."""
    return (sum(cash_flows().values()) / T).subs(A1, BELL)


@cache
def _curvatures() -> Callable[..., list[Value]]:
    second = [profit().diff(*by) for by in ((T, T), (rho, rho), (T, rho))]
    return sp.lambdify([T, rho, *SYMBOLS.values()], second, "numpy", docstring_limit=0)


def curvatures(model: Value, cycle: Value, factor: Value) -> dict[str, Value]:
    """Return the profit's second derivatives in T and in ρ, and the Hessian's determinant."""
    in_t, in_rho, mixed = _curvatures()(cycle, factor, *values_of(model).values())
    return {"T": in_t, "ρ": in_rho, "determinant": in_t * in_rho - mixed**2}
