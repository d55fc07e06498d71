"""The catalogue of named figures, against the models and the examples."""

import re

import pytest

from riskspec.analyses.results import Results
from riskspec.audit.explain.formula import term_path, worked_formula
from riskspec.audit.named_figures import FigureKind, NamedFigure, figure_kinds, named_figure
from riskspec.described import annotations_at
from riskspec.result_model import IS_VERDICT


def declared(pattern):
    return annotations_at(Results, ["0" if step.startswith("<") else step for step in pattern])


@pytest.mark.parametrize("kind", figure_kinds(), ids=lambda kind: ".".join(kind.pattern))
def test_a_named_figure_and_its_terms_are_results(kind):
    assert declared(kind.pattern) is not None
    assert kind.unit != "verdict" or IS_VERDICT in declared(kind.pattern)
    figure = NamedFigure(kind, kind.pattern, {})
    for key in [*kind.rests_on, *re.findall(r"\{(.*?)\}", " ".join(kind.formulas))]:
        assert named_figure({}, term_path(key, figure, {})), key


def test_a_formula_is_shown_only_if_it_gives_the_value():
    content = {"options": {"a": {"hurdle": 0.02, "volatility": 0.1, "ex_ante_alpha": -0.01}}}

    def worked(*formulas):
        kind = FigureKind(("options", "<option>", "hurdle"), "hurdle", formulas=list(formulas))
        return worked_formula(NamedFigure(kind, ("options", "a", "hurdle"), content))

    assert worked("{volatility} / 4", "{volatility} / 0", "{missing} * 2") is None
    assert (
        worked("{volatility} / 4", "{volatility}^2 - {.ex_ante_alpha}").in_numbers == "10.000%^2 - (-1.000%)"
    )
    assert worked("2 * sum[{/options.<other>.volatility}^2]").in_numbers == "2 × (10.000%^2)"
