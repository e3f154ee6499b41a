"""What can go wrong, in translating and in running."""

# A trap leaves its place and one of these, by position, in a global variable.
CAUSES = (
    "a trap",
    "an index out of range",
    "a division by zero",
    "a number too large for 64 bits",
    "a value out of range",
    "a failed assertion",
    "too little memory",
)
TRAP, INDEX, DIVISION, OVERFLOW, VALUE, ASSERTION, MEMORY = range(len(CAUSES))


class SubsetError(SyntaxError):
    """Source outside the subset, with its file and line."""


class Fault(RuntimeError):
    """Translated code stopped, where Python would have raised or outgrown 64 bits."""


class OutOfMemory(Fault, MemoryError):
    """A heap could not be made, or could not grow."""
