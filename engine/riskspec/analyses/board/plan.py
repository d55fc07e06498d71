"""The steps that the board pack adds. Its judgements wait for every finding and waiver: see gather.py."""

from riskspec.analyses.board.commentary import read_commentary
from riskspec.analyses.board.gather import collect_inputs
from riskspec.analyses.board.lagged_record import excess_after_lag
from riskspec.analyses.performance.plan import MANAGER_PAST, OPTION_PAST
from riskspec.analyses.planner import Planner
from riskspec.analyses.previous.changes import roll_risk


def plan_board(planner: Planner) -> None:
    spec, planner = planner.spec, planner.about("board")
    commentary, rolling, pasts, after_lag = None, {}, {}, {}
    if spec.commentary:
        options = {key: each.name or key for key, each in spec.options.items()}
        managers = {key: each.name or key for key, each in spec.managers.items()}
        read = planner.step(read_commentary, [("commentary", "file")], ["commentary"])
        commentary = read(planner.folder, spec.commentary.file, options, managers).output
    for key in spec.options:
        if past := planner.exported(OPTION_PAST, "options", key):
            pasts[key] = past
            roll = planner.step(roll_risk, [("risk_budget", "months")], [("board", "risk", key)])
            rolling[key] = roll(past, spec.risk_budget.months).output
    for key, manager in spec.managers.items():
        if (pair := planner.exported(MANAGER_PAST, "managers", key)) and spec.is_appraised(
            manager.asset_class
        ):
            after_lag[key] = planner.step(excess_after_lag)(pair).output
    planner.step(collect_inputs, gives=[planner.subject])(commentary, rolling, pasts, after_lag)
