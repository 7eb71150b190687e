// Open the folds that hide a link's target, and print every fold open, in the light theme.
{
  const openAround = (target) => {
    // A link to a folded section points just outside its fold.
    const own = target.closest(".fold")?.querySelector(":scope > details:not([open])");
    const first = own ?? target.closest("details:not([open])");
    for (let fold = first; fold; fold = fold.parentElement.closest("details")) fold.open = true;
    return Boolean(first);
  };
  const linked = () => document.getElementById(location.hash.slice(1));
  const reveal = () => {
    if (linked() && openAround(linked())) linked().scrollIntoView();
  };
  addEventListener("hashchange", reveal);
  addEventListener("load", async () => {
    reveal();
    // After a search, Sphinx marks the words on a timer of 10 ms, which may outlast the loading.
    await new Promise((resolve) => setTimeout(resolve, 20));
    const marks = [...(linked()?.querySelectorAll(".highlighted") ?? [])].filter((each) => !each.closest(".cell_input"));
    // The longest word says most about what the reader is looking for.
    const [found] = marks.sort((a, b) => b.textContent.length - a.textContent.length);
    if (!found) return;
    openAround(found);
    found.scrollIntoView({ block: "center" });
  });
  // A second click on the same link changes no address.
  addEventListener("click", (event) => event.target.closest?.("a[href^='#']") && setTimeout(reveal));

  const root = document.documentElement;
  let restore = null;
  const unfold = () => {
    if (restore) return;
    const theme = root.dataset.theme;
    const shut = document.querySelectorAll("article details:not([open])");
    const set = (printing) => {
      root.dataset.theme = printing ? "light" : theme;
      shut.forEach((each) => (each.open = printing));
    };
    set(true);
    restore = () => set(false);
  };
  const refold = () => {
    // The theme's own handlers close some folds too; ours has the last word.
    const undo = restore;
    restore = null;
    setTimeout(() => undo?.());
  };
  addEventListener("beforeprint", unfold, { capture: true });
  addEventListener("afterprint", refold);
  matchMedia("print").addEventListener("change", (media) => (media.matches ? unfold() : refold()));
}
