"""Columns that move as prices do, but are amounts of money or counts, as their neighbours show."""

from riskspec.data.meaning import changes, levels
from riskspec.data.meaning.alone import PRICE
from riskspec.data.meaning.neighbours import Neighbours
from riskspec.data.meaning.profile import Profile
from riskspec.data.meaning.verdict import Meaning


def as_size(near: Neighbours, own: Profile, price: Profile | None = None) -> Meaning | None:
    """`price` is given if the column is already known to be that price times a count."""
    if price:
        return Meaning(
            "size", f"it is {price.name} times a slowly moving number of units", better=price.column
        )
    prices_near = near.levels_near(own)
    if price := next((each for each in prices_near if levels.is_amount_beside(own, each)), None):
        return Meaning("size", f"it is far too large to be a price beside {price.name}", better=price.column)
    amounts = [each for each in near.of(own) if _is_amount(near, each)]
    for amount in amounts:
        for price in (each for each in prices_near if each is not amount):
            if levels.is_product(own, price, amount):
                return Meaning("size", f"it is {price.name} times {amount.name}", better=price.column)
            if _counts_units(near, own, price, amount) and levels.is_product(amount, price, own):
                why = f"it is {amount.name} divided by {price.name}: a number of units"
                return Meaning("size", why, better=price.column)
    return None


def as_count(near: Neighbours, own: Profile) -> Meaning | None:
    """What stands beside one fund's price and size, or beside its returns, is seldom a second fund."""
    others = near.of(own) if near.is_narrow else []
    returns = [each for each in others if near.alone(each).looks_like == "return"]
    for each in returns:
        scale = 100 if (each.column.unit or near.returns.unit) == "percent" else 1
        if levels.grows_apart_from(own, each, scale) and not changes.against_prices(each, [own]):
            return Meaning("size", f"it moves with {each.name}, but money also flows in or out", False)
    if own.is_whole and not any(each.price is own for each in near.relations(own, "size")):
        prices_near = near.levels_near(own)
        amounts = [each for each in others if _is_amount(near, each)]
        prices = [each for each in prices_near if each not in amounts]
        if len(prices) == 1 and prices[0].step < 0.01:
            if any(each is not own for each in amounts):
                return Meaning("size", f"it is a whole number beside {prices[0].name} and its size", False)
            if levels.follows_far_above(own, prices[0]):
                return Meaning(
                    "size", f"it is a far larger whole number that moves with {prices[0].name}", False
                )
    return None


def _is_amount(near: Neighbours, own: Profile) -> bool:
    if near.alone(own) is not PRICE:
        return near.alone(own).looks_like == "size"
    return own.typical > 1e5 or (
        near.is_narrow and any(each.derived is own for each in near.relations(own, "size"))
    )


def _counts_units(near: Neighbours, own: Profile, other: Profile, amount: Profile) -> bool:
    """Of two columns whose product is an amount, the price is the one that the amount was found from."""
    if levels.is_amount_beside(own, other) or levels.is_amount_beside(other, own):
        return own.typical > other.typical
    if near.alone(amount) is PRICE:
        prices = [each.price for each in near.relations(amount, "size") if each.derived is amount]
        if (own in prices) != (other in prices):
            return other in prices
    return "close" not in own.hints and (
        "close" in other.hints or near.positions[own] > near.positions[other]
    )
