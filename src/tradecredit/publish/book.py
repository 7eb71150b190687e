"""Find the book's sources and list its pages."""

from dataclasses import dataclass
from pathlib import Path

import jupytext
import yaml
from nbformat import NotebookNode

from tradecredit.core.parameters import unknown_name
from tradecredit.publish.held import without_holds

EVIDENCE = "The evidence"
"""The heading of the section whose subsections are folded."""


@dataclass(frozen=True)
class Page:
    """One entry of the table of contents."""

    root: Path
    docname: str
    """Its path from the root, without an ending: "book/papers/gupta"."""
    number: int | None = None
    """Its chapter number; the introduction and the reference pages have none."""

    @property
    def name(self) -> str:
        """What the command line calls it."""
        return self.docname.rpartition("/")[2]

    @property
    def path(self) -> Path:
        """Its source file."""
        return self.root / f"{self.docname}.md"

    @property
    def is_notebook(self) -> bool:
        """Whether it has cells to run."""
        head, _, _ = self.path.read_text(encoding="utf-8").partition("\n---")
        return head.startswith("---") and "kernelspec:" in head

    def text(self) -> str:
        """Return its source, less the comments that hold its figures to the code."""
        return without_holds(self.path.read_text(encoding="utf-8"))

    def read(self) -> NotebookNode:
        """Return it as a notebook that has not been run."""
        return jupytext.reads(self.text(), fmt="md:myst")


def find_root() -> Path:
    """Return the checkout that the user is in, or else the book that came with the package."""
    package = Path(__file__).resolve().parents[1]
    here = Path.cwd()
    if (here / "_toc.yml").is_file() and (here / "src" / package.name).is_dir():
        return here
    bundled = package / "_book"
    return bundled if bundled.is_dir() else package.parents[1]


def pages(root: Path) -> list[Page]:
    """Return every page, in reading order."""
    toc = yaml.safe_load((root / "_toc.yml").read_text(encoding="utf-8"))
    found, number = [Page(root, toc["root"])], 0
    for part in toc["parts"]:
        for entry in part["chapters"]:
            number += "numbered" in part
            found.append(Page(root, entry["file"], number if "numbered" in part else None))
    return found


def chapters(root: Path) -> list[Page]:
    """Return the numbered pages."""
    return [page for page in pages(root) if page.number]


def chapter(root: Path, name: str) -> Page:
    """Return the chapter with this name."""
    known = {page.name: page for page in chapters(root)}
    if name not in known:
        raise unknown_name("chapter", name, known)
    return known[name]


def bibliographies(root: Path) -> list[Path]:
    """Return the BibTeX files that make up the one bibliography."""
    return sorted((root / "book" / "references").glob("*.bib"))


def fold_title(prompt: str) -> str:
    """Return the title of a folded cell: its `code_prompt_show`, less any opening "Show"."""
    title = prompt.removeprefix("Show ")
    return title[:1].upper() + title[1:]
