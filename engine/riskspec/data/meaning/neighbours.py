"""A table's columns with their neighbours. Nothing is worked out until it is asked for, nor twice."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache, cached_property

from riskspec.data.meaning.alone import PRICE, FileReturns, judge_alone
from riskspec.data.meaning.levels import Kind, Relation, relation_of
from riskspec.data.meaning.profile import Profile
from riskspec.data.meaning.verdict import Meaning
from riskspec.data.table import Table

REACH = 5
"""How far a column's neighbours stand from it, in a wide file."""
_NARROW = 16


class Neighbours:
    def __init__(self, table: Table) -> None:
        readable = [each for each in table.columns if each.remarked or not each.is_text]
        self.profiles = {column: Profile(column.remarked or column) for column in readable}
        self.in_remarks = {self.profiles[column] for column in readable if column.remarked}
        self._order = list(self.profiles.values())
        self.positions = {profile: index for index, profile in enumerate(self._order)}
        self.is_narrow = len(self._order) <= _NARROW
        self.returns = FileReturns.of([each for each in self._order if len(each.values)])
        self.alone, self.of, self.levels_near = cache(self._alone), cache(self._of), cache(self._levels_near)
        self._relation = cache(relation_of)

    def relations(self, own: Profile, *kinds: Kind) -> Iterator[Relation]:
        """The nearest column's first."""
        for other in self.levels_near(own):
            is_left = self.positions[own] < self.positions[other]
            found = self._relation(own, other) if is_left else self._relation(other, own)
            if found and found.kind in kinds:
                yield found

    def share_a_label(self, one: Profile, other: Profile) -> bool:
        return any(other in self._by_label.get(label, ()) for label in one.column.labels)

    def _alone(self, own: Profile) -> Meaning:
        return judge_alone(own, self.returns)

    def _of(self, own: Profile) -> list[Profile]:
        """In the file's order. A fund's columns stand together, or else share a heading."""
        at, reach = self.positions[own], _NARROW if self.is_narrow else REACH
        near = {*self._order[max(at - reach, 0) : at + reach + 1]}
        near.update(each for label in own.column.labels for each in self._by_label.get(label, ()))
        return sorted((each for each in near - {own} if len(each.values)), key=self.positions.__getitem__)

    def _levels_near(self, own: Profile) -> list[Profile]:
        """The neighbours that by themselves look like prices, the nearest first."""
        levels = (each for each in self.of(own) if self.alone(each) is PRICE and each not in self.in_remarks)
        return sorted(levels, key=lambda each: abs(self.positions[each] - self.positions[own]))

    @cached_property
    def _by_label(self) -> dict[str, list[Profile]]:
        groups = defaultdict(list)
        for profile in self._order:
            for label in profile.column.labels:
                groups[label].append(profile)
        return {label: group for label, group in groups.items() if len(group) <= _NARROW}
