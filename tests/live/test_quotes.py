"""The panel on the page about comparing quotes."""

import csv
import io
from pathlib import Path

import pytest
from playwright.sync_api import expect
from support.live import enter, faults_of_access, settle, start

from tradecredit import Quote

MARKUP = "<img src=x onerror=alert(1)>"
PASTED = (
    "Vendor\tUnit price\tTerms\tMOQ\n"
    "Supplier Å\t20\tnet 30\t\n"
    f"{MARKUP}\t19.9\t2/10 net 30\t400\n"
    "=1+1\t18\twhenever\t\n"
)
SHOP = {"demand": 5000, "order_cost": 50, "holding_cost": 3, "discount_rate": 0.12}


def test_pasted_rows_are_ranked_as_natively_and_stay_on_the_machine(reader, address):
    page = reader.open(f"{address}/book/reference/compare.html")
    assert page.locator("#try-it-here .live").bounding_box()["height"] < 700
    assert start(page) == "ready"
    expect(page.locator(".live-advice").first).to_contain_text("Supplier")

    reader.asked.clear()
    page.fill("#live-rows", PASTED)
    enter(page, **SHOP)
    expect(page.locator(".live tbody tr").first).to_contain_text(MARKUP)
    expect(page.locator(".live-ranking")).to_contain_text("whenever")
    assert page.locator(".live img").count() == 0

    with page.expect_download() as saved:
        page.get_by_role("link", name="Download the ranking").click()
    text = Path(saved.value.path()).read_text(encoding="utf-8-sig")
    rows = {row["Vendor"]: row for row in csv.DictReader(io.StringIO(text))}
    for name, rank, terms in [
        (MARKUP, "1", {"unit_cost": 19.9, "payment_terms": "2/10 net 30", "min_order": 400}),
        ("Supplier Å", "2", {"unit_cost": 20, "payment_terms": "net 30"}),
    ]:
        row = rows.pop(name)
        assert row["rank"] == rank
        assert float(row["cost"]) == pytest.approx(Quote(**SHOP, **terms).solve().cost)
    [(name, refused)] = rows.items()
    assert not name.startswith("="), "a spreadsheet would run it"
    assert refused["rank"] == ""
    assert not [each.url for each in reader.asked if not each.url.startswith("blob:")]
    assert page.url.endswith("compare.html")
    assert not faults_of_access(page)

    enter(page, discount_rate="lots")
    expect(page.locator("#live-discount_rate")).to_have_attribute("aria-invalid", "true")
    expect(page.locator("#live-discount_rate-note")).to_contain_text("not a number")
    enter(page, discount_rate="12%")
    page.fill("#live-rows", "")
    assert settle(page) == "ready"
    expect(page.locator("#live-rows")).to_have_attribute("aria-invalid", "true")
    expect(page.locator(".live-download")).to_be_hidden()
