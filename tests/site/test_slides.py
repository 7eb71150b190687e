"""The decks, opened from disk with no network, as on a lecture room's computer."""

import io
import re
import zipfile

import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect
from pypdf import PdfReader
from support import ROOT

from tradecredit.publish.book import chapter

DECKS = sorted(path.stem for path in (ROOT / "book/slides").glob("*.md"))
every_deck = pytest.mark.parametrize("name", DECKS)
SMALLEST_TEXT, SMALLEST_IN_A_FIGURE = 24, 16
"""In pixels, of a slide's 720. A figure's own lettering is about 10 points."""
FAULTS = r"""([text, lettering]) => Reveal.getSlides().flatMap((slide, index) => {
  Reveal.slide(index, 0, 99);
  const faults = new Set();
  for (const part of slide.querySelectorAll(":not(aside, aside *, mjx-container *), mjx-math")) {
    const box = part.getBoundingClientRect();
    if (!box.width) continue;
    if (box.left < 40 || box.right > 1240 || box.bottom > 700) faults.add("overflows");
    if (part.matches("div.math > mjx-container, pre") && part.scrollWidth > part.clientWidth + 2)
      faults.add("too wide");
    if (parseFloat(getComputedStyle(part).fontSize) < text) faults.add("small text");
    if (part.tagName === "IMG") {
      const scale = Math.min(box.width / part.naturalWidth, box.height / part.naturalHeight);
      if (!(scale * 10 * 96 / 72 >= lettering)) faults.add("small figure");
    }
  }
  if (/[\\$]|[_^]\{|\{\w+\}|<!--|\*\*/.test(slide.textContent)) faults.add("raw TeX or MyST");
  return [...faults].map((fault) => `slide ${index + 1}: ${fault}`);
})"""


@pytest.fixture
def deck(browser, site, name):
    context = browser.new_context(viewport={"width": 1280, "height": 720}, offline=True)
    troubles = []
    context.on("requestfailed", lambda request: troubles.append(request.url))
    context.on("weberror", lambda failure: troubles.append(str(failure.error)))
    page = context.new_page()
    page.goto((site / f"slides/{name}.html").as_uri())
    page.wait_for_function("Reveal.isReady()")
    yield page
    context.close()
    assert not troubles


@every_deck
def test_every_slide_fits_and_is_legible(deck):
    assert not deck.evaluate(FAULTS, [SMALLEST_TEXT, SMALLEST_IN_A_FIGURE])


@every_deck
def test_it_prints_one_slide_a_page(deck):
    titles = deck.locator("section > :is(h1, h2)").all_text_contents()
    deck.evaluate("Reveal.slide(5)")
    sheets = PdfReader(io.BytesIO(deck.pdf(prefer_css_page_size=True))).pages
    assert len(sheets) == len(titles)
    for title, sheet in zip(titles, sheets, strict=True):
        longest = max(re.findall("[A-Za-z]+", re.sub("f[fil]", " ", title)), key=len)
        assert longest in sheet.extract_text()


@every_deck
def test_it_is_a_lecture_with_notes_and_regular_questions(site, name):
    page = BeautifulSoup((site / f"slides/{name}.html").read_text(encoding="utf-8"), "html.parser")
    clock, asked = 0, [0]
    for slide in page.select("section"):
        assert slide.select_one("aside.notes").text.strip()
        if slide.select(".ask"):
            asked.append(clock)
        clock += int(slide["data-timing"]) / 60
    assert 45 <= clock <= 50
    assert max(b - a for a, b in zip(asked, [*asked[1:], clock], strict=True)) <= 14


@every_deck
def test_the_chapter_links_the_deck_and_every_figure_as_a_named_vector_file(site, name):
    path = site / f"{chapter(ROOT, name).docname}.html"
    page = BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser")
    slides, figures = ((path.parent / a["href"]).resolve() for a in page.select(".for-a-lecture a"))
    assert slides == site / f"slides/{name}.html"
    labels = [figure["id"] for figure in page.select("article figure:has(img)")]
    assert all("-fig-" in label for label in labels)
    with zipfile.ZipFile(figures) as archive:
        assert archive.namelist() == [f"{each}.{end}" for each in labels for end in ("svg", "pdf")]
        assert all(b"<svg" in archive.read(f"{each}.svg") for each in labels)


@pytest.mark.parametrize("name", ["eoq"])
def test_an_answer_is_held_back_and_the_speaker_sees_the_notes(deck):
    deck.evaluate("Reveal.slide(Reveal.getSlides().findIndex(s => s.querySelector('.fragment')))")
    answer = deck.locator("section.present .fragment").first
    expect(answer).to_be_hidden()
    deck.keyboard.press("Space")
    expect(answer).to_be_visible()
    notes = deck.locator("section.present aside.notes").text_content()
    with deck.expect_popup() as opened:
        deck.keyboard.press("s")
    expect(opened.value.locator(".speaker-controls-notes")).to_contain_text(notes, timeout=30_000)
