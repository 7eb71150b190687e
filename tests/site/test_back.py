"""Back returns to the link that was followed."""

import pytest
from playwright.sync_api import expect

CHAPTER = "book/papers/gupta"
IN_THE_MAP = ".number-map a[href^='#']"
TO_ANOTHER_PAGE = "#further-reading a[href*='.html']"
OPEN_FOLDS = "[...document.querySelectorAll('article details')].map((each) => each.open)"
FIRST_TO_A_FOLD_ABOVE = """(links) => links.findIndex((link) => {
  const fold = document.getElementById(link.hash.slice(1)).closest(".fold");
  return fold && fold.compareDocumentPosition(link) & Node.DOCUMENT_POSITION_FOLLOWING;
})"""


def top(link):
    return link.evaluate("(each) => each.getBoundingClientRect().top")


def follow_and_return(link):
    """Check that the link leads away, and that Back puts it and every fold as they were."""
    page = link.page
    link.evaluate("(each) => { each.scrollIntoView({ block: 'center' }); scrollBy(0, -70); }")
    place, folds = top(link), page.evaluate(OPEN_FOLDS)
    address = link.evaluate("(each) => each.href")
    link.click()
    page.wait_for_url(address)
    if "#" in address:
        expect(page.locator(":target")).to_be_attached()
        assert abs(top(page.locator(":target"))) < 900
    page.go_back()
    page.wait_for_timeout(500)  # long enough for anything that would move the page again
    assert top(link) == pytest.approx(place, abs=2)
    assert page.evaluate(OPEN_FOLDS) == folds
    expect(link).to_be_focused()


def link_to_a_fold_above(page):
    links = page.locator(".reproduction a[href^='#']")
    position = links.evaluate_all(FIRST_TO_A_FOLD_ABOVE)
    assert position >= 0
    return links.nth(position)


def arrive(page, anchor):
    address = page.url + anchor
    page.goto("about:blank")
    page.goto(address)


@pytest.mark.parametrize("width", [375, 1280])
def test_from_a_finding_in_a_fold_above_the_table(visit, width):
    page = visit(CHAPTER, width)
    follow_and_return(link_to_a_fold_above(page))
    page.go_forward()
    expect(page.locator(":target")).to_be_in_viewport()


@pytest.mark.parametrize("link", [IN_THE_MAP, TO_ANOTHER_PAGE])
def test_after_typing_in_your_turn(visit, link):
    page = visit(CHAPTER)
    page.evaluate("document.querySelector('.live-body').hidden = false")  # with no need of Python
    page.fill(".live [name=demand]", "1234")
    follow_and_return(page.locator(link).first)
    expect(page.locator(".live [name=demand]")).to_have_value("1234")
    expect(page.locator(".live-address")).to_be_empty()


@pytest.mark.parametrize("link", [IN_THE_MAP, TO_ANOTHER_PAGE])
@pytest.mark.parametrize("anchor", ["#exercises", "#your-turn?demand=1234", "a folded finding"])
def test_after_arriving_by_an_anchor_and_scrolling(visit, anchor, link):
    page = visit(CHAPTER)
    if not anchor.startswith("#"):
        anchor = link_to_a_fold_above(page).get_attribute("href")
    arrive(page, anchor)
    page.mouse.wheel(0, 300)
    follow_and_return(page.locator(link).first)


def test_from_a_link_to_the_anchor_by_which_the_reader_arrived(visit):
    page = visit(CHAPTER)
    link = link_to_a_fold_above(page)
    arrive(page, link.get_attribute("href"))
    follow_and_return(link)


def test_from_a_row_of_the_scoreboards_folded_list(visit):
    page = visit("book/synthesis/scoreboard")
    fold = page.locator("article details:has(a[href*='papers/'][href*='#'])").last
    fold.locator("summary").first.click()
    follow_and_return(fold.locator("a[href*='papers/'][href*='#']").last)


def test_a_reload_keeps_the_place_the_folds_and_the_code(visit):
    page = visit(CHAPTER)
    page.get_by_role("switch", name="Show code").check()
    summary = page.locator("#the-evidence summary").first
    summary.click()
    page.wait_for_function("history.state?.place?.open.includes(true)")
    place = top(summary)
    page.reload()
    assert top(summary) == pytest.approx(place, abs=2)
    expect(page.get_by_role("switch", name="Show code")).to_be_checked()
    expect(page.locator("#the-evidence details").first).to_have_attribute("open", "")
