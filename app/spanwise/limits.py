"""The largest inputs accepted. Readers test them before they allocate."""

MAX_TASKS = 25_000
MAX_RESOURCES = 500
MAX_MODES = 100
# Every mode has a demand for every resource.
MAX_DEMANDS = MAX_TASKS * MAX_RESOURCES
MAX_GROUP_LEVELS = 50
MAX_LINKS = 1_000_000
MAX_PERIODS = 10_000
MAX_EXCEPTIONS = 50_000
MAX_RECURRENCES = 500
# Sums over all tasks then stay exact in a JavaScript number.
MAX_RUNS = 1_000_000
MAX_TIME = 10**9
MAX_AMOUNT = 10**9
MAX_FILE_BYTES = 50 * 2**20
MAX_UNPACKED_BYTES = 500 * 2**20
