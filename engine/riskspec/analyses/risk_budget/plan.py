"""The steps of the risk budget: each manager's, then those that the options share, then each option's."""

from riskspec.analyses.planner import Planner
from riskspec.analyses.risk_budget.assumptions import plan_assumptions
from riskspec.analyses.risk_budget.holdings import lineups_of
from riskspec.analyses.risk_budget.plan_fund import FundSteps
from riskspec.analyses.risk_budget.plan_managers import ManagerSteps
from riskspec.analyses.risk_budget.plan_option import OptionSteps
from riskspec.errors import refuse
from riskspec.spec.root import Spec


def plan_risk_budget(planner: Planner) -> None:
    spec = planner.spec
    if not spec.asset_classes and spec.correlations is None:
        return
    # Each part has its own entry, so that a fault in one does not hide those of the others.
    assumptions = None
    with planner.entry("asset_classes"):
        if spec.options or spec.correlations is not None:
            assumptions = plan_assumptions(planner)
    for option_id in spec.options:
        with planner.entry("options", option_id):
            _check_option(spec, option_id)
    if not spec.asset_classes:
        return
    managers = ManagerSteps(planner)
    managers.plan()
    fund = FundSteps(managers, assumptions.output if assumptions else None)
    with planner.entry("managers"):
        fund.publish(lineups_of(spec))
    for option_id in spec.options:
        with planner.entry("options", option_id) as entry:
            OptionSteps(entry, option_id, fund).publish()


def _check_option(spec: Spec, option_id: str) -> None:
    option, at = spec.options[option_id], ("options", option_id)
    if option.objective and all(each.expected_return is None for each in spec.asset_classes.values()):
        raise refuse(
            "`objective` has no effect without assumptions about the asset classes.",
            "Give every class an `expected_return` and a `volatility`, or remove it.",
            (*at, "objective"),
        )
    for name in option.lineup:
        if not option.class_weights.get(class_id := spec.managers[name].asset_class):
            raise refuse(
                f"`{name}` has no effect here, as the option holds nothing in its class, `{class_id}`.",
                "Remove it, or give that class a weight.",
                (*at, "lineup", name),
            )
