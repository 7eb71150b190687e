"""The README's headline. The front page's is held in `figures/intro.py`."""

import re
from collections import Counter

from support import ROOT
from support.prose import assert_prose

from tradecredit.display.scoreboard import tally
from tradecredit.papers import PAPERS, audit, gupta, sanas


def test_the_headline():
    page, given = "README.md", "3.11"
    counts = sum((Counter(tally(audit(paper), "number")) for paper in PAPERS), Counter())
    right = counts["confirmed"] + counts["rounding"]
    rest = [counts[name] for name in ("explained", "conjectured", "unexplained")]
    figures = [counts.total(), right, *rest]
    text = (ROOT / page).read_text(encoding="utf-8")
    headline = re.search(r"The five papers print.*?explain\s\d+", text, re.S)[0]
    assert list(map(int, re.findall(r"\d+", headline))) == figures
    quoted = {
        "137668": gupta.EXAMPLE.solve().profit,
        "1,488,400": float(sanas.audit().check("Example", "Q").printed),
    }
    assert "18 times too large" in text
    assert "18 times" in (ROOT / "book/papers/sanas.md").read_text(encoding="utf-8")
    assert_prose(page, {str(figure): figure for figure in figures} | quoted, given)
