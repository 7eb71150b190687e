import re
import shlex
from pathlib import Path

import pytest
from support import ROOT

from tradecredit.models.quote.terms import read_terms
from tradecredit.publish.live.answers import compare_text
from tradecredit.tables import read_value
from tradecredit.tables.columns.headings import Vocabulary
from tradecredit.workflows.compare.advice import HEADER
from tradecredit.workflows.compare.columns import COLUMNS
from tradecredit.workflows.compare.comparison import RESULTS
from tradecredit.workflows.compare.example import EXAMPLE, SHARED

PAGE = (ROOT / "book/reference/compare.md").read_text(encoding="utf-8")


def section(heading):
    return PAGE.partition(f"## {heading}\n")[2].partition("\n## ")[0]


def table_rows(text):
    return [
        [cell.strip() for cell in line.split("|")[1:-1]]
        for line in text.splitlines()
        if line.startswith("| ")
    ]


def test_the_commands_run_and_print_what_the_page_shows(cli):
    assert f"```text\n{EXAMPLE}```" in PAGE
    Path("quotes.csv").write_text(EXAMPLE)
    lines = re.findall(r"^tradecredit (.*)", PAGE.replace("\\\n", ""), re.M)
    results = [cli(*shlex.split(line)) for line in lines]
    assert [each.code for each in results] == [0, 0, 0]
    (advice,) = compare_text(EXAMPLE, SHARED)["items"]
    assert table_rows(section("An example")) == [advice["header"], *advice["rows"]]
    quoted = " ".join(re.findall(r"^> (.*)", PAGE, re.M))
    assert quoted == " ".join(advice["sentences"]) == " ".join(results[0].out.splitlines()[-2:])


def test_the_columns_and_their_headings_are_the_commands():
    text, words = section("Your table"), Vocabulary(COLUMNS)
    assert not [name for name in (*COLUMNS, *RESULTS) if f"`{name}`" not in text]
    for names, headings, _ in [row for row in table_rows(text) if len(row) == 3][1:]:
        for heading in headings.split(", "):
            (found,) = words.matches(heading)
            assert f"`{found.name}`" in names


def test_the_terms_are_read_or_refused_as_listed():
    text = section("Payment terms")
    for terms, _ in table_rows(text)[1:]:
        assert [read_terms(each) for each in re.findall('"(.*?)"', terms)]
    doubted, refused = text.partition("A discount of up to 20%")[2].split("Other terms with two")
    assert all(read_terms(each).doubt for each in re.findall("`(.*?)`", doubted))
    for each in re.findall("`(.*?)`", refused):
        with pytest.raises(ValueError, match="two readings"):
            read_terms(each)


def test_the_lead_times_are_read_as_listed():
    for written, days, _ in table_rows(section("Lead times"))[1:]:
        years = read_value(written.strip('"'), COLUMNS["lead_time"])
        assert 365 * years == pytest.approx(float(days.removesuffix(" days")))


def test_a_price_is_kept_or_divided_as_listed():
    rows = table_rows(section("Units, boxes and cases"))[1:]
    assert rows
    for uom, pack, demand, outcome in rows:
        text = f"Price,UOM,{pack},{demand},Terms\n30,{uom},10,900,COD"
        reply = compare_text(text, SHARED | {"demand": ""})
        price = float(reply["items"][0]["rows"][0][HEADER.index("cash price")])
        assert price == (3 if outcome.startswith("Divided") else 30)
        assert ("may be what one price buys" in str(reply["notes"])) == ("warning" in outcome)
