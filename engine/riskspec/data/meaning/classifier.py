"""Applies the table of signals. Only the columns asked about, and their neighbours, are read."""

import datetime as dt
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from functools import cache
from typing import Literal

import numpy as np

from riskspec.data.meaning import signals
from riskspec.data.meaning.headings import period_of
from riskspec.data.meaning.pairs import Pair
from riskspec.data.meaning.profile import FEWEST, File, Profile, share
from riskspec.data.meaning.signals import Alone, Beside
from riskspec.data.meaning.verdict import LEVELS, Meaning, Payments
from riskspec.data.table import Column, Table
from riskspec.spec.sections.data import RatePeriod, Values

_ANY = ("price", "return", "rate")


class Classifier:
    def __init__(self, table: Table, without: Collection[str] = ()) -> None:
        """`without` names signals to do without, which shows what they earn."""
        self._file, self._titles, self._without = File(table), table.titles, without
        self._alone, self._beside = cache(self._judge_alone), cache(self._judge_beside)
        self._paid, self._pair = cache(self._judge_payments), cache(Pair)

    def meaning(self, column: Column) -> Meaning:
        if (own := self._file.profiles.get(column)) is None:
            return Meaning("other", "it is mostly text")
        with np.errstate(all="ignore"):
            meaning = self._paid(own) or self._beside(own)
            if meaning.looks_like in ("price", "return") and not (meaning.better or meaning.payments):
                meaning = self._with_evidence(own, meaning)
            return self._with_payments(own, meaning) if meaning.looks_like == "price" else meaning

    def possible_payments(self, price: Column) -> list[Column]:
        """The columns that could hold what a price pays out, although nothing shows that they do."""
        own = self._file.profiles.get(price)
        small = (
            each.column for each in (own.neighbours if own else ()) if own and each.typical < own.typical / 5
        )
        return [each for each in small if self.meaning(each).may_pay is price]

    def unit(self, column: Column, values: Values) -> Literal["percent", "decimal"]:
        """How the column is written, if it holds returns or rates."""
        own = self._file.profiles[column]
        is_large = own.highest > 0.5 if values == "rates" else own.lowest >= 0 and own.yearly_gain > 1
        return column.unit or ("percent" if is_large else own.unit)

    def period(self, column: Column) -> RatePeriod:
        """What the file states its rates for."""
        return period_of(column.labels) or period_of(self._titles) or "year"

    def _first(self, table: Sequence[Alone], own: Profile) -> Alone:
        return next((s for s in table if s.name not in self._without and s.holds(own)), table[-1])

    def _first_beside(self, table: Sequence[Beside], pairs: Sequence[Pair]) -> Meaning | None:
        for signal in table:
            for pair in pairs if signal.name not in self._without else ():
                if (table is signals.PAYMENTS or self._fits(signal, pair)) and signal.holds(pair):
                    base = self._close_of(pair.own) if signal.name == "quote" else pair.base
                    return None if base is pair.own else _meaning(signal, pair.own, base)
        return None

    def _fits(self, signal: Beside, pair: Pair) -> bool:
        own, base = self._alone(pair.own).looks_like, self._alone(pair.base).looks_like
        return signal.between[0] in ("any", own) and signal.between[1] in ("any", base)

    def _judge_alone(self, own: Profile) -> Meaning:
        signal = self._first(signals.ALONE, own)
        why = signal.why.format(*(each.name for each in own.difference)) if "{}" in signal.why else signal.why
        return Meaning(
            signal.looks_like,
            why,
            signal.sure,
            signal.name,
            may_be=("returns",) if signal.unless_returns else (),
        )

    def _judge_beside(self, own: Profile) -> Meaning:
        alone = self._alone(own)
        if alone.looks_like not in _ANY:
            return alone
        pairs = [
            self._pair(own, c)
            for c in own.neighbours
            if self._alone(c).looks_like in _ANY and not c.is_remarks
        ]
        meaning = self._first_beside(signals.FORMULAS, pairs) or self._first_beside(
            signals.RELATIONS, self._related(own)
        )
        if not meaning and alone.looks_like == "price" and own.says("total_return"):
            return Meaning("total_return", "its heading says that it has its income", signal="named_price")
        return meaning or alone

    def _levels_near(self, own: Profile) -> list[Profile]:
        return [c for c in own.neighbours if self._alone(c).looks_like == "price" and not c.is_remarks]

    def _related(self, own: Profile) -> list[Pair]:
        others = self._levels_near(own) if self._alone(own).looks_like == "price" else []
        unlike = (c for c in others if not self._pair(*sorted((own, c), key=id)).are_two_funds)
        return [pair for each in unlike if (pair := self._pair(own, each)).count >= FEWEST]

    def _close_of(self, own: Profile) -> Profile:
        """Of a day's quotes, the close is neither the highest nor the lowest, and the open follows it."""
        quotes = [own, *(pair.base for pair in self._related(own) if pair.is_quote)]
        # Two funds among many may track each other as closely as a bid and an offer do.
        is_told = any(each.says("quote") or self._pair(own, each).opens > 0.9 for each in quotes)
        if len(quotes) == 2 and own.peers > 2 and not is_told:
            return own

        def rank(one: Profile) -> tuple[bool, bool, bool, float, int]:
            pairs = [self._pair(one, each) for each in quotes if each is not one]
            is_extreme = any(all(share(side * p.ratio >= 0) > 0.97 for p in pairs) for side in (1, -1))
            opens = max((p.opens for p in pairs if p.count >= FEWEST and not p.is_proportional), default=0)
            return not one.says("close"), one.says("quote"), is_extreme, round(opens, 2), one.position

        return min(quotes, key=rank)

    def _judge_payments(self, own: Profile) -> Meaning | None:
        is_ruled_out = self._alone(own).looks_like in ("size", "return") or own.says("code", "rate", "fund")
        if is_ruled_out or own.lowest < 0 or not own.count or own.column.unit:
            return None
        prices = (c for c in self._levels_near(own) if own.count < c.count or own.typical < c.typical / 20)
        return self._first_beside(
            signals.PAYMENTS, [self._pair(own, c) for c in prices if self._beside(c).looks_like in LEVELS]
        )

    def _with_evidence(self, own: Profile, meaning: Meaning) -> Meaning:
        signal = self._first(signals.EVIDENCE, own)
        if signal.looks_like in ("price", "return"):
            return replace(meaning, why=signal.why, signal=signal.name, is_shown=signal.sure)
        return Meaning(signal.looks_like, signal.why, signal.sure, signal.name)

    def _with_payments(self, own: Profile, meaning: Meaning) -> Meaning:
        judged = ((c, self._paid(c)) for c in own.neighbours if c.count < own.count or c.says("distribution"))
        found = [self._pair(c, own) for c, paid in judged if paid and paid.better is own.column]
        if not found or meaning.better or meaning.payments:
            return meaning
        best = max(found, key=lambda each: each.payment.evidence)
        falls, paid = best.payment.falls, best.own
        # Yahoo's downloads list payments beside prices that are already adjusted, and so are not rounded.
        is_adjusted = own.step < 1e-5 and any(each.says("quote") for each in own.neighbours)
        if falls == "no" or (falls == "unclear" and is_adjusted):
            why = f"it is not seen to fall by {paid.name}, so it already includes those payments"
            return Meaning("total_return", why, signal="payments", is_seen_with_income=falls == "no")
        columns = tuple(each.own.column for each in found)
        is_one_column = len(found) == 1 and not paid.is_remarks
        amounts, scale = ({}, best.payment.scale) if is_one_column else (_added_up(found), 1)
        why = f"it moves as a price does, and pays out {paid.name}"
        return replace(
            meaning, why=why, is_shown=True, payments=Payments(columns, amounts, scale, falls == "yes")
        )


def _meaning(signal: Beside, own: Profile, base: Profile) -> Meaning:
    name, payments = signal.name, None
    if name == "pays_out":
        days, amounts = Pair(base, own).added_on
        payments = Payments((base.column,), dict(zip(days.tolist(), amounts.tolist(), strict=True)))
    return Meaning(
        signal.looks_like,
        signal.why.format(base.name),
        signal.sure,
        name,
        better=base.column if signal.prefers else None,
        lacks_income=name in ("without_income", "named_total", "price_return"),
        payments=payments,
        is_seen_with_income=name == "total_return",
        may_pay=base.column if name == "possible_payments" else None,
    )


def _added_up(pairs: Iterable[Pair]) -> dict[dt.date, float]:
    amounts = defaultdict[dt.date, float](float)
    for pair in pairs:
        for day, amount in zip(pair.own.days.tolist(), pair.own.values.tolist(), strict=True):
            amounts[day] += pair.payment.scale * amount
    return {day: round(amounts[day], 10) for day in sorted(amounts)}
