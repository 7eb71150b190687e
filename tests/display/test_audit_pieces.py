"""The map, the open table and the cards, on a made-up paper: a sixth one gets them free."""

from dataclasses import replace

import pytest
from bs4 import BeautifulSoup

from tradecredit import PermissibleDelay
from tradecredit.audit.checks import NO_VALUE, number
from tradecredit.audit.effect import Effect
from tradecredit.audit.report import Finding, Report
from tradecredit.display import audit as show
from tradecredit.display import scoreboard
from tradecredit.display.tables import notation, table

TEXTS = {"title": "A title", "printed": "It has *a* | b.", "right": "It is M_A.", "evidence": "So."}
FORMULAS = (r"|x| \mark{-} 1", r"|x| \mark{+} 1")


def cell(item, printed, ours, theirs, *findings):
    return number("Table 1", item, printed, corrected=ours, regenerated=theirs, findings=findings)


REPORT = Report(
    paper="sixth",
    authors="",
    checks=[
        cell("<low>, T", "1.0", 1.0, 9),
        cell("<low>, Q", "2.0", 2.1, 9),
        cell("high, T", "3.0", 7.0, 3, "sixth-sign"),
        cell("high, Q", "4.0", 8.0, 4, "sixth-guess"),
        cell("last, Q", "5.0", 9.0, 0),
    ],
    findings=[
        Finding(id="sixth-sign", severity="result", formulas=FORMULAS, **TEXTS),
        Finding(id="sixth-guess", severity="result", conjecture=True, **TEXTS),
    ],
)


def test_the_map_has_the_tables_layout_and_a_different_sign_for_each_verdict():
    shown, _ = show.overview(REPORT)._repr_mimebundle_()
    rows = BeautifulSoup(shown["text/html"], "html.parser").select("tr")
    assert [[each.text for each in row.select("th, td")] for row in rows] == [
        ["", "T", "Q"],
        ["<low>", "✓", "≈"],
        ["high", "†", "‡"],
        ["last", "", "?"],
    ]
    assert [a["href"] for a in rows[2].select("a")] == ["#sixth-sign", "#sixth-guess"]
    assert all(shown["text/latex"].count(sign) == 2 for sign in "✓≈†‡?")  # a square and the key


def test_a_cell_that_differs_shows_both_values_and_links_to_its_finding():
    *_, low, high, last = show.reproduction(REPORT, "Table 1").text.replace("\xa0", " ").split("\n")
    assert low == r"| \<low\> | 1.0 | ≈ 2.0 |"
    assert high == "| high | 3.0 **7.0 [†](#sixth-sign)** | 4.0 **8.0 [‡](#sixth-guess)** |"
    assert last == "| last |  | 5.0 **9.0 ?** |"


def test_a_card_states_the_fault_first_with_the_difference_boxed():
    card = show.card(REPORT, "sixth-sign")
    assert card.myst.count("finding-side\n") == 2
    assert "[sixth-sign](#sixth-sign)" in card.myst
    order = ["**For what the paper has…**", r"\boxed{-}", r"It has \*a\* \| b."]
    order += ["**…read this**", r"\boxed{+}", "So."]
    for text in (card.text, card.myst):
        assert sorted(order, key=text.index) == order


def test_a_correction_leaves_the_evidence_to_the_prose():
    brief = show.correction(REPORT, "sixth-sign")
    assert r"\boxed{+}" in brief.myst
    assert "So." not in brief.text + brief.myst


def test_a_findings_text_keeps_its_maths_and_its_paragraphs():
    found = replace(REPORT.findings[0], evidence="As $a_{12} < b$ and M_A > 0.\n\nSo *x*.")
    text = show.card(replace(REPORT, checks=[], findings=[found]), found.id).text
    assert "As $a_{12} < b$ and $M_{A}$ \\> 0.\n\nSo \\*x\\*." in text


def test_the_erratum_has_a_line_for_each_finding_not_told_under_its_anchor():
    rest = show.erratum(REPORT, told=["sixth-sign"])
    assert "(sixth-guess)=\n::::::{dropdown} A title (a conjecture)\n" in rest.myst
    assert '<a id="sixth-guess">' in rest.text
    assert "sixth-sign" not in rest.text + rest.myst
    with pytest.raises(KeyError, match="sixth-sine"):
        show.erratum(REPORT, told=["sixth-sine"])


def test_the_erratum_sets_errors_apart_from_our_copys_faults_and_from_choices():
    findings = [
        Finding(id="choice", severity="assumption", **TEXTS),
        Finding(id="copy", severity="typo", damaged=True, **TEXTS),
        Finding(id="error", severity="typo", **TEXTS),
    ]
    report = replace(REPORT, checks=[], findings=findings)
    order = ["**Other errors", "(error)=", "**Faults", "(copy)=", "**Choices", "(choice)="]
    assert sorted(order, key=show.erratum(report, told=[]).myst.index) == order
    assert "**Faults" not in show.erratum(report, told=["copy"]).text


def test_our_value_has_as_many_decimals_as_the_finest_printed_in_its_column():
    checks = [cell("a, Q", "128.634", 128.634, 0), cell("b, Q", "120", 134.3131, 0)]
    checks.append(cell("c, Q", NO_VALUE, 3.051059, 0))
    shown = show.reproduction(replace(REPORT, checks=checks), "Table 1").text
    assert "| 120 **134.313\xa0" in shown
    assert "**3.051\xa0" in shown


@pytest.mark.parametrize(
    ("period", "shown"), [(30 / 365, "30/365"), (0.2, "0.2"), (1 / 3, "0.333333")]
)
def test_a_period_of_whole_days_is_shown_as_their_share_of_a_year(period, shown):
    values = dict.fromkeys(["demand", "order_cost", "holding_cost", "unit_cost", "price"], 5)
    shop = PermissibleDelay(**values, earn_rate=0.1, charge_rate=0.1, credit_period=period)
    assert f"| {shown} | years |" in notation(shop).text


def test_a_column_has_one_precision_unless_its_smallest_number_would_vanish():
    rows = table({"a": [0.5, 12.25], "b": [1234.56789, 2.0], "c": [1e5, 0.002]}).text.splitlines()
    assert rows[2:] == ["| 0.50 | 1,234.57 | 100,000 |", "| 12.25 | 2.00 | 0.002 |"]


def test_the_scoreboard_counts_a_conjecture_apart():
    header, _, row, _ = scoreboard.verdicts([REPORT], "number").text.splitlines()
    assert "| Explained | Conjectured | Unexplained |" in header
    assert row == "| Sixth | 5 | 1 | 1 | 1 | 1 | 1 |"


def test_the_scoreboard_gives_a_papers_largest_error_and_links_it_only_in_the_book():
    small = Finding(id="small", severity="result", effect=Effect("The cost", 502, 500), **TEXTS)
    large = Finding(id="large", severity="result", effect=Effect("The order", 900, 50), **TEXTS)
    reports = [Report(paper="sixth", authors="Someone", checks=[], findings=[small, large])]
    shown = scoreboard.largest(reports)
    assert shown.myst.splitlines()[2:] == [
        "| **Sixth** | Numbers right: 0 of 0. **Largest error:** "
        "[A title](#large). The order is 18 times too large: 900 in place of 50. |"
    ]
    words = scoreboard.Retold(holds="Much holds.", title="A slip", result="Its order")
    assert scoreboard.largest(reports, {"large": words}).text.endswith(
        "Much holds. **Largest error:** A slip. "
        "Its order is 18 times too large: 900 in place of 50. |"
    )
    unprinted = replace(reports[0], findings=[small, replace(large, imagined=True)])
    assert "(#small)" in scoreboard.largest([unprinted]).myst
    assert "error:" not in scoreboard.largest([replace(reports[0], findings=[])]).myst
    assert "](#" not in shown.text
    unsure = replace(reports[0], findings=[small, replace(large, damaged=True)])
    assert "(#small)" in scoreboard.largest([unsure]).myst
    assert scoreboard.findings(reports).myst.splitlines()[2:] == [
        "| Sixth | [A title](#large) | 1,700% | The order |",
        "| Sixth | [A title](#small) | 0.40% | The cost |",
    ]
