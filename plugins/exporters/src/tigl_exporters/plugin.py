"""Registers the formats."""
