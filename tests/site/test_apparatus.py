"""The front page, the search, the index and their kin."""

import re

import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect
from support import ROOT

from tradecredit.papers import PAPERS, audit
from tradecredit.publish.book import bibliographies, chapters


def parsed(site, docname):
    return BeautifulSoup((site / f"{docname}.html").read_text(encoding="utf-8"), "html.parser")


def test_every_released_address_still_lands(site):
    addresses = (ROOT / "tests/released/addresses.txt").read_text(encoding="utf-8").split()
    for path in {address.partition("#")[0] for address in addresses}:
        ids = re.findall(r' id="([^"]+)"', (site / path).read_text(encoding="utf-8"))
        anchors = {a.partition("#")[2] for a in addresses if a.startswith(f"{path}#")}
        assert anchors <= set(ids), path


@pytest.mark.parametrize("paper", PAPERS)
def test_each_finding_stands_once_and_the_sidebar_names_the_authors(site, paper):
    page = parsed(site, f"book/papers/{paper}")
    assert {len(page.find_all(id=found.id)) for found in audit(paper).findings} == {1}
    counts = audit(paper).tally("number")
    squares = counts.total() if counts["confirmed"] else 0  # a map of wrong numbers shows nothing
    assert len(page.select(".number-map td[title]")) == squares
    assert page.select(".reproduction table")
    assert not page.select("details .reproduction")
    assert not page.select("article :is(.toggle, .dropdown, .sd-dropdown, details.hide)")
    evidence = page.select("#the-evidence > section")
    assert evidence
    assert all(each.select_one(":scope > details > summary > h3") for each in evidence)
    assert audit(paper).authors in page.select_one(".bd-sidebar-primary a.current").text


def test_a_link_opens_the_fold_that_holds_its_finding(visit):
    page = visit("book/papers/gupta")
    page.locator(".reproduction a[href='#gupta-open-cell']").click()
    expect(page.locator("#gupta-open-cell")).to_be_in_viewport()
    expect(page.locator("#gupta-open-cell")).to_be_visible()


def test_the_front_page_shows_its_picture_and_every_way_in_at_once(visit):
    page = visit("book/intro")
    page.set_viewport_size({"width": 1280, "height": 800})
    expect(page.locator("article img")).to_be_in_viewport(ratio=1)
    for target in ("eoq", "teaching", "compare", "gupta-loan-period", "sanas-quantities"):
        expect(page.locator(f"article a[href*='{target}']").first).to_be_in_viewport()


def test_the_index_and_the_bibliography_are_whole(site):
    assert len(parsed(site, "genindex").select(".genindextable td > ul > li")) >= 40
    keys = [k for p in bibliographies(ROOT) for k in re.findall(r"^@", p.read_text("utf-8"), re.M)]
    works = [each.text for each in parsed(site, "book/reference/bibliography").select(".citation")]
    assert len(works) == len(keys)
    assert sum("cited through" not in work for work in works) == len(PAPERS)


@pytest.mark.parametrize("chapter", chapters(ROOT), ids=lambda page: page.name)
def test_a_chapter_links_each_term_to_the_glossary_once(site, chapter):
    links = [a["href"] for a in parsed(site, chapter.docname).select("article a[href*='#term-']")]
    assert len(links) == len(set(links)) > 0


@pytest.mark.parametrize(
    ("query", "paper", "quoted"),
    [
        ("1,488,400", "sanas", "1,488,400"),
        ("1488400", "sanas", "1,488,400"),
        ("14,88,400", "sanas", "1,488,400"),
        ("137668", "gupta", "137,668"),
        ("Net* = 137,668", "gupta", "137,668"),
    ],
)
def test_search_goes_to_a_number_however_it_is_grouped(visit, query, paper, quoted):
    page = visit("search")
    page.goto(f"{page.url}?q={query}")
    result = page.locator(f"#search-results li:has(a[href*='papers/{paper}.html#'])").last
    expect(result.locator(".context")).to_contain_text(quoted, timeout=60_000)
    result.locator("a").click()
    found = page.locator(":target .highlighted:visible", has_text=quoted).first
    expect(found).to_be_in_viewport(timeout=60_000)
    assert page.evaluate("scrollY") > 900


@pytest.mark.parametrize("query", ["numpy", "cycle", "rho"])
def test_search_results_show_no_tex_and_no_hidden_code(visit, query):
    page = visit("search")
    page.goto(f"{page.url}?q={query}")
    expect(page.locator(".search-summary")).to_contain_text("Search finished", timeout=60_000)
    page.wait_for_load_state("networkidle")
    quotes = page.locator("#search-results .context").all_text_contents()
    assert quotes
    assert not re.findall(r"\\[a-zA-Z(\[]|[_^]\{|import numpy", " ".join(quotes))
