import numpy as np
import pytest
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from scipy.optimize import brentq
from support import ROOT
from support.shop import OFFERED

from tradecredit.display.offers import OFFER_COLORS, winners
from tradecredit.models.offers import OFFERS
from tradecredit.publish.book import chapter

LOWEST_RATE = brentq(lambda r: 0.47 * np.exp(r * 30 / 365) + 0.5 - np.exp(-r * 90 / 365), 0, 1)
"""Where net 90 and part prepaid have the same cash price."""


def test_the_ranking():
    each = {offer: OFFERED.solve(offer=offer) for offer in OFFERS}
    ranking = sorted(each, key=lambda offer: each[offer].cost)
    assert ranking[:3] == ["part prepaid", "cash discount", "large order"]
    assert min(each, key=lambda offer: each[offer].cash_price) == "large order"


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


def test_the_lessons_own_code_agrees_with_the_package():
    names = {}
    for cell in chapter(ROOT, "offers").read().cells:
        if cell.cell_type == "code" and "costs" not in names:
            exec(cell.source, names)
    assert tuple(names["costs"]) == OFFERS
    for offer, cost in names["costs"].items():
        assert cost == pytest.approx(OFFERED.solve(offer=offer).cost, rel=1e-9)
