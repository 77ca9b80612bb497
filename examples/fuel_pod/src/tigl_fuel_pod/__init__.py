"""External fuel pods. This module is imported on every start of ``tigl``, so it imports nothing."""
