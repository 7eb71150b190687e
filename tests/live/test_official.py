"""Every chapter in JupyterLite, on Pyodide's official distribution: `make test-official`."""

import pytest
from support import ROOT
from support.live import OFFICIAL, run_notebook

from tradecredit.publish.book import chapters


@pytest.mark.skipif(not OFFICIAL, reason="needs Pyodide's distribution: run make test-official")
@pytest.mark.parametrize("chapter", chapters(ROOT), ids=lambda page: page.name)
def test_a_chapter_runs_in_the_browser(reader, address, chapter):
    cells = run_notebook(reader.open(f"{address}/{chapter.docname}.html"))
    code = [cell for cell in cells if cell["cell_type"] == "code"]
    outputs = [output for cell in code for output in cell["outputs"]]
    assert not [output for output in outputs if output["output_type"] == "error"]
    assert all(cell["execution_count"] for cell in code)
    assert any("text/markdown" in output.get("data", {}) for output in outputs)
