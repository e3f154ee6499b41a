"""The formats of the research libraries, and their tables of bounds."""
