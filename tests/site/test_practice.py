"""Practice in the built book, opened from disk as a reader would."""

import io
import json
import re

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader
from support import ROOT

from tradecredit.classroom.practice import versions
from tradecredit.classroom.questions.catalog import CHAPTERS, assignment_for
from tradecredit.publish.book import chapter

AXE = ROOT / "node_modules/axe-core/axe.min.js"
TYPESET = "!document.querySelector('.math:not(:has(mjx-container))')"
FAULTS = """async (theme) => {
  document.documentElement.dataset.theme = theme;
  await new Promise(requestAnimationFrame);
  const { violations } = await axe.run(".practice");
  return violations.map((rule) => `${theme} ${rule.id}: ${rule.nodes[0].html}`);
}"""


@pytest.fixture
def from_disk(browser, site):
    """Open a chapter on a phone. A script's error, or a request to any host, fails the test."""
    context, troubles = browser.new_context(viewport={"width": 375, "height": 700}), []
    context.on("weberror", lambda failure: troubles.append(str(failure.error)))
    context.on("request", lambda sent: sent.url.startswith("http") and troubles.append(sent.url))

    def open_chapter(name, before=lambda page: None):
        page = context.new_page()
        before(page)
        page.set_default_timeout(90_000)
        page.goto((site / f"{chapter(ROOT, name).docname}.html").as_uri())
        page.wait_for_function(TYPESET)
        return page

    yield open_chapter
    context.close()
    assert not troubles


def answer(page, name, text):
    """Type an answer, press Enter, and return the line with its verdict."""
    field = page.locator(f".practice input[name={name}]")
    field.fill(str(text))
    field.press("Enter")
    return page.locator(f".practice form:has(input[name={name}]) .practice-verdict")


@pytest.mark.parametrize("name", CHAPTERS)
def test_a_reader_answers_reads_the_solution_and_gets_new_numbers(from_disk, name):
    page = from_disk(name)
    box = page.locator("section#practice .practice")
    drawn = versions(name)
    for number, draw in enumerate(drawn[:2], 1):
        expect(box.locator(".practice-title")).to_have_text(f"Version {number} of {len(drawn)}")
        assert not box.locator("details[open], [data-outcome]").count()
        for question, value in draw.answers.items():
            expect(answer(page, question, value)).to_have_text("Right.")
        expect(box.locator(".practice-score")).to_have_text("5 of 5 right.")
        box.locator("summary").click()
        page.wait_for_function(TYPESET)
        expect(box.locator(".fold-body mjx-container").first).to_be_visible()
        assert not box.locator("mjx-merror").count()
        assert page.evaluate("document.documentElement.scrollWidth") <= 375
        box.get_by_role("button", name="New numbers").click()


def test_a_slip_is_named_and_spoken_without_the_answer_in_both_themes(from_disk):
    page = from_disk("eoq")
    draw, slip = versions("eoq")[0], assignment_for("eoq").slips[0]
    verdict = answer(page, "order", draw.slips[slip.name]["order"])
    expect(verdict).to_contain_text(f"It follows from a usual slip: {slip.name}. {slip.feedback}")
    expect(page.locator(".practice [role=status]")).to_contain_text(f"slip: {slip.name}.")
    assert str(int(draw.answers["order"])) not in page.locator(".practice").inner_text()

    expect(answer(page, "cycle", draw.answers["cycle"])).to_have_text("Right.")
    expect(answer(page, "saving", 1)).to_contain_text("None of the usual slips")
    expect(answer(page, "pallets", "2 sacks")).to_contain_text("asks for pallets")
    expect(answer(page, "pallet_cost", "")).to_have_text("No answer.")
    page.locator(".practice summary").click()
    page.add_style_tag(content="* { transition: none !important; }")
    page.add_script_tag(path=AXE)
    assert page.evaluate(FAULTS, "light") + page.evaluate(FAULTS, "dark") == []

    page.locator(".practice input[name=cycle]").press("9")
    expect(page.locator(".practice [data-outcome=right]")).to_have_count(0)


def test_the_keyboard_alone_will_do(from_disk):
    page = from_disk("eoq")
    page.locator(".practice input").first.focus()
    for value in versions("eoq")[0].answers.values():
        page.keyboard.type(str(value))
        for key in ("Tab", "Space", "Tab"):
            page.keyboard.press(key)
    expect(page.locator(".practice-score")).to_have_text("5 of 5 right.")
    expect(page.locator(".practice summary")).to_be_focused()
    for key in ("Tab", "Enter"):
        page.keyboard.press(key)
    expect(page.locator(".practice-title")).to_be_focused()
    expect(page.locator(".practice-title")).to_be_in_viewport()


def test_what_is_typed_stays_text_and_outlasts_a_reload(from_disk):
    page = from_disk("eoq")
    page.get_by_role("button", name="New numbers").click()
    text = '"><em class="typed">$x$</em>'
    expect(answer(page, "order", text)).to_contain_text("Could not be read")
    page.reload()
    expect(page.locator(".practice-title")).to_contain_text("Version 2", timeout=60_000)
    expect(page.locator(".practice input").first).to_have_value(text)
    page.wait_for_function(TYPESET)
    assert not page.locator("em.typed").count()


def test_a_printout_has_one_version_with_its_solution(from_disk):
    page = from_disk("eoq")
    printed = " ".join(sheet.extract_text() for sheet in PdfReader(io.BytesIO(page.pdf())).pages)
    section = " ".join(printed.split()).partition("Version 1 of")[2].partition("Exercises")[0]
    assert section.count("Answer:") == 5
    assert "New numbers" not in section


def test_the_versions_stay_out_of_the_search(site):
    index = (site / "searchindex.js").read_text(encoding="utf-8")
    assert "dog food" in assignment_for("eoq").story
    assert '"dog"' not in index


def test_the_keyboard_passes_over_formulas_and_a_verdict_comes_into_view(from_disk):
    page = from_disk("sanas")
    field = page.locator(".practice input").first
    for _ in range(2):
        page.wait_for_function(TYPESET)
        expect(page.locator(".practice mjx-container[tabindex='0']")).to_have_count(0)
        page.locator(".practice-title").focus()
        page.keyboard.press("Tab")
        expect(field).to_be_focused()
        page.keyboard.type("1 or 2")
        below = field.evaluate("e => e.getBoundingClientRect().bottom - innerHeight")
        page.evaluate("top => scrollBy({ top, behavior: 'instant' })", below)
        page.keyboard.press("Enter")
        expect(page.locator(".practice-verdict").first).to_be_in_viewport(ratio=1)
        page.locator(".practice-new").press("Enter")
        expect(page.locator(".practice-title")).to_be_focused()


def test_the_page_says_how_it_read_an_answer_and_how_near_it_was(from_disk):
    page, draw = from_disk("trade-credit"), versions("trade-credit")[0]
    rate, cost = draw.answers["rate"], draw.answers["present_cost"]
    said = f"Right. Read as {rate:.1f}% a year. The question asks for a percentage"
    expect(answer(page, "rate", f"{rate / 100:.3f}")).to_contain_text(said)
    expect(answer(page, "present_cost", cost * 0.99)).to_contain_text("Close, but not close")
    expect(answer(page, "present_cost", cost * 100)).to_contain_text("100 times off")
    slip = "percentage taken for a fraction"
    expect(answer(page, "order", draw.slips[slip]["order"])).to_contain_text(slip)


def test_nothing_is_loaded_until_it_is_needed(from_disk):
    asked = []

    def listen(page):
        page.on("request", lambda sent: "/versions/" in sent.url and asked.append(sent.url))

    page = from_disk("eoq", listen)
    assert asked == []
    expect(answer(page, "order", 1)).to_contain_text("Not right.")
    page.get_by_role("button", name="New numbers").click()
    expect(page.locator(".practice-title")).to_contain_text("Version 2")
    assert [re.search(r"(\w+)\.js", each)[1] for each in asked] == ["marking", "2"]


def test_answers_and_verdicts_outlast_new_numbers_a_reload_and_another_tab(from_disk):
    page, other = from_disk("eoq"), from_disk("eoq")
    first, second = (str(each.answers["order"]) for each in versions("eoq")[:2])
    field, title = page.locator(".practice input").first, page.locator(".practice-title")
    expect(answer(page, "order", first)).to_have_text("Right.")
    other.locator(".practice input[name=cycle]").fill("31")
    page.get_by_role("button", name="New numbers").click()
    expect(field).to_have_value("")
    expect(answer(page, "order", second)).to_have_text("Right.")
    page.reload()
    expect(title).to_contain_text("Version 2")
    expect(field).to_have_value(second)
    expect(page.locator(".practice-score")).to_have_text("1 of 5 right.")
    page.get_by_role("button", name="Back to version 1").click()
    expect(field).to_have_value(first)
    expect(page.locator(".practice-verdict").first).to_have_text("Right.")
    expect(page.locator(".practice input[name=cycle]")).to_have_value("31")


def test_work_typed_before_the_script_starts_joins_the_work_that_was_kept(from_disk):
    """The form starts late here, as it would if the rest of its markup were slow to come."""
    kept = {"version": 2, "answers": {"order": "77"}}  # as release 0.2.0 kept it
    late = """
      if (!localStorage.length) localStorage["tradecredit-practice-eoq"] = KEPT;
      new MutationObserver((_, watch) => {
        if (!window.startPractice) return;
        watch.disconnect();
        const start = startPractice;
        startPractice = Object.assign((data) => (window.start = () => start(data)), start);
      }).observe(document, { childList: true, subtree: true });
    """.replace("KEPT", json.dumps(json.dumps(kept)))
    page = from_disk("eoq", lambda page: page.add_init_script(late))
    answer(page, "cycle", 31)
    page.evaluate("start()")
    expect(page.locator(".practice input[name=cycle]")).to_have_value("31")
    for number in (2, 3):
        expect(page.locator(".practice-title")).to_contain_text(f"Version {number - 1} ")
        page.get_by_role("button", name="New numbers").click()
    expect(page.locator(".practice input").first).to_have_value("77")


def test_a_script_that_does_not_come_loses_nothing_and_is_tried_again(browser, address):
    with browser.new_page() as page:
        page.route("**/versions/**", lambda route: route.abort())
        page.goto(f"{address}/book/foundations/eoq.html")
        expect(answer(page, "order", 1)).to_contain_text("Not checked.")
        page.get_by_role("button", name="New numbers").click()
        expect(page.locator(".practice-trouble")).to_contain_text("Version 2 did not load")
        expect(page.locator(".practice input").first).to_have_value("1")
        page.unroute("**/versions/**")
        expect(answer(page, "order", 1)).to_contain_text("Not right.")


def test_without_storage_the_work_lasts_for_the_visit(from_disk):
    full = "Storage.prototype.setItem = () => { throw new Error('full'); }"
    page = from_disk("eoq")
    page.evaluate(f"() => {{ {full} }}")
    expect(answer(page, "order", 1)).to_contain_text("Not right.")
    page.get_by_role("button", name="New numbers").click()
    page.get_by_role("button", name="Back to version 1").click()
    expect(page.locator(".practice input").first).to_have_value("1")
