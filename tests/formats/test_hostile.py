import gzip
import io
import os
import re
import tarfile
import zipfile
from collections import Counter
from random import Random

import pytest

import spanwise
from spanwise import InputError, limits
from spanwise.formats import ReadOptions, dump, load, load_schedule, unpack
from tests.formats import samples
from tests.formats.samples import PATTERSON, TABLE, opened
from tests.support.command import ROOT

RELEASE = spanwise.read(ROOT / "static" / "examples" / "release.csv")
SCHEDULE = spanwise.solve(RELEASE, "greedy").schedule
SPLINTERS = [
    b"",
    b"-1",
    b"0",
    b"9" * 30,
    b"1e99",
    b"nan",
    b'"',
    b",",
    b";",
    b"\n",
    b"\t",
    b"\xff",
    b"\0",
    b"[",
    b"<",
    b"|",
    "²".encode(),
    b"9999-12-31",
    b"0001-01-01",
    b"1/0",
]


def zipped(files):
    with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return stream.getvalue()


def tarred(files):
    with tarfile.open(fileobj=(stream := io.BytesIO()), mode="w:gz") as archive:
        for name, content in files.items():
            member = tarfile.TarInfo(name)
            member.size = len(content)
            archive.addfile(member, io.BytesIO(content))
    return stream.getvalue()


VALID = {name: text.encode() for name, text in vars(samples).items() if name.isupper()} | {
    **{format: dump(RELEASE, format, SCHEDULE) for format in ("csv", "json", "xml", "xlsx")},
    "bounds": b"instance,lower,upper\nj301_1,40,43\nj301_2,47,47\n",
    "zip": zipped({"a.csv": TABLE}),
    "tgz": tarred({"a.rcp": PATTERSON.encode()}),
}


def mutated(data, rng):
    for _ in range(rng.randint(1, 3)):
        place, kind = rng.randrange(len(data) + 1), rng.random()
        words = list(re.finditer(rb"[\w.:-]+", data))
        if kind < 0.5 and words:
            word = rng.choice(words)
            data = (
                data[: word.start()]
                + rng.choice([*SPLINTERS, rng.choice(words)[0]])
                + data[word.end() :]
            )
        elif kind < 0.9:
            data = data[:place] + rng.choice(SPLINTERS) + data[place + rng.choice([0, 1, 20]) :]
        else:
            data = data[:place]
    return data


@pytest.mark.parametrize("name", VALID)
def test_a_mutated_file_is_a_project_or_an_input_error(name):
    rng, outcomes = Random(name), Counter()
    for _ in range(int(os.environ.get("SPANWISE_MUTATIONS", "200"))):
        data = mutated(VALID[name], rng)
        if name == "xlsx" and rng.random() < 0.5:
            with zipfile.ZipFile(io.BytesIO(VALID[name])) as book:
                parts = {part: book.read(part) for part in book.namelist()}
            part = rng.choice(list(parts))
            data = zipped(parts | {part: mutated(parts[part], rng)})
        for read in (load, lambda *file: load_schedule(*file, RELEASE, ReadOptions())):
            try:
                read(data, "mutant")
            except InputError as error:
                assert error.source
                outcomes[error.cause[:12]] += 1
    assert len(outcomes) > 1


def test_archives_list_their_files_and_one_project_reads_as_itself():
    inner = tarred({"set/a.rcp": PATTERSON.encode(), "set/.DS_Store": b"x"})
    outer = zipped(
        {"set.tgz": inner, "b.csv.gz": gzip.compress(TABLE.encode()), "__MACOSX/._b": "x"}
    )
    assert dict(unpack(outer, "all.zip")) == {
        "set.tgz/set/a.rcp": PATTERSON.encode(),
        "b.csv": TABLE.encode(),
    }
    assert opened(inner).project.tasks == opened(PATTERSON).project.tasks
    with pytest.raises(InputError, match="several projects"):
        opened(outer)


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: b"", "empty"),
        (lambda: b"\x89PNG\r\n", "picture"),
        (lambda: b"\xd0\xcf\x11\xe0" + bytes(600), "XML Format"),
        (lambda: b"1" * (limits.MAX_FILE_BYTES + 1), "too large"),
        (lambda: b"[" * 10**6, "nested too deeply"),
        (lambda: b"<a>" * 10**5, "nested too deeply"),
        (lambda: b'<!DOCTYPE a [<!ENTITY b "bb">]><Project>&b;</Project>', "entities"),
        (lambda: gzip.compress(bytes(2**20)) * 1000, "too large"),
        (lambda: zipped({"a.sm": bytes(limits.MAX_FILE_BYTES + 1)}), "too large"),
        (lambda: b"id,duration\n" + b"1,1\n" * 10**6, "too many"),
    ],
    ids=range(10),
)
def test_refusals(make, words):
    with pytest.raises(InputError, match=words):
        opened(make())


@pytest.mark.parametrize("format", ["csv", "json", "rcp"])
@pytest.mark.filterwarnings("ignore::UserWarning")
def test_a_chain_of_twenty_thousand_tasks_is_read(format):
    text = "id,duration,predecessors\n" + "".join(
        f"{n},1,{n - 1 or ''}\n" for n in range(1, 20_001)
    )
    project = opened(dump(opened(text).project, format)).project
    assert spanwise.solve(project).makespan == 20_000
