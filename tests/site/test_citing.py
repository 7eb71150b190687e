"""A reader can tell what a chapter is, and cite it or one of its findings."""

from importlib.metadata import version

import pytest
from playwright.sync_api import expect
from support import ROOT

from tradecredit.papers import PAPERS, audit
from tradecredit.publish.book import chapters

NOTICE = (
    f"Version {version('tradecredit')}. "
    "Language models wrote this book, and it has had no human peer review."
)


@pytest.mark.parametrize("media", ["screen", "print"])
@pytest.mark.parametrize("chapter", chapters(ROOT), ids=lambda page: page.name)
def test_a_chapter_says_what_it_is_and_how_to_cite_it(visit, chapter, media):
    page = visit(chapter.docname)
    page.emulate_media(media=media)
    expect(page.get_by_text(NOTICE).locator("visible=true")).to_have_count(1)
    title = page.locator("article section > h1").inner_text().partition(". ")[2].rstrip("#")
    entry = (
        f"The tradecredit authors (2027). “{title}”. Chapter {chapter.number} of "
        f"Lot sizing under trade credit, version {version('tradecredit')}."
    )
    expect(page.locator("#how-to-cite")).to_be_visible()
    expect(page.locator("#how-to-cite")).to_contain_text(entry)
    assert ("its id" in page.inner_text("#how-to-cite")) == (chapter.name in PAPERS)


@pytest.mark.parametrize("docname", ["book/intro", "book/reference/method"])
def test_another_page_says_it_at_its_foot(visit, docname):
    expect(visit(docname).locator(".bd-footer-content")).to_contain_text(NOTICE)


@pytest.mark.parametrize("paper", PAPERS)
def test_a_link_to_a_finding_opens_it_and_shows_its_id_and_who_wrote_the_book(visit, paper):
    page = visit(f"book/papers/{paper}", width=375)
    address = page.url
    for position, found in enumerate(audit(paper).findings):
        if position < 2:  # from another page, and after that from this one
            page.goto("about:blank")
        page.goto(f"{address}#{found.id}")
        finding = page.locator(f"[id='{found.id}']")
        note = finding.locator(".citing-finding").first
        expect(note).to_be_in_viewport(ratio=1)
        expect(note).to_contain_text(f"{found.id}. {NOTICE}")
        link = page.locator(f".finding-link a[href='#{found.id}']").first
        expect(link).to_be_visible()
        expect(link).to_have_text(found.id)


@pytest.mark.parametrize("paper", PAPERS)
def test_a_findings_heading_links_to_its_id(visit, paper):
    page = visit(f"book/papers/{paper}")
    ids = [found.id for found in audit(paper).findings]
    assert not page.locator(", ".join(f"section > span[id='{id}']" for id in ids)).count()
    told = [id for id in ids if page.locator(f"section[id='{id}']").count()]
    assert told
    for id in told:
        heading = page.locator(f"section[id='{id}'] .headerlink").first
        expect(heading).to_have_attribute("href", f"#{id}")
