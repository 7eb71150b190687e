"""The commands that need the book: `notebooks`, `run`, `build` and `pdf`."""

import json
import shlex
import sys
from argparse import Namespace
from importlib.metadata import distribution
from importlib.util import find_spec
from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname

from tradecredit.cli.terminal import say
from tradecredit.core.files import check_target, write_whole

PDF = Path("_build/tradecredit.pdf")
_TO_RUN = ("papermill", "ipykernel", "matplotlib")
_TO_BUILD = (*_TO_RUN, "jupyter_book", "sphinx_exercise", "vl_convert")


def notebooks(arguments: Namespace) -> int:
    """Write every chapter as a notebook, keeping those that the user has edited."""
    from tradecredit.publish.book import find_root
    from tradecredit.publish.notebooks import write_notebooks

    written, kept = write_notebooks(find_root(), arguments.folder, arguments.force)
    print(f"{len(written)} notebooks are up to date in {arguments.folder}")
    for path in kept:
        say("warning", f"kept {path}, which you have changed; --force replaces it")
    if not all(map(find_spec, ("jupyterlab", "matplotlib"))):
        say("note", f"to run them, install the extra 'book':\n  {_install_command()}")
    return int(bool(kept))


def run(arguments: Namespace) -> int:
    """Run a chapter on the user's values."""
    _need(_TO_RUN)
    from tradecredit.cli.run import run_chapter

    return run_chapter(arguments)


def build(arguments: Namespace) -> int:
    """Build the site."""
    _need(_TO_BUILD)
    from tradecredit.publish.book import find_root
    from tradecredit.publish.site import build_site

    build_site(find_root(), arguments.out, arguments.repository)
    print(f"Open {arguments.out / 'index.html'}")
    return 0


def pdf(arguments: Namespace) -> int:
    """Typeset the printable book."""
    _need(_TO_BUILD)
    from tradecredit.publish.book import find_root
    from tradecredit.publish.pdf import build_pdf

    check_target(arguments.out, arguments.force or arguments.out == PDF)
    write_whole(arguments.out, build_pdf(find_root()))
    print(f"Open {arguments.out}")
    return 0


def _need(modules: tuple[str, ...]) -> None:
    if missing := [name for name in modules if not find_spec(name)]:
        raise ValueError(
            f"this command needs the extra 'book' ({missing[0]} is missing). Install it with:\n"
            f"  {_install_command()}"
        )


def _install_command() -> str:
    """Name the place that this copy came from: the package is on no index."""
    origin = json.loads(distribution("tradecredit").read_text("direct_url.json") or "{}")
    url, python = origin.get("url"), sys.executable
    if not url:
        return f'{python} -m pip install ".[book]"  (in a clone of the project)'
    if "vcs_info" in origin:
        url = url.replace("file:///", "file://localhost/")  # older pips insist on a host here
        target = f"tradecredit[book] @ git+{url}@{origin['vcs_info']['commit_id']}"
    elif url.startswith("file:"):
        target = f"{url2pathname(urlparse(url).path)}[book]"
    else:
        target = f"tradecredit[book] @ {url}"
    words = [
        python,
        "-m",
        "pip",
        "install",
        *["-e"] * origin.get("dir_info", {}).get("editable", 0),
    ]
    if sys.platform == "win32":
        return f'{" ".join(words)} "{target}"'
    return shlex.join([*words, target])
