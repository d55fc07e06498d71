"""Projections of a saver's pot, from the fund's stated assumptions."""
