import math
import pickle

import numpy as np
import pytest

from tradecredit import CustomModel, NoOptimumError, sensitivity


def shop(T, n, D, A, S, h):
    return {"cost": (A + S / n) / T + h * (n + 3) * D * T / 8, "Q": D * T}


VALUES = {"D": 1200, "A": 50, "S": 400, "h": 3}
DECISIONS = {"T": (0.001, 5), "n": range(1, 31)}
SHOP = CustomModel(shop, minimize="cost", decisions=DECISIONS, parameters=VALUES)


def by_calculus(n, D=1200):
    return 2 * math.sqrt((50 + 400 / n) * 3 * (n + 3) * D / 8)


def of(function, **decisions):
    return CustomModel(function, minimize="cost", decisions=decisions)


def test_solve_gives_plain_values_by_name():
    best = SHOP.solve()
    assert (best.n, best.on_bound) == (min(range(1, 31), key=by_calculus), ())
    assert (best.cost, best.Q) == pytest.approx((by_calculus(best.n), 1200 * best.T))
    assert (type(best.n), type(best.T)) == (int, float)
    assert list(best.to_frame()) == ["T", "n", "cost", "Q"]
    assert pickle.loads(pickle.dumps(best)).to_frame().equals(best.to_frame())


def test_held_decisions_evaluate_and_replace():
    assert SHOP.solve(n=2.0).cost == pytest.approx(by_calculus(2))
    assert SHOP.evaluate(T=0.5, n=1).cost == 900 + 900
    assert SHOP.replace(D=300).solve(n=2).cost == pytest.approx(by_calculus(2, 300))
    assert SHOP.D == 1200


def test_arrays_broadcast():
    demand = np.array([[300], [1200]])
    model = SHOP.replace(D=demand)
    demand[0] = 1
    best = model.solve(n=[1, 2, 3])
    expected = [[by_calculus(n, D) for n in (1, 2, 3)] for D in (300, 1200)]
    assert best.cost == pytest.approx(np.array(expected))
    assert list(best.to_frame().D) == [300] * 3 + [1200] * 3
    assert SHOP.replace(D=[]).solve().to_frame().empty


def test_a_profit_and_choices_that_are_words():
    def profit(p, by):
        return (p - {"road": 12, "rail": 10}[by]) * (30 - p)

    decisions = {"p": (0, 30), "by": ["road", "rail"]}
    best = CustomModel(profit, maximize="profit", decisions=decisions).solve()
    assert (best.by, best.p, best.profit) == ("rail", pytest.approx(20), pytest.approx(100))


def test_a_cycle_may_be_bounded_by_zero():
    assert of(lambda T: 4 / T + T, T=(0, 9)).solve().cost == pytest.approx(4)


@pytest.mark.parametrize(("bounds", "end"), [((0.1, 1.5), 1.5), ((3, 9), 3), (range(3, 9), 3)])
def test_a_best_point_on_a_bound_is_reported(bounds, end):
    with pytest.warns(UserWarning, match=f"the best T is on its bound, {end}"):
        best = of(lambda T: 4 / T + T, T=bounds).solve()
    assert (best.T, best.on_bound) == (end, ("T",))


def test_nan_is_not_allowed_and_is_reported():
    with pytest.warns(UserWarning, match="cost is NaN at x="):
        assert of(lambda x: x + np.sqrt(x - 2), x=(0, 5)).solve().x == 2


def test_a_list_that_may_have_been_meant_as_bounds_is_reported():
    with pytest.warns(UserWarning, match=r"for bounds write \(0.001, 5\)"):
        of(lambda T: T, T=[0.001, 5])


def test_no_allowed_policy_and_no_finite_one():
    with pytest.raises(NoOptimumError, match="no allowed policy"):
        of(lambda n: None, n=range(9)).solve()
    with pytest.raises(NoOptimumError, match="cost is -inf at x=0.0"):
        of(lambda x: np.log(x), x=(0, 1)).solve()
    with pytest.raises(ValueError, match="not allowed, with x=0.5"):
        of(lambda x: None, x=(0, 1)).evaluate(x=0.5)


def test_an_error_in_the_function_shows_its_values():
    with pytest.raises(ValueError, match=r"raised ValueError.* at x=0\.\d+") as caught:
        of(lambda x: math.sqrt(x - 1), x=(0, 9)).solve()
    assert "math domain error" in str(caught.value.__cause__)


@pytest.mark.parametrize(
    ("function", "trouble", "least"),
    [
        (lambda x: math.exp(x) - x * math.e**2, "overflows", 2),
        (lambda x: x + (x - 2) ** 0.5, "is complex", 2),
    ],
)
def test_a_policy_with_no_real_objective_is_not_allowed_and_is_reported(function, trouble, least):
    with pytest.warns(UserWarning, match=rf"cost {trouble} at x=\d"):
        assert of(function, x=(0, 1000)).solve().x == pytest.approx(least)


def test_a_logarithm_may_be_bounded_by_zero():
    assert of(lambda x: x - 2 * math.log(x), x=(0, 9)).solve().x == pytest.approx(2)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: CustomModel(shop, decisions=DECISIONS), "name the objective once"),
        (lambda: of(shop, **DECISIONS), "missing a required argument: 'D'"),
        (lambda: of(lambda x: x, x=(0, 1), y=(0, 1)), "unexpected keyword argument 'y'"),
        (lambda: CustomModel(shop, minimize="c", decisions=DECISIONS, parameters={"n": 1}), "'n'"),
        (lambda: of(lambda x: x, x=(2, 1)), "the lower first"),
        (lambda: of(lambda x: x, x=(0, math.inf)), "two finite bounds"),
        (lambda: of(lambda x: x, x=(0, None)), "two finite bounds"),
        (lambda: of(lambda x: x, x=(1, 2, 3)), "two finite bounds"),
        (lambda: of(lambda x: x, x=range(0)), "needs a tuple"),
        (lambda: of(lambda x: x, x=5), "needs a tuple"),
        (lambda: of(lambda **x: 1, **dict.fromkeys("abcdef", (0, 1))), "at most five"),
        (lambda: of(lambda x: {"costs": x}, x=(0, 1)).solve(), "Unknown objective 'cost'"),
        (lambda: of(lambda x: (x, x), x=(0, 1)).solve(), "no real number"),
        (lambda: SHOP.replace(d=1), "Unknown parameter 'd'"),
        (lambda: SHOP.replace(D=[1, math.nan]), "D is NaN"),
        (lambda: SHOP.solve(t=1), "Unknown decision 't'"),
        (lambda: SHOP.solve(n=2.5), r"n must be in range\(1, 31\)"),
        (lambda: SHOP.solve(T=9), "T must be in"),
        (lambda: SHOP.evaluate(T=1), "needs a value for n"),
        (lambda: SHOP.replace(D=[1, 2]).solve(n=[1, 2, 3]), "do not broadcast"),
    ],
)
def test_bad_input_names_its_cause(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_sensitivity_marks_a_bound_and_a_failure_and_goes_on():
    model = CustomModel(
        lambda T, D, kind: {"value": 4 / T + math.sqrt(D) ** 2 * T, "kind": kind},
        minimize="value",
        decisions={"T": (0.1, 3)},
        parameters={"D": 1, "kind": "word"},
    )
    frame = sensitivity(model, [3, -0.75, -2], relative=True)
    assert list(frame.parameter) == ["D"] * 3
    assert (frame["T"][0], frame.value_result[0]) == pytest.approx((-50, 100))
    assert (frame.status[0], frame.kind[0]) == ("ok", "word")
    assert frame.status[1] == "the best T is on its bound, 3"
    assert "raised ValueError" in frame.status[2]
    assert math.isnan(frame["T"][2])


def test_sensitivity_holds_a_decision():
    frame = sensitivity(SHOP, [3], "D", n=2)
    assert (frame.n[0], frame.cost[0]) == (2, pytest.approx(by_calculus(2, 4800)))
