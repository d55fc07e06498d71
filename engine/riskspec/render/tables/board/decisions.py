"""The decisions as they are listed, so that no trade is printed twice."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass

from riskspec.analyses.board.results import Cure, Decision


@dataclass(frozen=True)
class DecisionRow:
    number: int
    decision: Decision
    cure: Cure | None
    """The largest of those that are the same trade, which therefore ends them all."""
    sharing: Sequence[int]
    """The numbers of the decisions that it ends. The first of them prints it."""
    overlapping: Sequence[int]
    """The numbers of the option's other trades that sell or buy the same thing."""


def decision_rows(decisions: Sequence[Decision]) -> list[DecisionRow]:
    trades: dict[Hashable, dict[int, Cure]] = {}
    for number, each in enumerate(decisions, start=1):
        if each.option and (cure := each.cure) and cure.kind != "raise_alpha":
            trades.setdefault((each.option, cure.kind, cure.source, cure.target), {})[number] = cure
    rows = [DecisionRow(number, each, each.cure, [number], []) for number, each in enumerate(decisions, 1)]
    firsts = [min(cures) for cures in trades.values()]
    for first, cures in zip(firsts, trades.values(), strict=True):
        largest = max(cures.values(), key=lambda cure: cure.share)
        overlapping = [n for n in firsts if n != first and _overlap(decisions[n - 1], decisions[first - 1])]
        for number in cures:
            rows[number - 1] = DecisionRow(number, decisions[number - 1], largest, list(cures), overlapping)
    return rows


def _overlap(one: Decision, other: Decision) -> bool:
    if one.option != other.option or not (one.cure and other.cure):
        return False
    ends = (one.cure.source, other.cure.source), (one.cure.target, other.cure.target)
    return any(ours and ours == theirs for ours, theirs in ends)
