"""The hot loops, in a typed subset of Python that runs as it is and as WebAssembly.

Read `instance`, `profile`, `decoder` and `justification` first, then `evolution` and `learning`.
docs/engine.md explains the subset: numbers, lists that never change length, classes and loops.
"""
