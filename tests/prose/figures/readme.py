import runpy

from support import ROOT

from tradecredit.papers import audit
from tradecredit.papers.sanas.example import BASELINE, as_printed

front = runpy.run_path(str(ROOT / "tests/prose/figures/intro.py"))
counts, gupta_profit, sanas_order = front["counts"], front["gupta_profit"], front["sanas_order"]
needed = as_printed(BASELINE).quantity
decks = list((ROOT / "book/slides").glob("*.md"))

refuted = audit("tyagi").select(verdict="refuted")
false_theorems = {check.source for check in refuted if check.source.startswith("Theorem")}
prices = [check for check in audit("shaikh").select(kind="number") if check.item == "S"]
prices_too_high = bool(prices) and all(float(each.printed) > each.corrected for each in prices)
