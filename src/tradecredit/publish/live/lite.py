"""Build JupyterLite, with every chapter as a notebook and the package already loaded."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from importlib.metadata import distribution
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode

from tradecredit.publish.book import Page
from tradecredit.publish.execute import BuildError
from tradecredit.publish.live import runtime
from tradecredit.publish.portable import portable
from tradecredit.publish.wheel import wheel_name

FOLDER = "lite"
WHEELS = "wheels"
CARRIED = ("tradecredit", "comm")
"""The site's own wheels. The kernel needs comm, and would otherwise ask PyPI for it."""

_KERNEL = "@jupyterlite/pyodide-kernel-extension"
_WORKER_TO_SITE = "../" * 5
"""The kernel's worker is in lite/extensions/@jupyterlite/pyodide-kernel-extension/static."""
_WELCOME = (
    "**This notebook runs in your browser,** and the package `tradecredit` is ready. To run every "
    "cell, press the double arrow ▸▸ in the toolbar above, and then *Restart*. The single arrow "
    "runs one cell. The first cell waits while Python and its libraries download. "
    "Your changes are kept in this browser only; *File*, then *Download*, saves a copy."
)
_IN_THE_PAGE = """\
<link rel="stylesheet" href="../../_static/live/lite.css">
<script defer src="../../_static/live/python.js"></script>
<script defer src="../../_static/live/lite-page.js"></script>
"""


def address(page: Page) -> str:
    """Return the link, from the top of the site, that opens a chapter's notebook."""
    return f"{FOLDER}/lab/index.html?path={page.name}.ipynb"


def build(chapters: Iterable[Page], out: Path, pyodide: Path | None) -> None:
    """Write JupyterLite to `out`, a new folder, which must end up as `FOLDER` in the site."""
    options = {
        "apps": ["lab"],
        "contents": ["files"],
        "federated_extensions": [str(_kernel_extension())],
        "ignore_sys_prefix": True,  # other extensions installed here expect a server
        "no_sourcemaps": True,
        "no_unused_shared_packages": True,
        "output_dir": str(out),
    }
    settings = {
        "exposeAppInBrowser": True,  # the tests read a notebook's outputs from it
        "litePluginSettings": {f"{_KERNEL}:kernel": _kernel_settings(pyodide)},
    }
    with tempfile.TemporaryDirectory(prefix="tradecredit-") as scratch:
        work = Path(scratch)
        (work / "files").mkdir()
        for page in chapters:
            nbformat.write(_notebook(page), work / "files" / f"{page.name}.ipynb")
        for name, content in {
            "jupyter_lite_config.json": {"LiteBuildConfig": options},
            "jupyter-lite.json": {"jupyter-config-data": settings},
        }.items():
            (work / name).write_text(json.dumps(content), encoding="utf-8")
        command = [sys.executable, "-X", "utf8", "-m", "jupyterlite_core", "build"]
        run = subprocess.run(
            command, cwd=work, capture_output=True, encoding="utf-8", errors="replace"
        )
    if run.returncode:
        raise BuildError(f"JupyterLite could not be built:\n{run.stderr or run.stdout}")
    _add_our_scripts(out, runtime.HOSTED if pyodide else runtime.OFFICIAL)


def _add_our_scripts(out: Path, pyodide_address: str) -> None:
    """Make the page fit a phone, and say when a download fails. JupyterLite has no such setting."""
    page = out / "lab" / "index.html"
    markup = page.read_text(encoding="utf-8")
    page.write_text(markup.replace("</head>", f"{_IN_THE_PAGE}</head>"), encoding="utf-8")
    opening = (
        f'import {{ reportFailures }} from "{_WORKER_TO_SITE}_static/live/lite-worker.js";\n'
        f'reportFailures("{pyodide_address}", "{WHEELS}/");\n'
    )
    for worker in (out / "extensions" / _KERNEL / "static").glob("*.worker.*.js"):
        worker.write_bytes(opening.encode() + worker.read_bytes())


def _kernel_extension() -> Path:
    files = distribution("jupyterlite-pyodide-kernel").files or []
    manifest = next(file for file in files if file.match(f"labextensions/{_KERNEL}/package.json"))
    return Path(manifest.locate()).resolve().parent


def _kernel_settings(pyodide: Path | None) -> dict[str, Any]:
    """Load every library at the start: the kernel sees a cell's imports, but not the package's."""
    absent = runtime.lacking(pyodide) if pyodide else []
    libraries = [name for name in runtime.CHAPTERS if name not in absent]
    wheels = [f"{_WORKER_TO_SITE}{WHEELS}/{wheel_name(name)}" for name in CARRIED]
    # JupyterLite takes a link to be relative to its own folder only if it begins with "./".
    source = f"./../{runtime.HOSTED}" if pyodide else runtime.OFFICIAL
    return {
        "pyodideUrl": f"{source}pyodide.mjs",
        "loadPyodideOptions": {"packages": [*libraries, *wheels]},
    }


def _notebook(page: Page) -> NotebookNode:
    notebook = portable(page.read(), page.number)
    notebook.metadata.kernelspec.update(name="python", display_name="Python (Pyodide)")
    for cell in notebook.cells:
        if cell.cell_type == "markdown" and "install" in cell.metadata.get("tags", []):
            cell.source = _WELCOME
    return notebook
