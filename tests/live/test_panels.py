"""The chapters' panels, in the site as it is published."""

from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect
from support import ROOT
from support.live import (
    CASES,
    OFFICIAL,
    PATIENCE,
    enter,
    faults_of_access,
    native,
    results,
    settle,
    start,
)

from tradecredit import AdvanceCashCredit
from tradecredit.publish.book import chapters
from tradecredit.publish.live import runtime

CREDIT, EOQ = "book/foundations/trade-credit", "book/foundations/eoq"


def test_every_chapter_with_a_turn_has_a_panel():
    turns = [p.docname for p in chapters(ROOT) if "\n## Your turn" in p.path.read_text("utf-8")]
    assert list(CASES) == turns
    assert len(turns) >= 8


@pytest.mark.parametrize("docname", CASES)
def test_a_panel_gives_the_native_result_and_refuses_a_bad_value(reader, address, docname):
    model, values = CASES[docname]
    page = reader.open(f"{address}/{docname}.html")
    page.set_viewport_size({"width": 375, "height": 800})
    assert page.locator("#your-turn .live").bounding_box()["height"] < 700
    assert all(each.url.startswith((address, "data:", "blob:")) for each in reader.asked)
    assert not page.workers

    if model is AdvanceCashCredit and not OFFICIAL:  # PyPI has no scipy for the browser
        assert start(page) == "failed"
        expect(page.locator(".live-progress")).to_contain_text("scipy-")
        return
    assert start(page) == "ready"
    assert results(page) == native(model, values)

    # Every value moves a little, but for probabilities, which must still sum to 1.
    moved = {k: v if k.startswith("p_") else v * 0.97 for k, v in values.items()}
    enter(page, **moved)
    assert results(page) == native(model, moved)
    expect(page.locator(".live-curve .mark-line path").first).to_be_visible(timeout=PATIENCE)

    enter(page, order_cost=-5)
    with pytest.raises(ValueError, match="order_cost") as refusal:
        model(**moved | {"order_cost": -5})
    field = page.locator("#live-order_cost")
    expect(field).to_have_accessible_description(str(refusal.value))
    expect(field).to_have_attribute("aria-invalid", "true")
    assert not results(page)

    enter(page, order_cost=moved["order_cost"])
    assert results(page) == native(model, moved)


def test_a_link_carries_a_case_and_its_text_stays_text(reader, address):
    model, values = CASES[CREDIT]
    page = reader.open(f"{address}/{CREDIT}.html")
    page.get_by_role("button", name="Start Python").click()
    enter(page, credit_period="90 days", earn_rate="7%")  # typed while Python loads
    case = values | {"credit_period": 90 / 365, "earn_rate": 0.07}
    assert results(page) == native(model, case)
    page.get_by_role("button", name="Copy a link").click()
    expect(page.locator(".live-shared")).to_have_text("The link is copied.")
    link = page.evaluate("navigator.clipboard.readText()")

    other = reader.open(link)
    expect(other.locator("#live-credit_period")).to_have_value("90 days")
    expect(other.locator("#live-panel")).to_be_in_viewport(timeout=PATIENCE)
    assert not other.workers
    other.close()
    page.bring_to_front()

    markup, code = "<img src=x onerror=alert(1)>", "__import__('os').getpid()"
    query = urlencode({"demand": markup, "price": code, markup: "1"})
    page.goto(f"{address}/{CREDIT}.html#your-turn?{query}")
    expect(page.locator(".live-address")).to_contain_text(f"ignored: {markup}")
    assert settle(page) == "ready"
    expect(page.locator("#live-demand-note")).to_contain_text(markup)
    expect(page.locator("#live-price-note")).to_contain_text("is not a number")
    assert page.locator(".live img").count() == 0
    assert not faults_of_access(page)

    page.get_by_role("button", name="Reset").click()
    enter(page, cycle="1/12")
    assert results(page) == native(model, values, cycle=1 / 12)
    assert not faults_of_access(page)
    assert not [each.url for each in reader.asked if "demand" in each.url.partition("#")[0]]

    page.get_by_role("button", name="Stop Python").click()
    assert not results(page)


def test_an_unreachable_runtime_is_named_and_can_be_tried_again(reader, address):
    page = reader.open(f"{address}/{EOQ}.html")
    reader.blocked.add("pyodide.mjs")
    page.get_by_role("link", name="Open the notebook").click()
    expect(page.locator(".live-notebook-status")).to_contain_text("--pyodide", timeout=PATIENCE)

    for name in ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip"):
        reader.blocked.clear()
        reader.blocked.add(name)
        page.locator(".live-start").click()
        assert settle(page) == "failed"
        advice = f"{name} did not arrive from cdn.jsdelivr.net. Check your connection"
        expect(page.locator(".live-progress")).to_contain_text(advice)

    reader.blocked.clear()
    page.get_by_role("button", name="Try again").click()
    assert settle(page) == "ready"


def test_a_page_from_disk_says_to_serve_it(reader, site):
    page = reader.open((site / f"{EOQ}.html").as_uri())
    assert start(page) == "failed"
    page.get_by_role("link", name="Open the notebook").click()
    for place in (".live-progress", ".live-notebook-status"):
        expect(page.locator(place)).to_contain_text("make serve")
    assert not [each for each in reader.asked if each.url.startswith(runtime.OFFICIAL)]
