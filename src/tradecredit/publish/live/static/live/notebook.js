// The notebook's button first checks that Python can be had, to save a useless download.
(() => {
  "use strict";
  const { FROM_DISK, say, unreachable } = tradecreditLive;
  const link = document.querySelector(".live-notebook");
  const status = document.querySelector(".live-notebook-status");
  const entry = `${link.closest(".live").dataset.pyodide}pyodide.mjs`;

  link.addEventListener("click", async (event) => {
    const fromDisk = location.protocol === "file:";
    if (!fromDisk && (event.ctrlKey || event.metaKey || event.shiftKey)) return;
    event.preventDefault();
    if (fromDisk) return say(status, FROM_DISK, true);
    say(status, "Opening the notebook…");
    const response = await fetch(entry, { method: "HEAD", signal: AbortSignal.timeout(20_000) }).catch(() => null);
    if (!response?.ok) return say(status, unreachable(entry), true);
    say(status, "");
    location.assign(link.href);
  });
})();
