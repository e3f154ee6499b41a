// Hours, leave and holidays in words.
import { clockText, counted, longDate, WEEKDAYS } from "../words.js";

const ORDINALS = ["last", "", "first", "second", "third", "fourth", "fifth"];

/** Python reads this back. @param {Shifts} shifts */
export const hoursText = (shifts) =>
  shifts
    .map((shift) =>
      shift.map((minute) => (minute % 60 ? clockText(minute) : minute / 60)).join("-"),
    )
    .join(", ");

/** @param {SpecialDays} days */
export function datesText({ first, last, repeat }) {
  const span = last ? `${longDate(first)} to ${longDate(last)}` : longDate(first);
  return repeat ? `${repeatText(repeat)}, from ${span}` : span;
}

/** What is different about those days, unless they are simply off. @param {SpecialDays} days */
export function workText({ hours, week }) {
  if (!week) return hours?.length ? `works ${hoursText(hours)}` : "";
  const changed = week.flatMap((shifts, day) =>
    shifts ? [`${WEEKDAYS[day].slice(0, 3)} ${hoursText(shifts) || "off"}`] : [],
  );
  return changed.join("; ");
}

/** @param {Recurrence} repeat */
function repeatText({ every, interval = 1, weekdays = [], day, nth }) {
  const names = weekdays.map((weekday) => WEEKDAYS[weekday - 1]).join(", ") || (nth && "such day");
  const on = day
    ? `day ${day}`
    : [nth && `the ${ORDINALS[nth + 1]}`, names].filter(Boolean).join(" ");
  return `Every ${interval > 1 ? counted(interval, every) : every}${on && ` on ${on}`}`;
}
