"""The paper's equations, each against a derivation that follows one unit through the cycle."""

from collections.abc import Iterator

import numpy as np
import sympy as sp

from tradecredit.audit.checks import Check, unsettled
from tradecredit.audit.equations import residual
from tradecredit.core.model import values_of
from tradecredit.papers.shaikh import arithmetic
from tradecredit.papers.shaikh.example import EXAMPLE, EXAMPLES, PRINTED
from tradecredit.papers.shaikh.notation import PARAMETERS, A, D, Q, S, T, closed, gamma, stock, t, w

a, b, c, eta, C, order, h, r, Ie, Ic, lead, alpha, beta, M, N, rho = PARAMETERS
Near = dict[sp.Symbol, float]
_CUSTOMERS = ((1 - rho, sp.S.Zero), (rho, N))
_STEADY = {b: 0, c: 0}
_CONVENTION = _STEADY | {r: 0}
"""Where weighting demand by a length of time, as (11), (14) and (17) do, is meant to be exact."""


def _pv(rate: sp.Expr, start: sp.Expr, end: sp.Expr) -> sp.Expr:
    return sp.Integral(rate * sp.exp(-r * t), (t, start, end))


def _each_sale(value: sp.Expr, start: sp.Expr = 0, end: sp.Expr = T) -> sp.Expr:
    return sp.Integral(D(t) * value, (t, start, end)) if start != end else sp.S.Zero


def near(example: str) -> Near:
    """Return an example's parameters, with its printed price and cycle."""
    values = dict(zip(PARAMETERS, values_of(EXAMPLES[example]).values(), strict=True))
    return values | {each: float(PRINTED["results"][example][each.name]) for each in (S, T)}


def derived(at: Near) -> dict[str, sp.Expr]:
    """Return the present values of a cycle, for dates that fall in the same order as at `at`."""

    def sale_paid_at(date: sp.Expr, wait: sp.Expr) -> sp.Expr:
        """Return the time of the sale that is paid for at this date, kept within the cycle."""
        return sorted([sp.S.Zero, date - wait, T], key=lambda x: float(x.xreplace(at)))[1]

    def interest(date: sp.Expr) -> sp.Expr:
        loans = (q * _each_sale(w(date, t + n), sale_paid_at(date, n)) for q, n in _CUSTOMERS)
        return C * Ic * sum(loans)

    payments = ((alpha, -lead), (beta, 0), (1 - alpha - beta, M))
    deposits = (q * _each_sale(w(t + n, M), 0, sale_paid_at(M, n)) for q, n in _CUSTOMERS)
    return {
        "SR": S * sum(q * _each_sale(sp.exp(-r * (t + n))) for q, n in _CUSTOMERS),
        "OC": order / sp.exp(r * -lead),
        "HC": h * _each_sale(w(0, t)),
        "PC": _each_sale(C) * sum(share * sp.exp(-r * date) for share, date in payments),
        "IC_a": alpha * interest(-lead) + beta * interest(sp.S.Zero),
        "IC": gamma * interest(M),
        "IE": S * Ie * sum(deposits),
    }


def typeset() -> dict[int, sp.Expr]:
    """Return the equations that give a present value, by number. D(x) is read as D times x."""
    dwindling = _pv((T + N - t) / T, N, T + N)
    in_cash = (1 - rho) * _pv(stock(t), M, T)
    return {
        4: order * sp.exp(r * lead),
        5: S * rho * _pv(D(t), N, T + N) + S * (1 - rho) * _pv(D(t), 0, T),
        6: h * _pv(stock(t), 0, T),
        8: alpha * A * sp.exp(r * lead) + beta * A + gamma * A * sp.exp(-r * M),
        9: A * Ic * (alpha * (_pv(1, -lead, N) + dwindling) + beta * (_pv(1, 0, N) + dwindling)),
        10: sp.S.Zero,
        11: S * Ie * rho * (_pv(D(t) * (T + N - t), N, T + N) + _pv(D(t) * T, T + N, M))
        + S * Ie * (1 - rho) * (_pv(D(t) * (T - t), 0, T) + _pv(D(t) * T, T, M)),
        13: gamma * A * Ic * (rho * _pv(stock(t - N), M, T + N) + in_cash),
        14: S * Ie * (rho * _pv(D(t) * (t - N), N, M) + (1 - rho) * _pv(D(t) * t, 0, M)),
        16: gamma * A * Ic * (rho * _pv(Q, M, N) + rho * _pv(stock(t), N, T + N) + in_cash),
        17: S * Ie * (1 - rho) * _pv(D(t) * (M - t), 0, M),
    }


def _shifted(formula: sp.Expr) -> sp.Expr:
    """Give the middle integral of (16) the I(t - N) that the printed numbers use."""
    return formula.xreplace({_pv(stock(t), N, T + N): _pv(stock(t - N), N, T + N)})


def _check(
    number: int,
    item: str,
    printed: sp.Expr,
    right: sp.Expr,
    at: Near,
    *found: str,
    setting: dict[sp.Symbol, sp.Expr] | None = None,
) -> Check:
    """Compare two formulas. The check shows them as integrals, which are easier to read."""
    setting = setting or {}
    if setting.get(r) == 0:
        right = right.replace(w, lambda start, end: end - start)
    left, ours = (closed(side).xreplace(setting) for side in (printed, right))
    gap = residual(left, ours, at)
    verdict = "refuted" if gap else "confirmed"
    evidence, ids = f"{right}; residual {gap:.4g}", tuple(f"shaikh-{name}" for name in found)
    return Check(
        "equation", f"Eq. {number}", item, str(printed), evidence, None, verdict, ids, residual=gap
    )


def checks() -> Iterator[Check]:
    """Yield a check for each numbered equation but (7), which only names the bill."""
    found = [*_stock(), *_present_values(), *_totals(), _ranges()]
    yield from sorted(found, key=lambda check: int(check.source.removeprefix("Eq. ")))


def second_looks() -> list[Check]:
    """Return checks that locate the faults. The audit leaves them out, to count no fault twice."""
    return [*_sound_parts(), *_joins()]


def _stock() -> Iterator[Check]:
    at, scale = near("Example 1") | {t: 0.25}, a * S**-eta
    sold = -(t**3) * c / 3 + t**2 * b / 2 + t
    whole = scale * sold.subs(t, T)
    yield _check(
        1, "change in stock", -scale * (1 + b * t - c * t**2), closed(stock(t)).diff(t), at
    )
    yield _check(2, "stock", whole - scale * sold, closed(stock(t)), at)
    yield _check(3, "order quantity", whole, _each_sale(1), at)


def _present_values() -> Iterator[Check]:
    printed, (first, second, third) = typeset(), map(near, EXAMPLES)
    printed[16], as_copied = _shifted(printed[16]), printed[16]
    overdue = ("quantity-twice", "negative-stock")
    for number, item, term, at, found in [
        (4, "ordering cost", "OC", first, ()),
        (5, "sales", "SR", first, ("credit-sales",)),
        (6, "holding cost", "HC", first, ()),
        (8, "the three payments", "PC", first, ("discount-period",)),
        (10, "interest on the late payment", "IC", first, ()),
        (13, "interest on the late payment", "IC", second, overdue),
        (16, "interest on the late payment", "IC", third, overdue),
    ]:
        yield _check(number, item, printed[number], derived(at)[term], at, *found)

    # The paper never says when the early loan is repaid, so (9) is judged by its own convention:
    # every unit's loan runs until N after its sale, and sales are steady.
    early, item = derived(first)["IC_a"], "interest on the early payments"
    yield _check(9, item, printed[9], early, first, "loan-balance", setting=_STEADY | {rho: 1})

    for number, at, found in [
        (11, first, ("interest-weighting", "interest-twice")),
        (14, second, ("interest-earned",)),
        (17, third, ("interest-earned",)),
    ]:
        right = derived(at)["IE"]
        yield _check(
            number, "interest earned", printed[number], right, at, *found, setting=_CONVENTION
        )

    # With the other two slips of (16) out of the way, only the shift is left to differ.
    long, item = third | {T: 0.9}, "the date of the stock in the middle integral"
    shift = _check(16, item, as_copied.xreplace({A: C}), derived(long)["IC"], long, "stock-shift")
    yield unsettled(shift, why="The printed numbers use I(t − N), so our copy may have lost it")


def _sound_parts() -> Iterator[Check]:
    """Try each refuted equation in a simpler setting, which shows where its fault lies."""
    printed, (first, second, third) = typeset(), map(near, EXAMPLES)
    long = {T: 0.9}
    for number, item, term, at, setting in [
        (5, "with steady demand", "SR", first, _STEADY),
        (13, "with C in place of CQ, and T > M", "IC", second | long, {}),
        (14, "with steady demand, and T > M", "IE", second | long, _STEADY),
        (16, "with C in place of CQ, I(t − N), and T > M", "IC", third | long, {}),
        (17, "with no discounting, and T > M", "IE", third | long, {r: 0}),
    ]:
        repaired = _shifted(printed[number]).xreplace({A: C}) if term == "IC" else printed[number]
        yield _check(number, item, repaired, derived(at)[term], at, setting=setting)


def _totals() -> Iterator[Check]:
    """Put the right amounts into each printed sum, and compare it with the solver's profit.

    The solver has no such terms, so a term that was missing or had the wrong sign would show.
    """
    SR, OC, HC, PC, early, late, IE = names = sp.symbols("SR OC HC PC IC_a IC IE")
    printed = (SR - OC - HC - PC - early - late + IE) / T
    for number, (name, model) in zip((12, 15, 18), EXAMPLES.items(), strict=True):
        price, cycle = near(name)[S], near(name)[T]
        amounts = arithmetic.terms(model, price, cycle, arithmetic.CORRECTED)
        total = printed.xreplace({k: abs(float(amounts[k.name])) for k in names} | {T: cycle})
        right = model.evaluate(price=price, cycle=cycle).profit
        yield _against_solver(number, "profit, given its terms", str(printed), float(total), right)


def _ranges() -> Check:
    """See whether (19) picks the right case, given right terms, on each side of both joins."""
    due, wait = EXAMPLE.credit_period, EXAMPLE.customer_credit_period
    model = EXAMPLE.replace(customer_credit_period=[wait, wait, due - 0.05, due + 0.05])
    price, cycles = near("Example 2")[S], due - wait + np.array([-0.05, 0.05, 0, 0])
    picked = arithmetic.profit(model, price, cycles, arithmetic.CORRECTED)
    right = model.evaluate(price=price, cycle=cycles).profit
    worst = np.abs(picked - right).argmax()
    printed = "TP_1 if M > T + N; TP_2 if N <= M <= T + N; TP_3 if M < N"
    item = "which case applies, given its terms"
    return _against_solver(19, item, printed, picked[worst], right[worst])


def _against_solver(number: int, item: str, formula: str, value: float, right: float) -> Check:
    gap = round(abs(value - right), 6)
    evidence, verdict = f"{right:.6f}; residual {gap:.4g}", "refuted" if gap else "confirmed"
    return Check("equation", f"Eq. {number}", item, formula, evidence, None, verdict, residual=gap)


def _joins() -> Iterator[Check]:
    """See whether (19) jumps. Its other terms are common to the three cases."""
    each, at = typeset(), near("Example 2")
    cases = [each[11] - each[10], each[14] - each[13], each[17] - _shifted(each[16])]
    for item, one, other, edge, found in [
        ("cases 1 and 2 meet at T = M − N", cases[0], cases[1], {T: M - N}, "jumps"),
        ("cases 2 and 3 meet at N = M", cases[1], cases[2], {N: M}, "interest-weighting"),
    ]:
        yield _check(19, item, (one - other) / T, sp.S.Zero, at, found, setting=edge | _CONVENTION)
