"""The steps of each disclosure."""

from collections.abc import Sequence

from riskspec.analyses.disclosure.results import DisclosureResult, Sample
from riskspec.analyses.disclosure.table import (
    INVESTMENT,
    HorizonRows,
    describe_sample,
    exact_rows,
    sampled_rows,
)
from riskspec.analyses.indicators.plan import plan_indicators
from riskspec.analyses.indicators.results import IndicatorsResult
from riskspec.analyses.outcome import Outcome
from riskspec.analyses.planner import Planner
from riskspec.analyses.series import plan_series
from riskspec.data.returns import Returns, common_returns
from riskspec.findings import catalogue
from riskspec.spec.disclosure import Disclosure


def plan_disclosures(planner: Planner) -> None:
    for disclosure_id, disclosure in planner.spec.disclosures.items():
        with planner.entry("disclosures", disclosure_id) as entry:
            _plan_disclosure(entry, disclosure_id, disclosure)


def _plan_disclosure(planner: Planner, disclosure_id: str, disclosure: Disclosure) -> None:
    history = plan_series(planner, disclosure.series, "series")
    window = disclosure.window(planner.spec.fund.as_of, planner.subject)
    returns = planner.step(common_returns, reads=["from", "to", ("fund", "as_of")])([history.output], window)
    sample = planner.step(describe_sample, reads=["periods_per_year"], gives=Sample.model_fields)(
        returns.output, disclosure.periods_per_year
    )
    rows = []
    for horizon in sorted(disclosure.horizons, key=lambda period: period.years):
        gives = [f"table.{horizon.key}", f"table.{horizon.key}_annualised", f"horizons.{horizon.key}"]
        if disclosure.method == "exact":
            step = planner.step(exact_rows, ["horizons", "method"], gives)(
                returns.output, sample.output, horizon
            )
        else:
            step = planner.step(sampled_rows, ["horizons", "method", "samples", "seed"], gives)(
                returns.output, sample.output, horizon, disclosure.samples, disclosure.seed
            )
        rows.append(step.output)
    indicators = plan_indicators(planner, disclosure, history)
    planner.publish(
        planner.step(assemble)(
            disclosure_id,
            disclosure,
            returns.output,
            sample.output,
            rows,
            indicators.output if indicators else None,
        )
    )


def assemble(
    product: str,
    disclosure: Disclosure,
    returns: Returns,
    sample: Sample,
    rows: Sequence[HorizonRows],
    indicators: Outcome[IndicatorsResult] | None,
) -> Outcome[DisclosureResult]:
    """Put the disclosure together"""
    sampled = disclosure.method == "sampled"
    return Outcome(
        DisclosureResult(
            **dict(sample),
            name=disclosure.name or product,
            series=disclosure.series,
            sources=returns.sources,
            basis=disclosure.basis,
            method=disclosure.method,
            samples=disclosure.samples if sampled else None,
            seed=disclosure.seed if sampled else None,
            table={key: row for part in rows for key, row in part.rows.items()},
            horizons={part.key: part.horizon for part in rows},
            headline=min(rows, key=lambda part: abs(part.horizon.years - 1)).key,
            indicators=indicators.result if indicators else None,
            investment=INVESTMENT,
            data_notes=tuple(item.message for item in returns.findings if catalogue()[item.code].tell_savers),
        )
    )
