import io
import math

import pandas as pd
import pytest

from tradecredit import EOQ, CustomModel, Quote, check, sensitivity
from tradecredit.custom.table import MOST_ROWS
from tradecredit.papers import PAPERS, example, gupta, sanas, tyagi
from tradecredit.papers.gupta.example import PRINTED, RESULTS, symbol


def shop(T, D, A, h):
    return {"cost": A / T + h * D * T / 2, "Q": D * T}


SHOP = CustomModel(
    shop, minimize="cost", decisions={"T": (0.001, 5)}, parameters={"D": 1200, "A": 5000, "h": 3}
)
OURS = EOQ(demand=1200, order_cost=50, holding_cost=3)


def verdicts(*arguments, **options):
    return list(check(*arguments, **options).to_frame().verdict)


ONE_TABLE = {
    "tabs": "parameter\tchange\tQ\tcost\nD\t-75%\t1000.0\t3000\n\t+300%\t4000.0\t12,000\n",
    "commas": 'parameter,change,Q,cost\r\nD,-75,1000.0,3000\r\n,300,4000.0,"12,000"\r\n',
    "spaced commas": "parameter, value, Q, cost\nD, 300, 1,000.0, 3,000\n, 4,800, 4000.0, 12,000",
    "semicolons": "D;Q;cost\n300;1.000,0;3.000\n4.800;4000,0;12 000",
    "pdf": "parameter change Q cost\nD = 1200 − 75 % 1\u2009000.0 3,000\n+300\xa04000.0 12\xa0000",
    "markdown": """
        | parameter | change | `Q` | **cost** |
        |:--|--:|--:|--:|
        | $D$ | −75% | 1,000.0 | **3,000** |
        |     | 300% | 4,000.0 | 12,000 |
    """,
    "bare markdown": "```\nD | Q | cost\n-|-|-\n300 | 1000.0 | 3000\n4800 | 4000.0 | 12000\n```",
    "latex": r"""
        \begin{table}[ht]\centering
        \caption{Changes in $D$ \& their effect on $Q^{*}$}\label{tab:1}
        \begin{tabular}{@{}l*{3}{r}@{}} \toprule
        % the headings
        parameter & change & $Q$ & \multicolumn{1}{c}{\textbf{cost}} \\ \midrule
        \multirow{2}{*}{$D$} & $-75\%$ & 1{,}000.0 & 3\,000 \\[2pt] % a comment
          & +300\% & 4000.0
          & $1.2000 \times 10^{4}$ \\ \cmidrule(lr){2-4} \hline
        \end{tabular}
        \end{table}""",
}


@pytest.mark.parametrize("form", ONE_TABLE)
def test_every_form_of_a_table_gives_the_same_digits(form):
    frame = check(SHOP, ONE_TABLE[form]).to_frame()
    assert list(frame) == ["row", "result", "printed", "recomputed", "verdict", "cause"]
    assert [each.replace("1.2000e4", "12000") for each in frame.printed] == [
        *("1000.0", "3000", "4000.0", "12000")
    ]
    assert list(frame.recomputed) == pytest.approx([1000, 3000, 4000, 12000])
    assert set(frame.verdict) == {"confirmed"}


def test_a_file_a_workbook_and_a_dataframe(tmp_path):
    (path := tmp_path / "R&D.csv").write_text("D,Q\n300,1000.1\n", encoding="utf-16")
    frame = pd.DataFrame({"D": [300.0], "Q": ["1000.1"]})
    frame.to_excel(tmp_path / "t.xlsx", index=False)
    for table in (path, str(path), frame, frame.set_index("D"), tmp_path / "t.xlsx"):
        assert verdicts(SHOP, table) == ["rounding"]


def test_each_verdict_and_a_suspects_name():
    table = "D Q\n300 1000.0\n300 1000.1\n300 1414.2\n300 1234.5"
    report = check(SHOP, table, suspects={"no": SHOP.replace(A=1), "no half": SHOP.replace(h=1.5)})
    frame = report.to_frame()
    assert list(frame.verdict) == ["confirmed", "rounding", "explained", "unexplained"]
    assert list(frame.cause) == ["", "", "no half", ""]
    assert frame.row.is_unique
    shown = report._repr_markdown_()
    assert "1414.2 **1000.0\xa0†**" in shown
    assert "† means explained by “no half”" in shown


def test_a_suspect_must_hit_a_short_and_nearly_right_number_exactly():
    near = {"near": OURS.replace(order_cost=72)}  # its cycle is 0.200, and ours 0.167
    assert verdicts(OURS, "cycle\n0.19\n0.20\n0.201", near) == ["unexplained", *["explained"] * 2]


def test_a_count_is_never_a_rounding_and_words_are_compared():
    lots = sanas.EXAMPLE.solve().shipments
    table = f"shipments takes_discount\n{lots} yes\n{lots + 1} no"
    assert verdicts(sanas.EXAMPLE, table) == ["confirmed"] * 2 + ["unexplained"] * 2
    table = "threshold, regime\n50, beyond credit\n200, <b>beyond</b> credit"
    assert verdicts(tyagi.EXAMPLE, table) == ["confirmed", "unexplained"]
    assert "<b>" not in repr(check(tyagi.EXAMPLE, table))


def test_no_solution_and_cells_that_print_nothing():
    table = "holding_cost, cycle, cost\n0, #, 5\n3, #, –\n-1, #, #\n, , #"
    assert verdicts(OURS, table) == ["confirmed", *["unexplained"] * 2, *["confirmed"] * 3]


def test_a_printed_policy_tells_a_poor_search_from_a_wrong_formula():
    policies = check(SHOP, "T cost\n1.0000 6800\n1.667 5000\n7 100").policies()
    assert list(policies.yields[:2]) == pytest.approx([6800, 6000])
    assert list(policies.loss[:2]) == pytest.approx([800, 0])
    assert math.isnan(policies.yields[2])
    assert "not allowed" in repr(check(SHOP, "T cost\n1.0000 6800\n7 100"))


def test_rounding_a_cycle_at_a_threshold_makes_no_loss():
    model = tyagi.EXAMPLE.replace(demand=1050, threshold=140)
    assert model.solve().quantity == 140
    assert list(check(model, "cycle\n0.133").policies().loss) == [0]


@pytest.mark.parametrize(
    ("table", "reading"),
    [
        ("D cost\n300 3.000", "3.000 is read with a point as the decimal mark"),
        ("parameter change cost\nD 0.5 6015", "0.5 is read as 50%, not as 0.5%"),
        ("parameter value cost\nD +10% 6293", r"\+10% is read as the value 0.1, not as a change"),
        ("D,A,cost\n300,5000,3000\n-,1250,3000", "row 2: the dash is read as the D above"),
    ],
)
def test_a_wrong_row_that_has_another_reading_says_which_was_taken(table, reading):
    with pytest.warns(UserWarning, match=reading):
        assert verdicts(SHOP, table)[-1] == "unexplained"


@pytest.mark.filterwarnings("error")
def test_a_right_row_leaves_no_doubt_about_its_reading():
    assert verdicts(SHOP, "parameter change cost\nD -0.75 3000") == ["confirmed"]


def test_a_bound_is_reported():
    assert "the best T is on its bound" in repr(check(SHOP, "D Q\n1 5.0"))


@pytest.mark.parametrize("relative", [False, True])
@pytest.mark.parametrize("model", [*map(example, PAPERS), SHOP], ids=[*PAPERS, "own"])
def test_a_sensitivity_table_checks_as_right(model, relative):
    frame = sensitivity(model, [-0.2, 0.1], relative=relative).query("status == 'ok'")[:8]
    text = frame.drop(columns="status").to_csv(index=False, float_format="%.4f")
    assert set(verdicts(model, text, relative=relative)) == {"confirmed"}


def test_a_quote_has_words_for_a_parameter_and_one_decision():
    quote = Quote(
        demand=1200,
        order_cost=50,
        holding_cost=3,
        unit_cost=20,
        discount_rate=0.1,
        payment_terms="COD",
    )
    report = check(quote, "payment_terms, discount_rate, quantity\nnet 30, 12%, 400")
    terms = quote.replace(payment_terms="net 30", discount_rate=0.12)
    assert report.policies().yields[0] == terms.evaluate(quantity=400).cost


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("D Q*\n300 1", r"Unknown heading 'Q\*'.*T, cost, Q, D, A, h"),
        ("D Q\n300 1\n400 abc", "row 2, Q: 'abc' is not a number"),
        ("D Q\n300 1\n4oo 2", "row 2, D: '4oo' is not a number"),
        ("D Q\n300 1,23,4", "row 1, Q: .* grouped unevenly"),
        ("D Q\n300 1 000", "row 1 has the cells"),
        ("D,Q\n300,1,000.5", "row 1 has the cells"),
        ("D,Q\n,1", "row 1, D: the cell is blank"),
        ("D Q\n1/0 1", "row 1, D: .* divides by zero"),
        ("D Q\n300 5%", "row 1, Q: .*relative=True"),
        ("Q Q\n1 1", "two columns are headed 'Q'"),
        ("D A\n1 1", "prints no result"),
        ("D Q\n", "a line of headings"),
        ("\n", "a line of headings"),
        ("Q\n" + "1\n" * (MOST_ROWS + 1), "2,000 rows"),
        ("D,Q\n1," + "1" * 200_000, "10,000 characters"),
        ("missing.csv", "is no file"),
        ("1 " * 500, "is no file"),
        (None, "is no file"),
        (pd.DataFrame({"Q": [0.12]}), "row 1, Q: 0.12 is stored as a number"),
        ("parameter Q\nD 1", "row 1: it needs a parameter, and"),
        ("parameter change Q\n10% 1", "row 1: it needs a parameter, and"),
        ("parameter change Q\nD 10% 1\nH 10% 1", "row 2: Unknown parameter 'H'"),
        ("parameter change Q\nD=900 10% 1", "row 1: the table has D=900, but the model has 1200"),
        ("value Q\n300 1", "row 1, value: this column needs one headed `parameter`"),
        ("\begin{tabular}\nD & Q \\\n300 & 1", "LaTeX needs a raw string"),
        ("parameter change Q\nD 2 1", "may be 2% or 200%"),
        ("parameter change value Q\nD 10% 900 1", r"row 1: D \+10% makes 1320"),
    ],
    ids=lambda each: str(each)[:30],
)
def test_bad_input_names_the_row_and_the_cause(table, message):
    with pytest.raises(ValueError, match=message):
        check(SHOP, table)


def test_a_bad_model_or_suspect_is_named():
    with pytest.raises(ValueError, match="row 2: demand must be"):
        check(OURS, "demand cost\n5 1\n-5 1")
    with pytest.raises(ValueError, match="the suspect 'ours': row 1: Unknown parameter 'D'"):
        check(SHOP, "D cost\n5 1", {"ours": OURS})
    with pytest.raises(ValueError, match="must name each model"):
        check(SHOP, "D cost\n5 1", [SHOP])
    with pytest.raises(ValueError, match="is not a model"):
        check(shop, "D cost\n5 1")
    with pytest.raises(ValueError, match="D is an array"):
        check(SHOP.replace(D=[1, 2]), "A cost\n5 1")


def gupta_as_printed(T, rho, **p):
    if p["credit_period"] > T:
        return None
    share = p["share_peak"] * math.exp(-p["share_decay"] * (rho - p["share_center"]) ** 2)
    paid = rho * share * (1 + p["charge_rate"] * (T - p["advance_period"]))
    paid += (1 - share) * (1 + p["charge_rate"] * (T - p["credit_period"]))
    margin = p["price"] * (1 + p["earn_rate"] * T / 2) - p["unit_cost"] * paid
    net = p["demand"] * (margin - p["holding_cost"] * T / 2) - p["order_cost"] / T
    return {"Net": net, "Q": p["demand"] * T, "A1": share}


@pytest.mark.parametrize("own", [False, True])
def test_all_of_guptas_numbers_get_the_audits_verdicts(own):
    model, names = gupta.EXAMPLE, RESULTS
    if own:  # the typeset function is right if the advance period is negative
        values = PRINTED["parameters"] | {"advance_period": -model.advance_period}
        decisions, names = {"T": (0.001, 5), "rho": (0, 1)}, {"ρ": "rho"}
        model = CustomModel(
            gupta_as_printed, maximize="Net", decisions=decisions, parameters=values
        )
    found = verdicts(model, pd.DataFrame([PRINTED["example"]]).rename(columns=names))
    places = [("Example", f"{name}*") for name in PRINTED["example"]]
    for source, text in PRINTED["tables"].items():
        table = pd.read_csv(io.StringIO(text), dtype=str, skipinitialspace=True)
        found += verdicts(model, table.rename(columns=names), relative=True)
        for name, change in zip(table.parameter, table.change, strict=True):
            places += [(source, f"{symbol(name)} {int(change):+}%, {k}") for k in table.columns[2:]]
    audited = [gupta.audit().check(*place).verdict for place in places]
    assert len(found) == len(gupta.audit().select(kind="number")) == 196
    assert found == ["unexplained" if each == "explained" else each for each in audited]
