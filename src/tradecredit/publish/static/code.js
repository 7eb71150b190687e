// One switch, in the bar that stays at the top of the page, shows the code behind every figure,
// table and card. publish/folds.py marks that code, and the style sheet hides it.
if (document.querySelector("article .code-hidden")) {
  const label = Object.assign(document.createElement("label"), { className: "code-switch" });
  const box = Object.assign(document.createElement("input"), { type: "checkbox", role: "switch" });
  label.title = "Show the code behind this page's figures, tables and cards";
  label.append(box, "Show code");
  box.addEventListener("change", () => {
    document.querySelector("article").classList.toggle("with-code", box.checked);
  });
  document.querySelector(".article-header-buttons").prepend(label);
}
