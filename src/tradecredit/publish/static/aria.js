// The theme gives these controls a spoken name that differs from their visible words. Without it,
// a screen reader says those words, and someone who uses voice control can say them too.
document
  .querySelectorAll("summary[aria-label], .search-button-field[aria-label]")
  .forEach((control) => control.removeAttribute("aria-label"));

// docutils gives a bibliography's entries a deprecated role, which leaves their list with no items.
document
  .querySelectorAll(".citation-list > .citation")
  .forEach((entry) => entry.setAttribute("role", "listitem"));

// A formula or a table that is too wide scrolls by itself, so the Tab key must be able to reach it.
{
  const watch = new ResizeObserver((boxes) => {
    const wide = boxes.map(({ target }) => target.scrollWidth > target.clientWidth);
    boxes.forEach(({ target }, i) => (wide[i] ? (target.tabIndex = 0) : target.removeAttribute("tabindex")));
  });
  document.querySelectorAll("article :is(div.math, .pst-scrollable-table-container)").forEach((box) => watch.observe(box));
}

// The theme's icons are letters of a font, which mean nothing aloud.
document.querySelectorAll("[class*='fa-']").forEach((icon) => (icon.ariaHidden = "true"));
