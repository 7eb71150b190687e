"""What every chapter says of the book's version and authorship, and of how to cite it."""

from importlib.metadata import version
from pathlib import Path

import yaml

AUTHORSHIP = "Language models wrote this book, and it has had no human peer review."
HOW = "How to cite"
ANCHOR = "how-to-cite"
OF_A_FINDING = (
    "To cite one finding, add its id, which stands on its card and will not change. "
    "Please cite the paper too."
)


def notice() -> str:
    """Return the words that stand under a chapter's title."""
    return f"Version {version('tradecredit')}. {AUTHORSHIP}"


def reference(root: Path, title: str, number: int | None) -> tuple[str, str, str]:
    """Return a chapter's entry for a list of references, or the book's if there is no `number`.

    It comes in three parts, of which the second, the book's title, goes in italics.
    """
    book = yaml.safe_load((root / "_config.yml").read_text(encoding="utf-8"))
    authors = book["author"][:1].upper() + book["author"][1:]
    chapter = f"“{title}”. Chapter {number} of " if number else ""
    edition = f", version {version('tradecredit')}."
    return f"{authors} ({book['copyright']}). {chapter}", book["title"], edition
