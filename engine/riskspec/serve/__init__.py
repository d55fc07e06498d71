"""The live report: a spec's pages in a browser on this machine, kept up to date as its files are saved."""
