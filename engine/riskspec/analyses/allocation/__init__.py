"""Allocation under limits, with the risk split among assets and groups."""
