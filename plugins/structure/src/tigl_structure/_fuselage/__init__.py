"""Frames, stringers, beams, bulkheads, doors, skin segments and walls."""
