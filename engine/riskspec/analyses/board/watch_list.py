"""The managers that need the trustees' attention, by rules that the pack states."""

from collections.abc import Iterator, Mapping

from riskspec.analyses.board.results import WatchReason
from riskspec.analyses.performance.results import ManagerWithPast

TOLERANCE = 0.0025
"""A shortfall a year that an index fund's costs can explain."""
TRACKING_ERRORS_IN_A_BAD_YEAR = 2


def watch_list(
    held: Mapping[str, ManagerWithPast], after_lag: Mapping[str, Mapping[str, float]]
) -> dict[str, tuple[WatchReason, ...]]:
    """`after_lag` has the appraised managers, whose plain returns over a benchmark swing with the markets."""
    found = {key: tuple(_reasons(manager, after_lag.get(key))) for key, manager in held.items()}
    return {key: found[key] for key in sorted(found, key=lambda key: -len(found[key])) if found[key]}


def _reasons(manager: ManagerWithPast, after_lag: Mapping[str, float] | None) -> Iterator[WatchReason]:
    plain = {key: period.excess for key, period in manager.performance.items() if period.excess is not None}
    excess = plain if after_lag is None else after_lag
    if manager.tracking_error_met is False:
        yield WatchReason(rule="over_limit", figure=manager.tracking_error)
    if "3y" in excess and max(excess["3y"], excess.get("5y", -1)) < -TOLERANCE:
        yield WatchReason(rule="trailing" if after_lag is None else "trailing_after_lag", figure=excess["3y"])
    usual = TRACKING_ERRORS_IN_A_BAD_YEAR * manager.tracking_error
    if manager.treatment != "carried" and excess.get("1y", 0) < -max(TOLERANCE, usual):
        yield WatchReason(rule="bad_year", figure=excess["1y"])
    if manager.view and manager.view.alpha < 0 and not manager.index_fund:
        yield WatchReason(rule="negative_view", figure=manager.view.alpha)
    if manager.view and manager.view_contradicted and manager.alpha < manager.view.alpha:
        yield WatchReason(rule="view_contradicted", figure=manager.alpha)
