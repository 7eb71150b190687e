"""The paper's displayed formulas, each against our derivation. The paper numbers none of them."""

import dataclasses
from collections.abc import Iterator
from functools import cache

import sympy as sp
from sympy import Integral, Sum, exp, oo

from tradecredit.audit.checks import Check, unsettled
from tradecredit.audit.equations import equation
from tradecredit.core.model import values_of
from tradecredit.papers.kumari import derivation
from tradecredit.papers.kumari.derivation import density, first_cycle, forever, grown, n, worked_out
from tradecredit.papers.kumari.example import entries

D, A, h, C, M, r, delta, rp, alpha, theta, p1, p2, p3, p4, r1 = derivation.PARAMETERS
T, k, t, y = derivation.VARIABLES
_DAMAGED = ("kumari-damaged-formulas",)
_WHY = "It fails as our copy has it, but the paper has the right form nearby."
_BILL, _CYCLES = C * D * T, 1 - exp(-r * T)
_LATE = theta**alpha / (theta + r - rp) ** alpha
_EACH_CYCLE = (n, 0, oo)


def checks() -> Iterator[Check]:
    """Yield a check for each formula, and for each line of a chain of them.

    Definitions have nothing to be checked against. A formula that the paper repeats for a later
    model is checked where it first stands.
    """
    yield from _certain_costs()
    yield from _late_payment()
    yield from _model_a()
    yield from _solution()
    yield from _model_b_i()
    yield from _model_b_ii()


@cache
def near() -> dict[sp.Symbol, float]:
    """Return where formulas are compared: the first entry of Table 2, with r1 of case (ii)."""
    model = entries("B(i)")[0].model
    model = model.replace(early_discount_rate=entries("B(ii)")[0].model.early_discount_rate)
    values = dict(zip(derivation.PARAMETERS, values_of(model).values(), strict=True))
    values |= {T: model.solve().cycle, t: model.credit_period / 2}
    return values | {k: float(derivation.constant("B(i)").subs(values))}


def _check(
    source: str,
    item: str,
    printed: sp.Expr,
    derived: sp.Expr,
    findings: tuple[str, ...] = (),
    where: dict[sp.Symbol, sp.Expr] | None = None,
) -> Check:
    """Compare two formulas, after putting in the values that `where` gives some symbols."""
    done, derived = (side.xreplace(where or {}) for side in (worked_out(printed), derived))
    symbols = done.free_symbols | derived.free_symbols
    used = {symbol: value for symbol, value in near().items() if symbol in symbols}
    check = equation(
        f"Section {source}", item, printed=done, derived=derived, near=used, findings=findings
    )
    check = dataclasses.replace(check, printed=str(printed))
    return unsettled(check, why=_WHY) if findings == _DAMAGED else check


def _certain_costs() -> Iterator[Check]:
    ones = Sum(exp(-n * r * T), _EACH_CYCLE)
    in_place = Integral(D * ((n + 1) * T - t) * exp(-r * t), (t, n * T, (n + 1) * T))
    shifted = Integral(D * (T - t) * exp(-r * (n * T + t)), (t, 0, T))
    prompt = _BILL * (1 - delta)
    for cost, name, lines in [
        (
            "ordering",
            "ordering cost",
            [Sum(A * exp(-n * r * T), _EACH_CYCLE), A * ones, A / _CYCLES],
        ),
        (
            "holding",
            "holding cost",
            [
                h * Sum(in_place, _EACH_CYCLE),
                h * Sum(shifted, _EACH_CYCLE),
                h * D * T / (r * _CYCLES) - h * D / r**2,
            ],
        ),
        (
            "on delivery",
            "paying on delivery",
            [Sum(prompt * exp(-n * r * T), _EACH_CYCLE), prompt * ones, prompt / _CYCLES],
        ),
        (
            "at due",
            "paying at M",
            [
                Sum(_BILL * exp(-r * (n * T + M)), _EACH_CYCLE),
                _BILL * exp(-r * M) * ones,
                _BILL * exp(-r * M) / _CYCLES,
            ],
        ),
    ]:
        for line, printed in enumerate(lines, 1):
            yield _check("3.1", f"{name}, step {line}", printed, forever(first_cycle()[cost]))


def _late_payment() -> Iterator[Check]:
    late, g, delays, due = first_cycle()["late"], density(y), (y, 0, oo), exp(-r * M)
    owed = _BILL * exp(rp * (t - M)) * density(t - M)
    yield _check("3.1", "late bill, undiscounted", Integral(owed, (t, M, oo)), late.subs(r, 0))
    front, power = _BILL * theta**alpha / sp.gamma(alpha) * due, y ** (alpha - 1)
    kernel = exp((rp - r) * y) * theta**alpha * exp(-theta * y) * power
    lines = [
        D * T * Integral(C * exp(rp * (t - M)) * exp(-r * t) * density(t - M), (t, M, oo)),
        _BILL * Integral(exp(rp * y) * exp(-r * (y + M)) * g, delays),
        _BILL * Integral(exp(y * (rp - r)) * due * g, delays),
        _BILL * due * Integral(exp((rp - r) * y) * g, delays),
        _BILL * due * (1 - (rp - r) / theta) ** -alpha,  # the generating function, for the gamma
        _BILL * due / sp.gamma(alpha) * Integral(kernel, delays),
        front * Integral(exp(-(theta - (rp - r)) * y) * power, delays),
        front * Integral(exp(-(theta + r - rp) * y) * power, delays),
        front * sp.gamma(alpha) / (theta + r - rp) ** alpha,
        _BILL * due * _LATE,
    ]
    for line, printed in enumerate(lines, 1):
        yield _check("3.1", f"one late bill, step {line}", printed, late)
    yield _check("3.1", "paying late", lines[-1] - 1 / _CYCLES, forever(late), _DAMAGED)


def _in_k(bracket: sp.Expr) -> sp.Expr:
    """Return the present value in the form that all three models print."""
    return A / _CYCLES - h * D / r**2 + _BILL / (r * _CYCLES) * bracket


def _model_a() -> Iterator[Check]:
    common = A / _CYCLES + h * D * T / (r * _CYCLES) - h * D / r**2
    ways = {p1: 1 - delta, p2: exp(-r * M), p3: _LATE * exp(-r * M)}
    mixture = sum(p * (common + _BILL * worth / _CYCLES) for p, worth in ways.items())
    derived = derivation.present_value("A")
    yield _check("3.2", "PV as a mixture", mixture, derived, where={p3: 1 - p1 - p2})
    bracket = h / C + p1 * r * (1 - delta) + p2 * r * exp(-r * M) + p3 * r * _LATE * exp(-r * M)
    constant = derivation.constant("A")
    yield _check("3.2", "k", bracket, constant)
    yield _check("3.2", "PV in terms of k", _in_k(k), derived, where={k: constant})
    yield _check("3.2", "Ck at r = 0", h, C * constant.subs(r, 0))


def _model_b_i() -> Iterator[Check]:
    cost = {name: value.subs(r1, 0) for name, value in first_cycle().items()}
    unit = cost["early"] / (D * T)
    yield _check("3.3", "one early unit, step 1", C * Integral(exp(-r * t) / M, (t, 0, M)), unit)
    yield _check("3.3", "one early unit, step 2", C / (r * M) * (1 - exp(-r * M)), unit)
    for item, name, printed, findings in [
        ("paying early", "early", _BILL / (r * M) * (1 - exp(-r * M)), ()),
        ("paying at M", "at due", _BILL / (r * M) * exp(-r * M), _DAMAGED),
    ]:
        yield _check("3.3", item, printed / _CYCLES, forever(cost[name]), findings)
    bracket = h / C + p1 * r * (1 - delta) + p2 * r * exp(-r * M) + p3 * r * _LATE * exp(-r * M)
    bracket += p4 * (1 - exp(-r * M)) / M
    yield _check("3.4, case (i)", "k", bracket, derivation.constant("B(i)"))


def _model_b_ii() -> Iterator[Check]:
    source, cost, price = "3.4, case (ii)", first_cycle(), C * grown(r1, M, t)
    discount = sp.solve(C * (1 - delta) - price.subs(t, 0), delta)[0]
    yield _check(source, "cash discount", 1 - exp(-M * r1), discount)
    unit, gap = cost["early"] / (D * T), exp(-r1 * M) - exp(-r * M)
    average = C * Integral(exp(-(M - t) * r1) / M * exp(-r * t), (t, 0, M))
    yield _check(source, "one early unit, step 1", average, unit)
    yield _check(source, "one early unit, step 2", C / (M * (r - r1)) * gap, unit)
    at_r1 = _BILL * exp(-r1 * M) / (1 - exp(-r1 * T))
    for item, name, printed, findings in [
        ("paying on delivery", "on delivery", at_r1, _DAMAGED),
        ("paying early", "early", _BILL / (M * (r - r1)) * gap / _CYCLES, ()),
        ("paying at M", "at due", at_r1, _DAMAGED),
        ("paying late", "late", at_r1 * _LATE, _DAMAGED),
    ]:
        yield _check(source, item, printed, forever(cost[name]).subs(delta, discount), findings)

    others = h / C + p1 * r * exp(-r1 * M) + p2 * r * exp(-r * M) + p3 * r * _LATE * exp(-r * M)
    once = r * p4 / (M * (r - r1)) * gap
    yield _check(
        source, "k", others + once / (M * (r - r1)), derivation.constant("B(ii)"), _DAMAGED
    )


def _solution() -> Iterator[Check]:
    """Check the steps from the present value to Q*, which are the same in all three models.

    A condition is compared as the order cost A at which it holds.
    """
    source = "3.2"
    slope, u = _in_k(k).diff(T), r * T
    stationary = -slope.subs(A, 0) / slope.diff(A)
    first = C * D * k * (1 - exp(-u) - u * exp(-u)) / (r**2 * exp(-u))
    yield _check(source, "zero slope, step 1", first, stationary)
    yield _check(source, "zero slope, step 2", C * D * k * (exp(u) - 1 - u) / r**2, stationary)

    taylor, leading = _second_order(exp(u)), _second_order(sp.expand(sp.cancel(stationary)))
    yield _check(source, "Taylor polynomial", 1 + u + u**2 / 2, taylor)
    yield _check(source, "approximate condition", C * D * k * u**2 / 2 / r**2, leading)
    cycle = sp.sqrt(A / leading.subs(T, 1))
    yield _check(source, "T*", sp.sqrt(2 * A / (C * D * k)), cycle)
    yield _check(source, "Q*", sp.sqrt(2 * D * A / (C * k)), D * cycle)


@cache
def _second_order(formula: sp.Expr) -> sp.Expr:
    return sum(formula.diff(T, m).subs(T, 0) * T**m / sp.factorial(m) for m in range(3))
