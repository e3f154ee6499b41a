import pytest

from spanwise.scheduling import compiled


@pytest.fixture(autouse=True)
def uncompiled(monkeypatch):
    """The tests here look inside the search. tests/engine/test_compiled.py ties the two ways."""
    monkeypatch.setenv("SPANWISE_ENGINE", "python")


@pytest.fixture(params=["dense", "sparse"])
def either_profile(request, monkeypatch):
    """An entry for each unit of time, or one for each change."""
    monkeypatch.setattr(compiled, "_LONGEST_MEAN_DURATION", 10**9 * (request.param == "dense"))
    return request.param
