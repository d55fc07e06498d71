"""The `comparisons` section: managers ranked at a common volatility, or a range of products side by side."""

from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, WithJsonSchema, model_validator

from riskspec.spec.base import Model, invalid
from riskspec.spec.terms import AnnualReturn, Falls, Volatility
from riskspec.spec.values import Id, Series, Words, id_in
from riskspec.spec.window import Windowed

MAX_COMPARED_FUNDS = 5_000


class ComparedFund(Model):
    """A fund in a ranking: a series, or its published return and volatility."""

    name: Words | None = None
    """The name to print. Default: the id."""
    series: Series | None = None
    """The fund's prices or returns."""
    published_return: AnnualReturn | None = Field(None, alias="return")
    """Its published compound yearly return."""
    volatility: Volatility | None = None
    """Its published yearly volatility."""

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        self.exactly_one_of("series", "published_return")
        self.exactly_one_of("series", "volatility")
        return self


def _all_as_empty(value: Any) -> Any:
    if value == []:
        raise invalid("The list of products is empty.", "List their ids, or write `all`.")
    return () if value == "all" else value


class Comparison(Windowed):
    """One page that compares `funds`, or `products`."""

    name: Words | None = None
    """The page's title."""
    funds: Annotated[dict[Id, ComparedFund], Field(min_length=2, max_length=MAX_COMPARED_FUNDS)] | None = None
    """Funds to rank by return, before and after scaling to their median volatility."""
    drawdown: Falls | None = None
    """Adds each fund's chances of falls, assuming normal returns with its return and volatility."""
    products: (
        Annotated[
            tuple[Annotated[str, id_in("disclosures")], ...],
            BeforeValidator(_all_as_empty),
            WithJsonSchema(
                {"title": "list of ids, or all", "type": ["array", "string"], "examples": ["all"]}
            ),
        ]
        | None
    ) = None
    """The disclosures whose one-year rows are set side by side, or `all`."""

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        self.exactly_one_of("funds", "products")
        self.only_with(self.funds is not None, "`funds`", "drawdown")
        self.only_with(any(fund.series for fund in (self.funds or {}).values()), "a `series`", "start", "end")
        return self
