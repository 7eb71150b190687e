// Run a chapter's practice: check what is typed, say which slip explains it, and bring new numbers.
// Only `versions[].html`, which the build wrote, is ever set as HTML.
function startPractice(data) {
  const box = document.querySelector(".practice");
  const part = (selector) => box.querySelector(selector);
  const fields = () => [...box.querySelectorAll("input")];
  const typed = () => Object.fromEntries(fields().map((field) => [field.name, field.value]));
  const judge = answerJudge(data);
  let current = 0;

  /** Return a verdict's first words, and the rest. Neither holds the answer. */
  function inWords({ outcome, remark, rivals }) {
    const others = rivals.join("; ");
    if (outcome === "right") return ["Right.", ""];
    if (outcome === "blank") return ["No answer yet.", ""];
    if (outcome === "unreadable") return ["Could not be read:", `${remark}.`];
    if (outcome !== "unexplained") {
      const also = others ? ` (Another slip gives it too: ${others}.)` : "";
      return ["Not right.", `It follows from a usual slip: ${outcome}. ${remark}${also}`];
    }
    if (!others) return ["Not right.", "None of the usual slips gives it."];
    return ["Not right.", `A usual slip gives it (${others}), but not all your other answers fit that slip.`];
  }

  /** Show a field's verdict, or clear it if there is none. */
  function show(field, verdict) {
    const { form } = field;
    const line = form.querySelector(".practice-verdict");
    line.replaceChildren();
    delete form.dataset.outcome;
    field.removeAttribute("aria-invalid");
    if (!verdict) return;
    const [first, rest] = inWords(verdict);
    line.append(Object.assign(document.createElement("strong"), { textContent: first }), ` ${rest}`);
    const isSlip = Object.hasOwn(data.feedback, verdict.outcome);
    form.dataset.outcome = isSlip ? "slip" : verdict.outcome;
    if (!["right", "blank"].includes(verdict.outcome)) field.setAttribute("aria-invalid", "true");
  }

  function showScore() {
    const right = box.querySelectorAll("[data-outcome='right']").length;
    const score = `${right} of ${data.rules.length} right.`;
    part(".practice-score").textContent = part("[data-outcome]") ? score : "";
  }

  /** Judge all the answers together, since one can show which slip explains another. */
  function check(asked) {
    const verdicts = judge(data.versions[current], typed());
    const news = [];
    fields().forEach((field, place) => {
      const verdict = verdicts[field.name];
      const line = field.form.querySelector(".practice-verdict");
      const before = line.textContent;
      show(field, verdict.outcome !== "blank" || field.form === asked ? verdict : null);
      if (line.textContent && (line.textContent !== before || field.form === asked)) {
        news.push(`Question ${place + 1}: ${line.textContent}`);
      }
    });
    showScore();
    part("[role='status']").textContent = [...news, part(".practice-score").textContent].join(" ");
  }

  function turnTo(number) {
    const sheet = part(".practice-version");
    current = number;
    window.MathJax?.typesetClear?.([sheet]);
    sheet.innerHTML = data.versions[number].html;
    part(".practice-title").textContent = `Version ${number + 1} of ${data.versions.length}`;
    part("[role='status']").textContent = "";
    window.MathJax?.typesetPromise?.([sheet]).then(skipFormulas);
  }

  /** MathJax makes each formula a stop for the Tab key: twenty of them before the first answer. */
  function skipFormulas() {
    for (const formula of box.querySelectorAll("mjx-container")) formula.tabIndex = -1;
  }

  // A reader may work on paper for a while, and a phone reloads a page that was left. So the browser
  // keeps the version and the answers. Where it forbids that, practice works without.
  const key = `tradecredit-practice-${data.chapter}`;
  function remember() {
    try {
      localStorage.setItem(key, JSON.stringify({ version: current, answers: typed() }));
    } catch {}
  }
  function remembered() {
    try {
      return JSON.parse(localStorage.getItem(key));
    } catch {
      return null;
    }
  }
  addEventListener("load", async () => {
    await window.MathJax?.startup?.promise; // it must not lose formulas that it is still setting
    skipFormulas();
    const kept = remembered();
    if (!data.versions[kept?.version]) return;
    if (kept.version !== current) turnTo(kept.version);
    for (const field of fields()) field.value ||= kept.answers?.[field.name] ?? "";
  });

  box.addEventListener("submit", (event) => {
    event.preventDefault();
    check(event.target);
    event.target.querySelector(".practice-verdict").scrollIntoView({ block: "nearest" });
  });
  box.addEventListener("input", (event) => {
    show(event.target, null);
    showScore();
    remember();
  });
  part(".practice-new").addEventListener("click", () => {
    turnTo((current + 1) % data.versions.length);
    remember();
    part(".practice-title").focus({ preventScroll: true });
    box.scrollIntoView();
  });
  box.classList.add("practice-ready");
}
