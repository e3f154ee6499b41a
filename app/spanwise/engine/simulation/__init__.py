"""Plays a plan many times with drawn durations. docs/forecasts.md states the rules."""
