from datetime import date, datetime
from fractions import Fraction

import pytest

from spanwise import Calendar, InputError, Link, Period
from spanwise.formats.cells.assigned import AssignedReader, format_assigned
from spanwise.formats.cells.durations import format_duration, parse_duration, parse_durations
from spanwise.formats.cells.moments import Times
from spanwise.formats.cells.predecessors import LinkReader, format_link
from spanwise.formats.cells.special_days import (
    format_special_days,
    format_working_time,
    parse_special_days,
    parse_working_time,
)
from spanwise.formats.cells.weeks import format_week, parse_week
from spanwise.formats.text.dates import parse_date
from spanwise.model import STANDARD_DAY, Recurrence, SpecialDays, stamp

DAY, HALF = 480, Fraction(1, 2)
MARCH = date(2027, 3, 1)


@pytest.mark.parametrize(
    ("minutes", "elapsed", "texts"),
    [
        (3 * DAY, False, "3;3 days?;3 Tage;3 jours;3 días;3 g;3 dagen;3 дн.;3 working days;P3D"),
        (1200, False, "2d 4h;2 days 4 hours;2,5 dias;2 1/2 days;2½;20:00;PT20H0M0S;20 Std."),
        (10 * DAY, False, "2 wks;2 Wochen;2 sem.;2 weken;1w 5d;2 нед;1-2 weeks"),
        (240, False, "1/2 day;1/2;4 hrs;4 u;3h 60m;240 min;~4h"),
        (3 * 1440, True, "3ed;3 edays;3 elapsed days;3 fTage;3 díast;3 diasd;3 calendar days"),
    ],
)
def test_durations(minutes, elapsed, texts):
    for text in [*texts.split(";"), format_duration(minutes, DAY, elapsed)]:
        assert parse_durations(text) == [(minutes, elapsed)], text


def test_modes_and_the_length_of_a_day():
    for text in ("3 | 2", "3 / 2", "3/2"):
        assert [each.minutes for each in parse_durations(text, 600)] == [1800, 1200]


@pytest.mark.parametrize("text", ["n/a", "2 4", "3 apples", "1/0 day", "1,000 days", "soon"])
def test_a_bad_duration_is_quoted_whole(text):
    with pytest.raises(InputError, match=f'"{text}"'):
        parse_durations(text)
    assert parse_duration("-1d 4h").minutes == -720


@pytest.mark.parametrize(
    ("texts", "link"),
    [
        ("15|FS15|15FS|15EA|15BE|15TI|15FI|15ОН|Dig, then fill|15.0", Link("15", "T")),
        ("15FS+1w 1d|FS15+1w 1d|15+6|15-FS=P6D|15 (FS+6 days)", Link("15", "T", "FS", 6 * DAY)),
        ("15SS-1,5 dias|15II-12h|15GB-1d 4h|15CC-1.5", Link("15", "T", "SS", -720)),
        ("15FF+50%|15GE+50 %", Link("15", "T", "FF", percent=50)),
        ("15FS+2 edays", Link("15", "T", "FS", 2880, elapsed=True)),
        ("15 SS+1 max 2d 4h", Link("15", "T", "SS", DAY, max_lag=1200)),
        ("15 max 0|15 FS max 0", Link("15", "T", max_lag=0)),
        ("15 waived", Link("15", "T", enforced=False)),
    ],
)
def test_links(texts, link):
    reader = LinkReader({"15": "Dig, then fill", "1": "Dig", "T": ""})
    for text in [*texts.split("|"), format_link(link)]:
        assert reader.links(text, "T") == [link], text


@pytest.mark.parametrize("text", ["A,B", "A; B", "A B", "A and B", "A|B", "A & B", "['A', 'B']"])
def test_lists_of_links(text):
    links = LinkReader(dict.fromkeys("ABT", "")).links(text, "T")
    assert links == [Link("A", "T"), Link("B", "T")]


@pytest.mark.parametrize(
    ("text", "groups"),
    [
        ("Painter 50%, Crane", [[("Painter", HALF)], [("Crane", 1)]]),
        ("painter or Joiner ×2", [[("Painter", 1), ("Joiner", 2)]]),
        ("Dev[200%];Lee, Ann[50%]", [[("Dev", 2)], [("Lee, Ann", HALF)]]),
        ("2 Fitters and Crane 2", [[("Fitters", 2)], [("Crane 2", 1)]]),
        ("Health and Safety", [[("Health and Safety", 1)]]),
        ('"Ann or not, [B]" 50%', [[("Ann or not, [B]", HALF)]]),
        ("", []),
    ],
)
def test_assignments(text, groups):
    assert AssignedReader(["Painter", "Health and Safety"]).groups(text) == groups
    assert AssignedReader(()).groups(format_assigned(groups)) == groups


@pytest.mark.parametrize(
    "text",
    [
        "2027-04-23",
        "23.4.2027",
        "4/23/27",
        "23/04/2027 08:00",
        "Fri 23 Apr '27",
        "April 23, 2027 5:00 PM",
        "23-апр-2027",
        "20270423",
        "23/Apr/27 12:00 AM",
        "23 de abril de 2027",
        "2027年4月23日",
        "23 Apr",
        "Fri 4/23",
    ],
)
def test_date_spellings(text):
    assert parse_date(text, near=MARCH) == date(2027, 4, 23)


def test_a_weekday_in_any_language_settles_day_and_month():
    assert {parse_date(f"{day} 01/03/27") for day in ("Seg", "lun", "Пн", "Mo")} == {MARCH}


def test_times():
    times = Times(Calendar(MARCH))
    noon = stamp(datetime(2027, 3, 3, 12))
    assert times.parse("Wed 3 Mar 2027 12:00") == times.parse("2d 4h", end=True) == noon
    assert times.parse("12 Feb", end=True) == stamp(date(2027, 2, 13))
    assert times.format(noon) == "2027-03-03 12:00"
    assert times.format(times.parse("3", end=True), end=True) == "2027-03-03"
    periods = [Period(stamp(MARCH), stamp(date(2027, 3, 6)), HALF)]
    assert times.parse_periods("1-5 Mar: 50%") == periods
    assert times.parse_periods(times.format_periods(periods)) == periods


def test_weeks():
    assert parse_week("Mon-Wed, Fri") == (STANDARD_DAY,) * 3 + ((), STANDARD_DAY, (), ())
    week = parse_week("Mon-Thu 8-12, 13-17; Fri 8am-12:30")
    assert week == (STANDARD_DAY,) * 4 + (((480, 750),), (), ())
    assert parse_week(format_week(week)) == week


@pytest.mark.parametrize(
    ("text", "days"),
    [
        ("12 Feb", SpecialDays(date(2027, 2, 12))),
        ("1-5 Mar (Skiing)", SpecialDays(MARCH, date(2027, 3, 5), "Skiing")),
        ("Mar 1 to Mar 5 Skiing", SpecialDays(MARCH, date(2027, 3, 5), "Skiing")),
        ("1 Mar: 8-12", SpecialDays(MARCH, hours=((480, 720),))),
        ('1 Mar "a; (b)"', SpecialDays(MARCH, name="a; (b)")),
        ("1 Mar every year", SpecialDays(MARCH, repeat=Recurrence("year"))),
        (
            "1 Mar every 2 years on last Mon in May",
            SpecialDays(MARCH, repeat=Recurrence("year", 2, [1], nth=-1, month=5)),
        ),
        (
            "1 Mar to 1 Apr: Fri off / Sat",
            SpecialDays(MARCH, date(2027, 4, 1), week=(None,) * 4 + ((), STANDARD_DAY, None)),
        ),
    ],
)
def test_special_days(text, days):
    assert parse_special_days(text, MARCH) == [days]
    assert parse_special_days(format_special_days([days] * 2)) == [days] * 2


def test_a_whole_calendar_in_one_cell():
    time = parse_working_time("Mon-Wed 9-15; 12 Apr, 14 Apr; no project holidays", MARCH)
    assert (time.week[2], len(time.exceptions), time.project_holidays) == (((540, 900),), 2, False)
    assert parse_working_time(format_working_time(time)) == time
