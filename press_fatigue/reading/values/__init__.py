"""Reads one value from its typed text."""
