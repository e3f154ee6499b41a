import base64
import json
import zlib
from dataclasses import replace
from datetime import date
from pathlib import Path
from random import Random

import pytest

import spanwise
from spanwise import Calendar, InputError, Project, Resource
from spanwise.drawing import drawing
from spanwise.formats.native.link import decode_link, encode_fragment, is_link
from spanwise.formats.native.project_json import project_from_dict, project_to_dict
from spanwise.scheduling.drawn import as_drawn
from tests.formats.samples import opened
from tests.support.projects import FEATURES, random_dated_project, random_project, task
from tests.support.shared_data import DATA, needs_data

STORED = json.loads((Path(__file__).parent / "stored" / "link-1.json").read_text(encoding="utf-8"))

STORED_2 = json.loads(
    (Path(__file__).parent / "stored" / "link-2.json").read_text(encoding="utf-8")
)

JUNK = [
    None,
    -1,
    0,
    10**9,
    10**30,
    1.5,
    "x",
    "0001-01-01",
    "9999-12-31",
    [],
    {},
    [[]],
    [None],
    True,
]


def packed(data, version=1):
    return f"v{version}." + base64.urlsafe_b64encode(zlib.compress(data)).decode().rstrip("=")


def test_a_version_1_link_opens_whole():
    project, schedule, view = decode_link(f"https://example.org/plans/#{STORED['fragment']}")
    assert project_to_dict(project, schedule) == STORED["project"]
    assert view == STORED["view"]


def test_a_version_2_link_and_project_file_open_whole():
    project, schedule, view = decode_link(STORED_2["fragment"])
    assert (project_to_dict(project, schedule), view) == (STORED_2["project"], STORED_2["view"])
    assert opened(json.dumps(STORED_2["project"]))[:2] == (project, schedule)
    assert spanwise.check(project, schedule) == []
    assert drawing(project, schedule)["tasks"] == STORED_2["bars"]


@pytest.mark.parametrize("seed", range(60))
def test_links_and_project_files_carry_every_feature(seed):
    project = replace(random_dated_project(seed, 1 + seed % 8), name="Дом")
    schedule = as_drawn(project)
    project = replace(project, baseline=schedule) if seed % 3 else project
    assert decode_link(encode_fragment(project, schedule)) == (project, schedule, {})
    assert opened(json.dumps(project_to_dict(project, schedule)))[:2] == (project, schedule)


def test_the_version_is_the_oldest_that_holds_the_project():
    plain = Project([task("a", 1, 1)], [Resource("R", 1)], calendar=Calendar(date(2027, 3, 1)))
    newer = [
        replace(plain, status_date=0),
        replace(plain, tasks=[task("a", 1, 0.5)]),
        replace(plain, tasks=[task("a", 1, 1, start_by=0)]),
        replace(plain, calendar=replace(plain.calendar, week=[[(0, 480)]] * 7)),
    ]
    assert [encode_fragment(each)[:2] for each in (plain, *newer)] == ["v1"] + ["v2"] * 4
    assert [project_to_dict(each)["version"] for each in (plain, *newer)] == [1] + [2] * 4


def test_keys_that_version_1_ignored_still_mean_nothing_in_it():
    stored = STORED["project"] | {"start": "2027-03-01", "unit": "days"}
    assert opened(json.dumps(stored)).project == opened(json.dumps(STORED["project"])).project


def test_a_version_2_file_with_any_value_replaced_gives_a_project_or_an_input_error():
    def places(value):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from places(value[key]) if isinstance(value[key], dict | list) else ()

    stored, rng, refusals = json.loads(json.dumps(STORED_2["project"])), Random(0), 0
    for holder, key in list(places(stored)):
        kept, holder[key] = holder[key], rng.choice(JUNK)
        try:
            project = project_from_dict(stored)
            spanwise.check(project, schedule := as_drawn(project))
            drawing(project, schedule)
        except InputError:
            refusals += 1
        holder[key] = kept
    assert refusals > 150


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
    [("v4.abc", "newer"), (packed(b" " * 2**23), "too large"), (packed(b"[" * 10**5), "altered")],
    ids=["newer", "bomb", "nested"],
)
def test_other_unusable_links(fragment, words):
    with pytest.raises(InputError, match=words):
        decode_link(fragment)


@pytest.mark.parametrize(("version", "stored"), [(1, STORED), (2, STORED_2)])
def test_forged_columns_give_a_project_or_an_input_error(version, stored):
    body = stored["fragment"][3:]
    columns = json.loads(zlib.decompress(base64.urlsafe_b64decode(body + "===")))
    rng, refusals = Random(0), 0
    for _ in range(400):
        junk = rng.choice(JUNK)
        forged = json.loads(json.dumps(columns))
        key = rng.choice(list(forged))
        if isinstance(forged[key], list) and rng.random() < 0.7:
            forged[key][rng.randrange(len(forged[key]))] = junk
        else:
            forged[key] = junk
        try:
            decode_link(packed(json.dumps(forged).encode(), version))
        except InputError:
            refusals += 1
    assert refusals > 250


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
