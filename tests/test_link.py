import base64
import json
import zlib
from dataclasses import replace
from datetime import date
from pathlib import Path
from random import Random

import pytest

import spanwise
from spanwise import Calendar, InputError
from spanwise.formats.native.link import decode_link, encode_fragment, is_link
from spanwise.formats.native.project_json import project_to_dict
from tests.support.projects import FEATURES, random_project
from tests.support.shared_data import DATA, needs_data

STORED = json.loads((Path(__file__).parent / "stored" / "link-1.json").read_text(encoding="utf-8"))


def packed(data):
    return "v1." + base64.urlsafe_b64encode(zlib.compress(data)).decode().rstrip("=")


def test_a_version_1_link_opens_whole():
    project, schedule, view = decode_link(f"https://example.org/plans/#{STORED['fragment']}")
    assert project_to_dict(project, schedule) == STORED["project"]
    assert view == STORED["view"]


def test_round_trips():
    for seed in range(60):
        calendar = Calendar(date(2027, 3, 1), [1, 6], [date(2027, 3, 6)]) if seed % 2 else None
        project = replace(random_project(seed, seed % 9, FEATURES), calendar=calendar, name="Дом")
        shared = project, spanwise.solve(project, "res").schedule, {"tab": "table"}
        assert decode_link(encode_fragment(*shared)) == shared


def test_a_cut_or_altered_link_is_refused():
    fragment = STORED["fragment"]
    for place in range(3, len(fragment) - 1):
        altered = (
            fragment[:place] + ("A" if fragment[place] != "A" else "w") + fragment[place + 1 :]
        )
        for damaged in (fragment[:place], altered):
            with pytest.raises(InputError, match="cut off or altered"):
                decode_link(damaged)


@pytest.mark.parametrize(
    ("fragment", "words"),
    [("v3.abc", "newer"), (packed(b" " * 2**23), "too large"), (packed(b"[" * 10**5), "altered")],
    ids=["newer", "bomb", "nested"],
)
def test_other_unusable_links(fragment, words):
    with pytest.raises(InputError, match=words):
        decode_link(fragment)


def test_forged_columns_give_a_project_or_an_input_error():
    body = STORED["fragment"][3:]
    columns = json.loads(zlib.decompress(base64.urlsafe_b64decode(body + "===")))
    rng, refusals = Random(0), 0
    for _ in range(400):
        junk = rng.choice([None, -1, 10**30, 1.5, "x", [], {}, [[]], [None], True])
        forged = json.loads(json.dumps(columns))
        key = rng.choice(list(forged))
        if isinstance(forged[key], list) and rng.random() < 0.7:
            forged[key][rng.randrange(len(forged[key]))] = junk
        else:
            forged[key] = junk
        try:
            decode_link(packed(json.dumps(forged).encode()))
        except InputError:
            refusals += 1
    assert refusals > 300


def test_a_project_too_large_for_a_link_says_so():
    with pytest.raises(InputError, match="project file"):
        encode_fragment(spanwise.generate(20_000))


def test_a_file_name_is_not_taken_for_a_link():
    assert is_link("http://127.0.0.1:8000/#v1.abc") and is_link("#v1.abc")
    assert not is_link("plan#v1.csv")


@needs_data
def test_any_j120_link_has_at_most_1500_characters():
    view = {
        "tab": "compare",
        "task": "100",
        "chain": 1,
        "time": [12.3, 98.7],
        "pair": ["rk-res", "auto"],
    }
    projects = [spanwise.read(path) for path in (DATA / "psplib" / "j120").glob("*.sm")]
    schedules = [spanwise.solve(project, "res", fbi=False).schedule for project in projects]
    assert (
        max(len(encode_fragment(*pair, view)) for pair in zip(projects, schedules, strict=True))
        <= 1500
    )
