"""Gives each column of a table its meaning. Only the columns asked about, and their neighbours, are read."""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, cached_property
from typing import Literal

import numpy as np

from riskspec.data.meaning import changes, levels, payments
from riskspec.data.meaning.alone import PRICE, FileReturns, could_be_a_yield, judge_alone
from riskspec.data.meaning.levels import Kind, Relation, is_named_with_income
from riskspec.data.meaning.payments import Match
from riskspec.data.meaning.profile import Profile
from riskspec.data.meaning.quotes import judge_quote
from riskspec.data.meaning.verdict import LEVELS, Meaning, Payments
from riskspec.data.table import Column, Table

_NARROW, _REACH = 16, 5
"""In a file of more columns than the first, a column's neighbours are those within the second."""


class Classifier:
    def __init__(self, table: Table) -> None:
        readable = [each for each in table.columns if each.remarked or not each.is_text]
        self._profiles = {column: Profile(column.remarked or column) for column in readable}
        self._order = list(self._profiles.values())
        self._in_remarks = {self._profiles[column] for column in readable if column.remarked}
        self._positions = {profile: index for index, profile in enumerate(self._order)}
        self._returns = FileReturns.of([each for each in self._order if len(each.values)])
        self._alone: Callable[[Profile], Meaning] = cache(lambda own: judge_alone(own, self._returns))
        self._neighbours = cache(self._find_neighbours)
        self._levels_near = cache(self._find_levels_near)
        self._relation = cache(levels.relation_of)
        self._as_level = cache(self._judge_level)
        self._payer = cache(self._find_payer)

    def meaning(self, column: Column) -> Meaning:
        if (own := self._profiles.get(column)) is None:
            return Meaning("other", "it is mostly text")
        with np.errstate(all="ignore"):
            if match := self._payer(own):
                seen = (
                    "falls by it on its dates" if match.falls == "yes" else "has a value on many more dates"
                )
                why = f"it is small beside {match.price.name}, which {seen}"
                if match.falls != "yes" and "distribution" in own.hints:
                    why = f"its heading says so, and it is small beside {match.price.name}"
                return Meaning("distribution", why, better=match.price.column)
            if self._alone(own) is not PRICE:
                return self._judge_change(own)
            meaning = self._as_level(own)
            return self._with_payments(own, meaning) if meaning.looks_like == "price" else meaning

    def unit(self, column: Column) -> Literal["percent", "decimal"]:
        """How the column is written, if it holds returns or rates."""
        own = self._profiles[column]
        if "percent" in own.hints or (self._alone(own).looks_like == "rate" and own.highest > 0.5):
            return column.unit or "percent"
        return column.unit or self._returns.unit

    @cached_property
    def _by_label(self) -> dict[str, list[Profile]]:
        groups = defaultdict(list)
        for profile in self._order:
            for label in profile.column.labels:
                groups[label].append(profile)
        return {label: group for label, group in groups.items() if len(group) <= _NARROW}

    def _find_neighbours(self, own: Profile) -> list[Profile]:
        """In the file's order. A fund's columns stand together, or else share a heading."""
        at, reach = self._positions[own], _NARROW if len(self._order) <= _NARROW else _REACH
        near = {*self._order[max(at - reach, 0) : at + reach + 1]}
        near.update(each for label in own.column.labels for each in self._by_label.get(label, ()))
        return sorted((each for each in near - {own} if len(each.values)), key=self._positions.__getitem__)

    def _find_levels_near(self, own: Profile) -> list[Profile]:
        return [
            each
            for each in self._neighbours(own)
            if self._alone(each) is PRICE and each not in self._in_remarks
        ]

    def _relations(self, own: Profile, *kinds: Kind) -> Iterator[Relation]:
        """The nearest column's first."""
        at = self._positions[own]
        for other in sorted(self._levels_near(own), key=lambda each: abs(self._positions[each] - at)):
            is_left = self._positions[own] < self._positions[other]
            found = self._relation(own, other) if is_left else self._relation(other, own)
            if found and found.kind in kinds:
                yield found

    def _judge_level(self, own: Profile) -> Meaning:
        relations = list(self._relations(own, "copy", "sum", "income", "size", "quote"))
        derived = {each.kind: each.price for each in reversed(relations) if each.derived is own}
        if price := derived.get("sum"):
            why = f"it is {price.name} plus the payments so far, added on and not reinvested"
            return Meaning("other", why, better=price.column)
        if meaning := self._as_size(own, derived.get("size")) or self._as_quote(own, relations):
            return meaning
        if price := derived.get("copy"):
            return Meaning("price", f"it moves exactly as {price.name} does", better=price.column)
        totals = [each.derived for each in relations if each.kind == "income" and each.price is own]
        if total := next((each for each in totals if not self._as_size(each, None)), None):
            why = f"{total.name} is the same with its income: their ratio only rises"
            return Meaning("price", why, better=total.column, lacks_income=True)
        if price := derived.get("income"):
            why = f"it is {price.name} with its income: their ratio only rises"
            return Meaning("total_return", why, is_seen_with_income=True)
        if total := next((each for each in self._levels_near(own) if is_named_with_income(own, each)), None):
            why = f"the heading of {total.name} says that it is the same with its income"
            return Meaning("price", why, better=total.column, lacks_income=True)
        if "total_return" in own.hints:
            return Meaning(
                "total_return", "it moves as a price does, and its heading says that it has its income"
            )
        if (
            could_be_a_yield(own)
            and not own.hints & {"close"}
            and all(map(could_be_a_yield, self._levels_near(own)))
        ):
            return Meaning("rate", "it is small, has two decimals and ranges widely, as a yield does", False)
        return PRICE

    def _as_size(self, own: Profile, price: Profile | None) -> Meaning | None:
        if price:
            return Meaning(
                "size", f"it is {price.name} times a slowly moving number of units", better=price.column
            )
        near = self._levels_near(own)
        if price := next((each for each in near if levels.is_amount_beside(own, each)), None):
            return Meaning(
                "size", f"it is far too large to be a price beside {price.name}", better=price.column
            )
        amounts = [each for each in self._neighbours(own) if self._is_amount(each)]
        for amount in amounts:
            for price in (each for each in near if each is not amount):
                if levels.is_product(own, price, amount):
                    return Meaning("size", f"it is {price.name} times {amount.name}", better=price.column)
                if self._counts_units(own, price, amount) and levels.is_product(amount, price, own):
                    why = f"it is {amount.name} divided by {price.name}: a number of units"
                    return Meaning("size", why, better=price.column)
        return None

    def _is_amount(self, own: Profile) -> bool:
        if self._alone(own) is not PRICE:
            return self._alone(own).looks_like == "size"
        return own.typical > 1e5 or (
            len(self._order) <= _NARROW and any(each.derived is own for each in self._relations(own, "size"))
        )

    def _counts_units(self, own: Profile, other: Profile, amount: Profile) -> bool:
        """Of two columns whose product is an amount, the price is the one that the amount was found from."""
        if levels.is_amount_beside(own, other) or levels.is_amount_beside(other, own):
            return own.typical > other.typical
        if self._alone(amount) is PRICE:
            prices = [each.price for each in self._relations(amount, "size") if each.derived is amount]
            if (own in prices) != (other in prices):
                return other in prices
        return "close" not in own.hints and (
            "close" in other.hints or self._positions[own] > self._positions[other]
        )

    def _as_quote(self, own: Profile, relations: list[Relation]) -> Meaning | None:
        beside = {each for one in relations if one.kind == "quote" for each in (one.price, one.derived)}
        beside |= {one.derived for each in beside for one in self._relations(each, "quote")}
        quotes = [
            each
            for each in sorted(beside, key=self._positions.__getitem__)
            if not any(one.derived is each for one in self._relations(each, "copy", "income"))
        ]
        if own in quotes and (meaning := judge_quote(own, quotes)):
            return meaning
        closes = (
            [each for each in self._neighbours(own) if "close" in each.hints]
            if own.hints & {"quote", "close"} == {"quote"}
            else []
        )
        if closes:
            why = f"its heading names another quote of the day than {closes[0].name}"
            return Meaning("range", why, better=closes[0].column)
        return None

    def _judge_change(self, own: Profile) -> Meaning:
        alone = self._alone(own)
        if not len(own.values) or not (own.often_negative or alone.looks_like in ("return", "rate")):
            return alone
        others = [
            each
            for each in self._neighbours(own)
            if each.often_negative or self._alone(each).looks_like == "return"
        ]
        earlier = [each for each in others if self._positions[each] < self._positions[own]][-_REACH:]
        return (
            changes.against_prices(own, self._levels_near(own))
            or changes.against_returns(own, earlier, others)
            or alone
        )

    def _find_payer(self, own: Profile) -> Match | None:
        if not payments.could_pay(own) or self._alone(own).looks_like in ("size", "return"):
            return None
        if self._alone(own).looks_like == "rate" and "rate" in own.hints:
            return None
        prices = [each for each in self._levels_near(own) if payments.is_sparse_beside(own, each)]
        prices = [each for each in prices if self._as_level(each).looks_like in LEVELS]
        matches = [match for each in prices if (match := payments.match_of(own, each))]
        if sure := [each for each in matches if each.falls == "yes"]:
            shared = [each for each in sure if self._shares_label(own, each.price)]
            return max(shared or sure, key=lambda each: each.evidence)
        if "distribution" not in own.hints:
            if own in self._in_remarks:
                return None
            # A fund that is priced less often than its neighbours is sparse too.
            is_regular = self._alone(own) is PRICE and len(self._levels_near(own)) > 2
            matches = [each for each in matches if each.falls == "unclear" and not is_regular]
        at = self._positions[own]

        def nearness(match: Match) -> tuple[bool, bool, int]:
            position = self._positions[match.price]
            return self._shares_label(own, match.price), position < at, -abs(position - at)

        return max(matches, key=nearness, default=None)

    def _shares_label(self, one: Profile, other: Profile) -> bool:
        return any(other in self._by_label.get(label, ()) for label in one.column.labels)

    def _with_payments(self, own: Profile, meaning: Meaning) -> Meaning:
        for each in self._relations(own, "sum"):
            if each.price is own and (amounts := payments.steps_between(own, each.derived)):
                why = f"the steps by which {each.derived.name} draws away from it are its payments"
                return replace(meaning, why=why, payments=Payments((each.derived.column,), amounts))
        sparse = [each for each in self._neighbours(own) if len(each.days) < len(own.days) or each.hints]
        found = {each: match for each in sparse if (match := self._payer(each)) and match.price is own}
        if not found or meaning.better:
            return meaning
        first, match = max(found.items(), key=lambda item: item[1].evidence)
        # Yahoo's downloads list payments beside prices that are already adjusted, and so are not rounded.
        is_adjusted = own.step < 1e-5 and any("quote" in each.hints for each in self._neighbours(own))
        if match.falls == "no" or (match.falls == "unclear" and is_adjusted):
            return Meaning(
                "total_return",
                f"it does not fall by {first.name}, so it already includes them",
                is_seen_with_income=match.falls == "no",
            )
        amounts = Counter[dt.date]()
        for each in found if len(found) > 1 or first in self._in_remarks else ():
            amounts.update(
                dict(zip(each.days.tolist(), (found[each].scale * each.values).tolist(), strict=True))
            )
        paid = Payments(
            tuple(each.column for each in found),
            dict(sorted(amounts.items())),
            1 if amounts else match.scale,
            match.falls == "yes",
        )
        return replace(meaning, why=f"it moves as a price does, and pays out {first.name}", payments=paid)
