"""Reads files and typed text into the model. No other part knows units, spellings or formats."""
