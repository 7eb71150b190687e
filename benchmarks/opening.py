"""Measure what it costs to open each chapter, in Chromium on loopback, before any scrolling.

Give the folder of a built site, or let this build one. The work is the processor time of the page's
main thread, so other programs disturb it little. Each figure is the median of several visits, each
with an empty cache, and visits with and without scripts take turns.
"""

import statistics
from pathlib import Path
from typing import NamedTuple

from playwright.sync_api import Browser, CDPSession, Page, ViewportSize

from benchmarks.browser import in_chromium, on_a_site
from tradecredit.publish.book import chapters, find_root

MEGABYTES, TIMES_NO_SCRIPTS = 3, 3
_VISITS = 3
_IDLE_MS = 10
"""A page has finished opening when it works less than this in a second."""
_PATIENCE = 60
"""How many seconds it may take to do so."""


class Opening(NamedTuple):
    """The cost of one visit."""

    megabytes: float
    """All that was fetched, with no compression."""
    milliseconds: float


def open_once(browser: Browser, url: str, scripts: bool = True) -> Opening:
    """Open a page in a laptop's window, and touch nothing."""
    sizes = []
    window = ViewportSize(width=1280, height=900)
    with browser.new_context(java_script_enabled=scripts, viewport=window) as context:
        page = context.new_page()
        page.on("response", lambda reply: sizes.append(int(reply.headers["content-length"])))
        session = context.new_cdp_session(page)
        session.send("Performance.enable", {"timeDomain": "threadTicks"})
        page.goto(url, wait_until="networkidle", timeout=120_000)
        work = _work_until_idle(page, session)
    return Opening(sum(sizes) / 1e6, work)


def _work_until_idle(page: Page, session: CDPSession) -> float:
    work = 0.0
    for _ in range(_PATIENCE):
        page.wait_for_timeout(1000)
        page.evaluate("0")  # this waits for the task in hand, which the metrics would leave out
        metrics = {m["name"]: m["value"] for m in session.send("Performance.getMetrics")["metrics"]}
        before, work = work, 1000 * metrics["TaskDuration"]
        if work - before < _IDLE_MS:
            return work
    raise TimeoutError(f"{page.url} never falls idle")


def report(site: Path) -> None:
    """Print the table of the performance page."""
    print("| Chapter | Loaded (MB) | Work (ms) | With scripts off (ms) | Ratio |")
    print("|:--|--:|--:|--:|--:|")
    with in_chromium(site) as (browser, address):
        for chapter in chapters(find_root()):
            url = f"{address}{chapter.docname}.html"
            visits = [[open_once(browser, url, on) for on in (True, False)] for _ in range(_VISITS)]
            loaded = max(on.megabytes for on, _ in visits)
            work = statistics.median(on.milliseconds for on, _ in visits)
            bare = statistics.median(off.milliseconds for _, off in visits)
            cells = [
                chapter.name,
                f"{loaded:.1f}" + (" (miss)" if loaded > MEGABYTES else ""),
                f"{work:.0f}",
                f"{bare:.0f}",
                f"{work / bare:.1f}" + (" (miss)" if work / bare > TIMES_NO_SCRIPTS else ""),
            ]
            print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    on_a_site(report)
