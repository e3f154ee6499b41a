"""Prints the activities that MPXJ finds in each XER file, and writes its projects as P6 XML."""

import json
import sys

import jpype
import mpxj  # noqa: F401 (puts its jars on the class path)

jpype.startJVM()
File = jpype.JClass("java.io.File")
MINUTES = jpype.JClass("org.mpxj.TimeUnit").MINUTES
DAYS_COMPARED = 400


def minutes(project, duration):
    return round(duration.convertUnits(MINUTES, project.getProjectProperties()).getDuration())


def groups(task):
    parent = task.getParentTask()
    return [*groups(parent), str(parent.getName())] if parent else []


def activity(project, task):
    return {
        "name": str(task.getName()),
        "type": str(task.getActivityType().name()),
        "groups": groups(task)[1:],
        "remaining": minutes(project, task.getRemainingDuration()),
        "calendar": str(task.getEffectiveCalendar().getUniqueID()),
        "actual start": task.getActualStart() and str(task.getActualStart()),
        "links": sorted(
            [
                str(e.getPredecessorTask().getActivityID()),
                str(e.getType()),
                minutes(project, e.getLag()),
            ]
            for e in task.getPredecessors()
        ),
        "units": {
            str(e.getResource().getName()): float(e.getRemainingUnits()) / 100
            for e in task.getResourceAssignments()
            if e.getResource()
        },
    }


def contents(project):
    first = project.getProjectProperties().getStatusDate().toLocalDate()
    days = [first.plusDays(n) for n in range(DAYS_COMPARED)]
    tasks = [each for each in project.getTasks() if each.getActivityType()]
    calendars = {each.getEffectiveCalendar() for each in tasks}
    return {
        "first day": str(first),
        "activities": {str(each.getActivityID()): activity(project, each) for each in tasks},
        "daily minutes": {
            str(each.getUniqueID()): [minutes(project, each.getWork(day, MINUTES)) for day in days]
            for each in calendars
        },
    }


xml, *paths = sys.argv[1:]
reader = jpype.JClass("org.mpxj.primavera.PrimaveraXERFileReader")
files = [reader().readAll(File(path)) for path in paths]
jpype.JClass("org.mpxj.primavera.PrimaveraPMFileWriter")().write(files[0][0], File(xml))
found = [
    {str(p.getProjectProperties().getProjectID()): contents(p) for p in each} for each in files
]
print(json.dumps(found))
