"""The workbooks of DSLIB, Ghent University's database of real projects."""
