"""A chapter opens light, and holds still."""

import pytest
from playwright.sync_api import expect
from support import ROOT, UNFOLD

from benchmarks.opening import MEGABYTES, open_once
from tradecredit.publish.book import chapters

every_chapter = pytest.mark.parametrize("chapter", chapters(ROOT), ids=lambda page: page.name)
HEIGHT = "document.querySelector('article').offsetHeight"
ALL_ARRIVED = """[...document.querySelectorAll("article img")].every((each) => each.naturalWidth)
  && !document.querySelector(".explorer:not(.explorer-live)")"""
STRETCH = """[...document.querySelectorAll("article img")]
  .map((each) => (each.height / each.width) / (each.naturalHeight / each.naturalWidth))"""
SHIFTS = """window.shifted = 0;
new PerformanceObserver((list) => list.getEntries().forEach((each) => (shifted += each.value)))
  .observe({ type: "layout-shift" });"""
STRANDED = """() => [...document.querySelectorAll("article span.math")].flatMap((formula) => {
  const block = formula.closest("p, li, td, th, label, summary") ?? formula;
  const texts = document.createTreeWalker(block, NodeFilter.SHOW_TEXT);
  texts.currentNode = formula;
  while (texts.nextNode() && formula.contains(texts.currentNode));
  const next = texts.currentNode;
  if (formula.contains(next) || !/^[.,;:)]/.test(next.data)) return [];
  const mark = new Range();
  mark.setStart(next, 0);
  mark.setEnd(next, 1);
  const box = formula.querySelector("mjx-math").getBoundingClientRect();
  return mark.getBoundingClientRect().left < box.right - 2 ? [next.parentElement.textContent] : [];
})"""


@every_chapter
def test_a_chapter_loads_little_until_the_reader_scrolls(browser, address, chapter):
    assert 0 < open_once(browser, f"{address}/{chapter.docname}.html").megabytes <= MEGABYTES


@pytest.mark.parametrize("width", [375, 1280])
@every_chapter
def test_late_figures_and_explorers_take_the_room_that_was_kept_for_them(visit, chapter, width):
    page = visit(chapter.docname, width)
    page.evaluate(UNFOLD)
    before = page.evaluate(HEIGHT)
    for late in page.locator("article :is(img, .explorer)").all():
        late.scroll_into_view_if_needed()
    page.wait_for_function(ALL_ARRIVED)
    assert page.evaluate(HEIGHT) == pytest.approx(before, abs=5)
    assert page.evaluate(STRETCH) == pytest.approx([1] * len(page.evaluate(STRETCH)), abs=0.02)


@pytest.mark.parametrize("target", ["#your-turn", "section:has(.explorer):not(:has(section))"])
def test_the_page_holds_still_under_a_reader_who_arrives_by_an_anchor(visit, target):
    page = visit("book/papers/shaikh")
    address = f"{page.url}#{page.locator(target).first.get_attribute('id')}"
    page.goto("about:blank")
    page.add_init_script(SHIFTS)
    page.goto(address, wait_until="networkidle")
    assert 0 <= page.locator(":target").bounding_box()["y"] < 120
    assert page.evaluate("shifted") < 0.1  # Chromium's own limit for a steady page


def test_a_page_without_scripts_has_its_formulas_icons_and_a_still_explorer(browser, address):
    with browser.new_page(java_script_enabled=False) as page:
        page.goto(f"{address}/book/foundations/eoq.html")
        expect(page.locator("div.math mjx-math").first).to_be_visible()
        expect(page.locator(".bd-header-article .fa-download")).to_be_visible()
        expect(page.locator(".explorer .optimum_marks")).to_contain_text("600")


@every_chapter
def test_no_line_starts_with_the_mark_that_follows_a_formula(visit, chapter):
    page = visit(chapter.docname)
    page.evaluate(UNFOLD)
    for width in (330, 375, 430, 760, 1280):
        page.set_viewport_size({"width": width, "height": 900})
        assert not page.evaluate(STRANDED), width
