"""Primavera P6 plans, read by P6's own rules."""
