"""Plans runs, executes them under limits, and keeps their records."""
