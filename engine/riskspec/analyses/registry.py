"""The analyses, in the order in which they plan their steps."""

from collections.abc import Callable

from riskspec.analyses.allocation.plan import plan_allocations
from riskspec.analyses.comparison.plan import plan_comparisons
from riskspec.analyses.disclosure.plan import plan_disclosures
from riskspec.analyses.mandate.plan import plan_mandates
from riskspec.analyses.planner import Planner
from riskspec.analyses.risk_budget.plan import plan_risk_budget
from riskspec.analyses.sources import plan_sources

ANALYSES: tuple[Callable[[Planner], None], ...] = (
    plan_sources,
    plan_disclosures,
    plan_comparisons,
    plan_risk_budget,
    plan_allocations,
    plan_mandates,
)
