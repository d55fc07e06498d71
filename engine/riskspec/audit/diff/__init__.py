"""Comparing two states of a fund."""
