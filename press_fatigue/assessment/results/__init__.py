"""All the numbers of a log, and no opinion of them."""
