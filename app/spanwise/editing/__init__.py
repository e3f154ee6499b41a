"""Edits that give a new valid project or say why not. They work on a `Draft`, in real terms."""
