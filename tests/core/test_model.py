import dataclasses

import numpy as np
import pandas as pd
import pytest

from tradecredit import EOQ, NoOptimumError, sensitivity
from tradecredit.cli.catalog import MODELS, example_for
from tradecredit.core.model import parameters

SHOP = EOQ(demand=1200, order_cost=50, holding_cost=3)
every_model = pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)


@pytest.mark.parametrize("bad", [0, -1, np.nan, np.inf, "12", None, True, [1, [2]], 1j, 10**400])
def test_a_bad_value_names_its_parameter_and_range(bad):
    with pytest.raises(ValueError, match="demand must be a finite number > 0"):
        SHOP.replace(demand=bad)


def test_a_bad_element_is_named_by_value_and_index():
    with pytest.raises(ValueError, match=r"but is -3 \(at index \(1, 0\)\)"):
        SHOP.replace(demand=[[1, 2], [-3, 4]])


def test_no_optimum_is_located_past_the_first_block():
    holding = np.ones(20_000)
    holding[12_345] = 0
    with pytest.raises(NoOptimumError, match="at index 12345"):
        SHOP.replace(holding_cost=holding).solve()


def test_overflow_is_an_error_and_not_a_result():
    with pytest.raises(ValueError, match="too large or too small"):
        EOQ(demand=1e308, order_cost=1e308, holding_cost=1e308).solve()


def test_arrays_broadcast():
    policy = SHOP.replace(demand=[[300], [1200]], order_cost=[50, 200, 450]).solve()
    assert policy.quantity == pytest.approx(np.array([[100, 200, 300], [200, 400, 600]]))
    assert list(policy.to_frame()) == ["demand", "order_cost", "cycle", "quantity", "cost"]
    with pytest.raises(ValueError, match=r"demand has shape \(2,\), order_cost has shape \(3,\)"):
        SHOP.replace(demand=[1, 2], order_cost=[1, 2, 3])


def test_a_model_cannot_be_changed_from_outside():
    demand = np.array([300.0, 1200.0])
    model = SHOP.replace(demand=demand)
    demand[0] = -1
    assert model == SHOP.replace(demand=pd.Series([300, 1200]))
    with pytest.raises(dataclasses.FrozenInstanceError):
        model.demand = 1


def test_a_misspelt_name_gets_the_nearest():
    with pytest.raises(ValueError, match="Did you mean 'order_cost'"):
        SHOP.replace(ordr_cost=1)


@every_model
def test_numbers_in_give_plain_numbers_out_and_terms_add_up(model):
    policy = model(**example_for(model)).solve()
    assert {type(getattr(policy, name)) for name in policy._results()} <= {float, int, bool, str}
    assert sum(policy.terms.values()) == pytest.approx(getattr(policy, policy._objective))


@every_model
def test_an_empty_array_gives_an_empty_policy(model):
    assert model(**example_for(model) | {"order_cost": []}).solve().to_frame().empty


@every_model
def test_sensitivity_covers_every_parameter(model):
    frame = sensitivity(model(**example_for(model)), changes=[-0.1, 0.1])
    assert list(frame.parameter[::2]) == list(parameters(model))
    assert (frame.cycle.notna() == (frame.status == "ok")).all()


def test_sensitivity_marks_a_bad_row_and_goes_on():
    frame = sensitivity(SHOP, changes=[-2, -1, 3], parameters=["holding_cost"])
    assert "must be" in frame.status[0]
    assert "no finite optimum" in frame.status[1]
    assert (frame.status[2], frame.quantity[2]) == ("ok", pytest.approx(100))


@every_model
def test_relative_sensitivity_is_the_percentage_change_from_the_base(model):
    base = model(**example_for(model))
    plain, relative = (sensitivity(base, [0.1], ["order_cost"], relative=r) for r in (False, True))
    for name in base.solve()._results():
        old, new = getattr(base.solve(), name), plain[name][0]
        expected = new if isinstance(old, str | bool) else pytest.approx(100 * (new - old) / old)
        assert relative[name][0] == expected
    assert relative[["parameter", "change", "value"]].equals(plain[plain.columns[:3]])


def test_relative_sensitivity_holds_the_base_too_and_needs_one():
    frame = sensitivity(SHOP, [-2, 1], ["holding_cost"], relative=True, cycle=1 / 6)
    assert frame.cost.isna()[0]
    assert (frame.cycle[1], frame.cost[1]) == (0, pytest.approx(50))
    with pytest.raises(ValueError, match="no base to measure changes from: no finite optimum"):
        sensitivity(SHOP.replace(holding_cost=0), relative=True)


def test_a_subclass_that_changes_the_costs_but_not_the_solver_is_warned():
    with pytest.warns(UserWarning, match="changes _account.*best for EOQ.*CustomModel"):

        class Decaying(EOQ):
            @classmethod
            def _account(cls, x):
                results, terms = super()._account(x)
                return results, terms | {"decay": 1000 * x.cycle}


@pytest.mark.filterwarnings("error")
def test_a_subclass_that_only_adds_a_method_works_as_before():
    class Shop(EOQ):
        def days(self):
            return 365 * self.solve().cycle

    assert Shop(demand=1200, order_cost=50, holding_cost=3).days() == pytest.approx(365 / 6)
