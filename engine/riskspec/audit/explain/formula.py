"""A figure's own formula, with the numbers filled in.

A formula names other figures in braces: `{volatility}` of the same entry, `{.weight}` beside the figure, or
`{/managers.<manager>.alpha}` from the top. `sum[...]` adds over the one id that the figure's own key lacks.
"""

import math
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from statistics import NormalDist

import jinja2

from riskspec.audit.figures import as_number
from riskspec.audit.named_figures import NamedFigure, named_figure, paths_like
from riskspec.errors import SpecPath

_TERM, _SUM = re.compile(r"\{([^{}]+)\}"), re.compile(r"sum\[([^\[\]]+)\]")
_FUNCTIONS = {
    "sqrt": math.sqrt,
    "exp": math.exp,
    "ln": math.log,
    "max": max,
    "min": min,
    "Phi": NormalDist().cdf,
}
_DECIMALS = 3
Ids = dict[str, str | int]


@dataclass(frozen=True)
class WorkedFormula:
    in_words: str
    in_numbers: str
    terms: tuple[NamedFigure, ...]


class _LacksTermError(Exception):
    """These results do not have a figure that the formula names."""


def worked_formula(figure: NamedFigure) -> WorkedFormula | None:
    """The first of its formulas that does give its value, so that no false working is ever shown."""
    for formula in figure.kind.formulas if as_number(figure.value) is not None else ():
        try:
            exact = _filled(formula, figure, lambda term: f"({term.value!r})")
            value = jinja2.Environment().compile_expression(exact.replace("^", "**"))(**_FUNCTIONS)
        except (_LacksTermError, ArithmeticError, ValueError):
            continue
        if isinstance(value, int | float) and math.isclose(value, figure.value, rel_tol=1e-7, abs_tol=1e-9):
            return _worked(formula, figure)
    return None


def inputs_of(figure: NamedFigure) -> Iterator[NamedFigure]:
    """The figures that it rests on, where it has no formula."""
    for key in figure.kind.rests_on:
        term = named_figure(figure.content, term_path(key, figure, figure.ids))
        if term and term.value is not None:
            yield term


def _worked(formula: str, figure: NamedFigure) -> WorkedFormula:
    terms: dict[SpecPath, NamedFigure] = {}

    def printed(term: NamedFigure) -> str:
        terms[term.path] = term
        return f"({term.printed(_DECIMALS)})" if term.value < 0 else term.printed(_DECIMALS)

    def name(match: re.Match[str]) -> str:
        term = named_figure(figure.content, term_path(match[1], figure, figure.ids))
        return re.sub(r"<(\w+)>", r"each \1", term.name) if term else match[1]

    in_numbers = _filled(formula, figure, printed)
    in_words = _TERM.sub(name, _SUM.sub(r"the sum of (\1)", formula))
    return WorkedFormula(in_words.replace("*", "×"), in_numbers.replace("*", "×"), tuple(terms.values()))


def _filled(formula: str, figure: NamedFigure, write: Callable[[NamedFigure], str]) -> str:
    def with_terms(text: str, ids: Ids) -> str:
        return _TERM.sub(lambda match: write(_term(match[1], figure, ids)), text)

    def summed(match: re.Match[str]) -> str:
        pattern = term_path(_TERM.findall(match[1])[0], figure, figure.ids)
        each = (
            dict(zip(map(str, pattern), path, strict=True)) for path in paths_like(figure.content, pattern)
        )
        total = " + ".join(with_terms(match[1], ids | figure.ids) for ids in each) or "0"
        return total if match[0] == formula else f"({total})"

    return with_terms(_SUM.sub(summed, formula), figure.ids)


def _term(key: str, figure: NamedFigure, ids: Ids) -> NamedFigure:
    term = named_figure(figure.content, term_path(key, figure, ids))
    if term is None or as_number(term.value) is None:
        raise _LacksTermError
    return term


def term_path(key: str, figure: NamedFigure, ids: Ids) -> SpecPath:
    start = {"/": (), ".": figure.path[:-1]}.get(key[0], figure.path[:2])
    return (*start, *(ids.get(step, step) for step in key.lstrip("/.").split(".")))
