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

  const UNSEEN = ".headerlink, script, style, .onlyprint, .cell_input, div.math, summary, .number-map";
  Search.htmlToText = (html, anchor) => {
    const main = new DOMParser().parseFromString(html, "text/html").querySelector("article.bd-article");
    if (!main) return "";
    main.querySelectorAll(UNSEEN).forEach((each) => each.remove());
    main.querySelectorAll("span.math").forEach((each) => (each.textContent = spoken(each.textContent)));
    const part = anchor && main.querySelector(`[id="${CSS.escape(anchor.slice(1))}"]`);
    return (part || main).textContent.replace(/\s+/g, " ");
  };

  // Quote the place where the number stands, with whatever commas it has there.
  const summarise = Search.makeSearchSummary;
  Search.makeSearchSummary = (html, keywords, anchor) => {
    const written = Search.htmlToText(html, anchor).match(NUMBER) ?? [];
    const asWritten = (word) =>
      written.find((each) => `${each.replace(NUMBER, spell)}_`.startsWith(`${word}_`)) ?? word;
    return summarise(html, [...keywords].map(asWritten), anchor);
  };
}
