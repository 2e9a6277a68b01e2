"""Files and typed text into the model. Units and spellings end here."""
