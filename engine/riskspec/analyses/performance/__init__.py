"""An option's past: what its members earned, and the worst periods of today's holdings."""
