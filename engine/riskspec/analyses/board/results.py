"""The results under `board`."""

import datetime as dt
from typing import Literal

from riskspec.analyses.previous.results import RollingRisk
from riskspec.result_model import ResultModel, Verdict

LimitKind = Literal["tracking_error", "ranges", "loss", "liquidity", "hurdle"]
LimitState = Literal["breached", "untested", "accepted", "met"]
CureKind = Literal[
    "rebalance", "index_manager", "index_option", "cut_active", "hold_cash", "sell_illiquid", "raise_alpha"
]
WatchRule = Literal[
    "over_limit", "trailing", "trailing_after_lag", "bad_year", "negative_view", "view_contradicted"
]


class LimitTest(ResultModel):
    """One of an option's limits. Its hurdle counts as one only when it is missed or cannot be tested."""

    kind: LimitKind
    """What is limited."""
    stress_test: str | None = None
    """The id of the test, for a limit on loss or liquidity."""
    state: LimitState
    """`accepted` is a breach under a waiver."""


class OptionLimits(ResultModel):
    """An option against all of its limits, and against its objective."""

    state: Verdict[LimitState | None]
    """The first of `breached`, `untested`, `accepted` and `met` that any limit has. None without limits."""
    tests: tuple[LimitTest, ...]
    """Each limit."""
    objective: Literal["met", "missed", "untested"] | None
    """Its past return against its objective, which is an aim and no limit. None without one."""
    objective_period: str | None
    """The key in its `performance` of the period over which that is judged."""


class Cure(ResultModel):
    """The smallest change of its kind that ends one breach, with everything else as it is."""

    kind: CureKind
    """`rebalance`: move money between classes. `index_manager`: move a manager's money to its benchmark.
    `index_option`: hold part of the option passively at its SAA. `cut_active`: shrink a manager's positions
    against its benchmark. `hold_cash`: move money to cash. `sell_illiquid`: swap illiquid assets for liquid
    ones. `raise_alpha`: earn more a year after fees."""
    share: float
    """A fraction of the option; for `cut_active`, of the manager's positions."""
    amount: float | None = None
    """That in money. None without the option's `value`."""
    source: str | None = None
    """The id of the class or manager to take it from, or to review first. None for all alike."""
    target: str | None = None
    """The id of the class to put it in. None if no one class has room, or for cash that is not yet held."""


class Decision(ResultModel):
    """A breach that no waiver accepts, a limit that could not be tested, or a doubt to be settled."""

    code: str
    """That of its finding."""
    subject: str
    """That of its finding."""
    case: str | None = None
    """That of its finding."""
    breach: bool
    """Whether its finding is a breach."""
    option: str | None = None
    """The id of the option that it concerns."""
    figure: float | None = None
    """What was measured."""
    limit: float | None = None
    """What that may not pass."""
    cure: Cure | None = None
    """None where the remedy is not a quantity, as for missing data."""
    new: bool | None = None
    """Whether it began since the previous results. None without them, and for all but a breach."""


class WatchReason(ResultModel):
    """A rule that puts a manager on the watch list."""

    rule: WatchRule
    """`over_limit`: its tracking error is above its limit. `trailing`: it is over 0.25 points a year behind
    its benchmark over 3 years, and over 5 if it has them. `trailing_after_lag`: likewise for an appraised
    manager, against a benchmark that lags as its valuations do. `bad_year`: over the last year it is behind
    by more than that, and by more than twice its tracking error, and it is not appraised. `negative_view`:
    the fund expects an active manager to lose to its benchmark. `view_contradicted`: its record is far below
    the view."""
    figure: float
    """The tracking error, the return over the benchmark, the view, or the past alpha, a year."""


class Passage(ResultModel):
    """Some of the fund's own words, in Markdown."""

    written: str
    """As in the file."""
    text: str
    """With each quoted figure filled in."""


class Action(ResultModel):
    """A row of the commentary's table of actions."""

    action: str
    """What is to be done, in Markdown."""
    owner: str
    """Who is to do it."""
    when: str
    """The date, as it was written."""
    due: dt.date | None
    """That date, if it can be read in only one way."""
    overdue: bool | None
    """Whether it is before `as_of`."""


class Commentary(ResultModel):
    """The fund's own words."""

    passages: dict[str, Passage]
    """By place: `summary`, `option:<id>`, `manager:<id>`, `stress_tests` and `actions`."""
    actions: tuple[Action, ...]
    """In the order of the file."""


class FundClass(ResultModel):
    """An asset class, across all the options."""

    value: float
    """What is held in it, in the fund's currency."""
    weight: float
    """That, as a fraction of the fund."""
    saa: float
    """The fraction that it would be if each option held its SAA."""


class BoardResult(ResultModel):
    """What the board pack adds to the other results."""

    value: float | None
    """The size of all the options together. None unless each has a `value`."""
    classes: dict[str, FundClass]
    """Each class that an option holds or should hold. Empty without `value`."""
    limits: dict[str, OptionLimits]
    """By option."""
    risk: dict[str, RollingRisk]
    """Each option's risk through time, at today's holdings."""
    decisions: tuple[Decision, ...]
    """Breaches first. Among like ones: those about options, then about managers, then the rest."""
    held: dict[str, float | None]
    """Each manager that an option holds today, with the money. None if one of them has no `value`."""
    watch_list: dict[str, tuple[WatchReason, ...]]
    """By manager, among those held: the one with most reasons first."""
    commentary: Commentary | None
    """None if the spec names none."""
