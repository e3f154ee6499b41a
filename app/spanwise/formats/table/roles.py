"""What a column can hold. Users give these names to `--column`, and pick the labels in the page."""

ROLES = {
    "ignore": "Ignore",
    "id": "Id",
    "name": "Task name",
    "duration": "Duration",
    "predecessors": "Predecessors",
    "successors": "Successors",
    "people": "People (one of each)",
    "resources": "Resource names",
    "demand": "Amount of this resource",
    "start": "Start",
    "finish": "Finish",
    "dates": "Start and finish",
    "release": "Not before",
    "deadline": "Deadline",
    "due": "Due date",
    "percent": "% done",
    "group": "Phase",
    "level": "Outline level",
    "outline": "Outline number",
    "parent": "Parent task",
    "summary": "Is a summary",
    "milestone": "Is a milestone",
    "active": "Is active",
    "work": "Work, in hours",
    "link-kind": "Kind of its links",
    "lag": "Lag of its links",
    "other-id": "Another id",
    "assignments": "Assignments (id:percent)",
    "start-on": "Must start on",
    "finish-on": "Must finish on",
    "start-by": "Must start by",
    "finish-by": "Must finish by",
    "finish-from": "Finish no earlier than",
    "constraint": "Constraint type",
    "constraint-date": "Constraint date",
    "manual": "Is manually scheduled",
    "as-late-as-possible": "As late as possible",
    "calendar": "Task's calendar",
    "ignores-calendars": "Ignores resources' calendars",
    "actual-start": "Actual start",
    "actual-finish": "Actual finish",
    "actual-duration": "Actual duration",
    "remaining": "Remaining duration",
    "resume": "Resume",
    "actual-mode": "Actual mode",
    "baseline-start": "Baseline start",
    "baseline-finish": "Baseline finish",
    "baseline-mode": "Baseline mode",
    "mode": "Scheduled mode",
    "start-at": "Scheduled start, to the minute",
    "finish-at": "Scheduled finish, to the minute",
}

# Several columns may have these.
REPEATABLE = {"ignore", "demand", "predecessors", "successors", "resources", "other-id", "parent"}
LABELS = {"id", "name"}
LINKS = ("predecessors", "successors")
WHO = ("resources", "people", "assignments")
OWN_DATES = ("start", "finish", "dates")
RULE_DATES = ("release", "start-on", "finish-on", "start-by", "finish-by", "finish-from")
DATES = (
    *OWN_DATES,
    *RULE_DATES,
    *("deadline", "due", "constraint-date", "actual-start", "actual-finish", "resume"),
    *("baseline-start", "baseline-finish", "start-at", "finish-at"),
)
FLAGS = ("summary", "milestone", "active", "manual", "as-late-as-possible", "ignores-calendars")

OWN_TITLES = ["id", "name", "duration", "predecessors"]
RESOURCE_PREFIX = "resource:"
CALENDAR_PREFIX = "calendar:"
GROUP_MARK = " > "
