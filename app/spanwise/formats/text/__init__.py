"""Plain text: encodings, numbers and dates."""
