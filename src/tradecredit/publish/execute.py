"""Run notebooks with papermill, several at a time."""

import json
import logging
import multiprocessing
import os
import re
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


class BuildError(ValueError):
    """A cell raised, or Sphinx or TeX failed. The message says where."""


@dataclass(frozen=True)
class Job:
    """A notebook to run, under a name for progress and errors."""

    name: str
    notebook: NotebookNode
    parameters: Mapping[str, float] = field(default_factory=dict)


def execute(jobs: list[Job]) -> Iterator[tuple[Job, NotebookNode | BuildError]]:
    """Yield each job as it ends, with its executed notebook or its error; show progress."""
    workers = max(1, min(len(jobs), os.cpu_count() or 1, 4))
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"))
    try:
        running = {pool.submit(_run, job): job for job in jobs}
        for done, future in enumerate(as_completed(running), 1):
            job, (outcome, seconds) = running.pop(future), future.result()
            state = "FAILED" if isinstance(outcome, BuildError) else f"{seconds:.0f} s"
            print(f"[{done}/{len(jobs)}] {job.name}: {state}", file=sys.stderr, flush=True)
            yield job, outcome
    finally:
        pool.shutdown(cancel_futures=True)


def plain(text: str) -> str:
    """Remove a terminal's colour codes."""
    return re.sub(r"\x1b\[[\d;]*m", "", text)


def _run(job: Job) -> tuple[NotebookNode | BuildError, float]:
    started = time.perf_counter()
    logging.getLogger("papermill").setLevel(logging.ERROR)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        _register_kernel(Path(scratch))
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
    return notebook, time.perf_counter() - started


def _register_kernel(folder: Path) -> None:
    """Make this very Python the kernel: the user's "python3" may be another environment."""
    argv = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
    spec = {
        "argv": [*argv, "--log-level=CRITICAL", "--HistoryManager.enabled=False"],
        "display_name": "Python 3",
        "language": "python",
        "env": {"MPLBACKEND": "module://matplotlib_inline.backend_inline"},
    }
    home = folder / "kernels" / _KERNEL
    home.mkdir(parents=True)
    (home / "kernel.json").write_text(json.dumps(spec), encoding="utf-8")
    os.environ["JUPYTER_PATH"] = str(folder)
