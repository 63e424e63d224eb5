"""From records to tables, figures, the scorecard and the page."""
