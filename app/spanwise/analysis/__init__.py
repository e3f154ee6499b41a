"""What a schedule means: resource usage, why tasks wait, slack, and what would help."""
