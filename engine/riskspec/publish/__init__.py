"""The files of a run: the output folder, its manifest, the attachments of each PDF, and packs."""
