// Take the reader to a link's target, through any folds, and on Back to where they were.
//
// A browser remembers only a distance from the top, which is wrong once a fold has opened or shut.
// So each entry of the history keeps a `place`: the link that was followed or else the nearest
// heading, how far down the window that stood, and what was unfolded.
(() => {
  "use strict";
  const article = document.querySelector("article.bd-article");
  if (!article?.querySelector("section")) return; // the search and the index are left to the browser

  // These are listed before other scripts change the page, so their numbers are the same on each visit.
  const landmarks = [...article.querySelectorAll("h1, h2, h3, h4, a[href]")];
  const folds = [...article.querySelectorAll("details")];
  const codeSwitch = document.querySelector(".code-switch input");
  const top = (element) => element.getBoundingClientRect().top;

  function openAround(target) {
    // A link to a folded section points just outside its fold.
    const own = target.closest(".fold")?.querySelector(":scope > details");
    for (let fold = own ?? target.closest("details"); fold; fold = fold.parentElement.closest("details")) {
      fold.open = true;
    }
  }

  const linked = () => document.getElementById(location.hash.slice(1));
  function reveal() {
    if (!linked()) return;
    openAround(linked());
    linked().scrollIntoView();
  }

  function revealMatch() {
    const marks = [...(linked()?.querySelectorAll(".highlighted") ?? [])].filter((each) => !each.closest(".cell_input"));
    // The longest word says most about what the reader is looking for.
    const [found] = marks.sort((a, b) => b.textContent.length - a.textContent.length);
    if (!found) return;
    openAround(found);
    found.scrollIntoView({ block: "center" });
  }

  function nearestHeading() {
    const shown = landmarks.filter((each) => each.matches(":not(a, details:not([open]) > :not(summary) *)"));
    return shown.findLast((each) => top(each) < innerHeight) ?? shown[0];
  }

  let pending;
  function keep(link) {
    clearTimeout(pending);
    const landmark = landmarks.includes(link) ? link : nearestHeading();
    const place = {
      landmark: landmarks.indexOf(landmark),
      top: top(landmark),
      open: folds.map((fold) => fold.open),
      code: codeSwitch?.checked,
    };
    history.replaceState({ ...history.state, place }, "");
    history.scrollRestoration = "manual";
  }
  function keepSoon() {
    clearTimeout(pending);
    pending = setTimeout(keep, 200); // a browser limits how often the history may be written
  }

  function restore(place) {
    if (codeSwitch && codeSwitch.checked !== place.code) codeSwitch.click();
    folds.forEach((fold, i) => (fold.open = place.open[i]));
    const landmark = landmarks[place.landmark];
    if (!landmark) return; // the page has been rebuilt since
    landmark.scrollIntoView({ block: "nearest", inline: "nearest" }); // a wide table scrolls sideways
    scrollBy(0, top(landmark) - place.top);
    landmark.focus({ preventScroll: true });
  }

  const settle = (state) => (state?.place ? restore(state.place) : reveal());

  addEventListener("click", (event) => {
    const link = event.target.closest?.("a[href]");
    if (!link) return;
    keep(link);
    const elsewhere = event.ctrlKey || event.metaKey || event.shiftKey || event.altKey;
    if (link.hash && link.href === location.href && !elsewhere) {
      // The browser would add no entry for the address that it already shows, and Back would leave the page.
      event.preventDefault();
      history.pushState(null, "");
      reveal();
    }
  });
  addEventListener("popstate", () => settle(history.state)); // a link to an anchor sets this off too
  addEventListener("pageshow", ({ persisted }) => persisted && settle(history.state));

  const arrived = history.state;
  let moved = false;
  for (const type of ["wheel", "pointerdown", "keydown"]) {
    addEventListener(type, () => (moved = true), { once: true, passive: true });
  }
  document.addEventListener("DOMContentLoaded", () => {
    history.replaceState(arrived, ""); // Sphinx's script for search matches has just emptied it
    settle(arrived);
    addEventListener("scroll", keepSoon);
    article.addEventListener("toggle", keepSoon, true);
  });
  // By then the other scripts have put back the reader's work, and Sphinx has marked a search's words.
  addEventListener("load", () =>
    setTimeout(() => {
      if (moved) return;
      if (arrived?.place) restore(arrived.place);
      else revealMatch();
    }, 20),
  );
})();
