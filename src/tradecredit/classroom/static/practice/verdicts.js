// Judge a reader's answers as `judge` in verdicts.py does; its docstrings serve for both.
function answerJudge({ language, rules, feedback }) {
  const { Unreadable, isBlank, readings, matches } = answerReader(language);

  /** Return the questions on which the reader's answer differs from that in `sheet`. */
  const missed = (answered, read, sheet) =>
    answered.filter((rule) => !read[rule.name].some((each) => matches(rule, each, sheet[rule.name])));

  function outcomes(rule, read, draw, misses) {
    const unconfirmed = [];
    const changes = (slip, question) => Object.hasOwn(draw.slips[slip], question.name);
    const reach = (slip) => Object.keys(draw.slips[slip]).length;
    for (const reading of read) {
      if (matches(rule, reading, draw.answers[rule.name])) return ["right"];
      const giving = Object.keys(draw.slips).filter(
        (slip) => changes(slip, rule) && matches(rule, reading, draw.slips[slip][rule.name]),
      );
      const fitting = giving.filter(
        (slip) => !(rule.isDiscrete && misses[slip].some((each) => changes(slip, each))),
      );
      unconfirmed.push(...giving);
      if (fitting.length) {
        const fewest = Math.min(...fitting.map((slip) => misses[slip].length));
        return fitting.filter((slip) => misses[slip].length === fewest).sort((a, b) => reach(a) - reach(b));
      }
    }
    return ["unexplained", ...unconfirmed];
  }

  return function judge(draw, typed) {
    const verdicts = {};
    const read = {};
    for (const rule of rules.filter((each) => each.name in typed)) {
      if (isBlank(typed[rule.name])) {
        verdicts[rule.name] = { outcome: "blank", remark: "", rivals: [] };
        continue;
      }
      try {
        read[rule.name] = readings(typed[rule.name], rule);
      } catch (error) {
        if (!(error instanceof Unreadable)) throw error;
        verdicts[rule.name] = { outcome: "unreadable", remark: error.message, rivals: [] };
      }
    }
    const answered = rules.filter((rule) => rule.name in read);
    const misses = {};
    for (const [slip, changed] of Object.entries(draw.slips)) {
      misses[slip] = missed(answered, read, { ...draw.answers, ...changed });
    }
    for (const rule of answered) {
      const [outcome, ...rivals] = outcomes(rule, read[rule.name], draw, misses);
      verdicts[rule.name] = { outcome, remark: feedback[outcome] ?? "", rivals };
    }
    return verdicts;
  };
}
