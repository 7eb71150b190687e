"""Write a notebook beside each page that has a launch button, which opens the page's own path."""

from pathlib import Path

import nbformat

from tradecredit.publish.book import pages
from tradecredit.publish.portable import portable

for page in pages(Path.cwd()):
    if page.is_notebook:
        notebook = portable(page.read(), page.number)
        # The package is installed here, so the advice on installing it goes.
        notebook.cells = [c for c in notebook.cells if "install" not in c.metadata.get("tags", [])]
        nbformat.write(notebook, page.path.with_suffix(".ipynb"))
