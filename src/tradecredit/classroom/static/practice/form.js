// Run a chapter's practice: check what is typed, bring new numbers, and keep the reader's work.
// The keys and the other versions are loaded when they are first needed. Only a version, which the
// build wrote, is ever set as HTML.
function startPractice({ chapter, count, stamp }) {
  const box = document.querySelector(".practice");
  const part = (selector) => box.querySelector(selector);
  const fields = () => [...box.querySelectorAll("input")];
  const sheet = part(".practice-version");
  const notebook = practiceNotebook(`tradecredit-practice-${chapter}`);
  let current = 0;

  const loading = {};
  /** Return the data of one of the chapter's scripts. If it fails, the next call tries again. */
  function load(name) {
    return (loading[name] ??= new Promise((resolve, reject) => {
      const script = document.createElement("script");
      script.src = new URL(`versions/${chapter}/${name}.js?v=${stamp}`, startPractice.home);
      script.onload = () => resolve(startPractice.loaded[name]);
      script.onerror = () => {
        delete loading[name];
        reject(new Error(`${script.src} could not be loaded`));
      };
      document.head.append(script);
    }));
  }

  /** Show a field's verdict, or clear it if there is none. */
  function show(field, verdict) {
    const { form } = field;
    const line = form.querySelector(".practice-verdict");
    line.replaceChildren();
    delete form.dataset.outcome;
    field.removeAttribute("aria-invalid");
    if (verdict) {
      const first = Object.assign(document.createElement("strong"), { textContent: verdict.first });
      line.append(first, ` ${verdict.rest}`);
      form.dataset.outcome = verdict.kind;
      if (!["right", "blank", "waiting"].includes(verdict.kind)) field.setAttribute("aria-invalid", "true");
    }
    const score = `${box.querySelectorAll("[data-outcome='right']").length} of ${fields().length} right.`;
    part(".practice-score").textContent = part("[data-outcome]:not([data-outcome='waiting'])") ? score : "";
    return line;
  }

  /** Judge all the answers together, since one can show which slip explains another. */
  async function check(asked) {
    const slow = setTimeout(() => show(asked, { kind: "waiting", first: "Checking…", rest: "" }), 300);
    const data = await load("marking").catch(() => null);
    clearTimeout(slow);
    if (!asked.isConnected) return;
    if (!data) {
      const rest = "The keys did not load. Your answers are kept; try again when you are online.";
      part("[role='status']").textContent = show(asked, { kind: "waiting", first: "Not checked.", rest }).textContent;
      return;
    }
    const { judge, inWords, readAs } = answerJudge(data);
    const typed = Object.fromEntries(fields().map((field) => [field.name, field.value]));
    const verdicts = judge(data.versions[current], typed);
    const news = [];
    fields().forEach((field, place) => {
      const verdict = verdicts[field.name];
      const { outcome } = verdict;
      const [first, rest] = inWords(verdict);
      const kind = outcome === data.judging.nearMiss ? "near" : outcome in data.feedback ? "slip" : outcome;
      const words = { kind, first, rest: `${rest} ${readAs(data.rules[place], verdict)}`.trim() };
      const shown = outcome !== "blank" || field === asked ? words : null;
      const before = field.form.querySelector(".practice-verdict").textContent;
      const now = show(field, shown).textContent;
      notebook.write(current, field.name, { text: field.value, verdict: shown });
      if (now && (now !== before || field === asked)) news.push(`Question ${place + 1}: ${now}`);
    });
    part("[role='status']").textContent = [...news, part(".practice-score").textContent].join(" ");
    if (asked.form.contains(document.activeElement)) {
      asked.form.querySelector(".practice-verdict").scrollIntoView({ block: "nearest" });
    }
  }

  /** Put the reader's work on the current version back into its form. */
  function restore() {
    const work = notebook.read().work[current] ?? {};
    for (const field of fields()) {
      field.value = work[field.name]?.text ?? field.value;
      show(field, work[field.name]?.verdict);
    }
    const before = (current + count - 1) % count;
    part(".practice-title").textContent = `Version ${current + 1} of ${count}`;
    part(".practice-back").textContent = `Back to version ${before + 1}`;
    part(".practice-back").hidden = current === 0 && !notebook.read().work[before];
  }

  /** Bring a version, and return whether it came. Until then nothing can be typed into the old one. */
  async function turnTo(number) {
    if (sheet.inert) return false;
    sheet.inert = true;
    part(".practice-trouble").textContent = part("[role='status']").textContent = "";
    const html = await load(number + 1).catch(() => null);
    sheet.inert = false;
    if (!html) {
      part(".practice-trouble").textContent = `Version ${number + 1} did not load. Your answers are kept; try again when you are online.`;
      return false;
    }
    sheet.innerHTML = html;
    current = number;
    notebook.turnTo(number);
    restore();
    return true;
  }

  for (const [button, step] of [[".practice-new", 1], [".practice-back", count - 1]]) {
    part(button).addEventListener("click", async () => {
      if (!(await turnTo((current + step) % count))) return;
      part(".practice-title").focus({ preventScroll: true });
      box.scrollIntoView();
    });
  }
  box.addEventListener("submit", (event) => {
    event.preventDefault();
    check(event.target.querySelector("input"));
  });
  box.addEventListener("input", ({ target }) => {
    show(target, null);
    notebook.write(current, target.name, { text: target.value });
    load("marking").catch(() => {}); // so that it is there by the time of the check
  });
  // A formula that is too wide scrolls by itself, so the Tab key must be able to reach it.
  box.addEventListener("toggle", () => {
    for (const each of box.querySelectorAll("div.math")) if (each.scrollWidth > each.clientWidth) each.tabIndex = 0;
  }, { capture: true });

  // On a slow page the reader may have begun on the first version. Then we stay with it.
  const begun = fields().filter((field) => field.value);
  for (const field of begun) notebook.write(0, field.name, { text: field.value });
  restore();
  const { version } = notebook.read();
  if (Number.isInteger(version) && version > 0 && version < count) turnTo(version);
  box.classList.add("practice-ready");
}
startPractice.home = document.currentScript.src;
startPractice.loaded = {};

/**
 * Keep each version's answers and verdicts, and which version is open. A reader may work on paper
 * for a while, and a phone reloads a page that was left. Each change starts from what is stored, so
 * two tabs do not undo each other. Where the browser forbids storage, the work lasts for this visit.
 */
function practiceNotebook(key) {
  let kept = { version: 0, work: {} };
  let isStored = true;
  function read() {
    try {
      const stored = isStored ? JSON.parse(localStorage.getItem(key)) : null;
      if (stored) {
        // Release 0.2.0 kept the `answers` of one version.
        const old = Object.entries(stored.answers ?? {}).map(([name, text]) => [name, { text }]);
        kept = { version: stored.version, work: { [stored.version]: Object.fromEntries(old), ...stored.work } };
      }
    } catch {}
    return kept;
  }
  function turnTo(version, change = () => {}) {
    change(read().work);
    kept.version = version;
    try {
      localStorage.setItem(key, JSON.stringify(kept));
    } catch {
      isStored = false;
    }
  }
  const write = (version, name, entry) => turnTo(version, (work) => (work[version] = { ...work[version], [name]: entry }));
  return { read, write, turnTo };
}
