"""Build the site or the PDF: jupytext, then papermill, then jupyter-book."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import nbformat
import yaml

from tradecredit.core.files import check_folder
from tradecredit.publish import folder
from tradecredit.publish.book import pages
from tradecredit.publish.execute import BuildError, Job, check_quiet, execute, plain

_REPOSITORY = re.compile(r"https://github\.com/[\w.-]+/[\w.-]+")
_STAGED_CONFIG = "_staged.yml"


def build_site(
    root: Path, out: Path, repository: str | None = None, pyodide: Path | None = None
) -> None:
    """Build the site into `out`. If anything fails, `out` is left as it was.

    With `pyodide`, a folder of Pyodide's distribution, the site hosts Python itself.
    """
    check_folder(out)
    with built(root, "html", repository, pyodide) as site:
        folder.install(site, out)


@contextmanager
def built(
    root: Path, builder: str, repository: str | None = None, pyodide: Path | None = None
) -> Iterator[Path]:
    """Run every chapter once in a scratch copy of the book, and yield Sphinx's output folder."""
    notebooks = [page for page in pages(root) if page.is_notebook]
    jobs = [Job(page.docname, page.read(), vector=builder == "html") for page in notebooks]
    config = _config(root, repository, [job.name for job in jobs], pyodide)
    with tempfile.TemporaryDirectory(prefix="tradecredit-") as scratch:
        stage = Path(scratch)
        (stage / _STAGED_CONFIG).write_text(config, encoding="utf-8")
        for name in ("_config.yml", "_toc.yml"):  # as written: they go into the site's wheel
            shutil.copyfile(root / name, stage / name)
        shutil.copytree(root / "book", stage / "book", ignore=shutil.ignore_patterns("*.ipynb"))

        for job, outcome in execute(jobs):
            if isinstance(outcome, BuildError):
                raise outcome
            check_quiet(job.name, outcome)
            nbformat.write(outcome, stage / f"{job.name}.ipynb")
        _sphinx(stage, builder)
        yield stage / "_build" / builder


def _config(
    root: Path, repository: str | None, executed: list[str], pyodide: Path | None = None
) -> str:
    config = yaml.safe_load((root / "_config.yml").read_text(encoding="utf-8"))
    config["execute"]["execute_notebooks"] = "off"
    # Each source stays beside its executed notebook, unread, so that links to it still resolve.
    config["exclude_patterns"] += [f"{name}.md" for name in executed]
    if pyodide:
        config["sphinx"]["config"]["live_pyodide"] = str(pyodide.resolve())
    if repository:
        address = repository.rstrip("/").removesuffix(".git")
        if not _REPOSITORY.fullmatch(address):
            raise ValueError(f"--repository must be https://github.com/OWNER/NAME, not {address!r}")
        config["repository"] = {"url": address, "branch": "main"}
        config["html"] |= {"use_repository_button": True, "use_issues_button": True}
        config["launch_buttons"] = {
            "binderhub_url": "https://mybinder.org",
            "notebook_interface": "jupyterlab",
        }
    return yaml.safe_dump(config)


def _sphinx(stage: Path, builder: str) -> None:
    print("Typesetting the pages", file=sys.stderr, flush=True)
    command = [sys.executable, "-c", "from jupyter_book.cli.main import main; main()"]
    options = ["build", ".", "--builder", builder, "-W", "-n", "--keep-going", "-q"]
    if (stage / _STAGED_CONFIG).is_file():
        options += ["--config", _STAGED_CONFIG]
    run = subprocess.run(
        command + options,
        cwd=stage,
        env=os.environ | {"PYTHONUTF8": "1"},
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
    if run.returncode:
        report = plain(run.stderr or run.stdout).replace(f"{stage}{os.sep}", "")
        warnings = report.partition("Traceback (most recent call last)")[0].strip()
        raise BuildError(f"jupyter-book failed:\n{warnings or report}")
