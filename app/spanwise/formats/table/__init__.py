"""Task tables: CSV, pasted cells and workbooks, from Spanwise, MS Project or GanttProject."""
