"""Evidence about a run: its manifest, its output folder and its golden files."""
