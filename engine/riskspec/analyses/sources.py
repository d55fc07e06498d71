"""The steps that read data files. Every analysis gets its series here, so each file is read once."""

import hashlib
from dataclasses import dataclass, field

from riskspec.analyses.outcome import Outcome
from riskspec.analyses.planner import Key, Planner
from riskspec.data.history import History, history_from
from riskspec.data.reader import read_table
from riskspec.data.table import Table
from riskspec.findings import finding
from riskspec.plan.step import Step
from riskspec.result_model import ResultModel
from riskspec.spec.data import DataSource
from riskspec.spec.folder import Folder
from riskspec.spec.values import SeriesName


class SourceResult(ResultModel):
    """A data file, and how it was read."""

    file: str
    """The file's name, without its folder."""
    sha256: str
    values: str
    simulated: bool
    credit: str | None
    assumptions: tuple[str, ...]
    """What the reader decided about the file."""


@dataclass(frozen=True)
class SourceFile(Outcome[SourceResult]):
    table: Table = field(kw_only=True)


def plan_sources(planner: Planner) -> None:
    for source_id in planner.spec.data:
        _plan_file(planner, source_id)


def plan_history(planner: Planner, series: SeriesName, named_at: Key) -> Step[History]:
    """A series as its file gives it, in the file's own currency."""
    source = planner.spec.data[series.source]
    file = _plan_file(planner, series.source)
    return planner.step(take_series, reads=[named_at])(file.output, series, source)


def _plan_file(planner: Planner, source_id: str) -> Step[SourceFile]:
    at = ("data", source_id)
    step = planner.about(*at).step(read_file, reads=["file", "values"])(
        planner.folder, source_id, planner.spec.data[source_id]
    )
    planner.about("sources", source_id).publish(step)
    return step


def read_file(folder: Folder, source: str, settings: DataSource) -> SourceFile:
    """Read a data file"""
    content = folder.read(settings.file)
    table = read_table(content, settings)
    result = SourceResult(
        file=settings.file.rpartition("/")[2],
        sha256=hashlib.sha256(content).hexdigest(),
        values=settings.values,
        simulated=settings.simulated,
        credit=settings.credit,
        assumptions=table.assumptions,
    )
    findings = (finding("simulated_data", f"data.{source}", file=result.file),) if settings.simulated else ()
    return SourceFile(result, findings, table=table)


def take_series(file: SourceFile, series: SeriesName, settings: DataSource) -> History:
    """Take one series from its file, and check it"""
    return history_from(file.table, series, settings)
