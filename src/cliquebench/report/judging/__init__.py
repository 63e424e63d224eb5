"""Does a paper's number or claim hold on these records? docs/verdicts.md gives the rules."""
