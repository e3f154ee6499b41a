"""A second opinion on small task tables, from their text and a plain calendar of minutes.

It follows docs/time.md and docs/tables.md, and imports nothing of Spanwise.
"""
