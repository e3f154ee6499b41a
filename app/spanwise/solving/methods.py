"""The methods' names and default limits. Light to import, for the command line's sake."""

PAPER_METHODS = ("rk-res", "res", "net", "time")
ANYTIME_METHODS = ("search", "auto")
METHODS = (*PAPER_METHODS, "greedy", *ANYTIME_METHODS)
DEFAULT_SECONDS = 3.0
