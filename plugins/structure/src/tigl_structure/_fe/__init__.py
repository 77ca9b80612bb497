"""Finite-element meshes: their model, and their files."""
