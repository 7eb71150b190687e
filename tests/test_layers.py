import ast
import subprocess
import sys

from support import ROOT

PACKAGE = ROOT / "src" / "tradecredit"
LAYERS = ["cli", "publish", "papers", "display", "models", "audit", "core"]


def imported_by(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import, which this test cannot follow"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_imports_run_only_down_the_layers():
    assert {path.parent.name for path in PACKAGE.glob("*/__init__.py")} == set(LAYERS)
    for rank, layer in enumerate(LAYERS):
        for path in (PACKAGE / layer).rglob("*.py"):
            for name in imported_by(path):
                top, second, *_ = [*name.split("."), ""]
                if top == "tradecredit":
                    target = second if second in LAYERS else "models"  # what the package exports
                    assert LAYERS.index(target) >= rank, f"{path} imports {name}"


def test_no_paper_imports_another():
    for path in PACKAGE.glob("papers/*/*.py"):
        papers = {n.split(".")[2] for n in imported_by(path) if n.startswith("tradecredit.papers.")}
        assert papers <= {path.parent.name}, path


def test_importing_the_package_loads_none_of_the_books_tools():
    script = "import sys, tradecredit; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert not {"matplotlib", "sympy", "IPython", "nbformat", "papermill", "sphinx"} & set(loaded)
