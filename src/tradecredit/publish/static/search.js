// Search for numbers as publish/search.py indexes them, and quote a page as its reader sees it.
{
  const NUMBER = /(?<![\w.])(\d+(?:,\d{2,3})*)(?:\.(\d+))?(?!\w)/g;
  const spell = (_, whole, decimals) => `n${whole.replaceAll(",", "")}${decimals ? `_${decimals}` : ""}`;
  const splitWords = splitQuery;
  splitQuery = (query) => splitWords(query.replace(NUMBER, spell));

  const SIGNS = {
    alpha: "α", beta: "β", gamma: "γ", delta: "δ", Delta: "Δ", eta: "η", theta: "θ", lambda: "λ",
    mu: "μ", pi: "π", rho: "ρ", sigma: "σ", tau: "τ", phi: "φ", le: "≤", ge: "≥", approx: "≈",
    times: "×", sqrt: "√", infty: "∞", to: "→", ln: "ln", max: "max", min: "min",
  };
  const spoken = (tex) => tex
    .replace(/\\[td]?frac\{([^{}]*)\}\{([^{}]*)\}/g, "($1)/($2)")
    .replace(/\\([a-zA-Z]+|.)/g, (_, name) => SIGNS[name] ?? (name === "%" ? "%" : ""))
    .replace(/[{}_&]/g, "");

  const UNSEEN = ".headerlink, script, style, .onlyprint, .cell_input, div.math, .number-map, .practice, .explorer, .citing";
  function article(html) {
    const main = new DOMParser().parseFromString(html, "text/html").querySelector("article.bd-article");
    main?.querySelectorAll(UNSEEN).forEach((each) => each.remove());
    main?.querySelectorAll("span.math").forEach((each) => {
      each.textContent = spoken(each.querySelector("math").getAttribute("alttext"));
    });
    return main;
  }

  Search.htmlToText = (html, anchor) => {
    const main = article(html);
    const part = anchor && main?.querySelector(`[id="${CSS.escape(anchor.slice(1))}"]`);
    return ((part || main)?.textContent ?? "").replace(/\s+/g, " ");
  };

  // The section that has most to say about these words, leaving its subsections aside.
  // The one with more of the words wins, then one with a word in its heading, then more uses.
  function bestSection(main, words) {
    const sections = [...main.querySelectorAll("section[id]:has(> h1, > h2, > h3, > details h3)")];
    sections.forEach((section) => section.remove());
    const uses = (node) => words.map((word) => node.textContent.toLowerCase().split(word).length - 1);
    const scores = sections.map((section) => {
      const [all, heading] = [uses(section), uses(section.querySelector("h1, h2, h3"))];
      const total = all.reduce((a, b) => a + b, 0);
      return 1e6 * all.filter(Boolean).length + 1e3 * heading.filter(Boolean).length + total;
    });
    return sections[scores.indexOf(Math.max(...scores))];
  }

  // Quote the place where a number stands, with whatever commas it has there, and link to it.
  const summarise = Search.makeSearchSummary;
  Search.makeSearchSummary = (html, keywords, anchor) => {
    const written = Search.htmlToText(html, anchor).match(NUMBER) ?? [];
    const asWritten = (word) =>
      written.find((each) => `${each.replace(NUMBER, spell)}_`.startsWith(`${word}_`)) ?? word;
    const words = [...keywords].map(asWritten);
    const section = anchor ? null : bestSection(article(html), words);
    const summary = summarise(html, words, section ? `#${section.id}` : anchor);
    if (section && summary) {
      queueMicrotask(() => {
        const link = summary.parentElement.querySelector("a"); // by now Sphinx has placed it
        link.hash = section.id;
        // Sphinx marks these words on the next page, and place.js goes to the first mark.
        link.addEventListener("click", () => localStorage.setItem("sphinx_highlight_terms", words.join(" ")));
      });
    }
    return summary;
  };
}
