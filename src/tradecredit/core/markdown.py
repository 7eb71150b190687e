"""Put plain text into Markdown."""

import re


def escape(text: str) -> str:
    """Return plain text that Markdown leaves as it is."""
    return re.sub(r"([\\`*_$|<>\[\]{}#&~])", r"\\\1", " ".join(text.split()))
