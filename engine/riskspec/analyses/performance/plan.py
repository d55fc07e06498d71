"""The steps that add the past to what the risk budget has published of each option and manager."""

from collections.abc import Mapping

from riskspec.analyses.performance.earned import LinkedPerformance, link_months
from riskspec.analyses.performance.effects import MonthlyEffects, match_manager, split_months
from riskspec.analyses.performance.managers import ManagerPeriods, measure_manager
from riskspec.analyses.performance.objective import Targets, set_targets
from riskspec.analyses.performance.peers import plan_peers
from riskspec.analyses.performance.periods import months_between, months_needed, periods_of
from riskspec.analyses.performance.price_index import check_price_index
from riskspec.analyses.performance.results import ManagerWithPast, OptionWithPast
from riskspec.analyses.performance.whole_fund import describe_whole_fund, note_options_left_out, pool_options
from riskspec.analyses.performance.worst import WorstPeriodsFound, find_worst_periods
from riskspec.analyses.planner import AS_OF, Export, Planner
from riskspec.analyses.risk_budget.managers.results import ManagerResult
from riskspec.analyses.risk_budget.options.results import OptionResult
from riskspec.analyses.shared.held.drift import PRICED_ACCOUNT
from riskspec.analyses.shared.held.months import classes_ever_used, ever_held, plan_held_months
from riskspec.analyses.shared.held.tenure import Tenure, tenures
from riskspec.analyses.shared.histories import class_histories, lacks_returns
from riskspec.analyses.shared.replay.matching import Matched
from riskspec.analyses.shared.replay.option import OptionPast, OptionPasts
from riskspec.analyses.shared.series import plan_series
from riskspec.analyses.shared.sources import plan_history
from riskspec.analyses.with_findings import WithFindings
from riskspec.errors import SpecPath, dotted, refuse
from riskspec.spec.sections.risk_budget import Option
from riskspec.spec.sections.risk_budget.holdings import HeldOption

OPTION_PAST = Export[OptionPast]()
"""Each option's holdings, carried back through the data."""
MANAGER_PAST = Export[Matched]()
"""Each manager that has returns, beside its benchmark."""
_YEAR_END: SpecPath = ("fund", "year_end")
_LINKED = ("performance", "calendar_years", "growth")


def plan_performance(planner: Planner) -> None:
    spec, pasts, records = planner.spec, OptionPasts(planner), {}
    for option_id, option in spec.options.items():
        with planner.entry("options", option_id) as entry:
            budget, past = planner.published("options", option_id), pasts.of(option_id)
            if budget and past:
                worst, earned = entry.step(find_worst_periods, gives=["worst"])(past), None
                if _has_a_past(option):
                    records[option_id] = _plan_months(entry, option_id, option)
                    earned = _plan_periods(entry, option, records[option_id])
                years = option.objective.years if option.objective else None
                entry.publish(entry.step(add_past)(budget.output, worst.output, earned, years))
                entry.export(OPTION_PAST, past)
    if fitted := {name: step for name in spec.managers if (step := planner.published("managers", name))}:
        held = tenures(spec)
        for manager_id, step in fitted.items():
            with planner.entry("managers", manager_id) as entry:
                periods = _plan_manager(entry, manager_id, held[manager_id])
                entry.add_to_published(entry.step(add_record)(step.output, periods))
    _plan_whole_fund(planner.about("whole_fund"), records)


def _has_a_past(option: Option) -> bool:
    is_real = bool(option.series) or isinstance(option, HeldOption)
    if option.peers and not is_real:
        raise refuse(
            "`peers` needs the option's own past returns to rank.",
            "Give the option a `series`, or list it in the table of `holdings`.",
        )
    return is_real or bool(option.earlier or (option.objective and option.objective.price_index))


def _plan_months(planner: Planner, option_id: str, option: Option) -> MonthlyEffects:
    spec, months = planner.spec, months_needed(planner.spec)
    classes = {name: class_histories(planner, name, option_id) for name in classes_ever_used(spec, option_id)}
    benchmarks = {name: each.reported_benchmark().output for name, each in classes.items()}
    match = planner.step(match_manager, [AS_OF])
    held, priced = ever_held(spec, option_id), planner.exported(PRICED_ACCOUNT, "options", option_id)
    series = priced.series if priced else [classes[name].holding(manager).output for name, manager in held]
    managers = {
        manager: match(own, benchmarks[name], spec.fund.as_of, months).output
        for (name, manager), own in zip(held, series, strict=True)
        if manager
    }
    return planner.step(split_months, ["series", "saa", "actual", "lineup", "earlier", AS_OF])(
        dotted(planner.subject),
        plan_series(planner, option.series, "series").output if option.series else None,
        plan_held_months(planner, option_id, months).output,
        benchmarks,
        managers,
        {name: spec.managers[name].fee for name in managers},
        [name for name in managers if lacks_returns(spec, name)],
        [name for name in classes if spec.asset_classes[name].is_private],
    ).output


def _plan_periods(planner: Planner, option: Option, record: MonthlyEffects) -> LinkedPerformance:
    spec, subject, objective = planner.spec, dotted(planner.subject), option.objective
    periods, index = periods_of(spec.fund, objective), None
    if objective and (name := objective.price_index):
        history, confirmed = (
            plan_history(planner, name, "objective.price_index"),
            spec.data[name.source].confirm,
        )
        dates = [each.date for each in confirmed if each.column in (None, name.column)]
        index = planner.step(check_price_index, ["objective.price_index"])(history.output, dates).output
    targets = planner.step(set_targets, ["objective.price_index", "objective"])(
        subject, periods, objective, index, spec.fund.as_of
    )
    peers = plan_peers(planner, option, record) if option.peers else None
    tilted = not isinstance(option, HeldOption) and any(
        weight != option.saa.get(name, 0) for name, weight in option.class_weights.items()
    )
    link = planner.step(link_months, [_YEAR_END], _LINKED)
    return link(subject, record, periods, targets.output, peers, tilted).output


def _plan_manager(planner: Planner, manager_id: str, tenure: Tenure) -> ManagerPeriods:
    spec, as_of, window = planner.spec, planner.spec.fund.as_of, planner.spec.risk_budget.months
    if lacks_returns(spec, manager_id):
        return ManagerPeriods({})
    histories = class_histories(planner, spec.managers[manager_id].asset_class)
    months = max(months_needed(spec), window, months_between(tenure.held_from or as_of, as_of))
    pair = planner.step(match_manager, ["series", "benchmark", AS_OF])(
        histories.holding(manager_id).output, histories.reported_benchmark(manager_id).output, as_of, months
    )
    planner.export(MANAGER_PAST, pair.output)
    measure = planner.step(measure_manager, [_YEAR_END], ["performance", "compound_excess_return"])
    return measure(dotted(planner.subject), pair.output, periods_of(spec.fund), tenure, window).output


def _plan_whole_fund(planner: Planner, records: Mapping[str, MonthlyEffects]) -> None:
    spec, options = planner.spec, planner.spec.options
    left_out = [each.name or key for key, each in options.items() if not isinstance(each, HeldOption)]
    if spec.holdings and left_out:
        planner.step(note_options_left_out, [("holdings",)])(left_out)
    elif spec.holdings and options and len(records) == len(options):
        pooled = planner.step(pool_options, [("holdings",)])(list(records.values()))
        link = planner.step(link_months, [_YEAR_END], _LINKED)
        earned = link(dotted(planner.subject), pooled.output, periods_of(spec.fund), Targets({}))
        value = sum(each.value or 0 for each in options.values())
        planner.publish(planner.step(describe_whole_fund, gives=["value"])(value, earned.output))


def add_past(
    budget: WithFindings[OptionResult],
    worst: WorstPeriodsFound,
    earned: LinkedPerformance | None,
    objective_years: float | None,
) -> WithFindings[OptionWithPast]:
    """Add the option's past to its figures"""
    earned = earned or LinkedPerformance()
    result = OptionWithPast(
        **dict(budget.result),
        performance=earned.periods,
        calendar_years=earned.calendar_years,
        growth=earned.growth,
        objective_years=objective_years,
        worst=worst.result,
    )
    return WithFindings(result)


def add_record(fitted: WithFindings[ManagerResult], past: ManagerPeriods) -> WithFindings[ManagerWithPast]:
    """Add the manager's past returns to its figures"""
    return WithFindings(
        ManagerWithPast(
            **dict(fitted.result), performance=past.periods, compound_excess_return=past.window_excess
        )
    )
