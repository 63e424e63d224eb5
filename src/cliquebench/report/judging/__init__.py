"""Judges a paper's numbers and claims against the records. docs/verdicts.md gives the rules."""
