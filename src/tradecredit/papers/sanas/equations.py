"""The paper's equations, each against a derivation from the flows of one cycle.

One slip in (2) runs through most of what follows. So an equation is checked as printed, and again
for its own step: with the right stock put in, or against the equation that it comes from.
"""

from collections.abc import Iterator
from functools import cache
from types import SimpleNamespace
from typing import Any

import sympy as sp

from tradecredit.audit.checks import Check
from tradecredit.audit.equations import equation
from tradecredit.papers.sanas import typeset
from tradecredit.papers.sanas.arithmetic import LETTERS, letters
from tradecredit.papers.sanas.example import EXAMPLE

_SYMBOLS = {name: sp.Symbol(name) for name in (*LETTERS.values(), "n", "k", "M")}
p = SimpleNamespace(**_SYMBOLS, exp=sp.exp)
short = SimpleNamespace(**_SYMBOLS, exp=typeset.short_exp)
T, t, Q, S, H, HM, E = sp.symbols("T t Q S H H_M E")
"""After the cycle and the time: units bought and sold, the stock's area in all and after M, and
the unit-years for which revenue is banked."""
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
        "vendor holding": p.Cv * (p.Iv + p.Iv0) * _vendor_lots() * H,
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
    """Yield the checks of equations (1) to (21), and of the formulas between them."""
    best = EXAMPLE.solve()
    values = vars(letters(EXAMPLE, best.shipments, takes_discount=True))
    late = {symbol: values[name] for name, symbol in _SYMBOLS.items()}
    late |= {T: best.cycle, t: best.cycle / 2}
    early = late | {T: EXAMPLE.discount_period / 2}

    rows = [*_stock_rows(), *_profit_rows(), *_expansion_rows()]
    for source, item, printed, derived, causes in rows:
        near = early if source in (15, 16, 19, 21) else late
        yield equation(
            f"Eq. {source}" if isinstance(source, int) else source,
            item,
            printed=printed,
            derived=derived,
            near={s: near[s] for s in sp.Tuple(printed, derived).free_symbols},
            findings=[f"sanas-{name}" for name in causes.split()],
        )


Row = tuple[int | str, str, sp.Expr, sp.Expr, str]
"""Where it stands, what is checked, the two sides, and the findings that bear on it."""


def _stock_rows() -> Iterator[Row]:
    level, second = stock(), typeset.eq2(p, t, T)
    yield 1, "stock balance", -DEMAND, level.diff(t) + p.theta * level, ""
    yield 2, "stock", second, level, "stock-equation"
    yield 2, "no stock is left at T", typeset.eq2(p, T, T), level.xreplace({t: T}), ""
    yield 3, "order quantity", typeset.eq3(p, T), level.xreplace({t: 0}), "stock-equation"
    yield 3, "as (2) at t = 0", typeset.eq3(p, T), second.xreplace({t: 0}), "stock-equation"


def _profit_rows() -> Iterator[Row]:
    f, paid, level, second = _flows(), typeset.paid(p), stock(), typeset.eq2(p, t, T)
    sold = _integral(DEMAND, 0, T)
    right = {Q: level.xreplace({t: 0}), S: sold, H: _area(level, 0), HM: _area(level, p.M)}
    theirs = {Q: typeset.eq3(p, T), H: typeset.area(p, T), HM: typeset.area(p, T, p.M)}
    integrated = {H: _area(second, 0), HM: _area(second, p.M)}
    to_date, to_end = (_integral(DEMAND * (p.M - t), 0, end) for end in (p.M, T))

    def both(number: int, item: str, form: sp.Expr, derived: sp.Expr, own: str = "") -> list[Row]:
        """Check an equation as printed, then with the right Q, H and H_M in place of its own."""
        derived = derived.xreplace(right)
        return [
            (number, item, form.xreplace(theirs), derived, f"stock-equation {own}"),
            (number, "given the right stock", form.xreplace(right), derived, own),
        ]

    def area_of_2(number: int, area: sp.Symbol) -> Row:
        return number, "its braces, as the integral of (2)", theirs[area], integrated[area], ""

    yield from both(4, "vendor's margin", (paid - p.Cv) * Q / T, f["bill"] - f["production"])
    yield "Section 4.1", "set-up cost", p.Sv / (p.n * T), f["setup"], ""
    holding = p.Cv * (p.Iv + p.Iv0) / T * typeset.lots(p) * H
    yield from both(5, "vendor's holding cost", holding, f["vendor holding"])
    yield area_of_2(5, H)
    yield from both(6, "cost of granting credit", paid * p.Iv0 * p.M * Q / T, f["credit"])
    flexibility = p.k * (1 - p.lam) * p.Cb * p.fvc * (p.M2 - p.M1) * Q / T
    yield from both(7, "gain from early cash", flexibility, f["early cash"])
    vendor = f["bill"] + f["early cash"]
    vendor -= f["production"] + f["setup"] + f["vendor holding"] + f["credit"]
    yield from both(8, "vendor's profit", typeset.vendor(p, T, Q / T, H / T), vendor)

    margin = f["sales"] - f["cost of sales"]
    yield from both(9, "buyer's margin", (p.Cc - paid) * Q / T, margin, "spoiled-revenue")
    yield "Section 4.2", "ordering cost", p.Sb / T, f["ordering"], ""
    yield from both(10, "buyer's holding cost", paid * p.Ib / T * H, f["buyer holding"])
    spoiled = (Q - typeset.sold(p, T)) / T
    yield from both(11, "cost of spoiled units", paid * spoiled, f["bill"] - f["cost of sales"])
    weighted = typeset.weighted(p, p.M)
    earned_late, earned_early = (f["earned"].xreplace({E: time}) for time in (to_date, to_end))
    yield 12, "interest earned", p.Ibe * p.Cc / T * weighted, earned_late, "interest-timing"
    yield 12, "as the value of its integral", weighted, _integral(DEMAND * t, 0, p.M), ""
    yield from both(13, "interest charged", paid * p.Ib0 / T * HM, f["charged"])
    yield area_of_2(13, HM)

    trading = typeset.trading(p, T, Q / T, H / T, spoiled)
    buyer = f["sales"] - f["bill"] - f["ordering"] - f["buyer holding"]
    slips, interest = "spoiled-revenue interest-timing", typeset.early_interest(p, T, Q / T)
    form = trading + typeset.late_interest(p, T, HM)
    yield from both(14, "buyer's profit", form, buyer + earned_late - f["charged"], slips)
    yield from both(15, "interest earned", interest, earned_early, slips)
    yield from both(16, "buyer's profit", trading + interest, buyer + earned_early, slips)


def _expansion_rows() -> Iterator[Row]:
    series = sum(sp.exp(t).diff(t, i).subs(t, 0) * t**i / sp.factorial(i) for i in range(3))
    yield "Section 4.3", "Taylor polynomial", typeset.short_exp(t), series, ""
    vendor, late, early = typeset.eq17(p, T), typeset.eq18(p, T), typeset.eq19(p, T)
    yield 17, "as the expansion of (8)", vendor, typeset.eq8(short, T), "expansion-slips"
    yield 18, "as the expansion of (14)", late, typeset.eq14(short, T), "expansion-slips"
    yield 19, "as the expansion of (16)", early, typeset.eq16(short, T), "expansion-slips"
    yield 20, "as (17) plus (18)", typeset.eq20(p, T), vendor + late, "small-slips"
    yield 21, "as (17) plus (19)", typeset.eq21(p, T), vendor + early, ""
