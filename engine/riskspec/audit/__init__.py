"""Questions about a run: verify, diff, explain and golden files."""
