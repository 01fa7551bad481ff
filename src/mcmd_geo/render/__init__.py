"""Pictures of a result. Nothing here solves anything."""
