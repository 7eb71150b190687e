"""The chapter's own cells make the models, so that its prose is held to the code that it shows."""

from math import exp  # noqa: F401
from types import SimpleNamespace

from support.notebooks import cells_of

from tradecredit import check

own = cells_of("your-own-model", until="## Exercises")
values, model, best, paper = (own[name] for name in ("values", "model", "best", "paper"))
report, slips = own["report"], own["slips"]
fresh = own["goyal"].solve()
typeset, mended = paper.solve(), paper.replace(M_A=-0.04).solve()
followed = paper.evaluate(T=0.116, rho=0.443)
series = own["goyal"].replace(holding_cost=values["h"] + 2 * values["c"]).solve()
series = SimpleNamespace(T=series.cycle, cost=series.cost)


def moved(name, result):
    """Return the share by which a result moves when a parameter rises by a fifth."""
    after = model.replace(**{name: 1.2 * values[name]}).solve()
    return getattr(after, result) / getattr(best, result) - 1


def slipped(theta, **slip):
    return SimpleNamespace(theta=theta, **vars(model.replace(theta=theta, **slip).solve()))


def unexplained(report):
    return (report.to_frame().verdict == "unexplained").sum()


def no_slip_gives(printed):
    report = check(model, f"theta T cost \n 2 {printed.T:.4f} {printed.cost:.1f}")
    return unexplained(report) == 2 and report.likely_slips(progress=False).empty
