"""The steps that the constructions share."""
