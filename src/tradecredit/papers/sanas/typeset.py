"""The paper's formulas, term for term as our copy has them. Nothing here is corrected.

`p` holds the paper's symbols, as numbers, arrays or sympy symbols alike. The payment option is
`p.k` (1 with the discount) and its date `p.M`; `p.exp` is the exponential.
"""

from typing import Any


def short_exp(z: Any) -> Any:
    """What section 4.3 puts in place of the exponential."""
    return 1 + z + z**2 / 2


def paid(p: Any) -> Any:
    """The price of a unit to the buyer."""
    return (1 - p.k * p.lam) * p.Cb


def lots(p: Any) -> Any:
    """The factor that turns the buyer's stock into the vendor's."""
    return (p.n - 1) * (1 - p.rho) + p.rho


def eq2(p: Any, t: Any, T: Any) -> Any:
    """The stock at time t."""
    a, b, c, th, grown = p.a, p.b, p.c, p.theta, p.exp(p.theta * (T - t))
    return (
        (a / th - b / th**2 + 2 * c / th**2) * (grown - 1)
        + (b / th - 2 * c / th) * (T * grown - t)
        + c / th * (T**2 * grown - t**2)
    )


def eq3(p: Any, T: Any) -> Any:
    """The order quantity."""
    a, b, c, th, grown = p.a, p.b, p.c, p.theta, p.exp(p.theta * T)
    first = (a / th - b / th**2 + 2 * c / th**2) * (grown - 1)
    return first + (b * T / th + c * T**2 / th**2 - 2 * c * T / th) * grown


def area(p: Any, T: Any, M: Any = 0) -> Any:
    """The braces of (13), which at M = 0 are those of (5) and (10)."""
    a, b, c, th, grown = p.a, p.b, p.c, p.theta, p.exp(p.theta * (T - M))
    return (
        (-a / th**2 + b / th**3 - 2 * c / th**3) * (1 + th * (T - M) - grown)
        + (-b / th**2 + 2 * c / th**2) * (T - T * grown + th * (T**2 - M**2) / 2)
        - c / th**2 * (T**2 - T**2 * grown + th * (T**3 - M**3) / 3)
    )


def sold(p: Any, T: Any) -> Any:
    """A cycle's demand, as in (11)."""
    return p.a * T + p.b * T**2 / 2 + p.c * T**3 / 3


def weighted(p: Any, T: Any) -> Any:
    """The square brackets of (12) and (15)."""
    return p.a * T**2 / 2 + p.b * T**3 / 3 + p.c * T**4 / 4


def short_rate(p: Any, T: Any) -> Any:
    """What stands for Q/T in (17) to (21)."""
    a, b, c, th = p.a, p.b, p.c, p.theta
    plain = a + a * th * T / 2 + b * T / 2 - c * T + b * th * T**2 / 2
    return plain + c * T / th**2 + c * T**2 / th + c * T**3 / 2 - c * th * T**2


def short_spoiled(p: Any, T: Any) -> Any:
    """What stands for the units that spoil a year in (18) to (21)."""
    a, b, c, th = p.a, p.b, p.c, p.theta
    plain = a * th * T / 2 - c * T + b * th * T**2 / 2 + c * T / th**2 + c * T**2 / th
    return plain + c * T**3 / 2 - c * th * T**2 - c * T**2 / 3


def short_vendor_stock(p: Any, T: Any) -> Any:
    """What stands for the mean stock in (17)."""
    a, b, c, th = p.a, p.b, p.c, p.theta
    return b * T**2 / 2 - c * T**2 + a * T / 2 + 2 * c * T**2 / (3 * th) + c * T**3


def short_buyer_stock(p: Any, T: Any) -> Any:
    """What stands for the same mean stock in (18) and (19)."""
    a, b, c, th = p.a, p.b, p.c, p.theta
    plain = b * T**2 / 2 - c * T**2 + a * T / 2
    return plain + c * T**2 / th + c * T**3 / 2 - c * T**3 / (3 * th)


def short_overdue(p: Any, T: Any) -> Any:
    """The last braces of (18)."""
    a, b, c, th, M, late = p.a, p.b, p.c, p.theta, p.M, T - p.M
    return (
        a * late**2 / 2
        - b * late**2 / (2 * th)
        + c * late**2 / th
        + b * T * late / th
        + b * T * late**2 / 2
        - b / th * (T**2 - M**2) / 2
        - 2 * c * T * late / th
        + c * (T**2 - M**2) / th
        - c * T * late**2
        + c * T**2 * late / th
        + c * T**2 * late**2 / 2
        - c / th * (T**3 - M**3) / 3
    )


def vendor(p: Any, T: Any, rate: Any, stock: Any) -> Any:
    """The form of (8) and (17), given Q/T and the mean stock."""
    margin = paid(p) - p.Cv - paid(p) * p.Iv0 * p.M
    margin = margin + p.k * (1 - p.lam) * p.Cb * p.fvc * (p.M2 - p.M1)
    return margin * rate - p.Sv / (p.n * T) - p.Cv * (p.Iv + p.Iv0) * lots(p) * stock


def trading(p: Any, T: Any, rate: Any, stock: Any, spoiled: Any) -> Any:
    """The first four terms of (14), (16), (18) and (19)."""
    return (p.Cc - paid(p)) * rate - p.Sb / T - paid(p) * (p.Ib * stock + spoiled)


def late_interest(p: Any, T: Any, overdue: Any) -> Any:
    """The form of (12) less (13): the interest when the cycle outlasts the payment date."""
    return (p.Ibe * p.Cc * weighted(p, p.M) - paid(p) * p.Ib0 * overdue) / T


def early_interest(p: Any, T: Any, rate: Any) -> Any:
    """The form of (15): the interest when the cycle ends first."""
    return p.Ibe * p.Cc * (weighted(p, T) / T + rate * (p.M - T))


def eq8(p: Any, T: Any) -> Any:
    """The vendor's profit."""
    return vendor(p, T, eq3(p, T) / T, area(p, T) / T)


def eq14(p: Any, T: Any) -> Any:
    """The buyer's profit when M < T."""
    return _exact_trading(p, T) + late_interest(p, T, area(p, T, p.M))


def eq16(p: Any, T: Any) -> Any:
    """The buyer's profit when M >= T."""
    return _exact_trading(p, T) + early_interest(p, T, eq3(p, T) / T)


def eq17(p: Any, T: Any) -> Any:
    """The expansion of (8)."""
    return vendor(p, T, short_rate(p, T), short_vendor_stock(p, T))


def eq18(p: Any, T: Any) -> Any:
    """The expansion of (14)."""
    return _short_trading(p, T) + late_interest(p, T, short_overdue(p, T))


def eq19(p: Any, T: Any) -> Any:
    """The expansion of (16)."""
    return _short_trading(p, T) + early_interest(p, T, short_rate(p, T))


def eq20(p: Any, T: Any) -> Any:
    """The joint profit when M < T. It has two terms that (18) lacks."""
    extra = p.b * T * (T - p.M) / (2 * p.theta) + p.c * (T - p.M) ** 2 / p.theta
    return eq17(p, T) + _short_trading(p, T) + late_interest(p, T, short_overdue(p, T) + extra)


def eq21(p: Any, T: Any) -> Any:
    """The joint profit when M >= T."""
    margin = p.Cc - paid(p) + p.Ibe * p.Cc * (p.M - T)
    stock = paid(p) * p.Ib * short_buyer_stock(p, T) + paid(p) * short_spoiled(p, T)
    interest = p.Ibe * p.Cc / T * weighted(p, T)
    return eq17(p, T) + margin * short_rate(p, T) - p.Sb / T - stock + interest


def _exact_trading(p: Any, T: Any) -> Any:
    return trading(p, T, eq3(p, T) / T, area(p, T) / T, (eq3(p, T) - sold(p, T)) / T)


def _short_trading(p: Any, T: Any) -> Any:
    return trading(p, T, short_rate(p, T), short_buyer_stock(p, T), short_spoiled(p, T))
