"""Set the formulas when the site is built, so that a reader's browser need not.

List this package among Sphinx's extensions, for any builder of HTML, and it sets every page. HTML
that reaches a page in another way, such as from a script, must go through `typeset` during the same
build: the style sheet holds only the characters that were set.
"""

from tradecredit.publish.maths.extension import setup
from tradecredit.publish.maths.markup import typeset

__all__ = ["setup", "typeset"]
