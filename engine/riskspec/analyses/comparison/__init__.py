"""Funds and products side by side."""
