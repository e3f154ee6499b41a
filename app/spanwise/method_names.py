"""The methods' plain names. The page reads the same table, `method_names.json`."""

import json
from functools import cache
from pkgutil import get_data


@cache
def plain_names() -> dict[str, str]:
    table = json.loads(get_data("spanwise", "method_names.json") or b"")
    return {method["code"]: method["name"] for method in table}


def method_label(code: str) -> str:
    """`Ranked resources (rk-res)`. A rule of the user's own goes by its function's name."""
    return f"{plain_names()[code]} ({code})" if code in plain_names() else code


# How a forecast draws its durations.
ESTIMATES = ("given", "typical", "u1", "u2", "exp", "b1", "b2")
