// A formula that is wider than its slide shrinks to fit. reveal.js hides slides, so measure first.
for (const formula of document.querySelectorAll("section div.math > mjx-container")) {
  const excess = formula.querySelector("mjx-math").offsetWidth / formula.clientWidth;
  if (excess > 1) formula.style.fontSize = `${parseFloat(getComputedStyle(formula).fontSize) / excess - 0.2}px`;
}

// deck.css prints a slide to a page by itself, so reveal.js's mode for printing must stay off.
if (location.search.includes("print-pdf")) history.replaceState(null, "", location.pathname);

Reveal.initialize({
  width: 1280,
  height: 720,
  margin: 0,
  center: false,
  display: "flex",
  transition: "none",
  controls: false,
  hash: true,
  slideNumber: "c/t",
  scrollActivationWidth: null,
  plugins: [RevealNotes],
});
