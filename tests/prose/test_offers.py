import numpy as np
import pytest
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from scipy.optimize import brentq
from support import ROOT
from support.prose import assert_prose
from support.shop import OFFERED, ON_CREDIT

from tradecredit import AdvanceDiscount
from tradecredit.core.model import values_of
from tradecredit.display.offers import OFFER_COLORS, winners
from tradecredit.models.offers import OFFERS
from tradecredit.publish.book import chapter

LOWEST_RATE = brentq(lambda r: 0.47 * np.exp(r * 30 / 365) + 0.5 - np.exp(-r * 90 / 365), 0, 1)
"""Where net 90 and part prepaid have the same cash price."""


def test_the_figures_and_the_ranking():
    def lead(name, value, first, second):
        shop = OFFERED.replace(**{name: value})
        return shop.solve(offer=second).cost - shop.solve(offer=first).cost

    def tie(name, *offers):
        return brentq(lambda value: lead(name, value, *offers), 1e-6, 0.9)

    each = {offer: OFFERED.solve(offer=offer) for offer in OFFERS}
    prepaid, early = each["part prepaid"], each["cash discount"]
    goyal = ON_CREDIT.replace(credit_period=0, earn_rate=0.12)
    bell = {"advance_period": 0, "share_peak": 0, "share_decay": 2, "share_center": 0.9}
    gupta = AdvanceDiscount(**values_of(goyal), **bell).solve()
    assert_prose(
        "book/synthesis/offers.md",
        {
            "95": goyal.solve().cost - (12_000 - gupta.profit),
            "51": early.cost - prepaid.cost,
            "0.66%": tie("cash_discount", "cash discount", "net terms"),
            "2.21%": tie("cash_discount", "cash discount", "part prepaid"),
            "36.9%": tie("discount_rate", "cash discount", "net terms"),
            "44.6%": np.expm1(tie("discount_rate", "cash discount", "net terms")),
            "0.369": tie("discount_rate", "cash discount", "net terms"),
            "1.446": np.exp(0.369),
            "19.80": each["net terms"].cash_price,
            "10.63%": LOWEST_RATE,
            "9.40": 0.5 * 20 * (1 - OFFERED.advance_discount),
            "19.40": 20 * (1 - 0.5 * OFFERED.advance_discount),
            "235": 10 / (early.cash_price - prepaid.cash_price),
        },
        given="2% 4% 6% 12% 300 2.25%",
    )
    ranking = sorted(each, key=lambda offer: each[offer].cost)
    assert ranking[:3] == ["part prepaid", "cash discount", "large order"]
    assert min(each, key=lambda offer: each[offer].cash_price) == "large order"
    assert OFFERED.replace(cash_discount=0.0225).solve().offer == "cash discount"
    assert OFFERED.replace(demand=2400).solve().offer == "large order"
    assert early.cash_price < 20 * 0.96 * np.exp(0.12 * 60 / 365) < each["net terms"].cash_price


def test_an_offer_has_one_colour_on_the_map_and_among_the_curves():
    rates, sizes = np.meshgrid(np.linspace(0.01, 0.5, 20), np.linspace(100, 800, 20))
    ax = Figure().subplots()
    winners(ax, OFFERED.replace(discount_rate=rates, threshold=sizes), rates, sizes)
    names = [text.get_text().replace("\n", " ") for text in ax.texts]
    fills = [to_hex(each.get_facecolor()[0]) for each in ax.collections if each.filled]
    assert len(names) == 4
    assert fills == [to_hex(OFFER_COLORS[name]) for name in names]
    assert "color=OFFER_COLORS[offer]" in chapter(ROOT, "offers").path.read_text(encoding="utf-8")


def test_long_credit_needs_dear_money_and_a_low_threshold():
    thresholds = np.arange(0, 801, 2)
    cheap = np.linspace(0.001, LOWEST_RATE - 1e-6, 20)[:, None]
    assert set(OFFERED.replace(discount_rate=cheap, threshold=thresholds).solve().offer.flat) == {
        "part prepaid"
    }
    dear = np.linspace(LOWEST_RATE + 1e-6, 0.5, 20)[:, None]
    wins = OFFERED.replace(discount_rate=dear, threshold=thresholds).solve().offer == "large order"
    assert wins[:, 0].all()
    assert not wins[:, -1].any()
    assert (np.diff(wins.sum(1)) >= 0).all()


def test_the_formula_the_quotes_and_the_five_offers_agree():
    names = {}
    for cell in chapter(ROOT, "offers").read().cells:
        if cell.cell_type == "code" and "best" not in names:
            exec(cell.source, names)
    assert names["quote"].evaluate(cycle=names["T"]).cost == pytest.approx(names["C"], rel=1e-12)
    assert tuple(names["best"]) == OFFERS
    for offer, policy in names["best"].items():
        assert policy.cost == pytest.approx(OFFERED.solve(offer=offer).cost, rel=1e-9)
