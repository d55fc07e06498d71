"""What the trustees must decide, and the smallest change that would end each breach."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

from riskspec.analyses.board.loss_cure import move_to_cash
from riskspec.analyses.board.results import Cure, Decision
from riskspec.analyses.performance.results import OptionWithPast
from riskspec.analyses.results import Results
from riskspec.analyses.shared.replay.option import OptionPast
from riskspec.findings import Finding, needs_decision
from riskspec.spec.root import Spec


@dataclass(frozen=True)
class _Case:
    finding: Finding
    results: Results
    spec: Spec
    pasts: Mapping[str, OptionPast]

    @property
    def entry(self) -> str:
        return self.finding.subject.partition(".")[2]

    @property
    def option_id(self) -> str | None:
        """A stress test names the option in its case."""
        named = (each.partition(".") for each in (self.finding.subject, self.finding.case or ""))
        return next((key for section, _, key in named if section == "options"), None)

    @property
    def option(self) -> OptionWithPast:
        return self.results.options[self.option_id or ""]


_Measured = tuple[float | None, float | None, Cure | None]
"""The figure, its limit and the cure."""


def decisions_of(results: Results, spec: Spec, pasts: Mapping[str, OptionPast]) -> tuple[Decision, ...]:
    def order(each: Decision) -> tuple[bool, bool, bool]:
        return not each.breach, each.option is None, not each.subject.startswith("managers.")

    cases = (_Case(item, results, spec, pasts) for item in results.findings if needs_decision(item))
    return tuple(sorted(map(_decision, cases), key=order))


def _decision(case: _Case) -> Decision:
    item, previous = case.finding, case.results.previous
    measure = _OF_OPTIONS.get(item.code) if case.option_id else _OF_MANAGERS.get(item.code)
    figure, limit, cure = measure(case) if measure else (None, None, None)
    if cure and case.option_id and case.option.value is not None:
        cure = cure.model_copy(update={"amount": cure.share * case.option.value})
    breach = item.severity == "breach"
    return Decision(
        code=item.code,
        subject=item.subject,
        case=item.case,
        breach=breach,
        option=case.option_id,
        figure=figure,
        limit=limit,
        cure=cure,
        new=item in previous.new_breaches if previous and breach else None,
    )


def _outside_range(case: _Case) -> _Measured:
    """The other side is a liquid class with room: one that the trade helps, or the furthest from its SAA."""
    key, classes = case.finding.case or "", case.option.classes
    held = classes[key]
    side = 1 if held.max is not None and held.weight > held.max else -1
    limit = (held.max if side > 0 else held.min) or 0
    share = abs(held.weight - limit)
    with_room = [
        name
        for name, each in classes.items()
        if name != key
        and (each.saa or each.weight)
        and case.spec.is_liquid(name)
        and (
            each.weight + share <= (1 if each.max is None else each.max)
            if side > 0
            else each.weight - share >= (each.min or 0)
        )
    ]
    helped = [n for n in with_room if classes[n].within_range is False and side * classes[n].held_drift < 0]
    other = min(helped or with_room, key=lambda name: round(side * classes[name].held_drift, 9), default=None)
    source, target = (key, other)[::side]
    return held.weight, limit, Cure(kind="rebalance", share=share, source=source, target=target)


def _over_budget(case: _Case) -> _Measured:
    """Holding a share s of the option passively scales its tracking error by 1 - s. One manager may do."""
    now, budget = case.option.tracking_error, case.option.max_tracking_error or 0
    cures = [*_indexing_one_manager(case, budget), Cure(kind="index_option", share=1 - budget / now)]
    return now, budget, min(cures, key=lambda each: round(each.share, 9))


def _indexing_one_manager(case: _Case, budget: float) -> Iterator[Cure]:
    """Moving a weight d to the benchmark gives TE² - 2 d TE x marginal + d² x its own TE². This is the root.

    Only a manager that is regressed on every month enters the option's risk with its own tracking error.
    """
    now, window = case.option.tracking_error, case.spec.risk_budget.months
    for key, holding in case.option.managers.items():
        manager = case.results.managers[key]
        covariance, variance = now * holding.marginal_tracking_error, manager.tracking_error**2
        discriminant = covariance**2 - variance * (now**2 - budget**2)
        if manager.treatment == "regressed" and manager.months == window and covariance > 0 <= discriminant:
            share = (now**2 - budget**2) / (covariance + math.sqrt(discriminant))
            if share <= holding.weight:
                yield Cure(kind="index_manager", share=share, source=key)


def _hurdle_missed(case: _Case) -> _Measured:
    """A higher return after fees, at the same risk, leaves the hurdle where it is."""
    test = case.option.hurdles[case.option.hurdle_measure]
    weakest = next(iter(case.option.least_rewarded_active), None)
    cure = Cure(kind="raise_alpha", share=test.hurdle - test.extra_return, source=weakest)
    return test.extra_return, test.hurdle, cure


def _loss_exceeded(case: _Case) -> _Measured:
    test, key = case.results.stress_tests[case.entry], case.option_id or ""
    held = {name: each.weight for name, each in case.option.classes.items() if each.weight}
    cure = move_to_cash(test, key, held, case.pasts[key], case.spec)
    return -test.options[key].total_return, test.options[key].max_loss, cure


def _short_of_liquidity(case: _Case) -> _Measured:
    """Before the test a share d moves from the illiquid assets to the liquid, each in proportion.

    An option that could only just pay would be left wholly illiquid, so the cure keeps `max_illiquid` too.
    """
    test = case.results.stress_tests[case.entry]
    after = test.options[case.option_id or ""].liquidity
    if after is None or test.liquidity is None:
        return None, None, None
    outflow, before = test.liquidity.outflow, after.illiquid_before
    limit = after.max_illiquid or 1
    measured = (
        (after.liquid_left, 0.0) if case.finding.code == "cannot_pay" else (after.illiquid_share, limit)
    )
    if not (0 < before < 1 and (outflow or after.illiquid_share < 1)):
        return *measured, None
    reported = after.withdrawn / outflow if outflow else after.liquid_left / (1 - after.illiquid_share)
    liquid = after.liquid_left + after.withdrawn + after.called
    liquid_growth, illiquid_growth = liquid / (1 - before), (reported - liquid) / before
    too_much = reported - liquid + after.called - limit * reported * (1 - outflow)
    relief = illiquid_growth + limit * (1 - outflow) * (liquid_growth - illiquid_growth)
    is_enough = 0 < too_much <= before * relief
    return *measured, Cure(kind="sell_illiquid", share=too_much / relief) if is_enough else None


def _manager_over_limit(case: _Case) -> _Measured:
    manager = case.results.managers[case.entry]
    limit = manager.max_tracking_error or 0
    return manager.tracking_error, limit, Cure(kind="cut_active", share=1 - limit / manager.tracking_error)


_OF_OPTIONS: dict[str, Callable[[_Case], _Measured]] = {
    "outside_range": _outside_range,
    "tracking_error_exceeded": _over_budget,
    "hurdle_missed": _hurdle_missed,
    "max_loss_exceeded": _loss_exceeded,
    "max_illiquid_exceeded": _short_of_liquidity,
    "cannot_pay": _short_of_liquidity,
}
_OF_MANAGERS: dict[str, Callable[[_Case], _Measured]] = {
    "manager_tracking_error_exceeded": _manager_over_limit
}
