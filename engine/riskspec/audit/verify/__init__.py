"""Recomputing a published result from what it carries."""
