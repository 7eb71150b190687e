"""Typeset the book with XeLaTeX."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

from tradecredit.publish.execute import BuildError
from tradecredit.publish.site import built

_PROGRAMS = {"xelatex": "texlive-xetex", "latexmk": "latexmk"}
_FILES = {
    "fncychap.sty": "texlive-latex-extra",
    "fontspec.sty": "texlive-latex-recommended",
    "pzdr.tfm": "texlive-fonts-recommended",
    "FreeSerif.otf": "fonts-freefont-otf",
    "tgtermes.sty": "tex-gyre",
}


def build_pdf(root: Path) -> bytes:
    """Run the chapters and return the PDF."""
    if missing := _missing_packages():
        raise ValueError(
            "the PDF needs TeX packages that are missing. On Debian or Ubuntu:\n"
            f"  sudo apt-get install {' '.join(missing)}\n"
            "Elsewhere, install a full TeX Live, with XeLaTeX, latexmk and the FreeFont family."
        )
    with built(root, "latex") as folder:
        print("Running XeLaTeX", file=sys.stderr, flush=True)
        command = ["latexmk", "-pdf", "-interaction=nonstopmode", "-halt-on-error", "tradecredit"]
        run = subprocess.run(
            command, cwd=folder, input="", capture_output=True, text=True, errors="replace"
        )
        if run.returncode:
            errors = re.findall(r"^!.*(?:\n.*){0,4}", run.stdout, re.MULTILINE)
            raise BuildError("XeLaTeX failed:\n" + ("\n".join(errors) or run.stderr))
        log = (folder / "tradecredit.log").read_text(encoding="utf-8", errors="replace")
        if lost := sorted(set(re.findall(r"Missing character: There is no (\S+)", log))):
            raise BuildError(f"the PDF's fonts lack these characters: {' '.join(lost)}")
        return (folder / "tradecredit.pdf").read_bytes()


def _missing_packages() -> list[str]:
    """Return the Debian name of each part of TeX that is not installed."""

    def found(name: str) -> bool:
        finder = shutil.which("kpsewhich")
        return bool(finder and subprocess.run([finder, name], capture_output=True).stdout)

    programs = [package for name, package in _PROGRAMS.items() if not shutil.which(name)]
    return programs + [package for name, package in _FILES.items() if not found(name)]
