// Start MathJax with no browser around it. engine.py sets `sources`, the text of each of its files.
// The extensions are loaded at once, since nothing can be fetched in the middle of a formula.
const EXTENSIONS = ["bbox", "boldsymbol", "cancel", "color", "enclose"];

globalThis.global = globalThis;
globalThis.MathJax = {
  loader: {
    paths: { mathjax: "." },
    require: (path) => (0, eval)(sources[path]),
    load: ["adaptors/liteDOM", "input/tex-full", "output/chtml", "a11y/assistive-mml"],
  },
  startup: { typeset: false },
  tex: {
    packages: ["base", "ams", ...EXTENSIONS],
    formatError: (_, error) => {
      throw error;
    },
  },
  chtml: { fontURL: "fonts" },
};
(0, eval)(sources["./startup.js"]);

function typeset(tex, display) {
  try {
    return JSON.stringify({ html: MathJax.startup.adaptor.outerHTML(MathJax.tex2chtml(tex, { display })) });
  } catch (error) {
    return JSON.stringify({ error: error.message });
  }
}

function styles() {
  return MathJax.startup.adaptor.textContent(MathJax.chtmlStylesheet());
}
