"""The steps that rank funds at a common volatility, and that order a range of products."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from riskspec.analyses.comparison.results import ComparisonResult, Months, RankedFund
from riskspec.analyses.disclosure.drawdown import drawdowns_from_assumptions
from riskspec.analyses.disclosure.results import DisclosureResult, DrawdownChance
from riskspec.analyses.outcome import Outcome
from riskspec.data.calendar import MONTHS_PER_YEAR
from riskspec.data.returns import Returns
from riskspec.errors import refuse
from riskspec.findings import finding, for_savers
from riskspec.kernels.contributions import NO_RISK
from riskspec.kernels.moments import annual_volatility, compound_annual_return
from riskspec.kernels.ranking import at_median_volatility, ranks
from riskspec.spec.comparison import Comparison
from riskspec.spec.terms import Falls


@dataclass(frozen=True)
class Record:
    annual_return: float
    volatility: float


def record_of(monthly: Returns, position: int) -> Record:
    """Measure a fund over the common months

    Its return is the compound yearly one. Its volatility is the sample standard deviation of the monthly
    returns times the root of 12.
    """
    returns = monthly.values[:, position]
    if len(returns) < MONTHS_PER_YEAR:
        raise refuse(
            f"The compared series share only {len(returns)} months, {monthly.span}.",
            "A ranking needs at least 12. Leave out the youngest fund, or check `from` and `to`.",
        )
    volatility = annual_volatility(returns, MONTHS_PER_YEAR)
    if volatility < NO_RISK:
        raise refuse("This series has no volatility, so its return cannot be scaled.", "Leave the fund out.")
    return Record(compound_annual_return(returns, MONTHS_PER_YEAR), volatility)


def drawdowns_of(record: Record, asked: Falls) -> tuple[DrawdownChance, ...]:
    """Find a fund's chances of falls

    A year has 252 normal returns, with the fund's volatility and a mean that compounds to its return.
    """
    return drawdowns_from_assumptions(record.annual_return, record.volatility, asked.falls, asked.years)


def rank_funds(
    subject: str,
    comparison: Comparison,
    records: Sequence[Record],
    drawdowns: Sequence[tuple[DrawdownChance, ...]],
    monthly: Returns | None,
) -> Outcome[ComparisonResult]:
    """Rank the funds, before and after allowing for risk

    Adjusted return = return x median volatility / own volatility. Equal returns share a rank.
    """
    returns = np.array([record.annual_return for record in records])
    adjusted, median = at_median_volatility(returns, np.array([record.volatility for record in records]))
    plain_ranks, adjusted_ranks = ranks(returns), ranks(adjusted)
    funds = {
        fund_id: RankedFund(
            name=fund.name or fund_id,
            published=fund.series is None,
            **{"return": records[index].annual_return},
            volatility=records[index].volatility,
            rank=plain_ranks[index],
            adjusted_return=adjusted[index],
            adjusted_rank=adjusted_ranks[index],
            drawdown=drawdowns[index],
        )
        for index, (fund_id, fund) in enumerate((comparison.funds or {}).items())
    }
    months = (
        Months(count=len(monthly.frame), first_date=monthly.first_date, last_date=monthly.last_date)
        if monthly
        else None
    )
    published = [fund.name for fund in funds.values() if fund.published]
    losing = [fund.name for fund in funds.values() if fund.annual_return < 0]
    findings = (
        *(
            [finding("compared_periods_unknown", subject, funds=published, months=months)]
            if published and months
            else []
        ),
        *([finding("compared_losses", subject, funds=losing)] if losing else []),
    )
    result = ComparisonResult(
        name=comparison.name,
        sources=monthly.sources if monthly else (),
        funds=funds,
        median_volatility=median,
        months=months,
        data_notes=for_savers(monthly.findings) if monthly else (),
    )
    return Outcome(result, findings)


def order_products(
    name: str | None, products: dict[str, Outcome[DisclosureResult]]
) -> Outcome[ComparisonResult]:
    """Order the products by the width of their one-year range, from the 5% point to the 95% point"""
    widths = {
        key: round(item.result.one_year.p95 - item.result.one_year.p5, 6) for key, item in products.items()
    }
    sources = dict.fromkeys(source for item in products.values() for source in item.result.sources)
    return Outcome(
        ComparisonResult(
            name=name, sources=tuple(sources), products=tuple(sorted(widths, key=widths.__getitem__))
        )
    )
