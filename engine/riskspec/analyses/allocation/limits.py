"""The spec's limits as bounds on weights, and the error for those that cannot hold together."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from riskspec.analyses.allocation.groups import UNTAGGED, Groups
from riskspec.errors import InputError, Problem, SpecPath, conflict, dotted, refuse, suggest
from riskspec.findings import Finding, finding
from riskspec.formats import counted, setting, some
from riskspec.kernels.arrays import Floats
from riskspec.kernels.conflicts import smallest_conflict
from riskspec.kernels.constraints import TOLERANCE, Constraints, fully_invested
from riskspec.kernels.linear import feasible
from riskspec.spec.allocation import Asset, Limit

MAX_BOUNDS = 10_000


@dataclass(frozen=True, eq=False)
class Bound:
    """One side of a limit, on one asset or one group."""

    by: str
    group: str
    label: str
    members: Floats
    side: Literal["min", "max"]
    limit: float
    at: SpecPath
    source: str | None = None
    asset: int | None = None
    """The asset's position, if the bound is on an asset itself."""

    @property
    def sign(self) -> int:
        return 1 if self.side == "max" else -1

    @property
    def allows_short(self) -> bool:
        return self.side == "min" and self.limit < 0

    def room(self, weights: Floats) -> float:
        """How far the weights are inside the bound; 0 on it, and negative beyond it."""
        room = self.sign * (self.limit - float(self.members @ weights))
        return room if abs(room) > 10 * TOLERANCE else 0.0

    def eased(self, amount: float) -> "Bound":
        """Easing never allows short sales that were not allowed."""
        limit = self.limit + self.sign * amount
        return replace(self, limit=max(limit, 0) if self.side == "min" and self.limit >= 0 else limit)

    def __str__(self) -> str:
        return f"{self.label} {'at most' if self.side == 'max' else 'at least'} {setting(self.limit)}"


@dataclass(frozen=True)
class Limits:
    assets: int
    bounds: tuple[Bound, ...]
    findings: tuple[Finding, ...] = ()

    @property
    def bare(self) -> "Limits":
        """With no limit but that on short sales."""
        return Limits(self.assets, tuple(bound for bound in self.bounds if bound.allows_short))

    def replacing(self, old: Bound, *new: Bound) -> "Limits":
        return Limits(self.assets, (*(bound for bound in self.bounds if bound is not old), *new))

    def constraints(self) -> Constraints:
        groups = {(bound.by, bound.group): bound.members for bound in self.bounds if bound.asset is None}
        base = fully_invested(np.full(self.assets, -np.inf), np.full(self.assets, np.inf))
        rows = {key: len(base.lower) + index for index, key in enumerate(groups)}
        base = base.with_rows(np.reshape(list(groups.values()), (-1, self.assets)), -np.inf, np.inf)
        lower, upper = base.lower.copy(), base.upper.copy()
        for bound in self.bounds:
            index = rows[bound.by, bound.group] if bound.asset is None else bound.asset
            if bound.side == "min":
                lower[index] = max(lower[index], bound.limit)
            else:
                upper[index] = min(upper[index], bound.limit)
        lower[: self.assets] = np.nan_to_num(lower[: self.assets], neginf=0)
        return replace(base, lower=lower, upper=upper)


def set_out_limits(at: SpecPath, assets: dict[str, Asset], limits: Sequence[Limit], groups: Groups) -> Limits:
    """Set out the limits, and check that they can all hold

    Weights total 100%, and none is negative unless its `min` is. A limit without a `group` binds every group
    of its kind, each on its own.
    """
    own = np.eye(len(assets))
    each_asset = {
        key: Bound("asset", key, asset.name or key, own[position], "min", 0, at, asset=position)
        for position, (key, asset) in enumerate(assets.items())
    }
    bounds: list[Bound] = []
    problems: list[Problem] = []
    findings = []
    for index, limit in enumerate(limits):
        try:
            for subject in _subjects((*at, "limits", index), limit, groups, each_asset):
                bounds += _sides(replace(subject, source=limit.source), limit, (*at, "limits", index))
        except InputError as error:
            problems += error.problems
        if len(bounds) > MAX_BOUNDS:
            raise refuse(f"The limits set more than {MAX_BOUNDS:,} bounds.", "Merge some.", (*at, "limits"))
        if (untagged := groups.members.get(limit.by, {}).get(UNTAGGED)) is not None:
            names = [
                asset.name or key for (key, asset), out in zip(assets.items(), untagged, strict=True) if out
            ]
            findings.append(finding("assets_outside_limit", dotted(at), by=limit.by, assets=names))
    if problems:
        raise InputError(*problems)
    for key, asset in assets.items():
        bounds += _sides(each_asset[key], asset, (*at, "assets", key))
    result = Limits(len(assets), tuple(bounds), tuple(findings))
    if not feasible(result.constraints()):
        raise InputError(_conflict(result, at))
    return result


def _subjects(at: SpecPath, limit: Limit, groups: Groups, each_asset: dict[str, Bound]) -> list[Bound]:
    if limit.by in groups.members:
        known = {
            group: Bound(limit.by, group, f"{limit.by.replace('_', ' ')} {group}", members, "min", 0, at)
            for group, members in groups.members[limit.by].items()
            if group != UNTAGGED
        }
    elif limit.by == "asset":
        known = each_asset
    else:
        raise refuse(
            f"No asset has the tag `{limit.by}`.", suggest(limit.by, [*groups.members, "asset"]), (*at, "by")
        )
    if limit.group is None:
        return list(known.values())
    if limit.group not in known:
        raise refuse(
            f"There is no {limit.by} `{limit.group}` among the assets.",
            suggest(limit.group, known),
            (*at, "group"),
        )
    return [known[limit.group]]


def _sides(subject: Bound, stated: Asset | Limit, at: SpecPath) -> Iterator[Bound]:
    # An asset's `min: 0%` restates the default; no choice of the fund's lies behind it.
    if stated.min is not None and (stated.min or isinstance(stated, Limit)):
        yield replace(subject, side="min", limit=stated.min, at=(*at, "min"))
    if stated.max is not None:
        yield replace(subject, side="max", limit=stated.max, at=(*at, "max"))


def _conflict(limits: Limits, at: SpecPath) -> Problem:
    candidates = [bound for bound in limits.bounds if not bound.allows_short]
    rows = np.array([bound.sign * bound.members for bound in candidates])
    caps = np.array([bound.sign * bound.limit for bound in candidates])
    clash = smallest_conflict(limits.bare.constraints(), rows, caps)
    if clash is None:
        return Problem(
            "The limits miss holding together by a rounding error.", "Ease the tightest.", (*at, "limits")
        )
    bounds = [candidates[index] for index in clash.members]
    lines = list(dict.fromkeys(bound.at for bound in bounds))
    points = counted(np.ceil(clash.easing * 1e4 - 1e-6) / 100, "percentage point")
    many, reason = len(bounds) > 1, _reason(bounds)
    return conflict(
        f"{'These limits cannot all' if many else 'This limit cannot'} hold: {some(bounds)}. {reason}",
        f"Ease each by {points}, or one by more, or remove one." if many else f"Ease it by {points}.",
        lines,
    )


def _reason(bounds: Sequence[Bound]) -> str:
    sides, total = {bound.side for bound in bounds}, setting(sum(bound.limit for bound in bounds))
    cover = np.sum([bound.members for bound in bounds], axis=0)
    if len(bounds) > 1 and sides == {"max"} and np.allclose(cover, 1):
        return f"They cover every asset, yet total {total}."
    if len(bounds) > 1 and sides == {"min"} and cover.max() <= 1:
        return f"They total {total}."
    return f"No weights that total 100% can meet {'them' if len(bounds) > 1 else 'it'}."
