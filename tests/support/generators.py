def outcome(steps):
    """Steps a generator to its end, and gives what it returns."""
    try:
        while True:
            next(steps)
    except StopIteration as end:
        return end.value
