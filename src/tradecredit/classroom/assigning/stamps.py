"""Tell a page that is as we wrote it from one that the lecturer has edited.

Each page carries a checksum of itself. Only a page that still matches it is ever written again.
"""

import hashlib
import re

UNSTAMPED = "tradecredit-checksum-" + "0" * 16
"""What a page holds until `stamped` fills it in."""
_STAMP = re.compile(rb"tradecredit-checksum-[0-9a-f]{16}")


def stamped(page: bytes) -> bytes:
    """Return the page with its checksum filled in."""
    blank = _STAMP.sub(UNSTAMPED.encode(), page)
    checksum = hashlib.sha256(blank).hexdigest()[:16]
    return _STAMP.sub(f"tradecredit-checksum-{checksum}".encode(), blank)


def is_unedited(page: bytes) -> bool:
    """Whether the page is just as it was written. One with no checksum may not be."""
    return bool(_STAMP.search(page)) and stamped(page) == page
