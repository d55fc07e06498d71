"""Statutory risk indicators."""
