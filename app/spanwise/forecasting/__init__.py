"""How sure a plan's dates are. docs/forecasts.md states the rules."""
