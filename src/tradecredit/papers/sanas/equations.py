"""The paper's equations, each against a derivation from the flows of one cycle.

One slip in (2) runs through most of what follows. So each equation is judged on its own step, with
what it inherits put right, and a slip counts once, where it first appears. Interest earned is
judged by the paper's convention, which weights a sale at time t by t.
"""

from collections.abc import Iterator
from functools import cache
from types import SimpleNamespace
from typing import Any

import sympy as sp

from tradecredit.audit.checks import Check, unsettled
from tradecredit.audit.equations import equation
from tradecredit.papers.sanas import typeset
from tradecredit.papers.sanas.arithmetic import LETTERS
from tradecredit.papers.sanas.example import DAYS, TABLE_EXAMPLE
from tradecredit.papers.sanas.slips import daily_letters

_SYMBOLS = {name: sp.Symbol(name) for name in (*LETTERS.values(), "n", "k", "M")}
p = SimpleNamespace(**_SYMBOLS, exp=sp.exp)
short = SimpleNamespace(**_SYMBOLS, exp=typeset.short_exp)
T, t, Q, S, H, HM, E = sp.symbols("T t Q S H H_M E")
"""T is the cycle and t the time. Q and S are the units bought and sold. H is unit-years of stock
(Y in the chapter), HM those after M, and E the unit-years for which revenue is banked."""
DEMAND = p.a + p.b * t + p.c * t**2
_GROWN = sp.exp(p.theta * (T - t))


def _integral(polynomial: sp.Expr, low: Any, high: Any) -> sp.Expr:
    primitive = sp.Poly(polynomial, t).integrate().as_expr()
    return primitive.xreplace({t: high}) - primitive.xreplace({t: low})


def _area(level: sp.Expr, start: Any) -> sp.Expr:
    """Integrate a polynomial in t plus a multiple of exp(θ(T - t)), from `start` to T."""
    rest = level.xreplace({_GROWN: 0})
    multiple = level.xreplace({_GROWN: Q}).diff(Q)
    return multiple * (_GROWN.xreplace({t: start}) - 1) / p.theta + _integral(rest, start, T)


@cache
def stock() -> sp.Expr:
    """Return the integral of D(s) exp(θ(s - t)) from t to T, by parts: what later sales need."""
    parts = sp.Add(*((-1) ** i * DEMAND.diff(t, i) / p.theta ** (i + 1) for i in range(3)))
    return parts.xreplace({t: T}) * _GROWN - parts


@cache
def _flows() -> dict[str, sp.Expr]:
    """Return each cash flow a year, in terms of Q, S, H, H_M and E."""
    unit = p.Cb - p.k * p.lam * p.Cb
    cycle = {
        "bill": unit * Q,
        "production": p.Cv * Q,
        "setup": p.Sv / p.n,
        "vendor holding": p.Cv * (p.Iv + p.Iv0) * _vendor_lots() * Q * T / 2,
        "credit": unit * Q * _integral(p.Iv0, 0, p.M),
        "early cash": p.k * (p.Cb - p.lam * p.Cb) * Q * _integral(p.fvc, p.M1, p.M2),
        "sales": p.Cc * S,
        "cost of sales": unit * S,
        "ordering": p.Sb,
        "buyer holding": unit * p.Ib * H,
        "earned": p.Cc * p.Ibe * E,
        "charged": unit * p.Ib0 * HM,
    }
    return {name: amount / T for name, amount in cycle.items()}


def _vendor_lots() -> sp.Expr:
    """Return the vendor's mean stock in half lots: all that was made, less all that has left.

    A lot takes ρT to make. The first leaves when it is done, and the others follow T apart.
    """
    n, making = p.n, p.rho * T
    last = making + (n - 1) * T
    made = _integral(t / making, 0, n * making) + n * (last - n * making)
    gone = T * n * (n - 1) / 2
    return sp.factor((made - gone) / (n * T) * 2)


def checks() -> Iterator[Check]:
    """Yield the checks of equations (1) to (21), and of the series between them."""
    values = vars(daily_letters(TABLE_EXAMPLE, takes_discount=True))
    late = {symbol: values[name] for name, symbol in _SYMBOLS.items()}
    late |= {T: DAYS, t: DAYS / 2}
    early = late | {T: values["M"] / 2}

    exact = sorted([*_stock_rows(), *_profit_rows()], key=lambda row: row[0])
    rows = [*exact, *_expansion_rows()]
    for source, item, printed, derived, causes in rows:
        near = early if source in (15, 16, 19, 21) else late
        check = equation(
            f"Eq. {source}" if isinstance(source, int) else source,
            item,
            printed=printed,
            derived=derived,
            near={s: near[s] for s in sp.Tuple(printed, derived).free_symbols},
            findings=[f"sanas-{name}" for name in causes.split()],
        )
        if source == 20:
            check = unsettled(check, why="No printed number uses it, and our copy may be at fault.")
        yield check


Row = tuple[int | str, str, sp.Expr, sp.Expr, str]
"""Where it stands, what is checked, the two sides, and the findings that bear on it."""


def _stock_rows() -> Iterator[Row]:
    level, second = stock(), typeset.eq2(p, t, T)
    yield 1, "stock balance", -DEMAND, level.diff(t) + p.theta * level, ""
    yield 2, "stock", second, level, "stock-equation"
    first = second.xreplace({t: 0})
    yield 3, "order quantity, as (2) at t = 0", typeset.eq3(p, T), first, "stock-equation"
    for number, start in ((5, 0), (13, p.M)):
        held = typeset.area(p, T, start)
        yield number, "unit-years of stock, as the integral of (2)", held, _area(second, start), ""


def _vendor_rows() -> Iterator[Row]:
    f, paid = _flows(), typeset.paid(p)
    margin = f["bill"] - f["production"]
    yield 4, "vendor's margin, given the right Q", (paid - p.Cv) * Q / T, margin, ""

    # The paper has the buyer's H where the vendor's lots give QT/2. That is a choice of model, so
    # (5) and (8) are judged where the two are the same thing.
    steady = {H: _integral(p.a * (T - t), 0, T), Q: _integral(p.a, 0, T)}
    holding = p.Cv * (p.Iv + p.Iv0) / T * typeset.lots(p) * H
    sides = holding.xreplace(steady), f["vendor holding"].xreplace(steady)
    yield 5, "vendor's holding cost, for steady demand and no decay", *sides, "vendor-stock"

    waiting = paid * p.Iv0 * p.M * Q / T
    yield 6, "cost of granting credit, given the right Q", waiting, f["credit"], ""
    flexibility = p.k * (1 - p.lam) * p.Cb * p.fvc * (p.M2 - p.M1) * Q / T
    yield 7, "gain from early cash, given the right Q", flexibility, f["early cash"], ""
    vendor = margin + f["early cash"] - f["setup"] - f["vendor holding"] - f["credit"]
    sides = typeset.vendor(p, T, Q / T, H / T).xreplace(steady), vendor.xreplace(steady)
    yield 8, "vendor's profit, for steady demand and no decay", *sides, "vendor-stock"


def _buyer_rows() -> Iterator[Row]:
    f, paid, sold = _flows(), typeset.paid(p), _integral(DEMAND, 0, T)
    margin = f["sales"] - f["cost of sales"]
    yield 9, "buyer's margin, given the right Q", (p.Cc - paid) * Q / T, margin, "spoiled-revenue"
    holding = paid * p.Ib / T * H
    yield 10, "buyer's holding cost, given the right stock", holding, f["buyer holding"], ""
    spoiled = (Q - typeset.sold(p, T)) / T
    decay = paid * p.theta * H / T
    yield 11, "cost of spoiled units, given the right Q", paid * spoiled, decay, ""

    late = f["earned"].xreplace({E: _integral(DEMAND * t, 0, p.M)})
    earned = p.Ibe * p.Cc / T * typeset.weighted(p, p.M)
    yield 12, "interest earned, with sales weighted by t", earned, late, "interest-timing"
    yield 13, "interest charged, given the right stock", paid * p.Ib0 / T * HM, f["charged"], ""

    trading = typeset.trading(p, T, S / T, H / T, spoiled)
    buyer = f["sales"] - f["bill"] - f["ordering"] - f["buyer holding"]
    form = trading + typeset.late_interest(p, T, HM)
    yield 14, "buyer's profit, given the right terms", form, buyer + late - f["charged"], ""
    early = f["earned"].xreplace({E: _integral(DEMAND * t, 0, T) + sold * (p.M - T)})
    earned = typeset.early_interest(p, T, Q / T)
    slips = "spoiled-revenue interest-timing"
    yield 15, "interest earned, given the right Q", earned, early, slips
    form = trading + typeset.early_interest(p, T, S / T)
    yield 16, "buyer's profit, given the right terms", form, buyer + early, ""


def _profit_rows() -> Iterator[Row]:
    """Yield the two firms' rows, with the right totals in place of their symbols."""
    level, sold = stock(), _integral(DEMAND, 0, T)
    right = {Q: level.xreplace({t: 0}), S: sold, H: _area(level, 0), HM: _area(level, p.M)}
    for source, item, printed, derived, causes in (*_vendor_rows(), *_buyer_rows()):
        yield source, item, printed.xreplace(right), derived.xreplace(right), causes


def _expansion_rows() -> Iterator[Row]:
    series = sum(sp.exp(t).diff(t, i).subs(t, 0) * t**i / sp.factorial(i) for i in range(3))
    yield "Section 4.3", "Taylor polynomial", typeset.short_exp(t), series, ""
    vendor, late, early = typeset.eq17(p, T), typeset.eq18(p, T), typeset.eq19(p, T)
    yield 17, "vendor's profit, as (8) expanded", vendor, typeset.eq8(short, T), "expansion-slips"
    yield 18, "buyer's profit, as (14) expanded", late, typeset.eq14(short, T), "expansion-slips"
    inherited = typeset.short_buyer_stock(p, T) - typeset.area(short, T) / T
    mended = early + typeset.paid(p) * p.Ib * inherited
    item = "buyer's profit, as (16) expanded, given the right mean stock in (18)"
    yield 19, item, mended, typeset.eq16(short, T), ""
    yield 20, "joint profit, as (17) plus (18)", typeset.eq20(p, T), vendor + late, "small-slips"
    yield 21, "joint profit, as (17) plus (19)", typeset.eq21(p, T), vendor + early, ""
