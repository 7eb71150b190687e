"""Write each panel's markup. A model's fields come from its declared parameters."""

import ast
from dataclasses import dataclass
from typing import Any

from tradecredit import Quote
from tradecredit.core.model import parameters
from tradecredit.core.parameters import YEARS, Parameter
from tradecredit.core.templates import templates_of
from tradecredit.publish.book import Page
from tradecredit.publish.live import lite, runtime
from tradecredit.publish.wheel import wheel_name
from tradecredit.publish.your_turn import assignments, defaults_of, model_of
from tradecredit.workflows.compare.example import EXAMPLE, SHARED

_TEMPLATES = templates_of("tradecredit.publish.live")


@dataclass(frozen=True)
class Site:
    """Where a page finds the rest."""

    top: str
    """The way from the page to the top of the site, such as "../../"."""
    hosts_pyodide: bool

    @property
    def pyodide(self) -> str:
        """The address of the runtime's folder."""
        return self.top + runtime.HOSTED if self.hosts_pyodide else runtime.OFFICIAL

    @property
    def wheel(self) -> str:
        """The address of the package."""
        return f"{self.top}{lite.WHEELS}/{wheel_name('tradecredit')}"


def for_model(site: Site, page: Page) -> str | None:
    """Return the panel for the chapter's cell tagged `parameters`, if that describes a model."""
    notebook = page.read()
    written = assignments(notebook)
    if not (model := model_of(notebook)):
        return None
    declared = parameters(model)
    example = model(**defaults_of(notebook)).solve()
    return _render(
        "model",
        site=site,
        notebook=lite.address(page),
        model=model.__name__,
        fields=[(k, declared[k], _as_typed(node, declared[k])) for k, node in written.items()],
        # A decision that is named in words, such as an offer, is no number to type.
        decisions=[
            (name, each, "")
            for name, each in model._decisions.items()
            if not isinstance(getattr(example, name, None), str)
        ],
    )


def for_notebook(site: Site, page: Page) -> str:
    """Return only the button that opens the chapter in JupyterLite."""
    return _render("notebook", site=site, notebook=lite.address(page))


def for_quotes(site: Site) -> str:
    """Return the panel that ranks pasted quotes."""
    declared = parameters(Quote)
    fields = [(name, declared[name], text) for name, text in SHARED.items()]
    return _render("quotes", site=site, example=EXAMPLE, fields=fields)


def _as_typed(node: ast.expr, declared: Parameter) -> str:
    """Write 30 / 365 as a reader would."""
    text = ast.unparse(node)
    days = text.removesuffix(" / 365")
    return f"{days} days" if days != text and declared.unit == YEARS else text


def _render(name: str, **values: Any) -> str:
    return _TEMPLATES.get_template(f"{name}.html").render(**values)
