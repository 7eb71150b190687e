// Judge a reader's answers as verdicts.py and comments.py do, function for function.
// Their docstrings serve for both.
function answerJudge({ language, rules, feedback, judging }) {
  const { Unreadable, isBlank, readings, matches } = answerReader(language);

  /** Return the questions on which the reader's answer differs from that in `sheet`. */
  const missed = (answered, read, sheet) =>
    answered.filter((rule) => !read[rule.name].some((each) => matches(rule, each, sheet[rule.name])));

  function outcomes(rule, read, draw, misses) {
    const unconfirmed = [];
    const changes = (slip, question) => Object.hasOwn(draw.slips[slip], question.name);
    const reach = (slip) => Object.keys(draw.slips[slip]).length;
    const mayBeRight = read.some((each) => matches(rule, each, draw.answers[rule.name]));
    const slips = Object.keys(draw.slips).filter((slip) => !(mayBeRight && slip.startsWith(judging.percentSlip)));
    for (const reading of read) {
      if (matches(rule, reading, draw.answers[rule.name])) return [reading, ["right"]];
      const giving = slips.filter(
        (slip) => changes(slip, rule) && matches(rule, reading, draw.slips[slip][rule.name]),
      );
      const fitting = giving.filter(
        (slip) => !(rule.isDiscrete && misses[slip].some((each) => changes(slip, each))),
      );
      unconfirmed.push(...giving);
      if (fitting.length) {
        const fewest = Math.min(...fitting.map((slip) => misses[slip].length));
        const best = fitting.filter((slip) => misses[slip].length === fewest);
        return [reading, best.sort((a, b) => reach(a) - reach(b))];
      }
    }
    return [read[0], ["unexplained", ...unconfirmed]];
  }

  function nearMissAllowance(key) {
    const secondFigure = Number(`1e${key.toExponential(6).split("e")[1] - 1}`);
    return key ? Math.max(judging.close * Math.abs(key), secondFigure / 2) : 0;
  }

  function bySize(rule, read, key) {
    const near = read.find((reading) => Math.abs(reading - key) <= nearMissAllowance(key));
    if (near !== undefined) return [near, judging.nearMiss];
    const [first] = read;
    const isOff = matches(rule, first * 100, key) || matches(rule, first / 100, key);
    return [first, isOff ? judging.hundredTimes : "unexplained"];
  }

  function howRead(rule, text, reading) {
    if (typeof reading === "string") {
      return [text.replace(/^ +| +$/g, "").toUpperCase() === reading ? null : reading, false];
    }
    const numbers = (text.replaceAll(",", ".").match(new RegExp(judging.plainNumber, "g")) ?? []).map(Number);
    if (numbers.length !== 1) return [reading, false];
    if (numbers[0] === reading && !text.includes(",")) return [null, false];
    return [reading, rule.scale > 1 && numbers[0] * rule.scale === reading && reading !== 0];
  }

  function readAs(rule, { reading = null, isRescaled }) {
    if (reading === null) return "";
    if (typeof reading === "string") return `Read as ${reading} (${rule.options[reading][0]}).`;
    const rounded = Math.abs(reading) < 1e6 ? Number(reading.toPrecision(6)) : Math.round(reading);
    const unit = /^(%|$)/.test(rule.unit) ? rule.unit : ` ${rule.unit}`;
    const advice = isRescaled ? ` ${judging.rescaled[rule.kind]}` : "";
    return `Read as ${String(rounded).replace(/^-/, "−")}${unit}.${advice}`;
  }

  function inWords({ outcome, remark, rivals }) {
    const others = rivals.join("; ");
    if (outcome === "unexplained" && others) {
      return ["Not right.", `A usual slip gives it (${others}), but not all your other answers fit that slip.`];
    }
    const also = others ? ` (Another slip gives it too: ${others}.)` : "";
    const words = {
      right: ["Right.", ""],
      blank: ["No answer.", ""],
      unreadable: ["Could not be read:", `${remark}.`],
      unexplained: ["Not right.", "None of the usual slips gives it."],
      [judging.nearMiss]: ["Close, but not close enough.", remark],
    };
    return words[outcome] ?? ["Not right.", `It follows from a usual slip: ${outcome}. ${remark}${also}`];
  }

  function judge(draw, typed) {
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
      let [value, [outcome, ...rivals]] = outcomes(rule, read[rule.name], draw, misses);
      if (outcome === "unexplained" && !rule.isDiscrete) {
        [value, outcome] = bySize(rule, read[rule.name], draw.answers[rule.name]);
      }
      const [reading, isRescaled] = howRead(rule, typed[rule.name], value);
      verdicts[rule.name] = { outcome, remark: feedback[outcome] ?? "", rivals, reading, isRescaled };
    }
    return verdicts;
  }

  return { judge, inWords, readAs };
}
