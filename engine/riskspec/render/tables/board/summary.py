"""The first page of the board pack: how the fund did, and what must be decided."""

import datetime as dt
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from riskspec.analyses.board.figures import size
from riskspec.analyses.board.results import OptionLimits
from riskspec.analyses.performance.results import Performance
from riskspec.analyses.results import Results
from riskspec.formats import percent
from riskspec.render.charts.board import Bar
from riskspec.render.tables.board.common import board_of, direction
from riskspec.render.tables.board.decisions import DecisionRow, decision_rows

PERIODS = ("quarter", "ytd", "1y", "5y")
MOST_DECISIONS = 6
"""On the first page. The rest stand in the last section."""
_MOST_TALL_ROWS = 8
_MATERIAL = 0.0025
"""The part of a gap to the SAA that is worth a sentence on the first page."""
_ROOM_BESIDE_CHARTS = 11
"""In rows of the table of options, of which a decision takes about one and a half."""


@dataclass(frozen=True)
class Spread:
    """The options' returns over one period, for a fund that has no whole-fund return."""

    lowest: float
    highest: float
    ahead: int
    compared: int
    modelled: bool
    options: int
    """How many have such a return."""
    excess: float | None
    """That of the first."""


@dataclass(frozen=True)
class Summary:
    last_date: dt.date | None
    """The end of the periods."""
    many_options: bool
    """The decisions then come before the options, whose rows are shorter."""
    charts_lead: bool
    """Otherwise they would push a decision off the page."""
    first_decisions: Sequence[DecisionRow]
    more_decisions: Sequence[DecisionRow]
    breaches: int
    has_limits: bool
    objectives: Mapping[str | None, int]
    """How many options have each state."""
    caveats: frozenset[str]
    unlike_saa: Mapping[str, Sequence[str]]
    """The names of the options that take `more` risk than their SAA, and of those that take `less`."""
    overdue: int
    """How many actions are."""


def summary(results: Results) -> Summary:
    board = board_of(results)
    periods = [period for option in results.options.values() for period in option.performance.values()]
    decisions = decision_rows(board.decisions)
    first = decisions[:MOST_DECISIONS]
    words = board.commentary and board.commentary.passages.get("summary")
    rows = len(results.options) + 1.5 * len(first) + (len(words.text) / 250 if words else 0)
    rows += 0.5 if appraised_gap(results) else 0
    unlike: dict[str, list[str]] = {}
    for option in results.options.values():
        if option.risk_against_saa and option.risk_against_saa != "similar":
            unlike.setdefault(option.risk_against_saa, []).append(option.name)
    return Summary(
        last_date=max((period.last_date for period in periods), default=None),
        many_options=len(results.options) > _MOST_TALL_ROWS,
        charts_lead=rows <= _ROOM_BESIDE_CHARTS,
        first_decisions=first,
        more_decisions=decisions[MOST_DECISIONS:],
        breaches=sum(each.breach for each in board.decisions),
        has_limits=any(each.tests for each in board.limits.values()),
        objectives=Counter(each.objective for each in board.limits.values()),
        caveats=frozenset().union(*(caveats(option.performance) for option in results.options.values())),
        unlike_saa=unlike,
        overdue=sum(bool(each.overdue) for each in board.commentary.actions) if board.commentary else 0,
    )


def caveats(performance: Mapping[str, Performance]) -> list[str]:
    """Why these returns may not be what members earned."""
    kinds = ("modelled", "before_costs", "estimated")
    return [kind for kind in kinds if any(getattr(period, kind) for period in performance.values())]


def spread(results: Results, key: str) -> Spread | None:
    """A modelled return counts only where no option has a real one."""
    periods = [option.performance[key] for option in results.options.values() if key in option.performance]
    if not (periods := [period for period in periods if not period.modelled] or periods):
        return None
    returns, sides = [each.annual_return for each in periods], [direction(each.excess) for each in periods]
    return Spread(
        lowest=min(returns),
        highest=max(returns),
        ahead=sides.count("ahead"),
        compared=sum(map(bool, sides)),
        modelled=periods[0].modelled,
        options=len(periods),
        excess=periods[0].excess,
    )


@dataclass(frozen=True)
class AppraisedGap:
    """What the managers of appraised classes added to a gap to the SAA, by period."""

    option: str | None
    """Its name. None for the whole fund."""
    parts: Mapping[str, float]


def appraised_gap(results: Results) -> AppraisedGap | None:
    """The whole fund's; or else that of the option in which it is largest. None if it is small."""
    appraised = results.private_assets.classes if results.private_assets else {}

    def of(name: str | None, periods: Mapping[str, Performance]) -> AppraisedGap:
        split = {key: periods[key].classes for key in ("quarter", "1y") if key in periods}
        parts = {
            key: sum(each.selection for name, each in classes.items() if name in appraised)
            for key, classes in split.items()
            if classes
        }
        return AppraisedGap(name, parts)

    def largest(gap: AppraisedGap) -> float:
        return round(max(map(abs, gap.parts.values()), default=0), 9)

    gaps = [of(None, results.whole_fund.performance)] if results.whole_fund else []
    gaps += sorted((of(each.name, each.performance) for each in results.options.values()), key=largest)[-1:]
    return next((gap for gap in gaps if largest(gap) >= _MATERIAL), None)


def counted_limits(limits: OptionLimits) -> Mapping[str, int]:
    return Counter(test.state for test in limits.tests)


def period_bars(performance: Mapping[str, Performance], names: Mapping[str, str]) -> list[Bar]:
    return [_against_saa(name, performance[key]) for key, name in names.items() if key in performance]


def option_bars(results: Results, key: str, modelled: str) -> list[Bar]:
    """`modelled` words the name of an option whose return is."""
    return [
        _against_saa(modelled.format(option.name) if period.modelled else option.name, period)
        for option in results.options.values()
        if (period := option.performance.get(key))
    ]


def charted_periods(results: Results) -> list[str]:
    """For two charts of the options side by side: the shortest and the longest period that several have."""
    known = [key for key in ("quarter", "1y", "3y", "5y") if option_bars(results, key, "")[1:]]
    known = known[1:] if len(known) > 2 and known[0] == "quarter" else known
    return [known[0], known[-1]] if known[1:] else []


def class_bars(results: Results) -> list[Bar]:
    """The whole fund's. Empty for a fund of one option, whose own half page shows the same."""
    names = results.risk_budget.classes if results.risk_budget else {}
    classes = board_of(results).classes if len(results.options) > 1 else {}
    return [
        Bar(
            names[key].name,
            each.weight,
            [percent(each.weight), size(each.value), percent(each.saa)],
            each.saa,
        )
        for key, each in classes.items()
    ]


def size_bars(results: Results) -> list[Bar]:
    """The largest options first."""
    value = board_of(results).value or 1
    options = sorted(results.options.values(), key=lambda option: -(option.value or 0))[:_MOST_TALL_ROWS]
    return [
        Bar(each.name, each.value, [percent((each.value or 0) / value), size(each.value)]) for each in options
    ]


def _against_saa(name: str, period: Performance) -> Bar:
    figures = percent(period.annual_return), percent(period.saa_return)
    return Bar(name, period.annual_return, figures, period.saa_return)
