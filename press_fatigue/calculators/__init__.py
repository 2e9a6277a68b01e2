"""The calculations of the commands `shaft` and `life`. They do not need a press."""
