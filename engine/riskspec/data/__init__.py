"""Files to dated, labelled series."""
