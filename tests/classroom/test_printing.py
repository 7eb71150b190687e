"""The one file that prints the whole class."""

import io
from pathlib import Path

import pytest
from pypdf import PdfReader

from tradecredit.classroom.questions.catalog import CHAPTERS

NAMES = ["<img src=x onerror=alert(1)>", "Student with a very long name " * 3, "$x$ *Student*"]


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_each_student_has_one_page_of_their_own(cli, room, browser, chapter):
    room.write("class.csv", [["id", "name"], *([f"s{n}", name] for n, name in enumerate(NAMES))])
    assert cli("assign", chapter, "class.csv", "-o", "week").code == 0
    page = browser.new_page()
    page.goto(Path("week/print.html").resolve().as_uri())
    assert page.locator(".who span:first-child bdi").all_inner_texts() == [n.strip() for n in NAMES]
    for paper in ("A4", "Letter"):
        texts = [
            each.extract_text() for each in PdfReader(io.BytesIO(page.pdf(format=paper))).pages
        ]
        assert len(texts) == len(NAMES), paper
        assert all(
            f"s{n}" in text and "just the number" in " ".join(text.split())
            for n, text in enumerate(texts)
        )
    page.close()


def test_it_gains_newcomers_unless_it_was_edited(room):
    room.assign(["s1"])
    room.assign(["s2"])
    first = Path("week/print.html")
    assert first.read_text("utf-8").count("<article>") == 2
    first.write_bytes(edited := first.read_bytes() + b"<p>Due on Friday")
    for _ in range(2):
        assert "print-2.html" in room.assign(["s3"]).out
    assert first.read_bytes() == edited
    assert Path("week/print-2.html").read_text("utf-8").count("<article>") == 3
