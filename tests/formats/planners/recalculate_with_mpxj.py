"""Prints what MPXJ makes of each file: its scheduler's dates, and the days off in spring 2027."""

import json
import sys

import jpype
import mpxj  # noqa: F401 (puts its jars on the class path)

jpype.startJVM()
spring = [jpype.JClass("java.time.LocalDate").of(2027, 3, 1).plusDays(n) for n in range(61)]
found = {}
for path in sys.argv[1:]:
    project = jpype.JClass("org.mpxj.reader.UniversalProjectReader")().read(path)
    start = project.getProjectProperties().getStartDate()
    jpype.JClass("org.mpxj.cpm.MicrosoftScheduler")().schedule(project, start)
    tasks = [
        each for each in project.getTasks() if not each.getSummary() and not each.getMilestone()
    ]
    calendar = project.getDefaultCalendar()
    found[path] = {
        "tasks": [[str(t.getName()), str(t.getStart()), str(t.getFinish())] for t in tasks],
        "days off": [str(day)[5:] for day in spring if not calendar.isWorkingDate(day)],
    }
print(json.dumps(found))
