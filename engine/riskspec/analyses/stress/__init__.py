"""Stress tests: past periods replayed, and shocks to asset classes."""
