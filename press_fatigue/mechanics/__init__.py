"""Forces, moments and deflections: pure functions in mm, N and MPa."""
