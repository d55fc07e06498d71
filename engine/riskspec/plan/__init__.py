"""The step graph: building it, sharing equal steps, running it. It knows no finance."""
