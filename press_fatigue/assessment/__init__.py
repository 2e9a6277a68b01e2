"""The chain from a log to a verdict, and the results that the reports show."""
