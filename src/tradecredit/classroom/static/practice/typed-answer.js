// Read a typed answer as typed_answer.py does, function for function; its docstrings serve for both.
// Every word and pattern comes from Python, in `language` and in each rule's `words`.
function answerReader(language) {
  class Unreadable extends Error {}
  class OtherUnit extends Unreadable {}
  const { reasons } = language;
  const find = Object.fromEntries(
    Object.entries(language.patterns).map(([name, pattern]) => [name, new RegExp(pattern)]),
  );
  const findAll = (pattern, text) => text.match(new RegExp(pattern, "g")) ?? [];
  /** Return what `read` gives, or null if it throws this kind of error. */
  const unless = (kind, read) => {
    try {
      return read();
    } catch (error) {
      if (error instanceof kind) return null;
      throw error;
    }
  };

  const allowance = (rule, value) =>
    rule.isDiscrete ? 0 : Math.max(rule.tolerance * Math.abs(value), rule.slack);
  const matches = (rule, typed, value) =>
    typeof typed === "string" || typeof value === "string"
      ? typed === value
      : Math.abs(typed - value) <= allowance(rule, value);

  const isTooLong = (text) => [...text].length > language.longest;
  const isBlank = (text) => !isTooLong(text) && language.blanks.includes(tidy(text));

  function readings(text, rule) {
    if (isTooLong(text)) throw new Unreadable(reasons.long);
    text = rewritten(tidy(text), rule.words.rewrites);
    return rule.kind === "choice" ? [option(text, rule)] : reply(text, rule);
  }

  function tidy(text) {
    const plain = [...text].map((each) => language.characters[each] ?? each).join("");
    return rewritten(plain.normalize("NFKD").toLowerCase(), language.tidying);
  }

  function rewritten(text, rewrites) {
    for (const [pattern, replacement] of rewrites) {
      // Python writes a group as \1, where JavaScript writes $1.
      text = text.replace(new RegExp(pattern, "g"), replacement.replace(/\\(?=\d)/g, "$$"));
    }
    return text.replace(/^ +| +$/g, "");
  }

  function option(text, rule) {
    const name = findAll(find.option_word, text).join(" ");
    if (Object.hasOwn(rule.words.options, name)) return rule.words.options[name];
    throw new Unreadable(reasons.option.replace("{}", Object.keys(rule.options).join(", ")));
  }

  function reply(text, rule) {
    const statements = text.split(find.beside);
    if (statements.length === 1 || !statements.every((each) => /\d/.test(each))) {
      return statement(text, rule);
    }
    const fitting = statements
      .map((each) => unless(OtherUnit, () => statement(each, rule)))
      .filter(Boolean);
    const agreed = (fitting[0] ?? []).filter((value) =>
      fitting.every((found) => found.some((other) => matches(rule, other, value))),
    );
    if (!agreed.length || (text.includes(" or ") && fitting.length < statements.length)) {
      throw new Unreadable(reasons.several);
    }
    return agreed;
  }

  function statement(text, rule) {
    if (find.hedge.test(text)) throw new Unreadable(reasons.hedged);
    const aside = find.aside.exec(text);
    if (aside) text = text.slice(0, aside.index);
    const working = text.split(find.step);
    const result = working.pop();
    const isLoss = find.loss.test(text);
    let found;
    try {
      found = step(result, rule, isLoss);
    } catch (error) {
      if (!(error instanceof OtherUnit)) throw error;
      for (const other of [aside?.[1] ?? "", ...working.reverse()]) {
        found = unless(Unreadable, () => step(other, rule, isLoss, true));
        if (found) return found;
      }
      throw error;
    }
    if (working.some((each) => contradicts(each, found, rule))) throw new Unreadable(reasons.several);
    return found;
  }

  function contradicts(text, result, rule) {
    if (!find.bare.test(text)) return false;
    const own = unless(Unreadable, () => step(text, rule, find.loss.test(text)));
    const near = rule.isDiscrete ? 1 : rule.slack;
    const isClose = (a, b) =>
      Math.abs(a - b) <= Math.max(language.rounding * Math.max(Math.abs(a), Math.abs(b)), near);
    return own !== null && !own.some((a) => result.some((b) => isClose(a, b)));
  }

  function step(text, rule, isLoss, needsUnit = false) {
    const parts = find.number.exec(text);
    if (!parts) throw new Unreadable(/\d.*\d/.test(text) ? reasons.several : reasons.none);
    const [, before, sign, digits, power = "", after] = parts;
    const outline = `${before}${sign}#${after}`;
    if (rule.words.doubts.some((doubt) => new RegExp(doubt).test(outline))) {
      throw new Unreadable(reasons.doubt);
    }
    const times = factor(`${find.prefix.exec(before)?.[1] ?? ""} ${after}`, rule);
    if (times === null && needsUnit) throw new Unreadable(reasons.several);
    const minus = sign.includes("-") || isLoss ? "-" : "";
    const numbers = [".", ","].map((mark) => Number(minus + plain(digits, mark) + power));
    const factors = times === null ? [1, rule.scale] : [times];
    const found = numbers.flatMap((number) => factors.map((each) => number * each));
    if (!found.every(Number.isFinite)) throw new Unreadable(reasons.large);
    return [...new Set(found)];
  }

  function factor(text, rule) {
    const factors = new Set();
    let isDescribed = false;
    for (const word of findAll(find.word, text)) {
      const isNoun = language.nouns.includes(word);
      if (Object.hasOwn(rule.words.units, word) && !(isNoun && isDescribed)) {
        factors.add(rule.words.units[word]);
      }
      isDescribed ||= isNoun || language.links.includes(word);
    }
    if (factors.has(0) || factors.size > 1) {
      throw new OtherUnit(reasons.unit.replace("{}", rule.unit || "a plain number"));
    }
    return [...factors][0] ?? null;
  }

  function plain(digits, mark) { // `plain_digits` in core/lexicon.py
    const last = Math.max(digits.lastIndexOf("."), digits.lastIndexOf(","));
    let hasDecimals = last >= 0 && digits.indexOf(digits[last]) === last;
    if (find.two_readings.test(digits)) hasDecimals = digits[last] === mark;
    const [whole, decimals] = hasDecimals ? [digits.slice(0, last), digits.slice(last + 1)] : [digits, "0"];
    if (/\D/.test(decimals) || (/\D/.test(whole) && !find.grouped.test(whole))) throw new Unreadable(reasons.digits);
    return `${whole.replace(/\D/g, "")}.${decimals}`;
  }

  return { Unreadable, isBlank, readings, matches };
}
