"""What each kind of public document takes from the spec.

A module is named after the kind's section, and has `fill(excerpt, name)`, which adds one entry's settings.
"""
