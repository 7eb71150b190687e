"""Take the figures and numbered equations of a chapter that Sphinx has read."""

from dataclasses import dataclass
from pathlib import Path

from docutils import nodes
from sphinx.environment import BuildEnvironment


@dataclass(frozen=True)
class Figure:
    """A figure's file, with its label as the name to give it."""

    label: str
    path: Path
    alt: str

    @property
    def filename(self) -> str:
        """Its label, with the ending of its format."""
        return f"{self.label}{self.path.suffix}"


def figures(env: BuildEnvironment, docname: str) -> list[Figure]:
    """Return each figure that has a label, as a vector file if the kernel drew one.

    `tradecredit build` asks the kernel for both formats; a plain `jupyter-book build` gets PNG.
    """
    found = []
    for figure in env.get_doctree(docname).findall(nodes.figure):
        images = sorted(figure.findall(nodes.image), key=lambda i: not i["uri"].endswith(".svg"))
        if figure["names"] and images:
            path = Path(env.srcdir, images[0]["uri"])
            found.append(Figure(figure["names"][0], path, images[0].get("alt", "")))
    return found


def equations(env: BuildEnvironment, docname: str) -> dict[str, tuple[str, str]]:
    """Return the TeX and the number of each equation that has a label."""
    numbers = env.toc_fignumbers.get(docname, {}).get("displaymath", {})
    return {
        node["label"]: (node.astext(), ".".join(map(str, numbers[node["ids"][0]])))
        for node in env.get_doctree(docname).findall(nodes.math_block)
        if node.get("label")
    }
