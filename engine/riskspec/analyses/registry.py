"""The analyses, in the order in which they plan their steps."""

from collections.abc import Callable

from riskspec.analyses.disclosure.plan import plan_disclosures
from riskspec.analyses.planner import Planner
from riskspec.analyses.sources import plan_sources

ANALYSES: tuple[Callable[[Planner], None], ...] = (
    plan_sources,
    plan_disclosures,
)
