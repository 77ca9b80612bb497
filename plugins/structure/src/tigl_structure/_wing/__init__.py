"""Spars, ribs, cells and stringers."""
