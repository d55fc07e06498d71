from riskspec.analyses.planner import Planner


def plan_mandates(planner: Planner) -> None:
    """Adds no steps yet."""
