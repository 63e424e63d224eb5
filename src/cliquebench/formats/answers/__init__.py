"""Writes answers for people and for programs, and reads them back."""
