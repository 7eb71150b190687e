"""Run every chapter as a reader's notebook, in an empty folder, with and without overrides."""

import re

import pytest
from support import ROOT
from support.notebooks import PAGES, TAUGHT, notebook
from support.shop import chapter_values

from tradecredit.papers import PAPERS
from tradecredit.publish.book import chapter
from tradecredit.publish.execute import BuildError
from tradecredit.publish.your_turn import defaults_of, model_of


@pytest.fixture(scope="module")
def ran(chapter_runs):
    assert not [str(each) for each in chapter_runs.values() if isinstance(each, BuildError)]
    return chapter_runs


def outputs_by_section(executed):
    sections, heading = {"": []}, ""
    for cell in executed.cells:
        if cell.cell_type == "markdown":
            heading = [heading, *re.findall(r"^## (.*)", cell.source, re.M)][-1]
        else:
            shown = sections.setdefault(heading, [])
            shown += [out.get("data") or out.text for out in cell.get("outputs", [])]
    return sections


@pytest.mark.parametrize("name", TAUGHT)
def test_overrides_move_your_turn_and_nothing_else(ran, name):
    before, after = (outputs_by_section(ran[key]) for key in (name, f"{name} changed"))
    assert [heading for heading in before if before[heading] != after[heading]] == ["Your turn"]


@pytest.mark.parametrize("name", PAGES)
def test_outputs_hold_no_warning_and_no_link_into_the_book(ran, name):
    outputs = [out for cell in ran[name].cells for out in cell.get("outputs", [])]
    assert outputs
    assert not [out for out in outputs if out.get("name") == "stderr"]
    shown = [out.get("data", {}) for out in outputs]
    text = "\n".join(
        [cell.source for cell in ran[name].cells if cell.cell_type == "markdown"]
        + [data.get(kind, "") for data in shown for kind in ("text/markdown", "text/html")]
    )
    assert not [data for data in shown if re.search(r"\]\((?!#)", data.get("text/markdown", ""))]
    links = re.findall(r'(?:\]\(|href=")#([\w-]+)', text)
    assert set(links) <= set(re.findall(r'<a id="([\w-]+)">', text))


@pytest.mark.parametrize("name", PAGES)
def test_every_figure_has_alt_text(ran, name):
    outputs = [out for cell in ran[name].cells for out in cell.get("outputs", [])]
    figures = [out for out in outputs if "image/png" in out.get("data", {})]
    assert figures
    for out in figures:
        assert len(out.metadata["image/png"]["alt"].split()) > 5
        assert "text/html" not in out.data or re.search(r'alt="\w', out.data["text/html"])


@pytest.mark.parametrize("name", PAGES)
def test_a_notebook_holds_plain_markdown(name):
    text = "\n".join(cell.source for cell in notebook(name).cells if cell.cell_type == "markdown")
    myst = r"^(?:`{3,}|:{3,})\{.*|^\(.*\)=$|^:\w+:.*|\{\w+\}`|\]\((?!https?:|#).*"
    assert not re.findall(myst, re.sub(r"\$\$.*?\$\$|\$[^$]*\$", "", text, flags=re.S), re.M)


@pytest.mark.parametrize("name", TAUGHT)
def test_solutions_are_folded_away(name):
    cells = notebook(name).cells
    start = next(i for i, cell in enumerate(cells) if "## Exercises" in cell.source)
    part_two = (i for i, cell in enumerate(cells) if "## Checking the paper" in cell.source)
    cells = cells[: next(part_two, len(cells))]
    answers = [cell.source for cell in cells[start:] if cell.cell_type == "code"]
    assert len(answers) >= 4
    assert set(answers) == {"# Your answer"}
    assert sum(cell.source.startswith("<details>") for cell in cells[start:]) == len(answers)


def test_a_folded_table_keeps_its_title():
    assert "**The prices behind Figure 12**" in [cell.source for cell in notebook("shaikh").cells]


@pytest.mark.parametrize("name", TAUGHT)
@pytest.mark.slow
def test_the_parameters_cell_has_a_models_names(name):
    assert defaults_of(notebook(name)) == chapter_values(name)
    assert model_of(notebook(name))


@pytest.mark.parametrize("name", PAGES)
def test_a_chapter_says_what_it_teaches_and_needs_only_earlier_ones(name):
    top = PAGES[name].path.read_text(encoding="utf-8").partition("\n## ")[0]
    assert "**You will learn**" in top
    needs = re.search(r"\*\*You\sneed\*\*(.*?)(?:\n\n|\Z)", top, re.S)[1]
    assert needs.strip()
    for needed in re.findall(r"([\w-]+)\.md", needs):
        assert chapter(ROOT, needed).number < PAGES[name].number


def test_every_paper_has_a_chapter():
    assert [name for name in PAGES if name in PAPERS] == list(PAPERS)


def test_your_own_model_uses_only_public_names_and_hides_no_code():
    source = PAGES["your-own-model"].path.read_text(encoding="utf-8")
    imported = set(re.findall(r"^(?:import|from(?= \S+ import)) ([\w.]+)", source, re.M))
    assert imported == {"math", "matplotlib.pyplot", "numpy", "scipy.integrate", "tradecredit"}
    assert not re.findall(r"hide-|remove-|\._[a-z]", source)
    assert source.count("{solution-start}") == source.count("{exercise}") >= 4
