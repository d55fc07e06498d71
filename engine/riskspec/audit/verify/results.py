"""Published results against recomputed ones."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from pydantic import ValidationError

from riskspec.analyses.results import Results
from riskspec.audit.figures import (
    ABSENT,
    Change,
    as_number,
    changes,
    findings_by_name,
    largest_first,
    leaves,
    parts,
    shown,
)
from riskspec.audit.verify.verdict import Check
from riskspec.formats import counted


def check_figures(published: Mapping[str, Any], recomputed: Mapping[str, Any], same_build: bool) -> Check:
    """Another build may word things otherwise and give more keys. It may not change or lack a figure."""
    faults, reworded, added, noise = [], [], [], []
    for change in largest_first(changes(findings_by_name(published), findings_by_name(recomputed))):
        if change.is_noise:
            noise.append(change)
        elif same_build or _is_breach(change):
            faults.append(change)
        elif change.path[0] == "findings" or _is_wording(change):
            reworded.append(change)
        elif change.old is ABSENT and isinstance(change.path[-1], str):
            added.append(change)
        else:
            faults.append(change)
    remarks = [
        f"only the wording differs, or a finding short of a breach: {change.key}" for change in reworded
    ]
    if added:
        remarks.append(f"this release gives {counted(len(added), 'more key')}, such as {added[0].key}")
    if noise:
        remarks.append(
            f"{len(noise):,} differ by at most {noise[0].size:.1g}, as they can on another processor"
        )
    count = sum(as_number(value) is not None for _, value in leaves(published))
    return Check(
        "Figures", f"all {count:,} follow from the spec and data.", list(map(_described, faults)), remarks
    )


def _is_breach(change: Change) -> bool:
    """A breach that one side lacks, or accepts where the other does not."""
    sides = [side for side in (change.old, change.new) if isinstance(side, dict)]
    return change.path[0] == "findings" and (
        "waiver" in change.path
        or "breach" in (change.old, change.new, *(side.get("severity") for side in sides))
    )


def _is_wording(change: Change) -> bool:
    """Sentences have spaces; dates, classes and hashes have none."""
    return all(side is ABSENT or (isinstance(side, str) and " " in side) for side in (change.old, change.new))


def _described(change: Change) -> str:
    by = f" (differs by {change.shift:+.3g})" if change.shift else ""
    return f"{change.key}: published {shown(change.old)}, recomputed {shown(change.new)}{by}"


def with_published_digits(results: Results, published: Mapping[str, Any]) -> Results:
    """Where the two agree within the tolerance, the published number: a rounding could go the other way."""
    content = results.to_dict()
    ours, differs = dict(parts(content)), False
    for path, value in parts(published):
        if Change(path, value, ours.get(path)).is_noise and value != ours[path]:
            ours[path[:-1]][path[-1]], differs = value, True
    with suppress(ValidationError):
        return Results.model_validate(content) if differs else results
    return results
