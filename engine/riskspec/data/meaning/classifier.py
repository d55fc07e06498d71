"""Gives each column of a table its meaning. Only the columns asked about, and their neighbours, are read."""

from dataclasses import replace
from functools import cache
from typing import Literal

import numpy as np

from riskspec.data.meaning import changes, levels, payments
from riskspec.data.meaning.alone import PRICE, could_be_a_yield, is_written_as_a_rate
from riskspec.data.meaning.levels import Relation, is_named_with_income
from riskspec.data.meaning.neighbours import REACH, Neighbours
from riskspec.data.meaning.payments import Match
from riskspec.data.meaning.profile import Profile
from riskspec.data.meaning.quotes import judge_quote
from riskspec.data.meaning.sizes import as_count, as_size
from riskspec.data.meaning.verdict import LEVELS, Meaning, Payments
from riskspec.data.table import Column, Table


class Classifier:
    def __init__(self, table: Table) -> None:
        with np.errstate(all="ignore"):
            self._near = Neighbours(table)
        self._as_level, self._payer = cache(self._judge_level), cache(self._find_payer)

    def meaning(self, column: Column) -> Meaning:
        if (own := self._near.profiles.get(column)) is None:
            return Meaning("other", "it is mostly text")
        with np.errstate(all="ignore"):
            if match := self._payer(own):
                return match.meaning
            if meaning := self._near.formula(own) or self._as_dense_payments(own):
                return meaning
            if self._near.alone(own) is not PRICE:
                return self._judge_change(own)
            meaning = self._as_level(own)
            return self._with_payments(own, meaning) if meaning.looks_like == "price" else meaning

    def possible_payments(self, price: Column) -> list[Column]:
        """The columns that could hold what a price pays out, although nothing shows that they do."""
        own = self._near.profiles.get(price)
        if own is None:
            return []
        small = (each.column for each in self._near.of(own) if each.typical < own.typical / 5)
        return [each for each in small if self.meaning(each).may_pay is price]

    def unit(self, column: Column) -> Literal["percent", "decimal"]:
        """How the column is written, if it holds returns or rates."""
        own = self._near.profiles[column]
        if "percent" in own.hints or (own.highest > 0.5 and self.meaning(column).looks_like == "rate"):
            return column.unit or "percent"
        return column.unit or self._near.returns.unit

    def _judge_level(self, own: Profile) -> Meaning:
        relations = list(self._near.relations(own, "copy", "sum", "income", "size", "quote"))
        derived = {each.kind: each.price for each in reversed(relations) if each.derived is own}
        if price := derived.get("sum"):
            why = f"it is {price.name} plus the payments so far, added on and not reinvested"
            return Meaning("other", why, better=price.column)
        if meaning := as_size(self._near, own, derived.get("size")) or self._as_quote(own, relations):
            return meaning
        near = self._near.levels_near(own)
        # Among many funds, two may well hold the same things.
        if (price := derived.get("copy")) and (len(near) < 2 or own.hints or price.hints):
            return Meaning("price", f"it moves exactly as {price.name} does", better=price.column)
        totals = [each.derived for each in relations if each.kind == "income" and each.price is own]
        if total := next((each for each in totals if not as_size(self._near, each)), None):
            why = f"{total.name} is the same with its income: their ratio only rises"
            return Meaning("price", why, better=total.column, lacks_income=True)
        if price := derived.get("income"):
            why = f"it is {price.name} with its income: their ratio only rises"
            return Meaning("total_return", why, is_seen_with_income=True)
        if total := next((each for each in near if is_named_with_income(own, each)), None):
            why = f"the heading of {total.name} says that it is the same with its income"
            return Meaning("price", why, better=total.column, lacks_income=True)
        if "total_return" in own.hints:
            return Meaning(
                "total_return", "it moves as a price does, and its heading says that it has its income"
            )
        return PRICE if "close" in own.hints else self._as_yield(own) or as_count(self._near, own) or PRICE

    def _as_yield(self, own: Profile) -> Meaning | None:
        near = self._near.levels_near(own)
        if price := next((each for each in near if levels.is_yield_of(own, each)), None):
            return Meaning("rate", f"it is small, and falls as {price.name} rises, as its yield does", False)
        is_a_curve = len(near) >= 2 and all(map(is_written_as_a_rate, [own, *near]))
        if is_a_curve and any(each.values[0] != own.values[0] for each in near):
            return Meaning(
                "rate", "it and its neighbours are small and have two decimals, as yields do", False
            )
        if not could_be_a_yield(own):
            return None
        prices = [each for each in near if not could_be_a_yield(each)]
        if not prices or (len(prices) < 3 and all(each.typical > 10 * own.typical for each in prices)):
            return Meaning("rate", "it is small, has two decimals and ranges widely, as a yield does", False)
        return None

    def _as_dense_payments(self, own: Profile) -> Meaning | None:
        prices = self._near.levels_near(own)
        if len(prices) != 1 or own.hints or self._near.alone(own).looks_like not in ("price", "other"):
            return None
        if payments.could_pay(own) and payments.could_pay_every_time(own, prices[0]):
            why = f"it is as small beside {prices[0].name} as a payment, but stands on every date"
            return Meaning("other", why, False, may_pay=prices[0].column)
        return None

    def _as_quote(self, own: Profile, relations: list[Relation]) -> Meaning | None:
        beside = {each for one in relations if one.kind == "quote" for each in (one.price, one.derived)}
        beside |= {one.derived for each in beside for one in self._near.relations(each, "quote")}
        quotes = [
            each
            for each in sorted(beside, key=self._near.positions.__getitem__)
            if not any(one.derived is each for one in self._near.relations(each, "copy", "income"))
        ]
        # Two funds among many may track each other as closely as a bid and an offer do.
        are_twins = (
            len(quotes) == 2
            and len(self._near.levels_near(own)) > 3
            and not any(each.hints for each in quotes)
            and not self._near.share_a_label(*quotes)
        )
        if own in quotes and not are_twins and (meaning := judge_quote(own, quotes)):
            return meaning
        closes = (
            [each for each in self._near.of(own) if "close" in each.hints]
            if own.hints & {"quote", "close"} == {"quote"}
            else []
        )
        if closes:
            why = f"its heading names another quote of the day than {closes[0].name}"
            return Meaning("range", why, better=closes[0].column)
        return None

    def _judge_change(self, own: Profile) -> Meaning:
        alone = self._near.alone(own)
        if not len(own.values) or not (own.often_negative or alone.looks_like in ("return", "rate")):
            return alone
        others = [
            each
            for each in self._near.of(own)
            if each.often_negative or self._near.alone(each).looks_like == "return"
        ]
        earlier = [each for each in others if self._near.positions[each] < self._near.positions[own]][-REACH:]
        rates = [each for each in self._near.of(own) if self._near.alone(each).looks_like == "rate"]
        return (
            changes.against_rates(own, [*rates, *filter(is_written_as_a_rate, self._near.levels_near(own))])
            or changes.against_prices(own, self._near.levels_near(own))
            or changes.against_returns(own, earlier, others)
            or alone
        )

    def _find_payer(self, own: Profile) -> Match | None:
        """The price whose payments a column may hold."""
        alone = self._near.alone(own).looks_like
        if (
            alone in ("size", "return")
            or (alone == "rate" and "rate" in own.hints)
            or not payments.could_pay(own)
        ):
            return None
        prices = [each for each in self._near.levels_near(own) if payments.is_sparse_beside(own, each)]
        prices = [each for each in prices if self._as_level(each).looks_like in LEVELS]
        matches = [match for each in prices if (match := payments.match_of(own, each))]

        def nearness(match: Match) -> tuple[bool, bool, int]:
            distance = self._near.positions[own] - self._near.positions[match.price]
            return self._near.share_a_label(own, match.price), distance > 0, -abs(distance)

        nearest = max(matches, key=nearness, default=None)
        if nearest and self._alternates(own, nearest.price):
            return nearest
        if sure := [each for each in matches if each.falls == "yes"]:
            return max(sure, key=lambda each: (self._near.share_a_label(own, each.price), each.evidence))
        # Among many funds, one that is priced less often than the rest is sparse too.
        is_a_fund = alone == "price" and len(self._near.levels_near(own)) > 2
        if "distribution" not in own.hints and (is_a_fund or own in self._near.in_remarks):
            return None
        return nearest

    def _alternates(self, paid: Profile, price: Profile) -> bool:
        """Funds pay on the same dates, so where each price has its payments next to it, that decides."""
        at = self._near.positions[paid]
        beside = {self._near.positions[each] - at: each for each in self._near.of(paid)}
        return beside.get(-1) is price and any(
            {step, step - 1} <= set(beside) and 2 * len(beside[step].days) < len(beside[step - 1].days)
            for step in (-2, 2)
        )

    def _with_payments(self, own: Profile, meaning: Meaning) -> Meaning:
        for total in (each.derived for each in self._near.relations(own, "sum") if each.price is own):
            if amounts := payments.steps_between(own, total):
                why = f"the steps by which {total.name} draws away from it are its payments"
                return replace(meaning, why=why, payments=Payments((total.column,), amounts))
        beside = self._near.of(own)
        matches = (self._payer(each) for each in beside if len(each.days) < len(own.days) or each.hints)
        found = [each for each in matches if each and each.price is own and each.holds_payments]
        if not found or meaning.better:
            return meaning
        best = max(found, key=lambda each: each.evidence)
        # Yahoo's downloads list payments beside prices that are already adjusted, and so are not rounded.
        is_adjusted = own.step < 1e-5 and any("quote" in each.hints for each in beside)
        if best.falls == "no" or (best.falls == "unclear" and is_adjusted):
            why = f"it is not seen to fall by {best.paid.name}, so it already includes those payments"
            return Meaning("total_return", why, is_seen_with_income=best.falls == "no")
        is_one_column = len(found) == 1 and best.paid not in self._near.in_remarks
        amounts, scale = ({}, best.scale) if is_one_column else (payments.added_up(found), 1)
        paid = Payments(tuple(each.paid.column for each in found), amounts, scale, best.falls == "yes")
        return replace(meaning, why=f"it moves as a price does, and pays out {best.paid.name}", payments=paid)
