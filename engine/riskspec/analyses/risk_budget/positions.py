"""An option's weights, as the steps of the risk budget take them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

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


def weigh_holdings(holdings: Sequence[tuple[str, str | None, float]], saa: Mapping[str, float]) -> Positions:
    """Weigh an option's holdings

    A manager's weight is its weight in its class, times the class's weight (`actual`, or else `saa`).
    A class without managers is held at its benchmark.
    """
    classes = dict.fromkeys(saa, 0.0)
    for class_id, _, weight in holdings:
        classes[class_id] += weight
    return Positions(
        dict(saa),
        classes,
        {manager: weight for _, manager, weight in holdings if manager},
        {class_id: weight for class_id, manager, weight in holdings if not manager},
        {manager: class_id for class_id, manager, _ in holdings if manager},
    )
