"""Tracking-error and VaR limits for active mandates."""
