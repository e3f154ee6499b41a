"""Pictures of a schedule, for files and notebooks."""
