"""Parses the file formats. Nothing here knows what a key or a column means."""
