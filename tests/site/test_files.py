"""Checks on the built site that need no browser."""

import csv
import functools
import re
import sys
from urllib.parse import unquote, urlsplit

import nbformat
import pytest
from bs4 import BeautifulSoup
from support import ROOT

from tradecredit.papers import PAPERS, audit
from tradecredit.publish.book import chapters, pages
from tradecredit.publish.portable import portable

every_page = pytest.mark.parametrize("docname", [page.docname for page in pages(ROOT)])


@functools.cache
def parsed(path):
    return BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser")


@every_page
def test_links_lead_somewhere(site, docname):
    path = site / f"{docname}.html"
    for tag in parsed(path).select("a[href], link[href], script[src], img[src]"):
        url = urlsplit(tag.get("href") or tag["src"])
        if url.scheme:
            assert tag.name == "a", f"{url.geturl()} is on another host"
            assert not re.search("github.com|mybinder", url.netloc), "no repository was named"
            continue
        target = (path.parent / unquote(url.path)).resolve() if url.path else path
        assert target.is_file(), url.geturl()
        assert not url.fragment or parsed(target).find(id=url.fragment), url.geturl()


@every_page
def test_no_warning_or_path_of_the_build_machine(site, docname):
    page = parsed(site / f"{docname}.html")
    assert not page.select(".stderr, .traceback, .system-message, .problematic")
    for trace in (f"{ROOT}/", f"{sys.prefix}/lib", "/tmp/", "site-packages", " object at 0x"):
        assert trace not in str(page)
    for output in page.select(".cell_output .output"):
        assert not re.search(r"Warning|np\.float64|<Axes|matplotlib\.|^Text\(", output.text)


@every_page
def test_every_figure_has_a_caption_and_alt_text(site, docname):
    for image in parsed(site / f"{docname}.html").select("article img"):
        assert len(image["alt"].split()) > 5, image["src"]
        assert image.find_parent("figure").find("figcaption").text.strip()


@pytest.mark.parametrize("page", chapters(ROOT), ids=lambda page: page.name)
def test_the_download_button_gives_the_readers_notebook(site, page):
    path = site / f"{page.docname}.html"
    link = parsed(path).select_one("a.btn-download-source-button")["href"]
    assert nbformat.read(path.parent / link, 4).cells == portable(page.read(), page.number).cells


def test_the_scoreboard_links_every_finding_and_offers_the_ledger(site):
    path = site / "book/synthesis/scoreboard.html"
    links = {link["href"] for link in parsed(path).select("article a")}
    for paper in PAPERS:
        assert {f"../papers/{paper}.html#{found.id}" for found in audit(paper).findings} <= links
    download = parsed(path).select_one("article a.download")
    assert re.fullmatch(r"Download all [\d,]+ checks \(audit.csv\)", download.text)
    ledger = path.parent / download["href"]
    with ledger.open(encoding="utf-8-sig", newline="") as file:
        verdicts = [row["verdict"] for row in csv.DictReader(file)]
    assert verdicts == [check.verdict for paper in PAPERS for check in audit(paper).checks]
