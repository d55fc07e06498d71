"""What differs in the cash flows, the commentary and the life tables."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial

from riskspec.analyses.board.commentary import read_commentary
from riskspec.analyses.projection.life_table import read_life_table
from riskspec.analyses.shared.private.ledger import Entry, read_cash_flows
from riskspec.errors import InputError
from riskspec.formats import money, percent
from riskspec.publish.manifest import portable
from riskspec.spec.loading.document import SpecDocument
from riskspec.spec.sections.cash_flows import CashFlows
from riskspec.spec.sections.income import LifeTable

_Contents = dict[str, tuple[object, str]]
"""By the name of each thing in a file: its value, and how that is printed, if it is."""


def changes_in(name: str, old: SpecDocument, new: SpecDocument) -> list[str]:
    """In words. Empty for any other file, or for one that cannot be read."""
    with suppress(InputError):
        for read_old, read_new in zip(_readers(name, old), _readers(name, new), strict=False):
            if found := list(_differences(read_old(), read_new())):
                return found
    return []


def _differences(old: _Contents, new: _Contents) -> Iterator[str]:
    """What was altered or removed comes before what is new."""
    for name, (value, before) in old.items():
        if name not in new:
            yield f"{name} was removed"
        elif new[name][0] != value:
            yield f"{name}: {before} -> {new[name][1]}" if before else f"{name} was reworded"
    for name, (_, after) in new.items():
        if name not in old:
            yield f"{name} is new: {after}" if after else f"{name} is new"


def _readers(name: str, document: SpecDocument) -> Iterator[Callable[[], _Contents]]:
    spec = document.spec
    if spec.cash_flows and portable(spec.cash_flows.file) == name:
        yield partial(_cash_flows, document, spec.cash_flows)
    if spec.commentary and portable(spec.commentary.file) == name:
        yield partial(_commentary, document, spec.commentary.file)
    for table in spec.life_tables.values():
        if portable(table.file) == name:
            yield partial(_life_table, document, table)


def _cash_flows(document: SpecDocument, settings: CashFlows) -> _Contents:
    """Rows of one vehicle, type and day are added together."""
    spec, amounts = document.spec, defaultdict[str, float](float)
    names = {key: each.name or key for key, each in spec.managers.items()}
    ledgers = read_cash_flows(document.folder, settings, names, spec.fund.currency, spec.fund.as_of)
    for key, own in ledgers.managers.items():
        for vehicle, day, entry, amount in zip(own.vehicles, own.days, own.entries, own.amounts, strict=True):
            whose = names[key] + (f" ({own.names[vehicle]})" if own.names[vehicle] else "")
            amounts[f"the {Entry(entry).name.lower()} of {whose} on {day}"] += float(amount)
    return {name: (amount, money(amount)) for name, amount in amounts.items()}


def _commentary(document: SpecDocument, file: str) -> _Contents:
    options = {key: each.name or key for key, each in document.spec.options.items()}
    managers = {key: each.name or key for key, each in document.spec.managers.items()}
    written = read_commentary(document.folder, file, options, managers)
    contents: _Contents = {
        f'the passage "{written.headings[place]}"': (" ".join(each.text for each in lines).split(), "")
        for place, lines in written.passages.items()
    }
    for each in written.actions:
        terms = f"{each.owner or 'no owner'}, {each.when or 'no date'}"
        contents[f'the action "{each.action}"'] = terms, terms
    return contents


def _life_table(document: SpecDocument, settings: LifeTable) -> _Contents:
    table = read_life_table(document.folder, settings)
    chances = zip(table.ages, table.deaths, strict=True)
    return {f"the chance of dying at {age}": (chance, percent(chance, 4)) for age, chance in chances}
