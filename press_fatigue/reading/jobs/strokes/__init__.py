"""A table with a row for each stroke, streamed and folded into jobs."""
