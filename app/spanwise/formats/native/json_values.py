"""Parsed JSON as values of the right type, or an error that names the field."""

from datetime import date
from math import isfinite

from spanwise.errors import InputError, suggestion
from spanwise.formats.reading import quoted
from spanwise.model.amounts import Amount, exact
from spanwise.model.validation import require_count


def json_object(
    value: object, required: tuple[str, ...], optional: tuple[str, ...] = ()
) -> dict[str, object]:
    """Its fields, but for nulls. An unknown key is refused: it may be a rule, mistyped."""
    if not isinstance(value, dict):
        example = (required or optional)[0]
        raise InputError(f'expected an object with "{example}", not {_described(value)}.')
    known = required + optional
    for key in value:
        if key not in known:
            hint = suggestion(str(key), known) or f" The keys are {', '.join(known)}."
            raise InputError(f"{quoted(ascii(key)[1:-1])} is no known key.{hint}")
    for key in required:
        if value.get(key) is None:
            raise InputError(f'"{key}" is missing.', field=key)
    return {key: each for key, each in value.items() if each is not None}


def json_list(value: object, field: str, limit: int) -> list[object]:
    if value is None:
        return []
    if not isinstance(value, list):
        raise wrong(value, field, "a list")
    require_count(len(value), limit, f'entries in "{field}"')
    return value


def whole(value: object, field: str) -> int:
    if type(value) is float and value.is_integer():
        value = int(value)
    if type(value) is not int:
        raise wrong(value, field, "a whole number")
    if abs(value) > 2**53:
        raise InputError(f'"{field}" is too large.', field=field)
    return value


def amount(value: object, field: str) -> Amount:
    if type(value) is float and isfinite(value) and abs(value) <= 2**53:
        return exact(value)
    if type(value) is not int:
        raise wrong(value, field, "a number")
    return whole(value, field)


def flag(value: object, field: str) -> bool:
    if not isinstance(value, bool):
        raise wrong(value, field, "true or false")
    return value


def text(value: object, field: str) -> str:
    if not isinstance(value, str):
        raise wrong(value, field, "text")
    try:
        value.encode()
    except UnicodeEncodeError:
        raise InputError(f'"{field}" holds half of a character.', field=field) from None
    return value


def identifier(value: object, field: str) -> str:
    return str(whole(value, field)) if type(value) is int else text(value, field)


def iso_date(value: object, field: str) -> date:
    try:
        return date.fromisoformat(value if isinstance(value, str) else "")
    except ValueError:
        raise wrong(value, field, "a date such as 2027-03-01") from None


def wrong(value: object, field: str, expected: str) -> InputError:
    return InputError(f'"{field}" must be {expected}, not {_described(value)}.', field=field)


def _described(value: object) -> str:
    if isinstance(value, str):
        return quoted(value.encode(errors="replace").decode())
    if isinstance(value, bool | float):
        return str(value).lower()
    names: dict[type, str] = {list: "a list", dict: "an object", int: "a number"}
    return names.get(type(value), "null")
