// What the panels share: starting Python when asked, and saying why when it cannot start.
// These are plain scripts, since a page opened from disk may not load a module.
window.tradecreditLive = (() => {
  "use strict";
  const PATIENCE = 60_000; // milliseconds of silence before the reader is told

  const FROM_DISK =
    "Python cannot start in a page that was opened from disk. Run “make serve” or " +
    "“tradecredit serve” in a terminal, and open the address that it prints.";

  const absolute = (address) => new URL(address, location.href).href;

  function unreachable(address) {
    const { host, pathname } = new URL(address, location.href);
    const advice =
      host === location.host
        ? "Check your connection and try again. If that fails, tell the site’s publisher."
        : "Check your connection, and that nothing blocks that host, then try again. " +
          "A publisher can host Python in the site, with “tradecredit build --pyodide FOLDER”.";
    return `Python could not be downloaded: ${pathname.split("/").at(-1)} did not arrive from ${host}. ${advice}`;
  }

  function element(tag, text = "", className = "") {
    return Object.assign(document.createElement(tag), { textContent: text, className });
  }

  function say(place, text, isError = false) {
    if (place.textContent !== text) place.textContent = text;
    place.classList.toggle("live-error", isError);
  }

  // Put beside each field its error, or else how its text was read.
  function annotate(fields, reply) {
    for (const field of fields) {
      const error = reply?.errors?.[field.name];
      field.setAttribute("aria-invalid", Boolean(error));
      say(field.nextElementSibling, error ?? reply?.readings?.[field.name] ?? "", Boolean(error));
      if (error) field.closest("form details")?.setAttribute("open", "");
    }
  }

  // Wire up a panel's button. `request()` describes the panel as it stands, `show(reply)` draws
  // Python's answer, and `show(null)` withdraws it. Returns the function to call on a change.
  function connect(panel, { request, show, open = () => {} }) {
    const button = panel.querySelector(".live-start");
    const bar = panel.querySelector("progress");
    const status = panel.querySelector(".live-progress");
    let worker, busy, stale, timer;

    function enter(state, words = "") {
      panel.dataset.state = state;
      bar.hidden = state !== "loading";
      button.textContent = { failed: "Try again", stopped: "Start Python" }[state] ?? "Stop Python";
      say(status, words, state === "failed");
    }

    function stop(state, words) {
      worker?.terminate();
      worker = busy = stale = null;
      clearTimeout(timer);
      show(null);
      enter(state, words);
    }

    function wait() {
      clearTimeout(timer);
      const words = "Python has been silent for a minute. Wait on, or stop it and start it again.";
      timer = setTimeout(() => say(status, words), PATIENCE);
    }

    // One request at a time. Whatever is typed meanwhile makes one more, for the latest values.
    function ask() {
      if (!worker) return;
      stale = busy;
      if (busy) return;
      busy = true;
      if (panel.dataset.state === "ready") panel.dataset.state = "working";
      wait();
      const { pyodide, wheel } = panel.dataset;
      worker.postMessage({ runtime: absolute(pyodide), wheel: absolute(wheel), request: request() });
    }

    function hear({ data }) {
      wait();
      if (data.unreachable) stop("failed", unreachable(data.unreachable));
      else if (data.failure) stop("failed", `Python stopped: ${data.failure}`);
      else if (data.progress) enter("loading", `${data.progress}…`);
      else if (data.reply) {
        busy = false;
        if (stale) return ask();
        clearTimeout(timer);
        show(data.reply);
        enter("ready");
      }
    }

    button.addEventListener("click", () => {
      if (worker) return stop("stopped");
      if (location.protocol === "file:") return enter("failed", FROM_DISK);
      open();
      enter("loading", "Starting Python…");
      const script = `${panel.dataset.static}live/worker.js`;
      const own = (worker = new Worker(script, { type: "module" }));
      own.onmessage = (event) => own === worker && hear(event);
      own.onerror = () => own === worker && stop("failed", unreachable(script));
      ask();
    });
    return ask;
  }

  return { FROM_DISK, annotate, connect, element, say, unreachable };
})();
