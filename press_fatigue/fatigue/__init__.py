"""Notches, strength, S-N curves, damage and reliability: pure functions in mm, N and MPa."""
