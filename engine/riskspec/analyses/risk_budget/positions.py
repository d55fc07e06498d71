"""An option's weights, as the steps of the risk budget take them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from riskspec.analyses.risk_budget.holdings import Holding
from riskspec.kernels.arrays import Floats


@dataclass(frozen=True)
class Positions:
    """Weights in the option. `saa` and `classes` name every class of the spec, in its order."""

    saa: dict[str, float]
    classes: dict[str, float]
    managers: dict[str, float]
    passive: dict[str, float]
    """The classes that have no managers."""
    class_of: dict[str, str]
    """By manager."""

    @property
    def manager_weights(self) -> Floats:
        return as_vector(self.managers)


def as_vector(weights: Mapping[str, float]) -> Floats:
    return np.array(list(weights.values()), dtype=float)


def weigh_holdings(holdings: Sequence[Holding], saa: Mapping[str, float]) -> Positions:
    """Weigh an option's holdings

    A manager's weight is its weight in its class, times the class's weight (`actual`, or else `saa`).
    A class without managers is held at its benchmark.
    """
    classes = dict.fromkeys(saa, 0.0)
    for each in holdings:
        classes[each.asset_class] += each.weight
    return Positions(
        dict(saa),
        classes,
        {each.manager: each.weight for each in holdings if each.manager},
        {each.asset_class: each.weight for each in holdings if not each.manager},
        {each.manager: each.asset_class for each in holdings if each.manager},
    )
