"""Builds the jobs of each press from the records of a log."""
