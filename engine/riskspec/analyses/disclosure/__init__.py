"""Consumer risk tables."""
