"""A seeded corpus of ordinary sheets and payment terms, with what each release answered.

Run as a program, it adds a release's answers to `tests/released/corpus.jsonl`:

    PYTHONPATH=THAT_RELEASE/src python tests/support/corpus.py NAME

A case has a `command`, a `kind`, its `text` with ";" between rows, and an answer under the name of
each release that has the command. An answer is null if the input was refused. To add cases, add a
kind at the end of its list, and record every release again. What is recorded is never changed.
"""

import csv
import io
import json
import random
import sys
import tempfile
from contextlib import redirect_stderr, redirect_stdout
from importlib.util import find_spec
from pathlib import Path

from tradecredit.cli import main

FILE = Path(__file__).resolve().parents[1] / "released" / "corpus.jsonl"
SHARED = ["--set", "order_cost=40", "holding_cost=2", "discount_rate=9%"]
EACH = 6
"""Cases of each kind."""

# In a kind, "[a|b]" is drawn once for the case, and "<a|b>" afresh for each row.
_RATE, _DAYS, _NET = "[1|1.5|2|2.5|3|5]", "[7|10|14|15|20]", "[30|45|60|90]"
TERMS = {
    "net": f"[net |Net |N|n/|Net-|NET ]{_NET}[| days]",
    "days": f"[|within |T/T |payable in ]{_NET} days[| net| from invoice| after delivery]",
    "at once": "[COD|C.O.D.|cash on delivery|due on receipt|immediate|prepaid|CIA|cash with order]",
    "month's end": f"[{_NET} days EOM|net {_NET} EOM|EOM + {_NET}|EOM|end of following month]",
    "next month": "[10|15|20][ MFI|th prox|th of the following month]",
    "discount": f"{_RATE}[/|%/|% |-|%-]{_DAYS}[ |, |/][net |n/|N]{_NET}",
    "discount in words": f"{_RATE}% [|off |discount |within ]{_DAYS} days, net {_NET}[| days]",
    "two discounts": f"[3|5|8]/[7|10], [1|2]/[15|20], net {_NET}",
    "6 to 10 per cent": "[6|7|7.5|8|10]/[15|20|30][ |, ]net [45|60|90]",
    "6 to 10 per cent, a month": "[6|7|8|10]% 30 days, net [45|60|90]",
    "large discount": f"[12|15|20|25][%/|/]10 net {_NET}",
    "discount or instalments": "[15/30|20/40|30/60][ |/]net 90",
    "discount or share": "[12|15]% [30|45] days, net [60|90]",
    "small share": f"[2|3|5]% {_DAYS} days, balance net {_NET}",
    "deposit": "[20|30|50]% [deposit|with order|down|in advance], balance [on delivery|net 30]",
    "shares": "30% [deposit|with order], 70% [before shipment|against B/L|net 60|on delivery]",
    "instalments": "[30/60|30/60/90|45/90|7/14/21|60/90/120][| days]",
}
_QUOTE = {
    "[Item|Product|SKU]": "Gloves",
    "[Supplier|Vendor]": "NAME",
    "[Price|Unit price|Cost]": "PRICE",
    "[Terms|Payment terms]": "<net 30|2/10 net 30|COD|60 days|30 days EOM>",
    "[Annual usage|Demand|Monthly usage]": "[240|600|1800]",
}
_PACK = "<6|10|12|24>"
QUOTES = {
    "plain": {},
    "limits": {"[MOQ|Min qty]": "<|50|200|500>", "[Pack size|Case pack|Multiple]": _PACK},
    "lead time": {"Lead time[| (days)]": "<7|14|30> days"},
    "notes": {"[Notes|Contact|Quote no|Date]": "<Ann|Q-17|2026-03-01|>"},
    "currencies": {"Currency,FX rate": "<USD,1|EUR,1.08|GBP,1.27>"},
    "each": {"UOM": "<each|EA|pcs>", "[Pack size|Case pack]": _PACK},
    "by weight": {"[UOM|Unit]": "[kg|lb|litre]", "MOQ": "<100|250>"},
    "by the box": {"UOM": "[box|case|bag|roll]"},
    "boxes to a case": {"UOM": "[box|carton|pack]", "[Case pack|Case qty|Units per case]": _PACK},
    "bags to a case": {"UOM": "[bag|bottle|roll]", "[Case pack|Case size]": _PACK},
    "boxes, one pack size": {"UOM": "[box|case|carton]", "[Pack size|Pack qty]": "[6|10|12]"},
    "boxes, two pack sizes": {"UOM": "[box|case|carton]", "[Pack size|Pack qty]": _PACK},
    "boxes in multiples": {"UOM": "[box|case]", "Order multiple": _PACK},
    "case and its contents": {"UOM": "case", "[Case pack|Units per case]": _PACK},
    "demand in boxes": {"UOM": "box", "Case pack": _PACK, 4: "Annual usage (boxes)"},
    "demand in pieces": {"UOM": "[box|case]", "Pack size": _PACK, 4: "Annual usage (pcs)"},
    "price per case": {"[Case pack|Pack size|Units per case]": _PACK, 2: "Price per case"},
    "price per box of a case": {"[Case pack|Case qty]": _PACK, 2: "Price per box"},
    "minimum in cases": {"MOQ": "<5|10|20> cases", "[Case pack|Pack size]": _PACK},
    "price breaks": {"Qty break": "BREAK", 1: "Supplier"},
    "money in a note": {"Notes": "<delivered|plus $25 delivery|£0.40 a bag extra>"},
    "boxes of a hundred": {"UOM": "box of 100", "Case pack": "<5|10>", 4: "Annual usage (boxes)"},
    "price per case of a carton": {"[Carton qty|Units per box]": _PACK, 2: "Price per case"},
    "price per carton of a case": {"[Case pack|Case qty]": _PACK, 2: "Price per carton"},
    "packs of one size": {"UOM": "pack", "[Pack size|Pack qty]": "[6|10|12]"},
}
"""The columns that each kind adds. A number stands for one of `_QUOTE`, and gives its heading."""
STOCK = {
    "own names": "demand,order_cost,holding_cost;[600|1200],[40|55.5],[2|0.75]",
    "spaced names": "Item,Demand,Order cost,Holding cost;Hinge,[600|1200],[$40|55],[2|$0.75]",
    "usual headings": "[Annual usage|Monthly demand],Ordering cost,Carrying cost;[90|400],50,[2|3]",
    "units": "Demand ([pcs|kg|boxes|tons]),Order cost ($),Holding cost;[600|1200],40,[2|3]",
    "share": "demand,order_cost,Unit cost,Holding cost %;[600|1200],40,[8|20],[15|22.5]",
    "grouped digits": 'demand,order_cost,holding_cost;"[1,200|12,500|1,200.5]",40,[2|2.25]',
    "title": "Stock plan;Part,demand,order_cost,holding_cost,Notes;007,[600|900],40,2,[ok|]",
}


def _drawn(pattern, rng, marks="[]"):
    while (end := pattern.find(marks[1])) >= 0:
        start = pattern.rindex(marks[0], 0, end)
        choice = rng.choice(pattern[start + 1 : end].split("|"))
        pattern = pattern[:start] + choice + pattern[end + 1 :]
    return pattern


def _sheet(added, rng):
    headings = [added.get(at, heading) for at, heading in enumerate(_QUOTE)]
    added = {heading: cell for heading, cell in added.items() if isinstance(heading, str)}
    lines = [_drawn(",".join([*headings, *added]), rng)]
    row, usual = _drawn(",".join([*_QUOTE.values(), *added.values()]), rng), rng.uniform(4, 60)
    for at, name in enumerate(["Alder", "Birch", "Cedar"][: rng.randint(2, 3)]):
        line = _drawn(row, rng, "<>").replace("PRICE", f"{usual * rng.uniform(0.9, 1.1):.2f}")
        lines.append(line.replace("NAME", "Alder" if "BREAK" in row else name))
        lines[-1] = lines[-1].replace("BREAK", str(1 + 150 * at))
    return ";".join(lines)


def drawn_cases(each=EACH):
    """Yield each case's command, kind and text. A kind's seed is its name."""
    for command, kinds, draw in [
        ("terms", TERMS, _drawn),
        ("compare", QUOTES, _sheet),
        ("solve", STOCK, _drawn),
    ]:
        for kind, pattern in kinds.items():
            rng = random.Random(kind)
            count = 2 * each if command == "terms" else each
            for text in dict.fromkeys(draw(pattern, rng) for _ in range(count)):
                yield {"command": command, "kind": kind, "text": text}


def answer(case):
    """Return each row's order and cost, with "!" where there is a caution; or None if refused."""
    if case["command"] == "terms":
        return _price_of(case["text"])
    words = ["compare", *SHARED] if case["command"] == "compare" else ["solve", "eoq"]
    with tempfile.TemporaryDirectory() as folder:
        (file := Path(folder, "in.csv")).write_text(case["text"].replace(";", "\n"), "utf-8")
        with redirect_stdout(io.StringIO()) as printed, redirect_stderr(io.StringIO()):
            if main([*words, "--format", "csv", str(file)]):
                return None
    rows = list(csv.DictReader(io.StringIO(printed.getvalue())))
    numbers = ", ".join(f"{float(row['quantity']):.6g} {float(row['cost']):.2f}" for row in rows)
    return numbers + "!" * any(row.get("ranking_note") for row in rows)


def _price_of(terms):
    """Return the cash price at a low rate, which takes a discount, and at a high one."""
    from tradecredit import Quote

    shop = {"demand": 600, "order_cost": 40, "holding_cost": 2, "unit_cost": 100}
    times = {"lead_time": 0.1, "transit_time": 0.02, "discount_rate": [0.09, 5]}
    try:
        prices = Quote(payment_terms=terms, **shop, **times).solve().cash_price
    except ValueError:
        return None
    return " ".join(f"{price:.4f}" for price in prices)


def recorded():
    lines = FILE.read_text(encoding="utf-8").splitlines() if FILE.exists() else []
    return [json.loads(line) for line in lines]


def record(release, each=EACH):
    cases = {case["text"]: case for case in (*drawn_cases(each), *recorded())}
    for case in cases.values():
        has_command = case["command"] == "solve" or find_spec("tradecredit.models.quote")
        if release not in case and has_command:
            case[release] = answer(case)
    lines = (json.dumps(case, ensure_ascii=False) + "\n" for case in cases.values())
    FILE.write_text("".join(lines), encoding="utf-8")


if __name__ == "__main__":
    record(sys.argv[1])
