from collections import Counter

from tradecredit.display.scoreboard import tally
from tradecredit.papers import PAPERS, audit, gupta, sanas

counts = sum((Counter(tally(audit(paper), "number")) for paper in PAPERS), Counter())
gupta_profit = gupta.EXAMPLE.solve().profit
sanas_order = float(sanas.audit().check("Example", "Q").printed)
