"""The excerpt of a comparison."""

from riskspec.publish.excerpt import Excerpt
from riskspec.publish.excerpts.disclosures import add_products


def fill(excerpt: Excerpt, name: str) -> None:
    add_products(excerpt, excerpt.computation.results.comparisons[name].products, ("comparisons", name))
    excerpt.add_entry("comparisons", name)
