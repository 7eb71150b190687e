"""Run notebooks with papermill, several at a time."""

import json
import logging
import multiprocessing
import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Mapping
from concurrent.futures import ProcessPoolExecutor, as_completed
from dataclasses import dataclass, field
from pathlib import Path

import nbformat
import papermill
from nbformat import NotebookNode

_KERNEL = "tradecredit-python"
_SCAN_FONTS = """import os
given = os.environ.get("MPLCONFIGDIR")
import matplotlib.font_manager
raise SystemExit(os.environ.get("MPLCONFIGDIR") != given)  # it is set when no folder is writable
"""


class BuildError(ValueError):
    """A cell raised, or Sphinx or TeX failed. The message says where."""


@dataclass(frozen=True)
class Job:
    """A notebook to run, under a name for progress and errors."""

    name: str
    notebook: NotebookNode
    parameters: Mapping[str, float] = field(default_factory=dict)
    vector: bool = False
    """Whether each figure is drawn as SVG too."""


def execute(jobs: list[Job]) -> Iterator[tuple[Job, NotebookNode | BuildError]]:
    """Yield each job as it ends, with its executed notebook or its error; show progress."""
    workers = max(1, min(len(jobs), os.cpu_count() or 1, 4))
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"))
    spare = tempfile.TemporaryDirectory(prefix="tradecredit-", ignore_cleanup_errors=True)
    try:
        variables = _prepare_matplotlib(spare.name)
        running = {pool.submit(_run, job, variables): job for job in jobs}
        for done, future in enumerate(as_completed(running), 1):
            job, (outcome, seconds) = running.pop(future), future.result()
            state = "FAILED" if isinstance(outcome, BuildError) else f"{seconds:.0f} s"
            print(f"[{done}/{len(jobs)}] {job.name}: {state}", file=sys.stderr, flush=True)
            yield job, outcome
    finally:
        pool.shutdown(cancel_futures=True)
        spare.cleanup()


def check_quiet(name: str, executed: NotebookNode) -> None:
    """Raise `BuildError`, with the text, if a cell wrote to standard error."""
    for cell in executed.cells:
        said = "".join(out.text for out in cell.get("outputs", []) if out.get("name") == "stderr")
        if said and not {"remove-stderr", "remove-output"} & set(cell.metadata.get("tags", [])):
            raise BuildError(
                f"{name}: a cell wrote this to standard error:\n{plain(said).rstrip()}\n"
                f"in this cell:\n{cell.source}"
            )


def plain(text: str) -> str:
    """Remove a terminal's colour codes."""
    return re.sub(r"\x1b\[[\d;]*m", "", text)


def _prepare_matplotlib(spare: str) -> dict[str, str]:
    """Scan the fonts before any kernel starts, and return the variables that kernels then need.

    Matplotlib tells standard error when the scan is slow, and when it has no folder for the
    result. In a kernel, either notice would become a cell's output.
    """

    def scan(variables: dict[str, str]) -> bool:
        command, env = [sys.executable, "-c", _SCAN_FONTS], os.environ | variables
        return subprocess.run(command, env=env, capture_output=True).returncode == 0

    return next((each for each in ({}, {"MPLCONFIGDIR": spare}) if scan(each)), {})


def _run(job: Job, variables: dict[str, str]) -> tuple[NotebookNode | BuildError, float]:
    started = time.perf_counter()
    logging.getLogger("papermill").setLevel(logging.ERROR)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        _register_kernel(Path(scratch), variables, job.vector)
        source = Path(scratch, "chapter.ipynb")
        nbformat.write(job.notebook, source)
        try:
            notebook = papermill.execute_notebook(
                source,
                None,
                parameters=dict(job.parameters),
                kernel_name=_KERNEL,
                progress_bar=False,
                cwd=scratch,
                execution_timeout=600,
            )
        except papermill.PapermillExecutionError as error:
            reason = plain(f"{error.ename}: {error.evalue}")
            return BuildError(f"{job.name}: {reason}\nin this cell:\n{error.source}"), 0
        except (RuntimeError, TimeoutError) as error:
            return BuildError(f"{job.name}: the kernel stopped: {error}"), 0
    # papermill records its scratch paths, its clock and our private kernel; readers need none.
    notebook.metadata.kernelspec = job.notebook.metadata.kernelspec
    for part in (notebook, *notebook.cells):
        part.metadata.pop("papermill", None)
        part.metadata.pop("execution", None)
    for cell in notebook.cells:
        _join_streams(cell.get("outputs", []))
    return notebook, time.perf_counter() - started


def _join_streams(outputs: list[NotebookNode]) -> None:
    """Join text that the kernel happened to send in pieces. myst-nb would add a line break."""
    for later in range(len(outputs) - 1, 0, -1):
        first, second = outputs[later - 1 : later + 1]
        if first.output_type == second.output_type == "stream" and first.name == second.name:
            first.text += outputs.pop(later).text


def _register_kernel(folder: Path, variables: dict[str, str], vector: bool) -> None:
    """Make this very Python the kernel: the user's "python3" may be another environment."""
    argv = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
    if vector:
        argv.append("--InlineBackend.figure_formats={'png','svg'}")
    spec = {
        "argv": [*argv, "--log-level=CRITICAL", "--HistoryManager.enabled=False"],
        "display_name": "Python 3",
        "language": "python",
        "env": {"MPLBACKEND": "module://matplotlib_inline.backend_inline", **variables},
    }
    home = folder / "kernels" / _KERNEL
    home.mkdir(parents=True)
    (home / "kernel.json").write_text(json.dumps(spec), encoding="utf-8")
    os.environ["JUPYTER_PATH"] = str(folder)
