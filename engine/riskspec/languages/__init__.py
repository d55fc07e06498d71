"""The languages that savers read. Each is one catalogue in disclosures/languages."""
