"""The steps that all options share: covariances, forecasts, the frontier and the line-ups."""

from collections.abc import Mapping, Sequence

from riskspec.analyses.outcome import Outcome
from riskspec.analyses.planner import Key, Planner
from riskspec.analyses.risk_budget.assemble import describe_budget, describe_class, describe_manager
from riskspec.analyses.risk_budget.assumptions import Assumptions
from riskspec.analyses.risk_budget.covariance import complete_returns, total_risk
from riskspec.analyses.risk_budget.forecast import forecast_alphas
from riskspec.analyses.risk_budget.hurdle import ClassFrontier, trace_frontier
from riskspec.analyses.risk_budget.lineup import Lineup, Member, suggest_lineup
from riskspec.analyses.risk_budget.months import NOISE
from riskspec.analyses.risk_budget.plan_managers import ManagerSteps
from riskspec.analyses.risk_budget.results import ClassResult
from riskspec.errors import InputError, SpecPath, conflict
from riskspec.formats import setting
from riskspec.result_model import ResultModel

Lineups = Mapping[str, Mapping[str, float]]


class FundSteps:
    """Each attribute holds the outputs of steps."""

    def __init__(self, managers: ManagerSteps, assumptions: Assumptions | None) -> None:
        self.managers, self.assumptions = managers, assumptions
        self.planner = planner = managers.planner.about("risk_budget")
        spec, settings = planner.spec, planner.spec.risk_budget
        self.panel = planner.step(complete_returns, ["months"])(
            managers.fits, managers.benchmarks, settings.months
        ).output
        adjusted: list[SpecPath] = [("managers", name, "autocorrelation") for name in spec.managers]
        adjusted += [("risk_budget", "classes", name, "autocorrelation") for name in spec.asset_classes]
        self.risk = planner.step(total_risk, ["autocorrelation"], adjusted)(
            self.panel, managers.benchmarks, settings.autocorrelation
        ).output
        views = {name: manager.view for name, manager in spec.managers.items() if manager.view}
        keys = ("ex_ante_alpha", "ex_ante_alpha_by_tau", "view")
        self.forecast = planner.step(
            forecast_alphas,
            ["prior", "tau", "shrinkage", *(("managers", name, "view") for name in views)],
            ["taus", *(("managers", name, key) for name in spec.managers for key in keys)],
        )(managers.fits, self.panel, views, settings.prior, settings.tau, settings.shrinkage).output
        self.frontier: ClassFrontier | None = None
        if assumptions is not None:
            bounds = {name: (each.min, each.max) for name, each in spec.asset_classes.items()}
            reads = [("asset_classes", name, key) for name in bounds for key in ("min", "max")]
            self.frontier = planner.step(trace_frontier, reads, ["frontier"])(assumptions, bounds).output
        self.lineups: dict[str, Lineup] = {}
        self.published: list[Outcome[ResultModel]] = []

    def lineup(
        self, planner: Planner, class_id: str, weights: Mapping[str, float], stated_at: Sequence[Key]
    ) -> Lineup:
        """The planner's subject is the risk budget for a usual line-up, and an option for its own."""
        managers, shrinkage = planner.spec.managers, planner.spec.risk_budget.shrinkage
        members = {
            name: Member(managers[name].name or name, share, managers[name].max)
            for name, share in weights.items()
        }
        reads = [*stated_at, *(("managers", name, "max") for name in members), ("risk_budget", "shrinkage")]
        step = planner.step(suggest_lineup, reads, [f"lineups.{class_id}"])
        return step(members, self.forecast, self.panel, shrinkage).output

    def _usual_lineup(self, class_id: str, weights: Mapping[str, float]) -> Lineup:
        if (total := sum(self.planner.spec.managers[name].max for name in weights)) < 1 - NOISE:
            lines = [("managers", name, "max") for name in weights]
            message = f"The `max` weights of the managers of `{class_id}` total {setting(total)}, under 100%."
            raise InputError(conflict(message, "Raise one of them.", lines))
        return self.lineup(
            self.planner, class_id, weights, [("managers", name, "weight") for name in weights]
        )

    def publish(self, usual: Lineups) -> None:
        planner, steps = self.planner, self.managers
        self.lineups = {name: self._usual_lineup(name, weights) for name, weights in usual.items() if weights}
        classes = {name: self._class(name, weights) for name, weights in usual.items()}
        budget = planner.step(describe_budget, [planner.subject], [planner.subject])(
            planner.spec.risk_budget,
            steps.months,
            classes,
            steps.fits,
            self.forecast,
            self.frontier,
            self.lineups,
        )
        planner.publish(budget)
        self.published.append(budget.output)
        for name, manager in planner.spec.managers.items():
            entry = planner.about("managers", name)
            described = entry.step(describe_manager, [entry.subject], [entry.subject])(
                name,
                manager,
                steps.fits[name],
                steps.records[name],
                steps.exposures[name],
                self.forecast,
                self.panel,
                self.risk,
                budget.output,
            )
            entry.publish(described)
            self.published.append(described.output)

    def _class(self, class_id: str, weights: Mapping[str, float]) -> Outcome[ClassResult]:
        reads = [("asset_classes", class_id), *(("managers", name, "weight") for name in weights)]
        return self.planner.step(describe_class, reads, [f"classes.{class_id}"])(
            class_id,
            self.planner.spec.asset_classes[class_id],
            dict(weights),
            {name: self.managers.fits[name] for name in weights},
            self.managers.maps[class_id],
            self.forecast,
            self.risk,
        ).output
