"""Calculates all the figures of a log. The package `judgement` decides what they mean."""
