"""A planted slip is found, and nothing is found in a right table or in noise."""

import itertools

import numpy as np
import pandas as pd
import pytest

from tradecredit import CustomModel, PermissibleDelay, check
from tradecredit.custom import slips
from tradecredit.papers import tyagi
from tradecredit.papers.tyagi.example import TABLE

SHOP = PermissibleDelay(
    demand=1200, order_cost=50, holding_cost=3, unit_cost=20, price=30,
    earn_rate=0.05, charge_rate=0.12, credit_period=0.09,
)  # fmt: skip
PLACES = {"cycle": 4, "quantity": 2, "cost": 2}
DEMANDS = [600, 900, 1200, 1800, 2400, 4000]


def printed(model, spoil=lambda values, unit: values):
    best = model.replace(demand=DEMANDS).solve()
    columns = {k: spoil(getattr(best, k), 10.0**-n) for k, n in PLACES.items()}
    texts = {k: [f"{value:.{PLACES[k]}f}" for value in columns[k]] for k in PLACES}
    return pd.DataFrame({"demand": DEMANDS} | texts)


@pytest.mark.parametrize(
    ("name", "value"),
    [("earn_rate", 0), ("charge_rate", 12), ("holding_cost", 3 / 12), ("price", 20)],
)
def test_a_planted_slip_comes_first(name, value):
    table = printed(SHOP.replace(**{name: value}))
    table.loc[0, "cost"] = "123.45"  # and a misprint does not hide it
    report = check(SHOP, table)
    found = report.likely_slips()
    wrong = (report.to_frame().verdict == "unexplained").sum()
    assert list(found) == ["parameter", "value", "explains", "conjecture"]
    assert found.explains[0] == wrong - 1
    assert (name, pytest.approx(value)) in list(zip(found.parameter, found.value, strict=True))
    for each in found.itertuples():  # any other is the same slip in another guise
        again = printed(SHOP.replace(**{each.parameter: each.value}))
        assert again[1:].equals(table[1:])


def test_a_slip_in_a_changed_parameter_of_a_relative_table():
    def cost(T, A, h, g):
        return A / T + (h + g) * T

    values = {"A": 5, "h": 3, "g": 0.7}
    model = CustomModel(cost, minimize="cost", decisions={"T": (0.01, 9)}, parameters=values)
    rows = [
        f"g {c}% {100 * (((3 - 0.007 * (100 + c)) / 2.3) ** 0.5 - 1):.4f}" for c in (-50, 20, 50)
    ]
    found = check(model, "\n".join(["parameter change cost", *rows]), relative=True).likely_slips()
    assert ("g", -0.7, 3) in list(zip(found.parameter, found.value, found.explains, strict=True))


def test_tyagis_surcharge_is_found_though_it_is_in_the_costs_alone():
    rows = [(*row, cells["T"], cells["Q"], cells["TRC"]) for row, cells in TABLE.items()]
    names = ["free_period", "threshold", "price", "cycle", "quantity", "cost"]
    found = check(tyagi.EXAMPLE, pd.DataFrame(rows, columns=names)).likely_slips()
    assert list(zip(found.parameter, found.value, strict=True)) == [("surcharge_rate", 0.07)]
    assert "only in working out" in found.conjecture[0]


def test_a_slip_in_some_rows_alone_would_spoil_the_others():
    mixed = pd.concat([printed(SHOP.replace(earn_rate=0))[:4], printed(SHOP)[4:]])
    assert check(SHOP, mixed).likely_slips().empty


@pytest.mark.parametrize("units", [0, 3, 30, 3000])
def test_a_right_table_and_noise_have_no_cause(units):
    rng = np.random.default_rng(units)
    table = printed(SHOP, lambda values, unit: values + units * unit * rng.normal(size=len(values)))
    assert check(SHOP, table).likely_slips().empty


def test_a_change_that_is_not_on_the_list_is_not_fitted():
    assert check(SHOP, printed(SHOP.replace(holding_cost=3.37))).likely_slips().empty


@pytest.mark.parametrize("name", ["earn_rate", "charge_rate", "holding_cost", "credit_period"])
@pytest.mark.parametrize("factor", [0.93, 1.2, 1.45])
def test_a_short_table_with_few_digits_gets_no_cause_of_about_the_right_size(name, factor):
    best = SHOP.replace(demand=DEMANDS[:3], **{name: factor * getattr(SHOP, name)}).solve()
    rows = zip(DEMANDS, best.cycle, best.cost, strict=False)
    table = "demand cycle cost\n" + "\n".join(f"{D} {T:.2f} {cost:.0f}" for D, T, cost in rows)
    assert check(SHOP, table).likely_slips().empty


def test_only_a_long_search_shows_a_bar(monkeypatch, capsys):
    report = check(SHOP, printed(SHOP.replace(earn_rate=0))[:1])
    monkeypatch.setattr(slips.time, "process_time", lambda: 0)
    report.likely_slips()
    monkeypatch.setattr(slips.time, "process_time", itertools.count().__next__)
    report.likely_slips(progress=False)
    assert not capsys.readouterr().err
    report.likely_slips()
    assert "Trying slips [##########" in capsys.readouterr().err
