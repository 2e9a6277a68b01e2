"""Changes a shop's own files, and leaves the rest of each file exactly as it is."""
