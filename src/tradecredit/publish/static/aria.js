// The theme gives these controls a spoken name that differs from their visible words. Without it,
// a screen reader says those words, and someone who uses voice control can say them too.
document
  .querySelectorAll("summary[aria-label], .search-button-field[aria-label]")
  .forEach((control) => control.removeAttribute("aria-label"));

// docutils gives a bibliography's entries a deprecated role, which leaves their list with no items.
document
  .querySelectorAll(".citation-list > .citation")
  .forEach((entry) => entry.setAttribute("role", "listitem"));
