"""Projects as grids of text, and edits that give a new valid project or say why not."""
