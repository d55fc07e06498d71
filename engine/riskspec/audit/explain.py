"""How one figure came about, from the plan that computed it."""

import re
from collections.abc import Iterator
from typing import Any

from pydantic import BaseModel

from riskspec.analyses.sources import SourceResult
from riskspec.audit.figures import key_of, leaves, parts, shown
from riskspec.audit.wrapping import at_most, wrapped
from riskspec.data.history import History
from riskspec.data.returns import Returns
from riskspec.engine import Computation
from riskspec.errors import SpecPath, dotted, refuse, suggest
from riskspec.formats import counted, listing
from riskspec.plan.describe import plain_arguments
from riskspec.plan.graph import Plan, ancestry
from riskspec.plan.step import Step
from riskspec.spec.document import SpecDocument
from riskspec.spec.written import as_written, node_at

_MOST_VALUES_SHOWN, _MOST_SETTINGS_SHOWN, _MOST_SERIES_NAMED = 12, 12, 6
_MOST_ALIKE_TOLD_APART = 3
_LONGEST_SETTING = 150
_MARGIN = 6


class Explainer:
    def __init__(self, computation: Computation, in_full: bool = False) -> None:
        """Unless `in_full`, many steps of one kind are told as one, and long lists are cut."""
        self._computation, self._in_full = computation, in_full
        self._content = dict(parts(computation.results.to_dict()))
        self._paths = {spell(path): path for path in self._content for spell in (dotted, key_of)}
        self._givers: dict[str, dict[Step[Any], None]] = {}
        self._givers_below: dict[str, dict[Step[Any], None]] = {}
        for step in computation.plan.steps:
            for given in (given for use in step.uses for given in use.gives):
                self._givers.setdefault(dotted(given), {})[step] = None
                for length in range(1, len(given)):
                    self._givers_below.setdefault(dotted(given[:length]), {})[step] = None

    def explain(self, key: str) -> str:
        """The value under a key of results.json, then every step behind it. `key` may name a block."""
        path = self._path(key.strip())
        subject = _entry_of(self._computation.plan, path)
        lines = self._value(path)
        if subject is not None:
            lines += self._steps(ancestry(self.steps_giving(path, subject)), subject)
        elif path[0] == "fund":
            lines += [
                "",
                "It is stated in the spec.",
                *wrapped(_setting(self._computation.document, path), 2),
            ]
        elif path[0] in ("findings", "format"):
            lines += ["", "No one step computes it."]
        else:
            raise refuse(f"`{key}` is a whole section.", f"Ask for a key in it. {self._choices(path, '')}")
        return "\n".join(lines)

    def steps_giving(self, path: SpecPath, subject: SpecPath) -> list[Step[Any]]:
        """The steps that claim the figure most exactly. One that none claims is the entry's last step's."""
        within = self._givers_below.get(dotted(path), {})
        for length in range(len(path), len(subject), -1):
            if steps := self._givers.get(dotted(path[:length])):
                return [*steps, *within]
        return [self._computation.plan.targets[subject], *within]

    def _cut(self, most: int, lines: list[str]) -> list[str]:
        return at_most(None if self._in_full else most, lines)

    def _path(self, key: str) -> SpecPath:
        if key and key in self._paths:
            return self._paths[key]
        stems = (key[: match.start()] for match in reversed(list(re.finditer(r"[.\[]", key))))
        stem = next((stem for stem in stems if stem in self._paths), "")
        unknown = re.split(r"[.\[]", key[len(stem) :].lstrip(".["))[0]
        where = f"`{stem}` has no `{unknown}`" if stem else f"The results have no `{unknown}`"
        fuller = [known for known in self._paths if known.endswith(f".{key}")]
        remedy = f"Give the whole key, like `{fuller[0]}`." if fuller else ""
        raise refuse(f"{where}.", remedy or self._choices(self._paths[stem], unknown))

    def _choices(self, path: SpecPath, unknown: str) -> str:
        value = self._content[path]
        if isinstance(value, list) and value:
            return f"It is a list: choose from `[0]` to `[{len(value) - 1}]`."
        return suggest(unknown, value) if isinstance(value, dict) else f"Ask for `{key_of(path)}` itself."

    def _value(self, path: SpecPath) -> list[str]:
        value = self._content[path]
        if not isinstance(value, dict | list):
            return wrapped(f"{key_of(path)} = {shown(value)}", hanging=2)
        values = self._cut(_MOST_VALUES_SHOWN, [f"{key} = {shown(item)}" for key, item in leaves(value)])
        return [key_of(path), *(line for text in values for line in wrapped(text, 2, 2))]

    def _steps(self, steps: tuple[Step[Any], ...], subject: SpecPath) -> list[str]:
        lines = [
            "",
            *wrapped(f"It comes from {counted(len(steps), 'step')}, numbered as in `riskspec plan`."),
        ]
        kinds: dict[object, list[Step[Any]]] = {}
        for step in steps:
            kinds.setdefault(step.function, []).append(step)
        for step in steps:
            alike = kinds[step.function]
            together = len(alike) > _MOST_ALIKE_TOLD_APART and not self._in_full
            if together and step is not alike[0]:
                continue
            others = f" (and {len(alike) - 1} more like it, which --all shows)" if together else ""
            lines += ["", *wrapped(f"{step.number:>4}  {step.title}{others}", hanging=_MARGIN)]
            formula = step.formula if step is alike[0] or not step.formula else f"As step {alike[0].number}."
            for paragraph in re.split(r"\n\s*\n|\n(?=\s)", formula):
                lines += wrapped(" ".join(paragraph.split()), _MARGIN)
            for label, text in self._details(step, subject):
                lines += wrapped(f"{label:<9}{text}", _MARGIN + 2, 9)
        found = [item for item in self._computation.results.findings if item.subject == dotted(subject)]
        if found:
            lines += ["", f"Findings about {dotted(subject)}:"]
        return lines + [line for item in found for line in wrapped(f"{item.severity}: {item.message}", 2, 2)]

    def _details(self, step: Step[Any], subject: SpecPath) -> Iterator[tuple[str, str]]:
        if step.inputs:
            numbers = [source.number for source in step.inputs]
            yield "Uses", f"step{'s' * (len(numbers) > 1)} {listing(sorted(numbers))}"
        if arguments := plain_arguments(step):
            yield "With", arguments
        # A shared step is shown with the settings of the entry being explained, if that is among its users.
        uses = [use for use in step.uses if use.subject == subject] or step.uses
        paths = dict.fromkeys(path for use in uses for path in use.reads)
        settings = [text for path in paths if (text := _setting(self._computation.document, path, subject))]
        yield from (("Setting", text) for text in self._cut(_MOST_SETTINGS_SHOWN, settings))
        if data := _data_in(self._computation.values[step]):
            yield "Data", data


def _entry_of(plan: Plan, path: SpecPath) -> SpecPath | None:
    return next((path[:length] for length in (2, 1) if path[:length] in plan.targets), None)


def _data_in(value: object) -> str:
    if isinstance(value, Returns):
        names = listing(at_most(_MOST_SERIES_NAMED, [str(name) for name in value.frame.columns]))
        return f"{len(value.frame):,} {value.frequency} returns of {names}, {value.span}"
    if isinstance(value, History):
        first, last = (value.levels.index[position].date() for position in (0, -1))
        return f"{value.name}: {len(value.levels):,} {value.frequency} values from {first} to {last}"
    result = getattr(value, "result", None)
    return f"{result.file}, SHA-256 {result.sha256[:16]}..." if isinstance(result, SourceResult) else ""


def _setting(document: SpecDocument, path: SpecPath, subject: SpecPath = ()) -> str:
    """The setting as written, with its line; or its default; or nothing, if it is unset and has none."""
    name, node = dotted(path).removeprefix(f"{dotted(subject)}."), node_at(document.tree, path)
    if node is not None:
        place, text = document.place(path), as_written(node)
        text = text if len(text) <= _LONGEST_SETTING else f"{text[:_LONGEST_SETTING]}..."
        return f"{name}: {text}  ({place.file}:{place.line})"
    value: Any = document.spec
    for step in path:
        if isinstance(value, BaseModel):
            names = {
                field.alias or attribute: attribute for attribute, field in type(value).model_fields.items()
            }
            value = getattr(value, names.get(str(step), ""), None)
        else:
            value = value.get(step) if isinstance(value, dict) else None
    return f"{name}: {text}  (default)" if (text := _default(value)) else ""


def _default(value: object) -> str:
    if isinstance(value, BaseModel | dict):
        settings = [f"{name}: {text}" for name, item in dict(value).items() if (text := _default(item))]
        return f"{{{', '.join(settings)}}}" if settings else ""
    if isinstance(value, tuple):
        return f"[{', '.join(map(_default, value))}]" if value else ""
    return "" if value is None else shown(value)
