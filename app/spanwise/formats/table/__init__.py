"""Task tables. Reading goes one way, and each step only reads what the steps before it made:

cells (`grids`) -> blocks under their headers (`blocks`) -> a role for each column (`guessing`)
-> rows by kind (`rows`) -> dates, outline, ids, resources, tasks and links -> a project (`reader`).
"""
