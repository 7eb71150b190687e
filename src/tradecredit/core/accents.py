"""Take the accents off letters, so that words match however they were typed."""

import re
import unicodedata

_ACCENT = re.compile("[\u0300-\u036f]")


def unaccented(text: str) -> str:
    """Return the text without accents, and with "m²" as "m2". Other scripts keep their letters."""
    return unicodedata.normalize("NFC", _ACCENT.sub("", unicodedata.normalize("NFKD", text)))
