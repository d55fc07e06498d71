"""Which of a day's several quotes is its closing price."""

import math
from collections.abc import Sequence
from itertools import permutations

import numpy as np

from riskspec.data.meaning.pairs import FEWEST, Pair
from riskspec.data.meaning.profile import Profile, middle, share
from riskspec.data.meaning.verdict import Meaning

_NEARLY_ALL = 0.97


def judge_quote(own: Profile, quotes: Sequence[Profile]) -> Meaning | None:
    """`quotes` are in the file's order, and include `own`. None if it is the close, or nothing shows one."""
    pairs = [Pair(*two) for two in permutations(quotes, 2)]
    ordered = [
        each for each in pairs if share(each.log_ratio >= 0) > _NEARLY_ALL and share(each.log_ratio > 0) > 0.3
    ]
    widest = max(ordered, key=lambda each: middle(each.log_ratio), default=None)
    between = [each for each in quotes if not widest or each not in (widest.first, widest.second)]
    opens = {
        each.second
        for each in pairs
        if each.first in between and _opens_at_last_close(each, bool(widest) and each.second in between)
    }
    if not opens and not (widest and (between or len(widest) >= 5 * FEWEST or widest.is_proportional)):
        return None
    # The usual orders are open, high, low, close and last, open, high, low.
    close = max(
        reversed(quotes) if between and between != list(quotes[:2]) else quotes,
        key=lambda each: (
            "close" in each.hints,
            "quote" not in each.hints,
            each in between,
            each not in opens,
        ),
    )
    if own is close:
        return None
    if widest and own in (widest.first, widest.second):
        side = "below" if own is widest.second else "above"
        why = f"it keeps close to {close.name} and is hardly ever {side} it, as a high, low, bid or offer is"
    elif own in opens:
        why = f"it starts where {close.name} ended the time before, as an opening price does"
    else:
        why = f"it lies within the same day's range as {close.name}, which is taken as the close"
    return Meaning("range", why, is_sure=bool(widest and between), better=close.column)


def _opens_at_last_close(pair: Pair, is_bracketed: bool) -> bool:
    """Whether the second is nearer to the first's last value than the first is to the second's."""
    overnight, backwards = (
        np.abs(np.log(np.abs(now[1:] / before[:-1]))) for now, before in ((pair.b, pair.a), (pair.a, pair.b))
    )
    if is_bracketed:  # One of the two is the open, so it is enough that chance is ruled out.
        return share((overnight < backwards)[overnight != backwards]) > 0.5 + 1.25 / math.sqrt(len(pair))
    return min(middle(backwards) / 2, middle(np.abs(pair.log_ratio))) > middle(overnight)
