"""The site for readers who print it, or who use a screen reader or the dark theme."""

import io
import re
import unicodedata

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader
from support import ROOT, UNFOLD

from tradecredit.publish.book import pages

AXE = ROOT / "node_modules/axe-core/axe.min.js"
AUDIT = """async (theme) => {
  document.documentElement.dataset.theme = theme;
  await new Promise(requestAnimationFrame);
  const { violations } = await axe.run({ resultTypes: ["violations"] });
  return violations
    .filter((rule) => ["serious", "critical"].includes(rule.impact))
    .flatMap((rule) => rule.nodes.slice(0, 4).map((node) =>
      `${theme} ${rule.id}: ${node.html.slice(0, 160)} ${node.any[0]?.message ?? ""}`));
}"""
FOLDED_WORDS = """(tag) => [...document.querySelectorAll(`article .fold ${tag}`)]
  .filter((each) => !each.querySelector(".math"))
  .map((each) => each.textContent)"""
ONE_BOX_AT_EVERY_HEIGHT = """() => {
  const cell = document.querySelector("article .cell:not(.code-hidden):has(.cell_input)");
  cell.querySelector(".cell_output")?.remove();
  cell.querySelector("pre").textContent = "boxed\\n".repeat(8);
  cell.querySelector(".cell_input").style.setProperty("border-left-color", "magenta", "important");
  const sheets = Array.from({ length: 25 }, (_, step) => {
    const filler = document.createElement("div");
    filler.style = `break-before: page; height: ${800 + 10 * step}px`;
    return [filler, cell.cloneNode(true)];
  });
  document.querySelector("article").replaceChildren(...sheets.flat());
}"""
STILL = "*, *::before, *::after { transition: none !important; animation: none !important; }"


@pytest.mark.parametrize("docname", [*(page.docname for page in pages(ROOT)), "genindex", "search"])
def test_axe_finds_nothing_serious_in_either_theme(visit, docname):
    page = visit(docname)
    page.add_style_tag(content=STILL)
    page.add_script_tag(path=AXE)
    page.evaluate(UNFOLD)
    faults = page.evaluate(AUDIT, "light") + page.evaluate(AUDIT, "dark")
    assert not faults, "\n".join(faults)


def test_a_printed_chapter_has_its_folds_open_and_titled_and_the_page_is_then_restored(visit):
    page = visit("book/papers/tyagi")
    page.evaluate("document.documentElement.dataset.theme = 'dark'")
    shut = page.locator("article details:not([open])")
    before = shut.count()
    assert before > 10
    titles, cells = (page.evaluate(FOLDED_WORDS, each) for each in ("summary", "td"))
    assert len(cells) > 100
    page.evaluate("""matchMedia("print").addEventListener("change", (media) => {
      if (media.matches) window.printedIn = document.documentElement.dataset.theme;
    })""")
    paper = PdfReader(io.BytesIO(page.pdf())).pages
    assert sum(len(sheet.images) for sheet in paper) >= page.locator("article img").count()
    sheets = [sheet.extract_text() for sheet in paper]
    printed = letters("".join(sheets))
    assert not [text for text in titles + cells if letters(text) not in printed]
    assert all(letters(sheet) for sheet in sheets[:-1]), "a sheet is blank"
    assert page.evaluate("window.printedIn") == "light"
    expect(shut).to_have_count(before)
    expect(page.locator("html")).to_have_attribute("data-theme", "dark")


def test_a_printed_box_of_code_leaves_no_empty_frame_at_the_foot_of_a_sheet(visit):
    page = visit("book/foundations/eoq")
    page.evaluate(ONE_BOX_AT_EVERY_HEIGHT)
    sheets = PdfReader(io.BytesIO(page.pdf())).pages
    framed = [b"1 0 1 rg" in sheet.get_contents().get_data() for sheet in sheets]
    assert any(framed)
    assert framed == ["boxed" in sheet.extract_text() for sheet in sheets]


def letters(text):
    """A PDF breaks lines and joins letters as it likes."""
    return re.sub(r"\W", "", unicodedata.normalize("NFKC", text))
