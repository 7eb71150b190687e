"""The paper's equations, each against a derivation that follows one unit through the cycle."""

from collections.abc import Iterator

import sympy as sp

from tradecredit.audit.checks import Check
from tradecredit.audit.equations import residual
from tradecredit.core.model import values_of
from tradecredit.papers.shaikh.example import EXAMPLES, PRINTED
from tradecredit.papers.shaikh.notation import PARAMETERS, A, D, Q, S, T, closed, gamma, stock, t, w

a, b, c, eta, C, order, h, r, Ie, Ic, lead, alpha, beta, M, N, rho = PARAMETERS
Near = dict[sp.Symbol, float]
_CUSTOMERS = ((1 - rho, sp.S.Zero), (rho, N))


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


def _check(
    number: int,
    item: str,
    printed: sp.Expr,
    right: sp.Expr,
    at: Near,
    *found: str,
    setting: dict[sp.Symbol, sp.Expr] | None = None,
) -> Check:
    """Compare two formulas, and record them with their integrals unworked, which is legible."""
    setting = setting or {}
    if setting.get(r) == 0:
        right = right.replace(w, lambda start, end: end - start)
    left, ours = (closed(side).xreplace(setting) for side in (printed, right))
    gap = residual(left, ours, at)
    verdict = "refuted" if gap else "confirmed"
    evidence, ids = f"{right}; residual {gap:.4g}", tuple(f"shaikh-{name}" for name in found)
    return Check("equation", f"Eq. {number}", item, str(printed), evidence, None, verdict, ids)


def checks() -> Iterator[Check]:
    """Yield a check for each numbered equation, in the order of the paper."""
    found = [*_stock(), *_present_values(), *_totals()]
    yield from sorted(found, key=lambda check: int(check.source.removeprefix("Eq. ")))


def _stock() -> Iterator[Check]:
    at, scale = near("Example 1") | {t: 0.25}, a * S**-eta
    sold = -(t**3) * c / 3 + t**2 * b / 2 + t
    whole = scale * sold.subs(t, T)
    yield _check(
        1, "change in stock", -scale * (1 + b * t - c * t**2), closed(stock(t)).diff(t), at
    )
    yield _check(2, "stock", whole - scale * sold, closed(stock(t)), at)
    yield _check(3, "order quantity", whole, _each_sale(1), at)
    yield _check(7, "the bill", C * Q, _each_sale(C), at)


def _present_values() -> Iterator[Check]:
    printed, (first, second, third) = typeset(), map(near, EXAMPLES)
    overdue = ("quantity-twice", "negative-stock")
    for number, item, term, at, found in [
        (4, "ordering cost", "OC", first, ()),
        (5, "sales", "SR", first, ("credit-sales",)),
        (6, "holding cost", "HC", first, ()),
        (8, "the three payments", "PC", first, ("discount-period",)),
        (9, "interest on the early payments", "IC_a", first, ("loan-balance",)),
        (10, "interest on the late payment", "IC", first, ()),
        (11, "interest earned", "IE", first, ("interest-earned", "interest-twice")),
        (13, "interest on the late payment", "IC", second, overdue),
        (14, "interest earned", "IE", second, ("interest-earned",)),
        (16, "interest on the late payment", "IC", third, (*overdue, "stock-shift")),
        (17, "interest earned", "IE", third, ("interest-earned",)),
    ]:
        yield _check(number, item, printed[number], derived(at)[term], at, *found)

    # Each refuted equation holds in a simpler setting, which shows where its fault lies.
    steady, long = {b: 0, c: 0}, {T: 0.9}
    for number, item, term, at, setting, repairs in [
        (5, "with steady demand", "SR", first, steady, {}),
        (9, "with steady demand, all sold on credit", "IC_a", first, steady | {rho: 1}, {}),
        (11, "with steady demand, and no discounting", "IE", first, steady | {r: 0}, {}),
        (13, "with C for A, and T > M", "IC", second | long, {}, {A: C}),
        (14, "with steady demand, and T > M", "IE", second | long, steady, {}),
        (
            16,
            "with C for A, I(t − N) in the middle, and T > M",
            "IC",
            third | long,
            {},
            {A: C, _pv(stock(t), N, T + N): _pv(stock(t - N), N, T + N)},
        ),
        (17, "with no discounting, and T > M", "IE", third | long, {r: 0}, {}),
    ]:
        repaired = printed[number].xreplace(repairs)
        yield _check(number, item, repaired, derived(at)[term], at, setting=setting)


def _totals() -> Iterator[Check]:
    SR, OC, HC, PC, early, late, IE = names = sp.symbols("SR OC HC PC IC_a IC IE")
    at = dict(zip(names, range(7, 0, -1), strict=True)) | {T: 0.5}
    received, paid = [SR, IE], [OC, HC, PC, early, late]
    for number in (12, 15, 18):
        printed = (SR - OC - HC - PC - early - late + IE) / T
        yield _check(
            number, "profit, given its terms", printed, (sum(received) - sum(paid)) / T, at
        )

    # The other terms are common to the three lines, so only these can make (19) jump.
    each, second = typeset(), near("Example 2")
    lines = [each[11] - each[10], each[14] - each[13], each[17] - each[16]]
    for item, one, other, edge in [
        ("lines 1 and 2 meet at T = M − N", lines[0], lines[1], {T: M - N}),
        ("lines 2 and 3 meet at N = M", lines[1], lines[2], {N: M}),
    ]:
        yield _check(19, item, (one - other) / T, sp.S.Zero, second, "jumps", setting=edge)
