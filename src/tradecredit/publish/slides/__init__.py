"""The Sphinx extension that makes a lecture's slides from `book/slides/CHAPTER.md`.

`deck.py` reads a deck, `lending.py` gives it the chapter's figures and equations, and
`extension.py` writes it into the site, for reveal.js to show.
"""

from tradecredit.publish.slides.extension import setup

__all__ = ["setup"]
