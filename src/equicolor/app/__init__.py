"""The page for planners. It fills in the settings, and shows what `planning` makes of them."""
