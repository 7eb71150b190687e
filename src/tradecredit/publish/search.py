"""Let the site's search find a number, however its digits are grouped."""

import re

from sphinx.search.en import SearchEnglish

_NUMBER = re.compile(r"(?<![\w.])(\d+(?:,\d{2,3})*)(?:\.(\d+))?(?!\w)")


class NumbersToo(SearchEnglish):
    """Sphinx drops words made of digits. This spells 1,164.47 as n1164 and n1164_47.

    `static/search.js` spells a query in the same way.
    """

    def split(self, input: str) -> list[str]:
        """Return the words and the numbers of a text."""
        text = input.replace("{,}", ",")
        words = super().split(_NUMBER.sub(" ", text))
        for digits, decimals in _NUMBER.findall(text):
            whole = f"n{digits.replace(',', '')}"
            words += [whole, f"{whole}_{decimals}"] if decimals else [whole]
        return words
