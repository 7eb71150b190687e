"""Assemble as much of Pyodide's distribution as npm and PyPI offer, for tests and benchmarks.

That is the interpreter, the pure-Python packages of JupyterLite's kernel, and numpy's own wheel
for WebAssembly. PyPI has no such wheel of scipy, pandas or matplotlib.
"""

import hashlib
import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import Route

from tradecredit.publish.live import runtime

NPM = Path(__file__).parents[1] / "node_modules" / "pyodide"
NUMPY = "2.6.0rc1"
"""PyPI has no WebAssembly wheel of the distribution's own version."""


def local_pyodide() -> Path:
    """Return the folder. The first call downloads the wheels with pip."""
    if not NPM.is_dir():
        raise FileNotFoundError(f"{NPM} is missing; install it with: npm ci --ignore-scripts")
    folder = NPM.parent / ".cache" / f"pyodide-{runtime.VERSION}-numpy-{NUMPY}"
    if not folder.is_dir():
        folder.parent.mkdir(exist_ok=True)
        with tempfile.TemporaryDirectory(dir=folder.parent) as scratch:
            _assemble(draft := Path(scratch, "pyodide"))
            draft.rename(folder)
    return folder


def answer_from(folder: Path, route: Route) -> None:
    """Answer a browser's request to the official distribution, without asking its host."""
    path = folder / route.request.url.rpartition("/")[2]
    if not path.is_file():
        return route.abort()
    kinds = {".mjs": "text/javascript", ".wasm": "application/wasm"}
    kind = kinds.get(path.suffix, "application/octet-stream")
    return route.fulfill(path=path, content_type=kind, headers={"Access-Control-Allow-Origin": "*"})


def _assemble(folder: Path) -> None:
    folder.mkdir()
    for name in runtime.CORE:
        shutil.copyfile(NPM / name, folder / name)
    lock = json.loads((NPM / runtime.LOCK).read_bytes())
    locked, info = lock["packages"], lock["info"]
    locked["numpy"]["version"] = NUMPY
    names = runtime.with_dependencies(["numpy", *runtime.KERNEL], locked)
    command = [sys.executable, "-m", "pip", "download", "--quiet", "--disable-pip-version-check"]
    command += ["--no-deps", "--only-binary=:all:", f"--dest={folder}"]
    command += [f"--platform=pyemscripten_{info['abi_version']}_wasm32"]
    command += [f"--python-version={info['python']}"]
    subprocess.run(command + [f"{name}=={locked[name]['version']}" for name in names], check=True)
    for wheel in folder.glob("*.whl"):  # Pyodide repacks its wheels, so their hashes differ
        entry = locked[wheel.name.partition("-")[0].lower().replace("_", "-")]
        entry.update(file_name=wheel.name, sha256=hashlib.sha256(wheel.read_bytes()).hexdigest())
    (folder / runtime.LOCK).write_text(json.dumps(lock), encoding="utf-8")
