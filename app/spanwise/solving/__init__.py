"""Runs a method on a project, within limits, on one worker or several."""
