"""Turns the records into tables, figures and pages, and compares them with the papers."""
