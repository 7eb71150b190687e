"""The search finds optima that are known by other means."""

from dataclasses import replace

import numpy as np
import pytest

from benchmarks.awkward_functions import FAMILIES
from benchmarks.plain_functions import PAPERS, problems
from tradecredit import CustomModel

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


@pytest.mark.parametrize("paper", PAPERS)
def test_a_papers_plain_objective_gives_the_tuned_solvers_optimum(paper):
    regimes = set()
    for model, tuned in problems(paper, {"tyagi": 40, "gupta": 10}.get(paper, 4), seed=7):
        best = model.solve()
        for name in (*model.decisions, model.minimize or model.maximize):
            assert getattr(best, name) == pytest.approx(getattr(tuned, name), rel=1e-6)
        edges = [model.parameters.get(name) for name in ("threshold", "credit_period")]
        regimes.add(tuned.quantity == edges[0] or tuned.cycle == edges[1])
    assert paper not in ("tyagi", "gupta") or regimes == {True, False}  # the jump, the boundary


@pytest.mark.parametrize("family", FAMILIES)
def test_an_awkward_function(family):
    rng = np.random.default_rng(3)
    for _ in range(3):
        cost, decisions, least = FAMILIES[family](rng)
        best = CustomModel(cost, minimize="cost", decisions=decisions).solve()
        assert best.cost == pytest.approx(least, rel=1e-6)


@pytest.mark.parametrize(
    ("cost", "decisions", "least"),
    [
        (  # two limits that meet at the optimum
            lambda x, y: x if abs(y - 0.4 - 1.5 * (x - 0.3)) <= 0.05 * (x - 0.3) else None,
            {"x": (0, 1), "y": (0, 1)},
            0.3,
        ),
        (
            lambda x, y, z: 1 / x + 4 / y + 9 / z if x + y + z <= 2 else None,
            dict.fromkeys("xyz", (0, 10)),
            18,
        ),
        (
            lambda x, y, z, w: 4 / x + x + x / y + y / x + (z - 3) ** 2 + (w - z - 1) ** 2,
            dict.fromkeys("xyzw", (0.001, 200)),
            6,
        ),
        (lambda Q: 576e4 / Q + Q if Q % 24 == 0 else None, {"Q": range(1, 10**6)}, 4800),
        (lambda n, m: abs(n * m - 391) + n, {"n": range(10, 60), "m": range(10, 60)}, 11),
        (lambda x: (x + 7) ** 2 + 1, {"x": (-1e6, -1e-6)}, 1),
        (lambda x: 1 / x + x, {"x": (1e-300, 1e300)}, 2),
        (lambda x: 1, {"x": (0, 1)}, 1),
    ],
)
def test_other_shapes(cost, decisions, least):
    best = CustomModel(cost, minimize="cost", decisions=decisions).solve()
    assert best.cost == pytest.approx(least, rel=1e-6)


def test_a_small_jump_on_a_steep_slope_is_seen():
    def cost(x, y, z):
        return (
            1 + np.sum(np.log([x / 0.28, y / 0.37, z / 0.84]) ** 2) - 0.119 * (x * y * z >= 0.152)
        )

    best = CustomModel(cost, minimize="cost", decisions=dict.fromkeys("xyz", (0.01, 50))).solve()
    assert best.cost == pytest.approx(
        0.881 + np.log(0.152 / (0.28 * 0.37 * 0.84)) ** 2 / 3, rel=1e-6
    )


def test_the_search_is_the_same_every_time_and_keeps_within_its_bounds():
    ((model, _),) = problems("gupta", 1)
    calls = []

    def recorded(**values):
        calls.append((values["cycle"], values["price_factor"]))
        return model.function(**values)

    for _ in range(2):
        replace(model, function=recorded).solve()
    assert calls[: len(calls) // 2] == calls[len(calls) // 2 :]
    assert len(calls) // 2 < 3300
    assert all(
        type(T) is type(rho) is float and 0.001 <= T <= 5 and 0 <= rho <= 1 for T, rho in calls
    )
