// Reads the timeline that Python made: which date and time of day a time on the axis is.

/**
 * @typedef {object} DayAndMinute
 * @property {string} day an ISO date
 * @property {number} minute
 * @property {boolean} wholeDay whether a start begins the day on the axis, or a finish ends it
 */

const MILLISECONDS_A_DAY = 86_400_000;

/**
 * Between two working stretches, a start is the beginning of the next and a finish the end of
 * the last. Null if the timeline does not reach that far.
 * @type {(timeline: Timeline, time: number, finish: boolean) => DayAndMinute | null}
 */
export function momentAt(timeline, time, finish) {
  if (!timeline) return null;
  const { times, hours, day_hours, unit, first_day } = timeline;
  const ends = finish && time > times[0];
  const within = ends ? time - 1 : time;
  if (within < times[0] || within >= times[times.length - 1]) return null;
  let [low, high] = [0, times.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (times[middle] <= within) low = middle;
    else high = middle;
  }
  const day = dayAfter(first_day, low);
  const wholeDay = time === times[low + Number(finish)];
  const shifts = hours[day_hours[low]];
  let left = (time - times[low]) * unit;
  for (const [from, to] of shifts) {
    if (left < to - from || (ends && left === to - from))
      return { day, minute: from + left, wholeDay };
    left -= to - from;
  }
  return { day, minute: shifts.at(-1)?.[1] ?? 0, wholeDay };
}

/** A bare date parses as UTC, which keeps the time zone out of it. @type {(day: string, days: number) => string} */
export const dayAfter = (day, days) =>
  new Date(Date.parse(day) + days * MILLISECONDS_A_DAY).toISOString().slice(0, 10);

/** Monday is 0. @param {string} day */
export const weekdayOf = (day) => (new Date(day).getUTCDay() + 6) % 7;

/** The date where the user is. */
export function today() {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

const STANDARD_DAY = [
  [480, 720],
  [780, 1020],
];

/** The project's hours on each weekday, Monday first. @type {(calendar: Calendar) => number[][][]} */
export const weekOf = ({ week, weekdays }) =>
  week ?? [1, 2, 3, 4, 5, 6, 7].map((day) => (weekdays.includes(day) ? STANDARD_DAY : []));
