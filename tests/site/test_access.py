"""The site for readers who print it, or who use a screen reader or the dark theme."""

import pytest
from playwright.sync_api import expect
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
STILL = "*, *::before, *::after { transition: none !important; animation: none !important; }"


@pytest.mark.parametrize("docname", [*(page.docname for page in pages(ROOT)), "genindex", "search"])
def test_axe_finds_nothing_serious_in_either_theme(visit, docname):
    page = visit(docname)
    page.add_style_tag(content=STILL)
    page.add_script_tag(path=AXE)
    page.evaluate(UNFOLD)
    faults = page.evaluate(AUDIT, "light") + page.evaluate(AUDIT, "dark")
    assert not faults, "\n".join(faults)


def test_printing_opens_the_folds_in_the_light_theme_and_then_restores_the_page(visit):
    page = visit("book/papers/gupta")
    page.evaluate("document.documentElement.dataset.theme = 'dark'")
    shut = page.locator("article details:not([open]), article .admonition.toggle-hidden")
    before = shut.count()
    assert before > 10
    page.evaluate("""matchMedia("print").addEventListener("change", (media) => {
      if (media.matches) window.printed = [document.documentElement.dataset.theme,
        document.querySelectorAll("article :is(details:not([open]), .toggle-hidden)").length];
    })""")
    page.pdf(page_ranges="1")
    assert page.evaluate("window.printed") == ["light", 0]
    expect(shut).to_have_count(before)
    expect(page.locator("html")).to_have_attribute("data-theme", "dark")
