"""The least money to move to cash, for a stress test's loss to be within its limit."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from riskspec.analyses.board.results import Cure
from riskspec.analyses.shared.replay.option import OptionPast
from riskspec.analyses.stress.results import StressResult
from riskspec.kernels.arrays import Floats
from riskspec.spec.root import Spec
from riskspec.spec.sections.data import series_key

_HALVINGS = 50


@dataclass(frozen=True)
class _Trial:
    """A test that can be run again on other weights, by class. What they leave of 1 earns nothing."""

    total_return: Callable[[Floats], float]
    weights: Floats
    limit: float

    def is_met(self, trade: Floats) -> bool:
        return self.total_return(self.weights + trade) >= -self.limit

    def least(self, trade: Floats, most: float) -> float:
        """How much of a trade is needed, if `most` is enough. Growth is log-concave, so it crosses once."""
        too_little = 0.0
        for _ in range(_HALVINGS):
            middle = (too_little + most) / 2
            too_little, most = (too_little, middle) if self.is_met(middle * trade) else (middle, most)
        return most


def move_to_cash(
    test: StressResult, option_id: str, held: Mapping[str, float], past: OptionPast, spec: Spec
) -> Cure | None:
    """From one liquid class or, if none is enough, from all alike. None if cash itself loses too much.

    Cash is the class with the benchmark `risk_budget.cash`, if the option holds it. Else it earns nothing.
    """
    stressed, keys, weights = test.options[option_id], list(held), np.array(list(held.values()))
    gains = np.array([stressed.classes[key] for key in keys])
    run = _replay(test, keys, past) or (lambda tried: float(tried @ (gains / weights)))
    trial = _Trial(run, weights, stressed.max_loss or 0)
    target = next((key for key in keys if _is_cash(key, spec)), None)
    cash = np.array([key == target for key in keys], float)

    best = None
    for at in np.argsort(gains / weights, kind="stable").tolist():
        trade, whole = cash - np.eye(len(keys))[at], held[keys[at]]
        most = min(whole, best.share - 1e-9) if best else whole
        can_sell = whole > 0 and spec.is_liquid(keys[at])
        if can_sell and trial.is_met(most * trade) and trial.is_met(whole * trade):
            best = Cure(kind="hold_cash", share=trial.least(trade, most), source=keys[at], target=target)
    others = weights * (1 - cash)
    if best or not trial.is_met(cash * others.sum() - others):
        return best
    share = trial.least(cash - others / others.sum(), float(others.sum()))
    return Cure(kind="hold_cash", share=share, target=target)


def _replay(test: StressResult, keys: list[str], past: OptionPast) -> Callable[[Floats], float] | None:
    """None for shocks, under which the return is linear in the weights."""
    rows = past.held.calendar.rows(test.start, test.end) if test.start and test.end else None
    if rows is None:
        return None
    lineups = np.array([[each.share * (each.asset_class == key) for key in keys] for each in past.positions])
    return lambda weights: float(past.held.over(rows, lineups @ weights)[0][-1] - 1)


def _is_cash(class_id: str, spec: Spec) -> bool:
    cash, benchmark = spec.risk_budget.cash, spec.asset_classes[class_id].benchmark
    return cash is not None and list(map(series_key, benchmark)) == [series_key(cash)]
