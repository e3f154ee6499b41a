"""Small Primavera files. Dates are in 2027, whose 1 March is a Monday, and days are 08 to 16."""

from datetime import date

DAY = [("08:00", "16:00")]
FIVE_DAYS, SEVEN_DAYS = 1, 2


def at(text):
    """`03-01 08` as P6 writes it."""
    return f"2027-{text}:00"


def entry(name, values="", entries=()):
    return f"(0||{name}({values})({''.join(entries)}))"


def shifts(hours):
    return [entry(n, f"s|{start}|f|{finish}") for n, (start, finish) in enumerate(hours)]


def calendar(id_, weekdays="23456", hours=DAY, exceptions=None, **fields):
    """Weekday 1 is Sunday. `exceptions` has the hours of days such as `03-03`."""
    week = [entry(n, "", shifts(hours if n in weekdays else ())) for n in "1234567"]
    special = [
        entry(n, f"d|{(date.fromisoformat(f'2027-{day}') - date(1899, 12, 30)).days}", shifts(own))
        for n, (day, own) in enumerate((exceptions or {}).items())
    ]
    lists = [entry("DaysOfWeek", "", week), "\x7f\x7f  ", entry("Exceptions", "", special)]
    data = entry("CalendarData", "", lists)
    row = {"clndr_id": id_, "clndr_name": f"C{id_}", "clndr_type": "CA_Base", "day_hr_cnt": 8}
    return "CALENDAR", row | {"clndr_data": data} | fields


def project(id_, name, start="03-01 08", data_date=None, **fields):
    row = {"proj_id": id_, "proj_short_name": name, "clndr_id": FIVE_DAYS, "export_flag": "Y"}
    dates = {"plan_start_date": at(start), "last_recalc_date": at(data_date or start)}
    return "PROJECT", row | dates | fields


def options(project=1, **fields):
    return "SCHEDOPTIONS", {"schedoptions_id": project, "proj_id": project} | fields


def wbs(id_, name, parent="", **fields):
    row = {"wbs_id": id_, "proj_id": 1, "wbs_short_name": f"W{id_}", "wbs_name": name}
    return "PROJWBS", row | {"parent_wbs_id": parent, "seq_num": id_} | fields


def activity(id_, hours, type_="TT_Task", **fields):
    """Its code is A and its number. `hours` are those that remain."""
    row = {"task_id": id_, "proj_id": 1, "clndr_id": FIVE_DAYS, "task_code": f"A{id_}"}
    row |= {"task_name": f"T{id_}", "task_type": type_, "remain_drtn_hr_cnt": hours}
    return "TASK", row | {"target_drtn_hr_cnt": hours, "status_code": "TK_NotStart"} | fields


def constrained(id_, hours, kind, when, **fields):
    return activity(id_, hours, cstr_type=f"CS_{kind}", cstr_date=at(when), **fields)


def started(id_, hours, start, finish=None, **fields):
    status = "TK_Complete" if finish else "TK_Active"
    dates = {"act_start_date": at(start), "act_end_date": at(finish) if finish else ""}
    return activity(id_, hours, status_code=status, **dates, **fields)


def link(first, second, kind="FS", lag=0):
    row = {"task_pred_id": f"{first}0{second}", "task_id": second, "pred_task_id": first}
    row |= {"proj_id": 1, "pred_proj_id": 1}
    return "TASKPRED", row | {"pred_type": f"PR_{kind}", "lag_hr_cnt": lag}


def resource(id_, name, type_="RT_Labor", **fields):
    return "RSRC", {"rsrc_id": id_, "rsrc_name": name, "rsrc_type": type_} | fields


def limit(resource, units, since="01-01 00"):
    return "RSRCRATE", {"rsrc_id": resource, "max_qty_per_hr": units, "start_date": at(since)}


def assigned(task, resource, units=1, **fields):
    row = {"taskrsrc_id": f"{task}0{resource}", "task_id": task, "proj_id": 1, "rsrc_id": resource}
    return "TASKRSRC", row | {"remain_qty_per_hr": units} | fields


def xer(*rows):
    """With one project, Shed, and two calendars, unless the rows have their own."""
    given = {table for table, _ in rows}
    usual = [project(1, "Shed"), calendar(FIVE_DAYS), calendar(SEVEN_DAYS, "1234567")]
    tables = {}
    for table, row in [*(each for each in usual if each[0] not in given), *rows]:
        tables.setdefault(table, []).append(row)
    lines = ["ERMHDR\t20.12\t2027-02-26\tProject\tadmin\tadmin\tdb\tProject Management\tUSD"]
    for table, contents in tables.items():
        fields = list(dict.fromkeys(field for row in contents for field in row))
        lines += [f"%T\t{table}", "\t".join(["%F", *fields])]
        lines += ["\t".join(["%R", *(str(row.get(f, "")) for f in fields)]) for row in contents]
    return "\n".join([*lines, "%E\n"])


# Something of all that is read.
RICH = xer(
    (
        "CURRTYPE",
        {
            "curr_id": 1,
            "decimal_digit_cnt": 2,
            "curr_symbol": "$",
            "decimal_symbol": ".",
            "digit_group_symbol": ",",
            "curr_short_name": "USD",
        },
    ),
    project(1, "Shed", data_date="03-08 08"),
    calendar(FIVE_DAYS, exceptions={"03-10": [], "03-13": [("08:00", "12:00")]}, default_flag="Y"),
    calendar(SEVEN_DAYS, "1234567", [("07:30", "12:00"), ("13:00", "00:00")], base_clndr_id=1),
    options(sched_calendar_on_relationship_lag="rcal_Predecessor", level_all_rsrc_flag="Y"),
    wbs(101, "Shed", proj_node_flag="Y"),
    wbs(102, "Base", 101),
    wbs(103, "Slab", 102),
    resource(1, "Ann", clndr_id=FIVE_DAYS),
    resource(2, "Pump", "RT_Equip", clndr_id=SEVEN_DAYS),
    limit(1, 1),
    limit(2, 1),
    limit(2, 2, "03-15 00"),
    started(1, 0, "03-01 08", "03-02 16", wbs_id=102, target_drtn_hr_cnt=16),
    started(2, 12, "03-03 08", wbs_id=103, priority_type="PT_Top", target_drtn_hr_cnt=36),
    activity(3, 31, "TT_Rsrc", wbs_id=103),
    constrained(4, 20, "MSO", "03-16 08", clndr_id=SEVEN_DAYS, wbs_id=101),
    activity(5, 8, cstr_type="CS_ALAP", wbs_id=101),
    constrained(6, 0, "MEOB", "03-12 16", type_="TT_FinMile", wbs_id=101),
    activity(7, 8, "TT_LOE", wbs_id=101),
    activity(8, 0, "TT_Mile", wbs_id=101),
    *(link(1, 2), link(2, 3, "SS", 4), link(3, 4, lag=8), link(4, 6, "FF", -2), link(5, 6)),
    *(link(3, 7, "SS"), link(4, 7, "FF"), link(4, 8)),
    assigned(2, 1, remain_qty=12, target_qty=36, target_qty_per_hr=1),
    assigned(3, 2, remain_qty=31, target_qty=31, target_qty_per_hr=1),
    assigned(4, 1, 0.5, remain_qty=10, target_qty=10, target_qty_per_hr=0.5),
)
