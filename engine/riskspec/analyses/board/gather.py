"""The board pack's results, from all the others."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from riskspec.analyses.board.commentary import WrittenCommentary
from riskspec.analyses.board.decisions import decisions_of
from riskspec.analyses.board.lagged_record import LaggedRecord
from riskspec.analyses.board.limits import limits_of
from riskspec.analyses.board.quoting import fill_commentary, repeated
from riskspec.analyses.board.results import BoardResult, FundClass
from riskspec.analyses.board.watch_list import watch_list
from riskspec.analyses.previous.changes import Changes
from riskspec.analyses.previous.results import RollingRisk
from riskspec.analyses.results import Results
from riskspec.analyses.shared.replay.option import OptionPast
from riskspec.findings import MOST_SEVERE_FIRST, Finding, finding
from riskspec.spec.root import Spec


@dataclass(frozen=True)
class BoardInputs:
    commentary: WrittenCommentary | None
    risk: Mapping[str, RollingRisk]
    pasts: Mapping[str, OptionPast]
    after_lag: Mapping[str, Mapping[str, float]]
    """Each appraised manager's return over its lagged benchmark, by period."""


def collect_inputs(
    commentary: WrittenCommentary | None,
    risk: Mapping[str, RollingRisk],
    pasts: Mapping[str, OptionPast],
    after_lag: Mapping[str, LaggedRecord],
) -> BoardInputs:
    """Make the board pack's judgements

    Once every finding and waiver is known, each option is set against its limits, each open breach is given
    its smallest cure, and each manager that is held is tried against the rules of the watch list.
    """
    return BoardInputs(commentary, risk, pasts, {key: each.excess for key, each in after_lag.items()})


def with_board(results: Results, spec: Spec, outputs: Iterable[object]) -> Results:
    """`outputs` are those of every step of a whole run."""
    by_type = {type(each): each for each in outputs}
    inputs, changes = by_type.get(BoardInputs), by_type.get(Changes)
    if not (results.options and isinstance(inputs, BoardInputs)):
        return _with_findings(
            results, [finding("commentary_unprinted", "commentary")] * bool(spec.commentary)
        )
    held, value = _money_held(results), _total(option.value for option in results.options.values())
    board = BoardResult(
        value=value,
        classes=_classes(results, value) if value else {},
        limits={key: limits_of(key, results, spec) for key in results.options},
        risk=dict(inputs.risk),
        decisions=decisions_of(results, spec, inputs.pasts),
        held=held,
        watch_list=watch_list({key: results.managers[key] for key in held}, inputs.after_lag),
        commentary=None,
    )
    results = results.model_copy(update={"board": board})
    if inputs.commentary is None:
        return results
    filled = fill_commentary(inputs.commentary, results)
    commentary = filled.result
    results = results.model_copy(update={"board": board.model_copy(update={"commentary": commentary})})
    before = changes.previous.content if isinstance(changes, Changes) else None
    return _with_findings(results, [*filled.findings, *repeated(inputs.commentary, commentary, before)])


def _classes(results: Results, value: float) -> dict[str, FundClass]:
    options, classes = results.options.values(), {}
    for key in next(iter(options)).classes:
        held = sum(option.classes[key].weight * (option.value or 0) for option in options)
        aimed = sum(option.classes[key].saa * (option.value or 0) for option in options)
        if held or aimed:
            classes[key] = FundClass(value=held, weight=held / value, saa=aimed / value)
    return classes


def _money_held(results: Results) -> dict[str, float | None]:
    amounts: dict[str, list[float | None]] = {key: [] for key in results.managers}
    for option in results.options.values():
        for key, holding in option.managers.items():
            if holding.weight > 0:
                amounts[key].append(None if option.value is None else option.value * holding.weight)
    return {key: _total(each) for key, each in amounts.items() if each}


def _total(amounts: Iterable[float | None]) -> float | None:
    """A sum with a part unknown is unknown."""
    every = list(amounts)
    return None if None in every else sum(filter(None, every))


def _with_findings(results: Results, more: Iterable[Finding]) -> Results:
    findings = sorted((*results.findings, *more), key=lambda item: MOST_SEVERE_FIRST.index(item.severity))
    return results.model_copy(update={"findings": tuple(findings)})
