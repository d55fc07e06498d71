from riskspec.analyses.planner import Planner


def plan_allocations(planner: Planner) -> None:
    """Adds no steps yet."""
