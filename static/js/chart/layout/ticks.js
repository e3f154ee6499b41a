// The two lines of the time axis: months above days, or whatever pair suits the zoom.
import { scaleLinear } from "d3-scale";
import { STYLE } from "../theme.js";
import { dateOfDay, dayOfDate, hoursOfDay } from "./time-scale.js";

/** @typedef {{left: number, right: number, label: string, brief?: string}} Cell its ends are positions */
/** @typedef {{upper: Cell[], lower: Cell[], centred: boolean}} Ticks `centred` is for the lower labels */
/** @typedef {NonNullable<Timeline>} Dated */

const MONTHS =
  "January February March April May June July August September October November December".split(
    " ",
  );
const WEEKDAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];
const NUMBER_ROOM = 70;
const LEAST_WIDTH = { ...STYLE.least_day_width, hour: 20, year: 40 };

/**
 * @param {Timeline} timeline
 * @param {number} first the positions in sight
 * @param {number} last
 * @param {number} width of a day, or of a time unit, in pixels
 * @returns {Ticks}
 */
export function ticksFor(timeline, first, last, width) {
  if (!timeline) return { upper: [], lower: numbers(first, last, width), centred: false };
  const days = (/** @type {(date: Date) => string} */ label, step = 1, from = Math.floor(first)) =>
    Array.from({ length: Math.ceil((last - from) / step) }, (_, n) => {
      const left = from + n * step;
      return { left, right: left + step, label: label(dateOfDay(timeline, left)) };
    });
  const months = (/** @type {number} */ step, /** @type {(date: Date) => string} */ label) =>
    monthCells(timeline, first, last, step, label);

  if (width >= LEAST_WIDTH.hours && showsHours(timeline)) {
    const upper = days((date) => `${weekdayOf(date)} ${briefMonthOf(date)} ${yearOf(date)}`);
    const lower = upper.flatMap(({ left }) => hourCells(timeline, left, width));
    return { upper, lower, centred: false };
  }
  if (width >= LEAST_WIDTH.weeks) {
    const upper = months(1, (date) => `${MONTHS[date.getUTCMonth()]} ${yearOf(date)}`);
    for (const cell of upper) cell.brief = cell.label.slice(0, 3);
    if (width >= LEAST_WIDTH.days) {
      const lower = days(width >= LEAST_WIDTH.weekdays ? weekdayOf : dayOf);
      return { upper, lower, centred: true };
    }
    const sinceMonday = (dateOfDay(timeline, Math.floor(first)).getUTCDay() + 6) % 7;
    return { upper, lower: days(dayOf, 7, Math.floor(first) - sinceMonday), centred: false };
  }
  if (width >= LEAST_WIDTH.quarters) {
    const lower = width >= LEAST_WIDTH.months ? months(1, briefMonthOf) : months(3, quarterOf);
    return { upper: months(12, yearOf), lower, centred: true };
  }
  const years = Math.ceil(LEAST_WIDTH.year / (365 * width));
  return { upper: [], lower: months(12 * years, yearOf), centred: false };
}

/** Whether anything can start in the middle of a day. @param {Dated} timeline */
export const showsHours = ({ unit, minutes_per_day }) => unit < minutes_per_day;

const dayOf = (/** @type {Date} */ date) => String(date.getUTCDate());
const weekdayOf = (/** @type {Date} */ date) => `${WEEKDAYS[date.getUTCDay()]} ${dayOf(date)}`;
const briefMonthOf = (/** @type {Date} */ date) => MONTHS[date.getUTCMonth()].slice(0, 3);
const quarterOf = (/** @type {Date} */ date) => `Q${date.getUTCMonth() / 3 + 1}`;
const yearOf = (/** @type {Date} */ date) => String(date.getUTCFullYear());

/** @type {(first: number, last: number, width: number) => Cell[]} */
function numbers(first, last, width) {
  const room = Math.max(NUMBER_ROOM, 16 * String(Math.round(last)).length);
  return scaleLinear([Math.max(first, 0), last], [0, 1])
    .ticks(Math.max(((last - first) * width) / room, 2))
    .filter(Number.isInteger)
    .map((time) => ({ left: time, right: last, label: time.toLocaleString("en") }));
}

/** @type {(timeline: Dated, first: number, last: number, step: number, label: (date: Date) => string) => Cell[]} */
function monthCells(timeline, first, last, step, label) {
  const begun = dateOfDay(timeline, Math.floor(first));
  const dayOfMonth = (/** @type {number} */ month) =>
    dayOfDate(timeline, new Date(0).setUTCFullYear(0, month, 1));
  const cells = [];
  let month = step * Math.floor((12 * begun.getUTCFullYear() + begun.getUTCMonth()) / step);
  for (; dayOfMonth(month) < last; month += step) {
    const [left, right] = [dayOfMonth(month), dayOfMonth(month + step)];
    cells.push({ left, right, label: label(dateOfDay(timeline, left)) });
  }
  return cells;
}

/** @type {(timeline: Dated, day: number, width: number) => Cell[]} */
function hourCells(timeline, day, width) {
  const hours = hoursOfDay(timeline, day);
  const every = Math.ceil((LEAST_WIDTH.hour * hours.length) / width);
  const shown = hours.filter((_, n) => n % every === 0);
  return shown.map(({ hour, position }, n) => ({
    left: position,
    right: shown[n + 1]?.position ?? day + 1,
    label: `${hour}:00`,
    brief: String(hour),
  }));
}
