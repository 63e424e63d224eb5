"""Readers for the formats that are nested or binary."""
