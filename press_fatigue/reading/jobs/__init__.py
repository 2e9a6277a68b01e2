"""A job log, and a fleet of them."""
