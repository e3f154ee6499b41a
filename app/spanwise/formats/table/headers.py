"""What a column's title means."""

import re
from collections.abc import Sequence
from difflib import get_close_matches
from unicodedata import normalize

RESOURCE_PREFIX = "resource:"

_TITLES = {
    "id": "id, task id, activity id, job id, #, no, nr, number, code, key, jobnr, ид, №, номер",
    "name": "name, task name, activity name, task, activity, job, title, description, vorgang, "
    "vorgangsname, aufgabe, nom, nom de la tâche, tâche, nombre, nombre de tarea, tarea, nome, "
    "название, название задачи, имя, задача, работа, наименование",
    "duration": "duration, durations, dur, days, length, time, estimate, dauer, durée, duración, "
    "durata, duração, длительность, продолжительность",
    "links": "predecessors, predecessor, pred, preds, predecessor ids, immediate predecessors, "
    "depends on, dependencies, dependency, depends, after, prerequisites, follows, preceded by, "
    "vorgänger, prédécesseurs, predecesoras, antecesores, predecessori, predecessoras, "
    "предшественники, предшествующие",
    "successors": "successors, successor, succ, nachfolger, successeurs, последователи",
    "release": "release, release time, release date, not before, earliest start, "
    "start no earlier than",
    "deadline": "deadline, due, due date, finish by, finish no later than, stichtag, крайний срок",
    "group": "group, phase",
    "level": "outline level, gliederungsebene, уровень структуры",
    "outline": "outline number, wbs, gliederungsnummer, numéro hiérarchique, numéro de plan, сдр",
    "summary": "summary",
    "active": "active",
    "resources": "resource names, resources, resource, assigned to, ressourcen, ressourcennamen, "
    "ressources, noms ressources, recursos, nombres de los recursos, risorse, ресурсы, "
    "названия ресурсов",
    "assignments": "assignments, zuweisungen, affectations, asignaciones, назначения",
    "mode": "mode",
    "start": "start, start time, start date, begin, begin date, first day, anfang, beginn, "
    "anfangsdatum, début, date de début, comienzo, inicio, fecha de inicio, начало, дата начала",
    "finish": "finish, finish time, finish date, end, end time, end date, last day, ende, "
    "enddatum, fin, date de fin, fecha de fin, окончание, дата окончания",
    "other": "notes, note, comments, comment, cost, costs, fixed cost, price, complete, percent "
    "complete, completion, progress, priority, work, slack, total slack, free slack, float, "
    "status, coordinator, owner, task mode, unique id, uid, milestone, task color, color, "
    "web link, scheduled, indicators, level, row, index, unnamed 0, fortschritt, kosten, "
    "notizen, avancement, coût, progreso, coste, costo, стоимость, прогресс, выполнено, заметки",
}


def folded(title: str) -> str:
    """Without case, accents, spaces, punctuation, or a unit in brackets."""
    plain = normalize("NFD", re.sub(r"[(\[].*", "", title[:80]).casefold())
    return "".join(c for c in plain if c.isalnum() or c in "#№")


# Where two titles of one row have the same role, the one earlier in its list above has it.
_ROLES = {
    folded(title): (role, rank)
    for role, titles in _TITLES.items()
    for rank, title in enumerate(titles.split(", "))
}


def role_of(title: str) -> str | None:
    if title.casefold().startswith(RESOURCE_PREFIX):
        return None
    return _ROLES.get(folded(title), (None, 0))[0]


def near_role(title: str) -> str | None:
    """The role of a mistyped title whose loss would change the schedule."""
    vital = ("predecessors", "successors", "dependencies", "deadline", "release")
    matches = get_close_matches(folded(title), vital, 1, 0.85)
    return _ROLES[matches[0]][0] if matches else None


def find_roles(titles: Sequence[str]) -> dict[str, int]:
    """The column of each role."""
    known = [(_ROLES[folded(t)], place) for place, t in enumerate(titles) if role_of(t)]
    roles: dict[str, int] = {}
    for (role, _), place in sorted(known):
        roles.setdefault(role, place)
    roles.pop("other", None)
    return roles


def is_header(titles: Sequence[str]) -> bool:
    roles = find_roles(titles)
    return bool(roles.keys() & {"id", "name"} and roles.keys() & {"duration", "start"})
