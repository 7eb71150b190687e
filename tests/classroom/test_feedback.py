"""`mark --feedback`: a page for each marked student."""

import io
import json
import re
import shutil
from pathlib import Path

import pytest
from pypdf import PdfReader

from tradecredit.classroom.questions.catalog import CHAPTERS

HEADER = ["id", "q1", "q2", "q3", "q4", "q5"]
STORED = Path(__file__).parent / "stored"


def words(path):
    body = Path(path).read_text(encoding="utf-8").partition("</style>")[2]
    return " ".join(re.sub("<[^>]*>", " ", body).split())


def written(folder="back"):
    return sorted(each.name for each in Path(folder).glob("*"))


def test_a_page_has_the_students_answers_verdicts_slips_and_solution(room):
    room.assign(["s1", "s2"], "--seed", "quince")
    key = room.key()
    order, days, saving, _, cost = map(float, key["s1"])
    typed = [f"{order / 2**0.5:.1f}", f"{days / 365:.4f}", f"{saving * 1.015:.1f}", "", "1 or 2"]
    result = room.mark([HEADER, ["s1", *typed], ["s2", *key["s2"]]], "--feedback", "back")
    assert (result.code, written()) == (0, ["s1.html", "s2.html"])
    assert "Wrote 2 pages of feedback to back." in result.out
    page = words("back/s1.html")
    for expected in (
        "Score: 1 out of 5",
        f"{typed[0]} ",
        "It follows from a usual slip: whole order held. On average",
        "Right. Read as",
        "Close, but not close enough.",
        "No answer.",
        "Could not be read: it gives more than one number.",
        "Worked solution A pet shop sells",
    ):
        assert expected in page
    assert page.count("Answer: ") == 5
    whole = Path("back/s1.html").read_text(encoding="utf-8")
    assert not re.search(r"\bs2\b|quince|<script|<link|src=|url\(", whole)
    assert f"{float(key['s2'][4]):,.1f}" not in page
    assert f"{cost:,.1f}"[:-2] in page


def test_only_a_student_with_a_score_gets_a_page_and_an_old_one_is_pointed_out(room):
    room.assign(["s1", "s2", "s3"])
    key = room.key()
    room.mark([HEADER, *([who, *key[who]] for who in ("s1", "s2"))], "--feedback", "back")
    rows = [HEADER, ["s1", *key["s1"]], ["s2", *key["s3"]], ["nobody", *key["s3"]]]
    assert (
        "now have no score: " + str(Path("back/s2.html"))
        in room.mark(rows, "--feedback", "back").err
    )
    room.mark(rows, "--feedback", "fresh")
    assert written("fresh") == ["s1.html"]


def test_each_attempt_that_is_kept_is_shown(room):
    room.assign(["s1"])
    right = room.key()["s1"]
    rows = [HEADER[:5], ["s1", "9", *right[1:4]], ["s1", *right[:4]]]
    room.mark(rows, "--feedback", "back")
    assert re.findall(r"Score: (\d) out of 4", words("back/s1.html")) == ["3", "4"]
    room.mark(rows, "--feedback", "back", "--attempt", "first")
    assert re.findall(r"Score: (\d) out of 4", words("back/s1.html")) == ["3"]
    assert "Not marked, and not counted." in words("back/s1.html")


def test_no_id_leads_outside_the_folder_or_onto_anothers_page(room):
    ids = ["../up", "/tmp/x", "a\\b", "CON", "Ab", "aB", "x" * 300]
    room.assign(ids)
    before = set(Path().rglob("*"))
    room.mark([HEADER, *([who, *each] for who, each in room.key().items())], "--feedback", "a/b")
    new = {each for each in set(Path().rglob("*")) - before if each.suffix == ".html"}
    assert {each.parent for each in new} == {Path("a/b")}
    assert len({each.name.lower() for each in new}) == len(ids)
    assert written("a/b") == written("week/solutions")


def test_nothing_is_written_if_a_page_would_replace_a_file(cli, room):
    room.assign(["s1", "s2"])
    Path("back").mkdir()
    Path("back/s2.html").write_text("mine")
    line = ["mark", "week", "week/key.csv", "-o", "marks.csv", "--feedback", "back"]
    assert "--force" in cli(*line).err
    assert (written(), Path("marks.csv").exists()) == (["s2.html"], False)
    assert Path("back/s2.html").read_text() == "mine"
    assert cli(*line, "--force").code == 0
    assert "Score: 5" in words("back/s2.html")


@pytest.mark.parametrize("place", ["week", "week/sheets", "week/solutions", "class.csv", "m.csv"])
def test_not_even_force_replaces_what_assign_wrote(cli, room, place):
    room.assign(["print"])
    before = room.files(".")
    assert (
        cli("mark", "week", "week/key.csv", "-o", "m.csv", "--feedback", place, "--force").code == 2
    )
    assert room.files(".") == before


def test_a_link_in_the_folder_is_not_followed(cli, room):
    room.assign(["s1"])
    Path("back").mkdir()
    try:
        Path("back/s1.html").symlink_to("../elsewhere.html")
    except OSError:
        pytest.skip("this system makes no links")
    assert "is a link" in cli("mark", "week", "week/key.csv", "--feedback", "back", "--force").err
    assert not Path("elsewhere.html").exists()


def test_an_earlier_folder_gets_pages_and_another_edition_gets_them_without_working(cli):
    shutil.copytree(STORED / "format-1-offers", "week")
    assert cli("mark", "week", "week/answers.csv", "--feedback", "back").code == 0
    assert "advance discounted" in words("back/NA.html")
    path = Path("week/assignment.json")
    path.write_text(json.dumps(json.loads(path.read_bytes()) | {"edition": 0}))
    assert (
        "no questions or working" in cli("mark", "week", "week/answers.csv", "--feedback", "b").err
    )
    assert "advance discounted" in words("b/NA.html")
    assert "Worked solution" not in words("b/NA.html")


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_names_and_answers_stay_text_and_the_page_prints(cli, room, browser, chapter):
    name, typed = "<img src=x> $x$ {{ 7 * 7 }}", "</bdi><script>document.body.remove()</script>"
    room.write("class.csv", [["id", "name"], ["s1", name]])
    cli("assign", chapter, "class.csv", "-o", "week")
    room.mark([HEADER, ["s1", typed, "9" * 500, *room.key()["s1"][2:]]], "--feedback", "back")
    page = browser.new_page(viewport={"width": 375, "height": 700})
    page.goto(Path("back/s1.html").resolve().as_uri())
    assert page.locator("bdi").all_inner_texts()[:4] == [name, "s1", chapter, typed]
    assert not page.locator("img, script").count()
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    texts = [each.extract_text() for each in PdfReader(io.BytesIO(page.pdf(format="A4"))).pages]
    page.close()
    assert "Score: 3 out of 5" in " ".join(texts[0].split())
    assert " ".join(texts).count("Answer:") == 5
