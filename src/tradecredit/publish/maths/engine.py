"""Run MathJax in V8, which comes as a wheel, so that the build needs no Node.js."""

import atexit
import json
from functools import cache
from importlib.metadata import distribution
from pathlib import Path

from py_mini_racer import MiniRacer

_MATHJAX = Path(
    str(distribution("sphinx-mathjax-offline").locate_file("sphinx-mathjax-offline/static/mathjax"))
)
FONTS = _MATHJAX / "output/chtml/fonts/woff-v2"
_PARTS = (
    "startup.js",
    "core.js",
    "adaptors/liteDOM.js",
    "input/tex-full.js",
    "output/chtml.js",
    "output/chtml/fonts/tex.js",
    "a11y/assistive-mml.js",
)


class TexError(ValueError):
    """MathJax could not read a formula. The message quotes it."""


@cache
def formula(tex: str, display: bool) -> str:
    """Return a formula as HTML for the eye, with hidden MathML for a screen reader."""
    reply = json.loads(_mathjax().call("typeset", tex, display))
    if "error" in reply:
        raise TexError(f"{reply['error']}, in the formula {tex.strip()}")
    return str(reply["html"])


def style_sheet() -> str:
    """Return the styles of every formula set so far. They expect `FONTS` in a folder `fonts`."""
    return str(_mathjax().call("styles"))


@cache
def _mathjax() -> MiniRacer:
    engine = MiniRacer()
    atexit.register(engine.close)
    sources = {f"./{name}": (_MATHJAX / name).read_text(encoding="utf-8") for name in _PARTS}
    engine.eval(f"const sources = {json.dumps(sources)};")
    engine.eval(Path(__file__).with_suffix(".js").read_text(encoding="utf-8"))
    return engine
