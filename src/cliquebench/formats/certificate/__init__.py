"""Stores the proof of a bound in a file, and reads it back."""
