"""Terminal, JSON, CSV and HTML. They show a result, and calculate nothing."""
