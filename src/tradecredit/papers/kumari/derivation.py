"""The model derived with sympy from the cash flows of one cycle."""

from functools import cache

import sympy as sp

PARAMETERS = sp.symbols("D A h C M r delta r_p alpha theta p1 p2 p3 p4 r_1", positive=True)
"""In the order of the model's parameters."""
D, A, h, C, M, r, delta, rp, alpha, theta, p1, p2, p3, p4, r1 = PARAMETERS
T, k, t, y = VARIABLES = sp.symbols("T k t y", positive=True)
n = sp.Symbol("n", integer=True, nonnegative=True)
_decay = sp.Symbol("b", positive=True)


def density(delay: sp.Expr) -> sp.Expr:
    """Return the gamma density of the delay."""
    return theta**alpha * delay ** (alpha - 1) * sp.exp(-theta * delay) / sp.gamma(alpha)


@cache
def _moment(power: sp.Expr, upper: sp.Expr) -> sp.Expr:
    integral = sp.integrate(y**power * sp.exp(-_decay * y), (y, 0, upper), meijerg=True)
    return sp.powsimp(integral)


def _integral(integral: sp.Integral) -> sp.Expr:
    """Integrate a sum of terms c y^m exp(-b y), where y is the distance from the lower limit.

    Every integral of the paper has this form. Sympy does each power once, for any b > 0, which
    is many times quicker than doing each integral afresh.
    """
    ((variable, low, high),) = integral.limits
    total = sp.S.Zero
    for term in sp.Add.make_args(sp.expand_mul(integral.function.subs(variable, low + y))):
        growth = sp.expand(sp.Add(*(factor.exp for factor in term.atoms(sp.exp))))
        plain = term.replace(sp.exp, lambda _: sp.S.One)
        power = sp.expand(sp.powsimp(y * plain.diff(y) / plain))
        scale = plain.subs(y, 1) * sp.exp(growth.subs(y, 0))
        if (power + growth.diff(y)).has(y):
            raise ValueError(f"not a power times an exponential: {term}")
        total += scale * _moment(power, sp.expand(high - low)).subs(_decay, -growth.diff(y))
    return total


def _series(series: sp.Sum) -> sp.Expr:
    """Sum a geometric series over n = 0, 1, 2, ..."""
    term = sp.factor(sp.expand(series.function))
    ratio = sp.powsimp(sp.expand(term.diff(n) / term))
    if sp.cancel(ratio).has(n):
        raise ValueError(f"not a geometric series: {term}")
    return term.subs(n, 0) / (1 - sp.exp(sp.cancel(ratio)))


def worked_out(formula: sp.Expr) -> sp.Expr:
    """Return the formula with its integrals and its infinite series done."""
    done = formula.replace(lambda part: isinstance(part, sp.Integral), _integral)
    return done.replace(lambda part: isinstance(part, sp.Sum), _series)


def grown(rate: sp.Expr, start: sp.Expr, end: sp.Expr) -> sp.Expr:
    """Return what 1 at `start` becomes by `end`, at a continuous rate."""
    return sp.exp(rate * (end - start))


def forever(first_cycle: sp.Expr) -> sp.Expr:
    """Return the V that solves V = first_cycle + exp(-rT) V, as every cycle is like the first."""
    return first_cycle / (1 - grown(r, T, 0))


@cache
def first_cycle() -> dict[str, sp.Expr]:
    """Return what each cost of the first cycle is expected to be worth at time 0."""
    bill, today = C * sp.integrate(D, (t, 0, T)), grown(r, t, 0)
    costs = {
        "ordering": A,
        "holding": sp.Integral(h * (D * T - D * t) * today, (t, 0, T)),
        "on delivery": bill * (1 - delta),
        "at due": bill * today.subs(t, M),
        "late": sp.Integral(bill * grown(rp, M, t) * today * density(t - M), (t, M, sp.oo)),
        "early": sp.Integral(bill * grown(r1, M, t) * today / M, (t, 0, M)),
    }
    return {name: worked_out(cost) for name, cost in costs.items()}


@cache
def _cycle_cost(variant: str) -> sp.Expr:
    cost = first_cycle()
    paid = p1 * cost["on delivery"] + p2 * cost["at due"] + p3 * cost["late"] + p4 * cost["early"]
    terms = {"A": {p4: 0}, "B(i)": {r1: 0}, "B(ii)": {delta: 1 - grown(r1, M, 0)}}[variant]
    return (cost["ordering"] + cost["holding"] + paid).subs(terms)


def present_value(variant: str) -> sp.Expr:
    """Return the expected present value of all costs in one of the paper's three models."""
    return forever(_cycle_cost(variant))


@cache
def constant(variant: str) -> sp.Expr:
    """Return k. If c(T) is the cost of one cycle, r c' + c'' is the same for every T: it is CDk."""
    slope = _cycle_cost(variant).diff(T)
    return sp.expand_mul((r * slope + slope.diff(T)).subs(T, 0) / (C * D))
