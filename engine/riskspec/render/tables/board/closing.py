"""The end of the board pack: what is open, and what could not be tested."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import get_args

from riskspec.analyses.board.results import Decision, LimitTest
from riskspec.analyses.performance.results import ManagerWithPast
from riskspec.analyses.results import Results
from riskspec.analyses.risk_budget.options.results import HurdleVerdict
from riskspec.findings import Finding, needs_decision
from riskspec.render.report_parts import subject_name
from riskspec.render.tables.board.common import board_of, direction
from riskspec.render.tables.board.decisions import DecisionRow


@dataclass(frozen=True)
class Untested:
    """Options and managers are given by name."""

    limits: list[tuple[LimitTest, list[str]]]
    objectives: list[str]
    unlimited: list[str]
    without_returns: list[str]
    stress_tests: dict[str, list[str]]
    """By the test's name, the options that it leaves out."""
    unmeasured: list[str]
    short_records: list[str]
    """Those that lack the three years that the watch list asks for."""
    no_stress_test: bool
    no_liquidity_test: bool
    """Although something illiquid is held."""

    @property
    def anything(self) -> bool:
        return any(vars(self).values())


def untested(results: Results) -> Untested:
    board, options, tests = board_of(results), results.options, results.stress_tests.values()
    limits: dict[LimitTest, list[str]] = {}
    for key, own in board.limits.items():
        for test in (test for test in own.tests if test.state == "untested"):
            limits.setdefault(test, []).append(options[key].name)
    held = [results.managers[key] for key in board.held]
    left_out = {
        test.name: [each.name for key, each in options.items() if key not in test.options] for test in tests
    }
    illiquid = results.private_assets.options.values() if results.private_assets else ()
    return Untested(
        limits=list(limits.items()),
        objectives=[options[key].name for key, own in board.limits.items() if own.objective == "untested"],
        unlimited=[options[key].name for key, own in board.limits.items() if own.state is None],
        without_returns=[each.name for each in options.values() if not each.performance],
        stress_tests={name: names for name, names in left_out.items() if names},
        unmeasured=[each.name for each in held if each.treatment == "carried"],
        short_records=[
            each.name for each in held if each.treatment != "carried" and _lacks_three_years(each)
        ],
        no_stress_test=not tests,
        no_liquidity_test=any(each.illiquid_share for each in illiquid)
        and not any(t.liquidity for t in tests),
    )


def _lacks_three_years(manager: ManagerWithPast) -> bool:
    return "3y" not in manager.performance or manager.performance["3y"].excess is None


def by_verdict(results: Results) -> dict[str, list[str]]:
    """The options' names, the best forecast first."""
    found = {
        verdict: [each.name for each in results.options.values() if each.verdict == verdict]
        for verdict in get_args(HurdleVerdict)
    }
    return {verdict: names for verdict, names in found.items() if names}


def name_of(decision: Decision, results: Results) -> str:
    """That of its option, even where its subject is a stress test."""
    option = results.options.get(decision.option or "")
    return option.name if option else subject_name(decision.subject, results)


def names_of(rows: Iterable[DecisionRow], results: Results) -> list[str]:
    return list(dict.fromkeys(name_of(each.decision, results) for each in rows))


def has_negative_hurdle(results: Results) -> bool:
    return any(each.verdict and direction(each.hurdle) == "behind" for each in results.options.values())


def paying_by_less_risk(results: Results) -> list[str]:
    """The options that pass their hurdle although they are expected to earn less than their SAA."""
    return [
        each.name
        for each in results.options.values()
        if each.verdict == "earned" and direction(each.hurdles[each.hurdle_measure].extra_return) == "behind"
    ]


def is_illiquid(results: Results, class_id: str | None) -> bool:
    appraised = results.private_assets.classes.get(class_id or "") if results.private_assets else None
    return appraised is not None and not appraised.liquid


def waived(results: Results) -> list[Finding]:
    """One for each waiver in use, the first to end first."""
    found = {(item.code, item.subject): (item.waiver.until, item) for item in results.findings if item.waiver}
    return [item for _, item in sorted(found.values(), key=lambda pair: pair[0])]


def other_warnings(results: Results) -> int:
    return sum(item.severity == "warning" and not needs_decision(item) for item in results.findings)


def finding_of(results: Results, decision: Decision) -> Finding:
    wanted = decision.code, decision.subject, decision.case
    return next(item for item in results.findings if (item.code, item.subject, item.case) == wanted)


def is_doubted(results: Results, decision: Decision) -> bool:
    """Whether a manager's breach may come only from the dating of its prices."""
    wanted = "tracking_error_from_timing", decision.subject
    return any((item.code, item.subject) == wanted for item in results.findings)
