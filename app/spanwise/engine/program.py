"""The engine as one program. This module alone is not translated."""

from importlib import import_module

from spanwise.wasm import Program

_MODULES = (
    *("arrays", "random", "clock", "instance", "profile", "budgets", "decoder", "justification"),
    *("rivals", "cutsets", "multipliers"),
    *("evolution.parameters", "evolution.population", "evolution.crossover"),
    *("evolution.mode_genes", "evolution.record", "evolution.search"),
    *("learning.trail", "learning.variables", "learning.nogoods", "learning.precedences"),
    *(
        "learning.modes",
        "learning.rows",
        "learning.energy",
        "learning.stretches",
        "covering.feasible_sets",
        "covering.simplex",
        "covering.programme",
        "learning.blockers",
        "learning.timetable",
    ),
    *("learning.propagation", "learning.branching", "learning.analysis", "learning.solver"),
    *("learning.chaining", "learning.neighbourhoods", "learning.homecoming"),
)

ENGINE = Program([import_module(f"spanwise.engine.{name}") for name in _MODULES], "SPANWISE_ENGINE")
