"""Runs a typed subset of Python as WebAssembly. docs/engine.md defines the subset."""

from spanwise.wasm.faults import Fault, SubsetError
from spanwise.wasm.hosts import Program, Sandbox

__all__ = ["Fault", "Program", "Sandbox", "SubsetError"]
