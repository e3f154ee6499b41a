"""The files of planning programs."""
