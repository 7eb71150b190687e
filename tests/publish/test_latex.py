"""The LaTeX source of a small book. No TeX is needed to write it."""

import shutil

import pytest
from support import ROOT

from tradecredit.publish.site import built

INTRO = "# Front\n\nWelcome.\n\n## Ways in\n\n| a | b |\n|--|--|\n| 1 | |\n"
CHAPTER = """---
jupytext: {text_representation: {format_name: myst}}
kernelspec: {name: python3, display_name: Python 3, language: python}
---
# Only chapter

```{code-cell} ipython3
---
tags: [hide-cell]
mystnb: {code_prompt_show: Show the answer}
---
foldedname = 6 * 7
print(f"answer{foldedname}")
```

(x)=
## A finding

```{code-cell} ipython3
from tradecredit.audit.report import Finding, Report
from tradecredit.display import audit as show

found = Finding(id="x", title="", severity="typo",
                printed="Leftside", right="Rightside", evidence="")
show.card(Report(paper="", authors="", checks=[], findings=[found]), "x")
```
"""


@pytest.mark.slow
def test_the_front_page_is_no_chapter_and_a_folded_result_is_printed(tmp_path):
    shutil.copy(ROOT / "_config.yml", tmp_path)
    toc = "format: jb-book\nroot: book/intro\nparts:\n- caption: Part\n  numbered: 1\n"
    (tmp_path / "_toc.yml").write_text(toc + "  chapters:\n  - file: book/only\n")
    (tmp_path / "book").mkdir()
    (tmp_path / "book/intro.md").write_text(INTRO)
    (tmp_path / "book/only.md").write_text(CHAPTER)
    with built(tmp_path, "latex") as folder:
        source = (folder / "tradecredit.tex").read_text(encoding="utf-8")
    assert source.count(r"\chapter{") == 1
    assert source.index("Ways in") < source.index("The answer") < source.index("answer42")
    assert "foldedname" not in source
    card = source[source.index(r"\begin{framed}") : source.index(r"\end{framed}")]
    left, right = card.split(r"\end{minipage}\hfill\begin{minipage}")
    assert ("Leftside" in left, "Rightside" in right) == (True, True)
    assert source.index("no human peer review") < source.index("Chapter 1 of")
    assert r"\label{\detokenize{book/only:how-to-cite}}" in source
