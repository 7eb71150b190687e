// The theme gives these controls a spoken name that differs from their visible words. Without it,
// a screen reader says those words, and someone who uses voice control can say them too.
document
  .querySelectorAll("summary[aria-label], .search-button-field[aria-label]")
  .forEach((control) => control.removeAttribute("aria-label"));
