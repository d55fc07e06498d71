"""The results about line-ups: the managers' weights as they are, and as suggested."""

from riskspec.result_model import ResultModel


class Weights(ResultModel):
    """A manager's weights in an option."""

    current: float
    suggested: float | None
    """Under the suggested line-up of its class."""
    at_hurdle: float | None
    """Where its class's best mix, free of any limit, would only just earn the hurdle."""


class Mix(ResultModel):
    """A line-up's alpha and its tracking error on the shrunk covariance."""

    ex_ante_alpha: float
    tracking_error: float
    information_ratio: float | None


class LineupEntry(ResultModel):
    """Weights are within the class."""

    name: str
    ex_ante_alpha: float
    tracking_error: float
    active: bool
    """False where it has next to no tracking error, so that the suggestion leaves its weight alone."""
    weight: float
    suggested_weight: float | None
    unconstrained_weight: float | None
    """The weight that gives the most alpha for today's tracking error, with no limit on sign or total."""
    implied_alpha: float | None
    """The alpha at which today's weight would be the best."""


class LineupResult(ResultModel):
    """The managers of one class, as they are and as suggested."""

    managers: dict[str, LineupEntry]
    current: Mix
    suggested: Mix | None
    """None where no line-up within the caps has both a tracking error and a positive alpha."""
    best_information_ratio: float | None
    """That of the unconstrained weights. None where the covariance has no inverse or no manager is active."""
    limited_by_budgets: bool = False
    """Whether the options' tracking-error budgets changed the suggestion, or left none."""
