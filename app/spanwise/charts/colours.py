"""A bar has the colour of the resource that it loads most, as in the page."""

from spanwise.model import Mode, Project

# Okabe and Ito's colour-blind-safe palette.
_PALETTE = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#b5a800")
IDLE, INK, RULE = "#8a94a0", "#1b232d", "#dde2e8"


def resource_colour(position: int) -> str:
    return _PALETTE[position % len(_PALETTE)]


def bar_colour(project: Project, mode: Mode) -> str:
    loads = {
        k: demand / max(resource.capacity, 1)
        for k, (resource, demand) in enumerate(zip(project.resources, mode.demands, strict=True))
        if demand and resource.renewable
    }
    return resource_colour(max(loads, key=loads.__getitem__)) if loads else IDLE
