"""Assumed correlations."""

Correlations = dict[str, dict[str, float]]
