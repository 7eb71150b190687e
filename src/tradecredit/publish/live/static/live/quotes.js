// The panel that ranks quotes. They are a buyer's own, so they go into no address and no storage.
(() => {
  "use strict";
  const { annotate, connect, element, say } = tradecreditLive;
  const panel = document.getElementById("live-quotes");
  const part = (name) => panel.querySelector(`.live-${name}`);
  const form = panel.querySelector("form");
  const rows = form.querySelector("textarea");
  const fields = [...form.querySelectorAll("input")];
  const FIGURE = /^[−-]?[\d,.]*$|^–$/;
  const SHOWN = 50; // items on the page; the CSV has them all

  function table({ item, header, rows }, position) {
    const numeric = header.map((_, i) => rows.every((row) => FIGURE.test(row[i])));
    const line = (cells, tag) => {
      const row = element("tr");
      row.append(...cells.map((text, i) => element(tag, text, numeric[i] ? "text-right" : "")));
      return row;
    };
    const made = element("table", "", "table");
    made.createTHead().append(line(header, "th"));
    made.createTBody().append(...rows.map((row) => line(row, "td")));
    const scroller = element("div", "", "live-scroller");
    const ariaLabel = `Ranking ${position + 1}${item && `: ${item}`}`;
    Object.assign(scroller, { tabIndex: 0, role: "group", ariaLabel }).append(made);
    return scroller;
  }

  function ranking(each, position) {
    const title = each.item ? [element("p", each.item, "live-item")] : [];
    const last = each.sentences.length - 1;
    const words = each.sentences.map((text, i) => element("p", text, i < last ? "live-small" : "live-advice"));
    return [...title, table(each, position), ...words];
  }

  function show(reply) {
    annotate(fields, reply);
    rows.setAttribute("aria-invalid", Boolean(reply?.error));
    say(part("note"), reply?.error ?? (reply?.items ? "The ranking is below." : ""), Boolean(reply?.error));
    part("answer").hidden = !reply?.items;
    URL.revokeObjectURL(part("download").href);
    if (!reply?.items) return;
    const notes = [...reply.notes];
    if (reply.items.length > SHOWN) notes.push(`Only the first ${SHOWN} items are shown. The CSV has them all.`);
    part("ranking").replaceChildren(
      ...reply.items.slice(0, SHOWN).flatMap(ranking),
      ...notes.map((text) => element("p", text, "live-small")),
    );
    // The mark at the start tells a spreadsheet that the file is UTF-8.
    const content = `\uFEFF${reply.csv.replace(/^\uFEFF/, "")}`;
    part("download").href = URL.createObjectURL(new Blob([content], { type: "text/csv" }));
  }

  const ask = connect(panel, {
    request: () => ({ quotes: rows.value, typed: Object.fromEntries(fields.map((f) => [f.name, f.value])) }),
    show,
    open: () => (part("shared-values").open = true), // they shape the answer, so keep them in view
  });
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("input", ask);
})();
