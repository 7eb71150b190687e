"""Name the extra that a command needs, with the command that installs it."""

import json
import re
import shlex
import sys
from importlib.metadata import distribution
from importlib.util import find_spec
from urllib.parse import urlparse
from urllib.request import url2pathname

TO_RUN = ("papermill", "ipykernel", "matplotlib")
TO_BUILD = (
    *TO_RUN,
    "jupyter_book",
    "sphinx_exercise",
    "vl_convert",
    "py_mini_racer",
    "sphinx_revealjs",
    "jupyterlite_pyodide_kernel",
)


def need(modules: tuple[str, ...]) -> None:
    """Refuse to go on if one of these modules, all of the extra 'book', is missing."""
    if missing := [name for name in modules if not find_spec(name)]:
        raise ValueError(
            f"this command needs the extra 'book' ({missing[0]} is missing). Install it with:\n"
            f"  {install_command()}"
        )


def install_command() -> str:
    """Name the place that this copy came from: the package is on no index."""
    origin = json.loads(distribution("tradecredit").read_text("direct_url.json") or "{}")
    url, pip = origin.get("url"), [sys.executable, "-m", "pip", "install"]
    if not url:
        return f"{command_line([*pip, '.[book]'])}  (in a clone of the project)"
    if "vcs_info" in origin:
        url = url.replace("file:///", "file://localhost/")  # older pips insist on a host here
        target = f"tradecredit[book] @ git+{url}@{origin['vcs_info']['commit_id']}"
    elif url.startswith("file:"):
        target = f"{url2pathname(urlparse(url).path)}[book]"
    else:
        target = f"tradecredit[book] @ {url}"
    editable = ["-e"] if origin.get("dir_info", {}).get("editable") else []
    return command_line([*pip, *editable, target])


def command_line(words: list[str]) -> str:
    """Quote each word as this system's shell needs. Windows's knows only double quotes."""
    if sys.platform == "win32":
        return " ".join(
            word if re.fullmatch(r"[\w.:\\/-]+", word) else f'"{word}"' for word in words
        )
    return shlex.join(words)
