"""Measure each panel's download and its time to answer, in Chromium on loopback.

Give the folder of a built site, or let this build one. The official distribution's address is
answered from `local_pyodide`, so a panel that needs scipy is left out.
"""

import gzip
import os
import shutil
import statistics
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

from benchmarks.local_pyodide import answer_from, local_pyodide
from tradecredit.publish.book import find_root
from tradecredit.publish.live import runtime
from tradecredit.publish.server import server
from tradecredit.publish.site import build_site

ANSWER_MS, DOWNLOAD_MB = 200, 15
_NO_OTHER_HOST = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
_TYPE = """async () => {
  const panel = document.querySelector(".live"), field = panel.querySelector("input");
  const first = parseFloat(field.value), times = [];
  for (let step = 1; step <= 20; step++) {
    const answered = new Promise((resolve) =>
      new MutationObserver(() => panel.dataset.state === "ready" && resolve())
        .observe(panel, { attributeFilter: ["data-state"] }));
    const started = performance.now();
    field.value = first * (1 + step / 100);
    field.dispatchEvent(new Event("input", { bubbles: true }));
    await answered;
    await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
    times.push(performance.now() - started);
  }
  return times;
}"""


def measure(browser: Browser, site: Path, address: str, name: str) -> list[str]:
    """Return one panel's figures, from a browser with an empty cache."""
    folder, asked = local_pyodide(), set()
    with browser.new_context() as context:
        context.set_default_timeout(300_000)
        context.route(f"{runtime.OFFICIAL}*", lambda route: answer_from(folder, route))
        page = context.new_page()
        page.goto(address + name)
        context.on("request", lambda request: asked.add(request.url))
        started = time.perf_counter()
        page.click(".live-start")
        panel = page.wait_for_selector(".live:is([data-state=ready], [data-state=failed])")
        seconds = time.perf_counter() - started
        if panel is None or panel.get_attribute("data-state") == "failed":
            return ["did not start", "", "", "", ""]
        times = page.evaluate(_TYPE)

    places = {runtime.OFFICIAL: folder, address: site}
    files = [
        (place / url.removeprefix(start)).read_bytes()
        for start, place in places.items()
        for url in asked
        if url.startswith(start)
    ]
    packed = sum(len(gzip.compress(content, 6)) for content in files) / 1e6
    return [
        f"{seconds:.1f}",
        f"{statistics.median(times):.0f}",
        f"{max(times):.0f}" + (" (miss)" if max(times) > ANSWER_MS else ""),
        f"{packed:.1f}" + (" (miss)" if packed > DOWNLOAD_MB else ""),
        f"{sum(map(len, files)) / 1e6:.1f}",
    ]


def report(site: Path) -> None:
    """Print the table of the performance page."""
    print("| Panel | Start (s) | Median (ms) | Slowest (ms) | Download (MB) | Unzipped (MB) |")
    print("|:--|--:|--:|--:|--:|--:|")
    with in_chromium(site) as (browser, address):
        for path in sorted(site.glob("book/*/*.html")):
            if 'class="live-start"' in path.read_text(encoding="utf-8"):
                cells = measure(browser, site, address, path.relative_to(site).as_posix())
                print(f"| {' | '.join([path.stem, *cells])} |", flush=True)


@contextmanager
def in_chromium(site: Path) -> Iterator[tuple[Browser, str]]:
    """Serve a site on loopback. Yield a browser that can reach nothing else, and the address."""
    program = os.environ.get("CHROMIUM") or shutil.which("chromium")
    with server(site) as running, sync_playwright() as playwright:
        threading.Thread(target=running.serve_forever, daemon=True).start()
        browser = playwright.chromium.launch(executable_path=program, args=[_NO_OTHER_HOST])
        yield browser, f"http://127.0.0.1:{running.server_port}/"
        running.shutdown()


def on_a_site(benchmark: Callable[[Path], None]) -> None:
    """Run a benchmark on the site that the command line names, or else on a new build."""
    with tempfile.TemporaryDirectory() as scratch:
        if not sys.argv[1:]:
            build_site(find_root(), Path(scratch))
        benchmark(Path([*sys.argv[1:], scratch][0]))


if __name__ == "__main__":
    on_a_site(report)
