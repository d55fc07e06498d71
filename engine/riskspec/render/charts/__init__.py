"""Charts as plain SVG: small, sharp in print, and the same bytes on every machine."""
