"""`press-fatigue record`."""
