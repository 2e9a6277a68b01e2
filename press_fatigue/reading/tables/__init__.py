"""Finds the header and the rows of a table, and turns them into records."""
