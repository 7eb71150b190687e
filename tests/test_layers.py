import ast
import re
import subprocess
import sys
from graphlib import TopologicalSorter

import pytest
from support import ROOT

PACKAGE = ROOT / "src" / "tradecredit"
LAYERS = [
    "cli",
    "classroom",
    "publish",
    "workflows",
    "papers",
    "assignments",
    "custom",
    "display",
    "tables",
    "models",
    "audit",
    "core",
]
# The parts of `tables`. A stage may ask one further down whether a cell is a heading or a number.
STAGES = ["read", "settings", "write", "layout", "columns", "values", "table", "files", "notices"]
MODULES = {
    ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(".__init__"): path
    for path in PACKAGE.rglob("*.py")
}


def imported_by(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import, which this test cannot follow"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def loaded_by(script):
    """Return the packages outside the standard library that a script loads."""
    script = f"import sys; known = set(sys.modules); {script}; print(*set(sys.modules) - known)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    return {name.split(".")[0] for name in loaded} - sys.stdlib_module_names


def test_imports_run_only_down_the_layers():
    assert {path.parent.name for path in PACKAGE.glob("*/__init__.py")} == set(LAYERS)
    for rank, layer in enumerate(LAYERS):
        for path in (PACKAGE / layer).rglob("*.py"):
            for name in imported_by(path):
                top, second, *_ = [*name.split("."), ""]
                if top == "tradecredit":
                    target = second if second in LAYERS else "models"  # what the package exports
                    assert LAYERS.index(target) >= rank, f"{path} imports {name}"


def test_imports_run_only_down_the_stages_of_tables():
    parts = {name.split(".")[2] for name in MODULES if name.startswith("tradecredit.tables.")}
    assert parts == set(STAGES)
    for module, path in MODULES.items():
        if module.startswith("tradecredit.tables."):
            allowed = STAGES[STAGES.index(module.split(".")[2]) :]
            for name in imported_by(path):
                if name.startswith("tradecredit.tables."):
                    assert name.split(".")[2] in allowed, f"{path} imports {name}"


def test_tables_solves_nothing():
    for path in (PACKAGE / "tables").rglob("*.py"):
        for name in imported_by(path):
            if name.startswith("tradecredit.") and not name.startswith("tradecredit.tables."):
                assert re.match(
                    r"tradecredit\.core\.(parameters|vocabulary|lexicon|files|batch\.OK)", name
                ), path


@pytest.mark.parametrize("layer", ["tables", "workflows"])
def test_only_the_terminal_names_an_option(layer):
    """The browser shows the same notices, and has no options. It writes no files."""
    for path in set((PACKAGE / layer).rglob("*.py")) - {PACKAGE / "tables/write/destination.py"}:
        assert not re.search(r"--[a-z]", path.read_text(encoding="utf-8")), path


@pytest.mark.parametrize("layer", ["tables", "workflows"])
def test_each_folder_says_what_its_files_hold(layer):
    for path in (PACKAGE / layer).rglob("__init__.py"):
        files = [
            *path.parent.glob("[a-z]*.py"),
            *(p.parent for p in path.parent.glob("*/__init__.py")),
        ]
        listed = ast.get_docstring(ast.parse(path.read_text(encoding="utf-8")))
        assert [each.name for each in files if each.name not in listed] == [], path


def test_no_file_imports_itself_through_others():
    """Imports inside functions count too."""
    graph = {
        module: {n if n in MODULES else n.rpartition(".")[0] for n in imported_by(path)}
        for module, path in MODULES.items()
    }
    assert "tradecredit.core.model" in graph["tradecredit.models.eoq"]
    TopologicalSorter(graph).prepare()  # raises CycleError, which lists the cycle


def test_no_paper_imports_another():
    for path in PACKAGE.glob("papers/*/*.py"):
        papers = {n.split(".")[2] for n in imported_by(path) if n.startswith("tradecredit.papers.")}
        assert papers <= {path.parent.name}, path


def test_a_models_helpers_are_inside_its_folder():
    assert [path.name for path in PACKAGE.glob("models/_*.py")] == ["__init__.py"]


def test_importing_the_package_and_solving_loads_numpy_alone():
    solve = "tradecredit.EOQ(demand=1, order_cost=1, holding_cost=1).solve()"
    assert loaded_by(f"import tradecredit; {solve}") == {"tradecredit", "numpy"}


def test_a_text_table_is_read_and_written_with_numpy_alone():
    lines = [
        "from tradecredit import EOQ",
        "from tradecredit.tables.write.destination import table_bytes",
        "from tradecredit.workflows.solve import solve_table",
        "tell, text = lambda _: None, b'demand,order_cost,holding_cost\\n1,2,3'",
        "_, results = solve_table(text, EOQ, {}, tell=tell, words=str)",
        "table_bytes(results, 'csv', tell)",
    ]
    assert loaded_by("; ".join(lines)) == {"tradecredit", "numpy"}
