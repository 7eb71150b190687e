"""Work the panels and JupyterLite as a reader does."""

import os

import pytest

from support import ROOT
from tradecredit.publish.book import chapters
from tradecredit.publish.your_turn import defaults_of, model_of

OFFICIAL = bool(os.environ.get("OFFICIAL_PYODIDE"))
"""Whether readers' own distribution is used, and not the part of it that PyPI and npm offer."""
PATIENCE = 300_000

CASES = {
    page.docname: (model, defaults_of(page.read()))
    for page in chapters(ROOT)
    if (model := model_of(page.read()))
}
"""The model and the values of each chapter that has a panel."""

_RUN_ALL = """async () => {
  const panel = jupyterapp.shell.currentWidget;
  await panel.sessionContext.ready;
  await panel.sessionContext.session.kernel.info;
  await jupyterapp.commands.execute("notebook:run-all-cells");
  return panel.context.model.toJSON().cells;
}"""
_AXE = """async () => (await axe.run(".live")).violations
  .map((each) => `${each.id}: ${each.nodes[0].html}`)"""


def settle(page):
    """Wait for Python's answer or its failure, and return which: "ready" or "failed"."""
    panel = page.wait_for_selector(".live:is([data-state=ready], [data-state=failed])")
    return panel.get_attribute("data-state")


def start(page):
    page.get_by_role("button", name="Start Python").click()
    return settle(page)


def enter(page, **texts):
    for name, text in texts.items():
        page.fill(f".live [name={name}]", str(text))
    assert settle(page) == "ready"


def results(page):
    """Return the policy that the panel shows, unrounded."""
    script = "(all) => all.map((each) => [each.dataset.name, each.dataset.value])"
    shown = dict(page.locator(".live-results dd:visible").evaluate_all(script))
    return {name: _value(text) for name, text in shown.items()}


def native(model, values, **held):
    """Return what `results` must equal: the policy that this machine's own Python finds."""
    policy = model(**values).solve(**held)
    found = {name: getattr(policy, name) for name in policy._results()}
    return {k: pytest.approx(v, rel=1e-6) if isinstance(v, float) else v for k, v in found.items()}


def faults_of_access(page):
    """Return what axe-core finds in the panel, in both themes, and any overflow on a phone."""
    page.add_script_tag(path=ROOT / "node_modules/axe-core/axe.min.js")
    page.add_style_tag(content="* { transition: none !important }")
    page.evaluate("document.querySelectorAll('.live details').forEach((d) => (d.open = true))")
    found = []
    for theme, width in (("dark", 1280), ("light", 375)):
        page.set_viewport_size({"width": width, "height": 900})
        page.evaluate("(theme) => (document.documentElement.dataset.theme = theme)", theme)
        found += page.evaluate(_AXE)
    if page.locator(".live").evaluate("(box) => box.scrollWidth > box.clientWidth"):
        found.append("too wide for a phone")
    return found


def run_notebook(page):
    """Follow the chapter's button, run every cell in JupyterLite, and return the cells."""
    page.get_by_role("link", name="Open the notebook in your browser").click()
    page.get_by_text("Python (Pyodide) | Idle").wait_for()
    return page.evaluate(_RUN_ALL)


def _value(text):
    try:
        return float(text)
    except ValueError:
        return {"true": True, "false": False}.get(text, text)
