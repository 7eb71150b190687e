"""Let a figure wait until the reader comes near it, and keep its room meanwhile."""

import re
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.util.images import get_image_size

_IMAGE = re.compile(r'<img (?=[^>]*\bsrc="[^"]*_images/([^"]+)")')


def load_lazily(app: Sphinx, page: str, template: str, context: dict[str, Any], _: Any) -> None:
    """Give each of a page's images its size, so that nothing moves when it arrives."""
    sources = {name: Path(app.srcdir, path) for path, name in app.builder.images.items()}

    def sized(image: re.Match[str]) -> str:
        size = get_image_size(str(sources[image[1]])) if image[1] in sources else None
        return f'<img loading="lazy" width="{size[0]}" height="{size[1]}" ' if size else image[0]

    if "body" in context:
        context["body"] = _IMAGE.sub(sized, context["body"])
