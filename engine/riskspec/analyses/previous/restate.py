"""The risk budget run again, with the previous date, weights or views in place of today's."""

import datetime as dt
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from riskspec.analyses.outcome import Outcome
from riskspec.analyses.planner import Planner
from riskspec.analyses.previous.results import ViewChange
from riskspec.analyses.previous.stored import PreviousFile, StoredOption, StoredResults
from riskspec.analyses.risk_budget.holdings import holdings_of, lineups_of
from riskspec.analyses.risk_budget.option_results import OptionResult
from riskspec.analyses.risk_budget.plan import plan_risk_budget
from riskspec.analyses.sources import SourceFile, read_file
from riskspec.errors import InputError
from riskspec.plan.execute import run_step
from riskspec.plan.graph import ancestry
from riskspec.plan.step import Step
from riskspec.spec.folder import MemoryFolder
from riskspec.spec.risk_budget import Option, View
from riskspec.spec.root import Spec

_SAME = 1e-9
_BEFORE = "before "
"""Marks an option at its previous weights. No id has a space."""
_VIEW = ("alpha", "confidence", "within")


class Restated(NamedTuple):
    """One option by today's spec and data, under the previous views. None where it cannot be computed."""

    as_it_was: OptionResult | None
    """At the previous date and weights."""
    reweighted: OptionResult | None
    """At the previous date, with today's weights."""
    redated: OptionResult | None
    """At today's date, with the previous weights. It is computed only if `reweighted` cannot be."""
    up_to_date: OptionResult | None
    """At today's date and weights."""


@dataclass
class _Runs:
    """Variants of one spec. They share a plan, so that what they have in common is computed once."""

    planner: Planner
    files: Mapping[str, SourceFile]
    values: dict[Step[Any], Any]

    def of(self, as_of: dt.date, options: Mapping[str, Option]) -> dict[str, OptionResult]:
        spec = self.planner.spec
        variant = {"fund": spec.fund.model_copy(update={"as_of": as_of}), "options": dict(options)}
        planner = replace(self.planner, spec=spec.model_copy(update=variant))
        planner.builder.targets.clear()
        if options:
            with planner.entry() as whole:
                plan_risk_budget(whole)
        targets = {key: step for key in options if (step := planner.published("options", key))}
        for step in ancestry(targets.values()):
            if step.function is read_file:
                self.values[step] = self.files[step.arguments["source"]]
            elif step not in self.values and all(source in self.values for source in step.inputs):
                with suppress(InputError):
                    self.values[step] = run_step(step, self.values)
        return {key: self.values[step].result for key, step in targets.items() if step in self.values}


def restate_options(
    spec: Spec,
    files: Mapping[str, SourceFile],
    previous: PreviousFile,
    options: Mapping[str, Outcome[OptionResult]],
) -> dict[str, Restated]:
    """Run the risk budget with one change at a time

    It is run on today's files and settings with the previous views: at the previous date and weights, then
    with today's weights, then at today's date. A manager that is new keeps today's view throughout.
    """
    stored = previous.stored
    runs = _Runs(Planner(_with_views(spec, stored), MemoryFolder({})), files, {})
    now = {key: _bare(option) for key, option in spec.options.items() if key in stored.options}
    held = {key: _as_it_was(spec, key, now[key], stored) for key in now}
    then = {key: option for key, option in held.items() if option}
    changed = {_BEFORE + key: option for key, option in then.items() if option is not now[key]}
    reweighted = runs.of(stored.fund.as_of, now | changed)
    as_it_was = {key: reweighted.get(_BEFORE + key if _BEFORE + key in changed else key) for key in then}
    redated = runs.of(spec.fund.as_of, {key: then[key] for key in then if key not in reweighted})
    up_to_date = {key: options[key].result for key in now}
    if dict(changed_views(spec, stored)):
        up_to_date = runs.of(spec.fund.as_of, now)
    states = (as_it_was, reweighted, redated, up_to_date)
    return {key: Restated(*(state.get(key) for state in states)) for key in now}


def changed_views(spec: Spec, stored: StoredResults) -> Iterator[tuple[str, ViewChange]]:
    for key, manager in spec.managers.items():
        if key in stored.managers:
            before, now = stored.managers[key].view, manager.view
            stated = [view and [round(getattr(view, name), 9) for name in _VIEW] for view in (before, now)]
            if stated[0] != stated[1]:
                yield key, ViewChange(before=before and before.alpha, now=now and now.alpha)


def _with_views(spec: Spec, stored: StoredResults) -> Spec:
    managers = dict(spec.managers)
    for key, manager in managers.items():
        if key in stored.managers and not spec.asset_classes[manager.asset_class].pinned:
            view = stored.managers[key].view
            managers[key] = manager.model_copy(update={"view": view and View.model_construct(**dict(view))})
    # No suggested line-up is read from these runs, so none need be held to the budgets.
    settings = spec.risk_budget.model_copy(update={"lineup_limits": "none"})
    return spec.model_copy(update={"managers": managers, "risk_budget": settings})


def _bare(option: Option) -> Option:
    return option.model_copy(update={"ranges": {}, "earlier": (), "objective": None})


def _as_it_was(spec: Spec, key: str, option: Option, stored: StoredResults) -> Option | None:
    """None if the spec no longer has all that the option held."""
    before, lineups = stored.options[key], lineups_of(spec)
    saa = {name: each.saa for name, each in before.classes.items() if each.saa}
    if max(turnover(spec, key, before), _distance(saa, option.saa)) < _SAME:
        return option
    actual = {name: each.weight for name, each in before.classes.items() if each.weight}
    if not {*saa, *actual} <= set(lineups) or any(lineups.get(name) for name in before.passive):
        return None
    lineup = {}
    for name, held in before.managers.items():
        class_id = stored.managers[name].asset_class if name in stored.managers else ""
        if class_id not in actual or name not in lineups[class_id]:
            return None
        lineup[name] = held.weight / actual[class_id]
    return option.model_copy(update={"saa": saa, "actual": actual, "lineup": lineup})


def turnover(spec: Spec, option_id: str, before: StoredOption) -> float:
    now = {each.manager or f"/{each.asset_class}": each.weight for each in holdings_of(spec, option_id)}
    then = {name: each.weight for name, each in before.managers.items()}
    return round(
        _distance(then | {f"/{name}": each.weight for name, each in before.passive.items()}, now), 10
    )


def _distance(one: Mapping[str, float], other: Mapping[str, float]) -> float:
    return sum(abs(one.get(name, 0) - other.get(name, 0)) for name in {**one, **other}) / 2
