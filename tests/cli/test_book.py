"""`notebooks` and `run`."""

import json
from pathlib import Path

import nbformat
import pytest

from tradecredit.cli import extras


@pytest.mark.slow
def test_notebooks_keeps_what_the_reader_changed(cli):
    assert cli("notebooks", "mine").code == 0
    eoq = Path("mine/eoq.ipynb")
    fresh = eoq.read_bytes()
    nbformat.validate(nbformat.read(eoq, 4))
    assert cli("notebooks", "mine").code == 0

    for edit in (fresh.replace(b"coffee", b"tea"), fresh + b"\n", b"not a notebook"):
        eoq.write_bytes(edit)
        result = cli("notebooks", "mine")
        assert (result.code, eoq.read_bytes()) == (1, edit)
        assert "eoq.ipynb" in result.err
    assert cli("notebooks", "mine", "--force").code == 0
    assert eoq.read_bytes() == fresh


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("eoqq", "Did you mean 'eoq'"),
        ("eoq -p demnd 5", "Did you mean 'demand'"),
        ("eoq -p demand -5", "demand must be"),
        ("eoq -p demand print(1)", "not a number"),
        ("eoq -p demand", "NAME VALUE"),
        ("eoq -p holding_cost 0", "no finite optimum"),
        ("kumari -p p_late 0.9", "sum to 1"),
        ("scoreboard -p demand 5", "no parameters"),
        ("eoq --scenarios in.csv", "Did you mean 'order_cost'"),
    ],
)
def test_run_fails_before_anything_runs(cli, monkeypatch, words, cause):
    monkeypatch.setattr("tradecredit.publish.execute.execute", None)
    Path("in.csv").write_text("demand,ordr_cost\n1,2\n")
    result = cli("run", *words.split(), "-o", "out.ipynb")
    assert (result.code, Path("out.ipynb").exists()) == (2, False)
    assert cause in result.err


@pytest.mark.slow
def test_run_writes_the_readers_answer_and_will_not_replace_it(cli):
    words = ["run", "eoq", "-p", "demand", "300", "-p", "order_cost", "450", "-o", "out.ipynb"]
    assert cli(*words).code == 0
    assert "| 1 | 300 | 900 |" in Path("out.ipynb").read_text(encoding="utf-8")
    assert "--force" in cli(*words).err


@pytest.mark.slow
def test_scenarios_get_safe_names_and_a_bad_row_stops_no_other(cli):
    Path("class.csv").write_text("student,demand\n../Ann: B,300\nBo,-1\n../Ann: B,4800\n")
    result = cli("run", "eoq", "--scenarios", "class.csv", "-p", "order_cost", "200", "-o", "keys")
    assert result.code == 1
    assert "row 3, column demand" in result.err
    assert "[2/2]" in result.err
    files = sorted(Path("keys").iterdir())
    assert [path.name for path in files] == ["001-Ann-B.ipynb", "003-Ann-B.ipynb"]
    assert "| 800 | 2,400 |" in files[1].read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("origin", "target"),
    [
        ({"url": "file:///a%20b/x.whl", "archive_info": {}}, "'/a b/x.whl[book]'"),
        ({"url": "file:///a", "dir_info": {"editable": True}}, "-e '/a[book]'"),
        (
            {"url": "file:///a", "vcs_info": {"commit_id": "1"}},
            "'tradecredit[book] @ git+file://localhost/a@1'",
        ),
    ],
)
def test_a_missing_extra_gives_the_command_that_installs_it(cli, monkeypatch, origin, target):
    class Installed:
        def read_text(self, _):
            return json.dumps(origin)

    monkeypatch.setattr(extras, "find_spec", lambda name: None)
    monkeypatch.setattr(extras, "distribution", lambda name: Installed())
    assert f"-m pip install {target}" in cli("build").err


def test_pdf_names_the_missing_tex_packages(cli, monkeypatch):
    monkeypatch.setenv("PATH", "")
    assert "apt-get install texlive-xetex latexmk" in cli("pdf").err


def test_run_reads_a_buyers_headings_and_lists_what_it_took_from_the_chapter(cli, monkeypatch):
    jobs = []
    monkeypatch.setattr("tradecredit.publish.execute.execute", lambda new: jobs.extend(new) or [])
    Path("in.csv").write_text("item,Annual demand (units),Unit cost,Holding cost %\nA,5000,20,10\n")
    result = cli("run", "eoq", "--scenarios", "in.csv", "-o", "out")
    assert [job.parameters for job in jobs] == [{"demand": 5000, "holding_cost": 2}]
    assert "defaults taken: order_cost = 50" in result.err
