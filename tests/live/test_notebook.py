"""JupyterLite, when part of Python does not arrive."""

import pytest
from playwright.sync_api import expect
from support.live import PATIENCE


@pytest.mark.parametrize("missing", ["pyodide.asm.wasm", "pyodide.asm.mjs"])
def test_the_notebook_names_the_file_that_did_not_arrive(reader, address, missing):
    reader.blocked.add(missing)
    page = reader.open(f"{address}/lite/lab/index.html?path=eoq.ipynb")
    message = page.get_by_role("alert").filter(has_text="Python could not be downloaded")
    expect(message).to_contain_text(missing, timeout=PATIENCE)
    expect(message.get_by_role("button", name="Try again")).to_be_visible()
    page.close()
    # JupyterLite raises an error of its own about a missing script. No other is allowed.
    reader.troubles[:] = [each for each in reader.troubles if missing not in each]
