"""The steps that set today's results against the previous ones."""

from riskspec.analyses.planner import Planner
from riskspec.analyses.previous.changes import roll_risk, split_changes
from riskspec.analyses.previous.restate import restate_options
from riskspec.analyses.previous.stored import read_previous
from riskspec.analyses.replay.option import OptionPasts

_NAMED_AT = ("fund", "previous")


def plan_previous(planner: Planner) -> None:
    spec, planner = planner.spec, planner.about("previous")
    if spec.fund.previous is None:
        return
    read = planner.step(read_previous, [_NAMED_AT], ["file", "sha256", "as_of"])
    previous = read(planner.folder, spec.fund.previous, spec.fund).output
    if planner.problems:
        return
    options, rolling, pasts = {}, {}, OptionPasts(planner)
    for key in spec.options:
        published, past = planner.published("options", key), pasts.of(key)
        if published and past:
            roll = planner.step(roll_risk, [("risk_budget", "months")])
            options[key], rolling[key] = published.output, roll(past, spec.risk_budget.months).output
    files = {key: step.output for key in spec.data if (step := planner.published("sources", key))}
    restated = (
        planner.step(restate_options, [_NAMED_AT])(spec, files, previous, options).output if options else {}
    )
    split = planner.step(split_changes, [_NAMED_AT], [planner.subject])
    planner.publish(split(spec, previous, options, restated, rolling))
