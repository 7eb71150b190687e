import re

import pytest
from playwright.sync_api import expect
from support import ROOT, UNFOLD

from tradecredit.publish.book import pages

DOCNAMES = [page.docname for page in pages(ROOT)]
PROSE = """() => {
  const copy = document.querySelector("article.bd-article").cloneNode(true);
  const verbatim = "mjx-container, .cell_input, :not(.output) > .highlight, code, script, style";
  copy.querySelectorAll(verbatim).forEach((each) => each.remove());
  // A cell that writes a table for LaTeX is meant to print TeX.
  return copy.textContent.replace(/\\\\begin\\{tabular\\}[^]*?\\\\end\\{tabular\\}/g, "");
}"""
MATHS = (
    "[...document.querySelectorAll('math[alttext]')].map((each) => each.getAttribute('alttext'))"
)
CLIPPED = """() => [...document.querySelectorAll("article :is(table, mjx-math, pre, img)")]
  .filter((each) => {
    if (each.getBoundingClientRect().right <= innerWidth + 1) return false;
    for (let box = each.parentElement; box.tagName !== "ARTICLE"; box = box.parentElement)
      if (getComputedStyle(box).overflowX === "auto" && box.scrollWidth > box.clientWidth)
        return false;
    return true;
  })
  .map((each) => each.closest("p, div").textContent.slice(0, 80))"""


@pytest.mark.parametrize("docname", DOCNAMES)
def test_a_page_renders_and_fits_a_phone(visit, docname):
    page = visit(docname, width=375)
    page.evaluate(UNFOLD)
    assert not re.findall(r".{0,30}(?:\$|\\[a-zA-Z(\[]|[_^]\{|\*\*).{0,30}", page.evaluate(PROSE))
    assert page.locator(".math:not(:has(math))").count() == 0
    for formula in page.evaluate(MATHS):  # words in a formula are prose caught between two prices
        bare = re.sub(r"\\(?:text|mathrm|operatorname)\{[^}]*\}|\\[a-zA-Z]+", "", formula)
        assert not re.search(r"\b[a-z]{3,} [a-z]{3,}\b", bare), formula
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    assert not page.evaluate(CLIPPED)


@pytest.mark.parametrize("docname", [d for d in DOCNAMES if re.search("foundations|papers", d)])
def test_each_slider_of_the_explorer_moves_the_optimum(visit, docname):
    explorers = visit(docname).locator(".explorer").all()
    assert explorers
    for explorer in explorers:
        try_each_slider(explorer)


def try_each_slider(explorer):
    explorer.scroll_into_view_if_needed()
    expect(explorer).to_contain_class("explorer-live", timeout=60_000)
    optimum = explorer.locator(".optimum_marks text")
    expect(optimum).to_contain_text("Best")
    sliders = explorer.locator("input[type=range]").all()
    assert len(sliders) in (2, 3)
    start = optimum.text_content()
    for slider in sliders:
        home, seen = slider.input_value(), set()
        for key in ("Home", "End"):
            slider.press(key)
            explorer.page.evaluate("new Promise(requestAnimationFrame)")
            seen.add(optimum.text_content())
        assert seen - {start}, slider.get_attribute("name")
        slider.fill(home)
        expect(optimum).to_have_text(start)


def test_an_explorer_works_in_a_page_opened_from_disk(browser, site):
    with browser.new_page() as page:
        page.goto((site / "book/foundations/eoq.html").as_uri())
        page.locator(".explorer").scroll_into_view_if_needed()
        expect(page.locator(".explorer-live .optimum_marks")).to_contain_text("600", timeout=60_000)
        assert page.evaluate("document.fonts.ready.then(() => document.fonts.check('1em MJXTEX'))")


def test_an_explorer_says_when_its_script_does_not_arrive_and_tries_again(browser, address):
    with browser.new_page() as page:
        page.route("**/vega-embed.js", lambda route: route.abort())
        page.goto(f"{address}/book/foundations/eoq.html")
        explorer = page.locator(".explorer")
        explorer.scroll_into_view_if_needed()
        expect(explorer.get_by_role("status")).to_contain_text("could not be loaded")
        page.unroute_all()
        explorer.locator("input").first.press("End")
        expect(explorer).to_contain_class("explorer-live", timeout=60_000)
        expect(explorer.get_by_role("status")).to_be_empty()


def test_one_switch_shows_and_hides_all_the_code_behind_a_page(visit):
    page = visit("book/papers/gupta", width=375)
    shown = page.locator("article .cell_input:visible")
    taught = shown.count()
    behind = page.locator("article .cell_input:not(details *)").count()
    assert 0 < taught < behind
    page.get_by_role("switch", name="Show code").check()
    expect(shown).to_have_count(behind)
    page.get_by_role("switch", name="Show code").press("Space")
    expect(shown).to_have_count(taught)


def test_search_finds_a_chapter(visit):
    page = visit("book/intro")
    page.locator(".search-button__button:visible").first.click()
    page.keyboard.type("prepaying\n")
    page.locator("#search-results a[href*='gupta']").first.click()
    expect(page).to_have_url(re.compile("papers/gupta"))


def test_the_sidebar_opens_on_a_phone_and_leads_to_a_chapter(visit):
    page = visit("book/intro", width=375)
    link = page.locator(".bd-sidebar-primary a[href*='eoq']")
    expect(link).not_to_be_in_viewport()
    page.locator(".primary-toggle:visible").first.click()
    link.click()
    expect(page).to_have_url(re.compile("foundations/eoq"))
