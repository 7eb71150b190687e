// A chapter's panel: sends the fields' text to Python, and shows what comes back.
// Text from the address or from Python only ever becomes a field's value or a node's text.
(() => {
  "use strict";
  const { annotate, connect, curve, element, say } = tradecreditLive;
  const PREFIX = "#your-turn?"; // after the "#", so that no server sees the values
  const panel = document.getElementById("live-panel");
  const part = (name) => panel.querySelector(`.live-${name}`);
  const form = panel.querySelector("form");
  const fields = [...form.querySelectorAll("input")];
  const draw = curve(part("curve"), panel.dataset.static);
  const open = () => (part("body").hidden = false);
  const typed = () => fields.map((field) => [field.name, field.value]);

  function list(place, rows) {
    place.replaceChildren(
      ...rows.flatMap(({ name, label, text, value }) => {
        const shown = element("dd", text);
        Object.assign(shown.dataset, { name, value });
        return [element("dt", label), shown];
      }),
    );
  }

  function show(reply) {
    annotate(fields, reply);
    const words = reply?.error ?? reply?.summary ?? "";
    for (const name of ["summary", "glance"]) say(part(name), words, Boolean(reply?.error));
    part("answer").hidden = !reply?.results;
    if (!reply?.results) return;
    list(part("results"), reply.results);
    list(part("terms"), reply.terms);
    part("caption").textContent = reply.curve.caption;
    part("curve").ariaLabel = reply.curve.description;
    draw(reply.curve);
  }

  const ask = connect(panel, {
    request: () => ({ model: panel.dataset.model, typed: Object.fromEntries(typed()) }),
    show,
    open,
  });

  // Every parameter goes in, so that a link outlives a change in the chapter's own values.
  function writeAddress() {
    const given = typed().filter(([, text], i) => text || fields[i].defaultValue);
    history.replaceState({ ...history.state, typed: true }, "", PREFIX + new URLSearchParams(given));
    say(part("address"), "");
    say(part("shared"), "");
  }

  function readAddress() {
    if (!location.hash.startsWith(PREFIX)) return;
    const given = new URLSearchParams(location.hash.slice(PREFIX.length));
    const names = [...given.keys()];
    const unknown = names.filter((name) => !fields.some((field) => field.name === name));
    const repeated = names.filter((name, i) => names.indexOf(name) !== i);
    const partial = fields.some((field) => field.defaultValue && !given.has(field.name));
    for (const field of fields) {
      field.value = given.get(field.name) ?? field.defaultValue;
      if (field.value) field.closest(".live-held")?.setAttribute("open", "");
    }
    const note = (words, each) => (each.length ? ` ${words}: ${each.join(", ").slice(0, 300)}.` : "");
    const words =
      (partial
        ? "The link that you opened gave some of these values. The rest are the chapter’s."
        : "These values came from the link that you opened.") +
      note("This model has no such values, so they are ignored", unknown) +
      note("It gives these twice, and the first is used", repeated);
    // Back and Forward lead here too. Then the reader may have typed the values, and have read on.
    say(part("address"), history.state?.typed ? "" : words, unknown.length + repeated.length > 0);
    open();
    if (!history.state?.place) panel.closest("section").scrollIntoView();
    ask();
  }

  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("input", () => {
    ask();
    writeAddress();
  });
  form.addEventListener("reset", (event) => {
    event.preventDefault();
    for (const field of fields) field.value = field.defaultValue;
    form.dispatchEvent(new Event("input"));
  });
  part("share").addEventListener("click", async () => {
    writeAddress();
    try {
      await navigator.clipboard.writeText(location.href);
      say(part("shared"), "The link is copied.");
    } catch {
      say(part("shared"), "Copy the link from the address bar.");
    }
  });
  addEventListener("hashchange", readAddress);
  readAddress();
})();
