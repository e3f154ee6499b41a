"""Task tables. Reading goes one way:

cells (`grids`) -> blocks under their headers (`blocks`, `sheets`) -> a role for each column
(`columns`) -> rows of tasks and settings (`rows`) -> dates, outline and links -> a project.

Three rules hold throughout. Where a table can be read in several ways, its own dates choose
(`judging`). A cell that cannot be read is listed and left out (`bad_cells`). And whatever then
differs from the table's dates is reported (`comparison`).
"""
