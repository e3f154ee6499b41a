from dataclasses import replace

import pytest

from spanwise import InputError, Link, Mode
from spanwise.editing import resources, structure
from tests.editing.plans import HUT, applied, typed


def test_deleting_a_task_joins_its_neighbours():
    edited = applied(HUT, structure.remove_tasks, ["B"])
    assert edited.project.links == (Link("A", "C"),)
    assert edited.notes == ['Deleted "Pour".', '"Roof" now follows "Dig".']


def test_deleting_a_chain_joins_its_ends():
    tasks = [*HUT.tasks, replace(HUT.tasks[0], id="D")]
    longer = replace(HUT, tasks=tasks, links=[*HUT.links, Link("C", "D")])
    assert applied(longer, structure.remove_tasks, ["C", "B"]).project.links == (Link("A", "D"),)


def test_links_that_cannot_be_joined_are_told():
    edited = applied(typed(HUT, ("C", "links", "B SS")), structure.remove_tasks, ["B"])
    assert edited.project.links == ()
    assert edited.notes[1] == '2 links went, with "Dig" and "Roof".'


def test_a_link_that_closes_a_cycle_or_is_there_is_refused():
    assert Link("A", "C", "SS") in applied(HUT, structure.link, "A", "C", "SS").project.links
    for ends, words in ((("C", "A"), "cycle"), (("A", "B"), "already")):
        with pytest.raises(InputError, match=words):
            applied(HUT, structure.link, *ends)


def test_a_task_that_becomes_a_phase_hands_on_its_links_and_deadline():
    project = applied(typed(HUT, ("B", "deadline", "19 Mar")), structure.make_phase, "B", ["C"])[0]
    assert [(each.id, each.group, each.deadline) for each in project.tasks] == [
        ("A", (), None),
        ("C", ("Pour",), 15),
    ]
    assert project.links == (Link("A", "C"),)


def test_a_removed_person_leaves_the_other_choices():
    edited = applied(typed(HUT, ("A", "assigned", "Ann or Bob")), resources.remove_resource, 0)
    assert [task.modes for task in edited.project.tasks] == [
        (Mode(3, [1]),),
        (Mode(4, [1]),),
        (Mode(5, [0]),),
    ]
    assert edited.notes == ['Removed "Ann" from 2 tasks.']
