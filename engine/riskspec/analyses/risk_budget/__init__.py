"""The risk budget: whether active management earns its risk."""
