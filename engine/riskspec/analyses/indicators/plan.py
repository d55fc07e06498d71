from riskspec.analyses.indicators.results import IndicatorsResult
from riskspec.analyses.outcome import Outcome
from riskspec.analyses.planner import Planner
from riskspec.data.history import History
from riskspec.plan.step import Step
from riskspec.spec.disclosure import Disclosure


def plan_indicators(
    planner: Planner, disclosure: Disclosure, history: Step[History]
) -> Step[Outcome[IndicatorsResult]] | None:
    """The indicators of the disclosure that `planner` is about; None if it asks for none."""
    return None
