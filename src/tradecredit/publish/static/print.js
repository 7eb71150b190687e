// Print every fold open and every figure, in the light theme.
{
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
    document.querySelectorAll("img[loading]").forEach((image) => (image.loading = "eager"));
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
