"""Rewrite a chapter's MyST as the plain Markdown that JupyterLab renders."""

import re
from collections.abc import Iterable
from functools import cache

from tradecredit.papers import PAPERS
from tradecredit.publish.book import bibliographies, find_root

_DIRECTIVE = re.compile(
    r"^(?P<fence>`{3,}|:{3,})\{(?P<name>[\w-]+)\} *(?P<title>[^\n]*)\n"
    r"(?P<options>(?::[\w-]+:[^\n]*\n)*)(?P<body>.*?)^(?P=fence)$",
    re.MULTILINE | re.DOTALL,
)
_LABEL = re.compile(r"^\(([\w-]+)\)=\n", re.MULTILINE)
_BOOK_LINK = re.compile(r"\[((?:[^][\\]|\\.)+)\]\((?!https?:)([\w./-]+\.md)?(?:#([\w-]+))?\)")
_NUMBERED = re.compile(r"\s*\$\$ *\(([\w-]+)\)$", re.MULTILINE)
_ROLE = re.compile(r"\{(eq|ref|term|cite:[tp])\}`([^`]+)`")
_NOT_INLINE_MATHS = r"(?P<ticks>`+).+?(?P=ticks)|\$\$.+?\$\$|\\."
_INLINE_MATHS = re.compile(
    rf"{_NOT_INLINE_MATHS}"
    r"|(?P<before>[^\W_]*)\$(?![\s$])(?P<tex>(?:\\.|[^$\\])+)(?<!\s)\$(?P<after>[^\W_]*)",
    re.DOTALL,
)


def set_apart(markdown: str) -> str:
    r"""Move the letters and digits that touch a formula into it: `$n$th` becomes `$n\text{th}$`.

    VS Code takes a dollar beside one of them for a price, and shows the formula as raw TeX.
    """

    def mend(found: re.Match[str]) -> str:
        if not found["tex"]:
            return found[0]
        before, after = (rf"\text{{{w}}}" if w else "" for w in found.group("before", "after"))
        return f"${before}{found['tex']}{after}$"

    return _INLINE_MATHS.sub(mend, markdown)


class Flattener:
    """Rewrites the pieces of one chapter in order, with the numbers that the site gives them."""

    def __init__(self, number: int | None, pieces: Iterable[str]) -> None:
        whole = "\n".join(pieces)
        self._chapter = f"{number}." if number else ""
        self._equations = _NUMBERED.findall(whole)
        self._labels = _LABEL.findall(whole)
        self._exercises = 0

    def __call__(self, myst: str) -> str:
        """Return the next piece as plain Markdown."""
        text = _NUMBERED.sub(lambda m: f"\n\\tag{{{self._equation(m[1])}}}\n$$", myst)
        text = _BOOK_LINK.sub(self._link, _ROLE.sub(self._role, text))
        text = _DIRECTIVE.sub(self._directive, _LABEL.sub('<a id="\\1"></a>\n\n', text))
        return set_apart(text).strip()

    @property
    def has_findings(self) -> bool:
        """Whether this is a paper's chapter, whose labels begin with the paper's name."""
        return any(label.partition("-")[0] in PAPERS for label in self._labels)

    def _equation(self, label: str) -> str:
        if label not in self._equations:
            raise ValueError(f"the equation {label} is cited, but is not in this chapter")
        return f"{self._chapter}{self._equations.index(label) + 1}"

    def _role(self, match: re.Match[str]) -> str:
        role, target = match.groups()
        if role == "eq":
            return f"({self._equation(target)})"
        if role in ("ref", "term"):
            return target.partition(" <")[0]
        works = [_works()[key.strip()] for key in target.split(",")]
        if role == "cite:t":
            return ", ".join(f"{authors} ({year})" for authors, year in works)
        return f"({'; '.join(f'{authors}, {year}' for authors, year in works)})"

    def _link(self, match: re.Match[str]) -> str:
        """Keep a link within the chapter. A lone notebook cannot follow any other."""
        words, page, anchor = match.groups("")
        # A paper's chapter has an anchor for each of its findings, some of them in an output.
        paper = anchor.partition("-")[0]
        ours = paper in PAPERS and any(label.startswith(f"{paper}-") for label in self._labels)
        return match[0] if not page and (ours or anchor in self._labels) else f"*{words}*"

    def _directive(self, match: re.Match[str]) -> str:
        name, title = match["name"], match["title"].strip()
        body = _DIRECTIVE.sub(self._directive, match["body"]).strip()
        if name == "index":
            return ""
        if name == "container":
            return body
        if name == "rubric":
            return f"---\n\n**{title}**"
        if name == "dropdown":
            return f"<details>\n<summary>{title}</summary>\n\n{body}\n\n</details>"
        if name == "exercise":
            self._exercises += 1
            heading = f"Exercise {self._chapter}{self._exercises}"
            if title:
                heading += f": {title}"
            labels = re.findall(r"^:label: *([\w-]+)", match["options"], re.MULTILINE)
            anchor = "".join(f'<a id="{label}"></a>\n\n' for label in labels)
            return f"{anchor}### {heading}\n\n{body}"
        quoted = f"**{title or name.capitalize()}**\n\n{body}"
        return "\n".join(f"> {line}".rstrip() for line in quoted.splitlines())


@cache
def _works() -> dict[str, tuple[str, str]]:
    """Return each work's surnames and year. The base install has no BibTeX parser."""
    text = "".join(path.read_text(encoding="utf-8") for path in bibliographies(find_root()))
    works = {}
    for key, body in re.findall(r"^@\w+\{([^,]+),(.*?)^\}", text, re.MULTILINE | re.DOTALL):
        field = dict(re.findall(r"^\s*(\w+)\s*=\s*\{(.*)\},?$", body, re.MULTILINE))
        names = [re.sub("[{}]", "", each.split(",")[0]) for each in field["author"].split(" and ")]
        works[key] = (f"{names[0]} et al." if names[2:] else " and ".join(names), field["year"])
    return works
