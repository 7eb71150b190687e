"""The paper's symbols, and the closed form of a formula that is written in them."""

from collections.abc import Callable
from functools import cache
from typing import Any

import mpmath
import sympy as sp
from sympy.utilities.lambdify import implemented_function

PARAMETERS = sp.symbols("a b c eta C O h r I_e I_c l alpha beta M N rho")
"""In the order of the model's parameters."""
a, b, c, eta, C, order, h, r, Ie, Ic, lead, alpha, beta, M, N, rho = PARAMETERS
S, T, t, Q, A, gamma = sp.symbols("S T t Q A gamma")
D, stock, w = sp.Function("D"), sp.Function("I"), sp.Function("w")
"""Demand and stock at a time, and the present value of one a year between two times."""

_SCALE, _DISCOUNT = sp.symbols("scale discount")
_DEMAND = _SCALE * (1 + b * t - c * t**2)
_SOLD = sp.Poly(_DEMAND, t).integrate().as_expr()
_ORDER = _SOLD.xreplace({t: T})
_MEANINGS: dict[sp.Function, Callable[..., sp.Expr]] = {
    D: lambda x: _DEMAND.xreplace({t: x}),
    stock: lambda x: _ORDER - _SOLD.xreplace({t: x}),
    w: lambda x, y: (sp.exp(-r * x) - sp.exp(-r * y)) / r,
}


def _integral(k: int, rate: Any, start: Any, end: Any) -> Any:
    """Integrate t^k exp(-rate t) by parts, in mpmath's numbers."""
    if not rate:
        return (end ** (k + 1) - start ** (k + 1)) / (k + 1)
    ends = start**k * mpmath.exp(-rate * start) - end**k * mpmath.exp(-rate * end)
    return (ends + (k * _integral(k - 1, rate, start, end) if k else 0)) / rate


_MOMENT = implemented_function("moment", _integral)


def closed(formula: sp.Expr) -> sp.Expr:
    """Work out a formula's integrals, and replace D, I, w, Q, A and gamma by their meanings."""
    done = formula.xreplace({each: _integrated(each) for each in formula.atoms(sp.Integral)})
    return _spelt_out(done).xreplace({_SCALE: a * S**-eta})


def _spelt_out(formula: sp.Expr) -> sp.Expr:
    calls = {call: _MEANINGS[call.func](*call.args) for call in formula.atoms(*_MEANINGS)}
    return formula.xreplace(calls | {Q: _ORDER, A: C * _ORDER, gamma: 1 - alpha - beta})


@cache
def _integrated(integral: sp.Integral) -> sp.Expr:
    """Integrate a polynomial in t and exp(-r t), term by term: `doit` takes seconds over it."""
    _, start, end = integral.limits[0]
    rate = _spelt_out(integral.function)
    powers = {e: _DISCOUNT * e.xreplace({t: 0}) for e in rate.atoms(sp.exp) if e.has(t)}
    terms = sp.Poly(rate.xreplace(powers), t, _DISCOUNT).terms()
    return sp.Add(*(factor * _MOMENT(k, n * r, start, end) for (k, n), factor in terms))
