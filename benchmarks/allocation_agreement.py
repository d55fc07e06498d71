"""Allocations beside skfolio and PyPortfolioOpt: `python benchmarks/allocation_agreement.py PRICES.csv`.

The file has ISO dates in its first column and one column of total-return prices for each of ten or more
assets. Those with 15 years of prices are used, over the months that they share. The last of them stands for
the liabilities. Today's weights, the benchmark, the costs and the scores are made up. Every case caps each
weight, and all but the risk budget cap a score.
"""

import json
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import cvxpy
import numpy as np
import pandas as pd
from pypfopt import BlackLittermanModel, EfficientFrontier, objective_functions
from skfolio import RiskMeasure
from skfolio.model_selection import WalkForward, cross_val_predict
from skfolio.optimization import MeanRisk, ObjectiveFunction, RiskBudgeting

import riskspec

FEWEST_MONTHS, AGREEMENT = 180, 1e-4
TIGHT = {"tol_gap_abs": 1e-10, "tol_gap_rel": 1e-10, "tol_feas": 1e-10}
COST, MOST = 0.005, 0.25


class Universe:
    def __init__(self, file: str, folder: Path) -> None:
        daily = pd.read_csv(file, index_col=0, parse_dates=True)
        # The last month may be unfinished.
        prices = daily.resample("ME").last().iloc[:-1].dropna(axis=1, thresh=FEWEST_MONTHS).dropna()
        prices.to_csv(folder / "prices.csv")
        self.folder, self.names = folder, list(prices.columns[:-1])
        every = prices.pct_change().dropna()
        self.returns, self.liabilities, self.joint = (
            every[self.names],
            prices.columns[-1],
            12 * every.cov().values,
        )
        self.means, self.covariance = 12 * self.returns.mean().values, 12 * self.returns.cov().values
        generator, count = np.random.default_rng(0), len(self.names)
        self.current, self.benchmark = generator.multinomial(1000, np.full(count, 1 / count), 2) / 1000
        self.scores = generator.integers(0, 200, count).astype(float)
        self.score_limit = round(0.8 * min(self.scores @ self.current, self.scores @ self.benchmark))

    def ours(self, costs: bool = False, **settings: object):
        assets = {
            f"a{number}": {
                "series": f"px/{name}",
                "max": f"{MOST:%}",
                "current": f"{self.current[number]:%}",
                "benchmark": f"{self.benchmark[number]:%}",
                "cost": f"{COST * costs:%}",
                "scores": {"carbon": self.scores[number]},
            }
            for number, name in enumerate(self.names)
        }
        limits = [{"score": "carbon", "max": self.score_limit}]
        plan = {"assets": assets, "limits": limits, "resamples": 0, "var": {"confidence": "95%"}, **settings}
        spec = {
            "riskspec": 1,
            "fund": {"name": "Agreement", "currency": "USD", "as_of": str(self.returns.index[-1].date())},
            "data": {"px": {"file": "prices.csv", "values": "prices"}},
            "allocations": {"plan": plan},
        }
        (self.folder / "fund.yaml").write_text(json.dumps(spec, indent=1), encoding="utf-8")
        return riskspec.run(self.folder / "fund.yaml").allocations["plan"]

    def skfolio(self, **settings: object):
        limit = {"left_inequality": [self.scores / 100], "right_inequality": [self.score_limit / 100]}
        return MeanRisk(max_weights=MOST, solver_params=TIGHT, **limit, **settings)

    def pyportfolioopt(self, *limits, means=None, covariance=None) -> EfficientFrontier:
        means, covariance = (self.means, self.covariance) if means is None else (means, covariance)
        peer = EfficientFrontier(means, covariance, (0, MOST), solver="CLARABEL", solver_options=TIGHT)
        for limit in (lambda w: self.scores / 100 @ w <= self.score_limit / 100, *limits):
            peer.add_constraint(limit)
        return peer

    def tracking_error(self, weights):
        return cvxpy.norm(np.linalg.cholesky(self.covariance).T @ (weights - self.benchmark))

    def turnover(self, weights):
        return cvxpy.norm1(weights - self.current) / 2


def with_skfolio(u: Universe) -> Iterator[tuple[str, object, object]]:
    cvar, most = {"risk_measure": RiskMeasure.CVAR}, {"objective_function": ObjectiveFunction.MAXIMIZE_RETURN}
    ratio = {"objective_function": ObjectiveFunction.MAXIMIZE_RATIO}
    costs = {"transaction_costs": COST / 12, "previous_weights": u.current}
    utility = {"objective_function": ObjectiveFunction.MAXIMIZE_UTILITY, "risk_aversion": 3}
    limited = {"objective": "max_return", "max_turnover": "30%", "max_tracking_error": "3%"}

    def limits(weights):
        return [u.turnover(weights) <= 0.3, u.tracking_error(weights) <= 0.03]

    cases = {
        "min_shortfall": ({"objective": "min_shortfall"}, u.skfolio(**cvar)),
        "min_shortfall, target_return": (
            {"objective": "min_shortfall", "target_return": "6%"},
            u.skfolio(**cvar, min_return=0.005),
        ),
        "max_return, max_shortfall": (
            {"objective": "max_return", "max_shortfall": "5%"},
            u.skfolio(**most, max_cvar=0.05),
        ),
        "max_sharpe, max_shortfall": (
            {"risk_free": "3%", "max_shortfall": "3.5%"},
            u.skfolio(
                **ratio, risk_measure=RiskMeasure.STANDARD_DEVIATION, risk_free_rate=0.0025, max_cvar=0.035
            ),
        ),
        "utility, costs": (
            {"objective": "utility", "risk_aversion": 3, "costs": True},
            u.skfolio(**utility, **costs),
        ),
        "risk_budget": (
            {"objective": "risk_budget", "limits": []},
            RiskBudgeting(max_weights=MOST, solver_params=TIGHT),
        ),
        "min_variance": ({"objective": "min_variance"}, u.skfolio()),
        "max_return, max_turnover, max_tracking_error, max_shortfall": (
            {**limited, "max_shortfall": "7%"},
            u.skfolio(**most, add_constraints=limits, max_cvar=0.07),
        ),
        # skfolio adds costs to every period's loss, so the two are not compared with a shortfall too.
        "max_return, max_turnover, max_tracking_error, costs": (
            {**limited, "costs": True},
            u.skfolio(**most, add_constraints=limits, **costs),
        ),
    }
    for name, (settings, peer) in cases.items():
        yield name, list(u.ours(**settings).weights.values()), peer.fit(u.returns).weights_
    ours = u.ours(objective="min_variance", backtest={"years": 5, "rebalance": "yearly"}).backtest
    walked = cross_val_predict(
        u.skfolio(), u.returns, cv=WalkForward(train_size=60, test_size=12, reduce_test=True)
    )
    yield (
        "backtest",
        [list(each.weights.values()) for each in ours.rebalancings],
        [each.weights for each in walked],
    )


def with_pyportfolioopt(u: Universe) -> Iterator[tuple[str, object, object]]:
    def ours(**settings):
        return list(u.ours(**settings).weights.values())

    def solved(weights):
        return list(weights.values())

    def within(error):
        return lambda w: u.tracking_error(w) <= error

    def trading(most):
        return lambda w: u.turnover(w) <= most

    tracking = {"cov_matrix": u.covariance, "benchmark_weights": u.benchmark}
    yield (
        "min_tracking_error",
        ours(objective="min_tracking_error"),
        solved(
            u.pyportfolioopt().convex_objective(
                lambda w: 1e4 * objective_functions.ex_ante_tracking_error(w, **tracking)
            )
        ),
    )
    yield (
        "max_return, max_tracking_error",
        ours(objective="max_return", max_tracking_error="2%"),
        solved(u.pyportfolioopt(within(0.02)).convex_objective(lambda w: -u.means @ w)),
    )
    yield (
        "target_return, max_turnover",
        ours(objective="target_return", target_return="6%", max_turnover="25%"),
        solved(u.pyportfolioopt(trading(0.25)).efficient_return(0.06)),
    )
    yield (
        "target_volatility, max_tracking_error",
        ours(objective="target_volatility", target_volatility="11%", max_tracking_error="3%"),
        solved(u.pyportfolioopt(within(0.03)).efficient_risk(0.11)),
    )
    # Many trades are equally small, so only their size can be compared.
    nearest = np.array(solved(u.pyportfolioopt().convex_objective(u.turnover)))
    yield (
        "nearest_compliant (turnover)",
        u.ours(objective="nearest_compliant").current.turnover,
        u.turnover(nearest).value,
    )
    yield (
        "min_surplus_risk",
        ours(
            objective="min_surplus_risk",
            liabilities={"series": f"px/{u.liabilities}", "funding_ratio": "105%"},
        ),
        solved(
            u.pyportfolioopt().convex_objective(
                lambda w: 1e2 * cvxpy.quad_form(cvxpy.hstack([w, -1 / 1.05]), u.joint)
            )
        ),
    )
    picks = np.eye(len(u.names))[:1] - np.eye(len(u.names))[1:2]
    blend = BlackLittermanModel(
        u.covariance, pi=2.5 * u.covariance @ u.benchmark, P=picks, Q=np.array([0.02]), tau=0.05
    )
    # Scaled up, which moves no weight but sharpens the peer's answer.
    peer = u.pyportfolioopt(means=100 * blend.bl_returns().values, covariance=100 * blend.bl_cov().values)
    view = {"assets": {"a0": "100%", "a1": "-100%"}, "return": "2%"}
    yield (
        "utility, views",
        ours(objective="utility", risk_aversion=1.25, risk_free="0%", views={"list": [view]}),
        solved(peer.max_quadratic_utility(2.5)),
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        universe, all_agree = Universe(sys.argv[1], Path(name)), True
        print(f"{len(universe.names)} assets and {len(universe.returns)} months.\n")
        print("| Case | Peer | Largest difference in a weight |\n|---|---|---|")
        for peer, cases in ("skfolio", with_skfolio), ("PyPortfolioOpt", with_pyportfolioopt):
            for case, ours, theirs in cases(universe):
                gap = float(np.abs(np.subtract(ours, theirs)).max())
                all_agree &= gap < AGREEMENT
                print(f"| {case} | {peer} | {gap:.0e} |", flush=True)
    sys.exit(0 if all_agree else 1)
