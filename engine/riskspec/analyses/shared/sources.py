"""The steps that read data files. Every analysis gets its series here, so each file is read once."""

import hashlib
from dataclasses import dataclass, field, replace
from functools import cached_property

from riskspec.analyses.planner import Key, Planner, planned_once
from riskspec.analyses.with_findings import WithFindings
from riskspec.data.history import DatedFinding, History
from riskspec.data.meaning import misuse
from riskspec.data.meaning.classifier import Classifier
from riskspec.data.reader import read_table
from riskspec.data.series.adjustments import distributions_of, require_named_columns
from riskspec.data.series.take import history_from
from riskspec.data.table import Table
from riskspec.errors import InputError
from riskspec.findings import finding
from riskspec.plan.step import Step
from riskspec.result_model import ResultModel
from riskspec.spec.loading.folder import Folder
from riskspec.spec.sections.data import HUNDREDTHS, LAYOUT_KEYS, DataSource
from riskspec.spec.values import SeriesName

_SERIES_KEYS = (
    "unit",
    "per",
    "days_in_year",
    "exclude",
    "doubts",
    "padding",
    "unread_rows",
    "confirm",
    "distributions",
    "splits",
    "frequency",
    "first_of_month",
)


class SourceResult(ResultModel):
    """A data file, and how it was read."""

    file: str
    """The file's name, without its folder."""
    sha256: str
    """The SHA-256 of the file's bytes, in hexadecimal."""
    values: str
    """What the spec says its numbers are: `prices`, `returns` or `rates`."""
    simulated: bool
    """Whether the spec marks the data as made up."""
    credit: str | None
    """Who publishes the data, if the spec says."""
    assumptions: tuple[str, ...]
    """What the reader decided about the file."""


@dataclass(frozen=True)
class SourceFile(WithFindings[SourceResult]):
    table: Table = field(kw_only=True)

    @cached_property
    def classifier(self) -> Classifier:
        return Classifier(self.table)


def plan_sources(planner: Planner) -> None:
    for source_id in planner.spec.data:
        _plan_file(planner, source_id)


def plan_history(
    planner: Planner, series: SeriesName, named_at: Key, currency: str | None = None
) -> Step[History]:
    """A series as its file gives it, in its own `currency`. An exchange rate or a price index has none."""
    source = planner.spec.data[series.source]
    file = _plan_file(planner.about(), series.source)
    stated = [("data", series.source, key) for key in _SERIES_KEYS if key in source.model_fields_set]
    return planner.step(take_series, reads=[named_at, *stated])(file.output, series, source, currency)


@planned_once
def _plan_file(planner: Planner, source_id: str) -> Step[SourceFile]:
    at = ("data", source_id)
    source = planner.spec.data[source_id]
    stated = [key for key in LAYOUT_KEYS if key in source.model_fields_set]
    step = planner.about(*at).step(read_file, reads=["file", "values", *stated])(
        planner.folder, source_id, source
    )
    planner.about("sources", source_id).publish(step)
    return step


def read_file(folder: Folder, source: str, settings: DataSource) -> SourceFile:
    """Read a data file

    Its format, table, dates and decimal mark are recognised from its content, unless the spec states them.
    Whatever had to be assumed is listed with the file in the report.
    """
    content = folder.read(settings.file)
    try:
        table = read_table(content, settings)
        require_named_columns(table, settings)
    except InputError as error:
        raise InputError(
            *(replace(each, at=("data", source, *each.at)) for each in error.problems)
        ) from error
    result = SourceResult(
        file=settings.file.rpartition("/")[2],
        sha256=hashlib.sha256(content).hexdigest(),
        values=settings.values,
        simulated=settings.simulated,
        credit=settings.credit,
        assumptions=table.assumptions,
    )
    findings = [finding("simulated_data", f"data.{source}")] if settings.simulated else []
    if settings.currency in HUNDREDTHS:
        code = settings.currency
        findings += (finding("priced_in_hundredths", f"data.{source}", code=code, whole=HUNDREDTHS[code]),)
    return SourceFile(result, tuple(findings), table=table)


def take_series(
    file: SourceFile, series: SeriesName, settings: DataSource, currency: str | None = None
) -> History:
    """Take one series from its file, and check it

    Exclusions are left out, distributions are reinvested on their ex-date, and splits are undone.
    Returns are compounded into a price, and each rate of interest is earned until the next date.
    Spikes, likely splits, stale runs and gaps are reported, not changed; so is a column that looks like
    something else, or that leaves out the income beside it.
    """
    column = file.table.column(series.column)
    if file.table.is_part_of_a_grid(column):
        history = history_from(file.table, series, settings)
        whole = file.table.columns[0].name if file.table.as_written else None
        part = finding("part_of_a_grid", f"data.{series.source}", series=series.column, whole=whole)
        return replace(history, dated_findings=(*history.dated_findings, DatedFinding(part)))
    try:
        history = history_from(file.table, series, settings)
    except InputError as error:
        if column.faults or not misuse.contradicts(
            meaning := file.classifier.meaning(column), settings.values
        ):
            raise
        raise misuse.explained(error, series, meaning) from error
    if not currency:
        return history  # An exchange rate is no investment.
    reinvests = any(distributions_of(file.table, column, settings))
    history = misuse.with_misuse(history, file.classifier, column, settings, reinvests)
    if column.currency_sign:
        from riskspec.data.series.signs import check_sign

        return check_sign(history, column.currency_sign, currency)
    return history
