"""Prints each file's tasks with the first and last day that MPXJ's scheduler gives them."""

import json
import sys

import jpype
import mpxj  # noqa: F401 (puts its jars on the class path)

jpype.startJVM()
found = {}
for path in sys.argv[1:]:
    project = jpype.JClass("org.mpxj.reader.UniversalProjectReader")().read(path)
    start = project.getProjectProperties().getStartDate()
    jpype.JClass("org.mpxj.cpm.MicrosoftScheduler")().schedule(project, start)
    found[path] = [
        [
            str(each)
            for each in (t.getName(), t.getStart().toLocalDate(), t.getFinish().toLocalDate())
        ]
        for t in project.getTasks()
        if not t.getSummary() and not t.getMilestone()
    ]
print(json.dumps(found))
