from riskspec.analyses.planner import Planner


def plan_risk_budget(planner: Planner) -> None:
    """Adds no steps yet."""
