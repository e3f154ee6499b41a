// Where a time lies along the chart. Without a calendar its position is the time itself. With one,
// positions count calendar days from the first, and a day's working hours share that day's width:
// a task of one working day fills its day, and days off keep their room.

const DAY_MILLISECONDS = 86_400_000;

/**
 * @typedef {object} TimeScale
 * @property {Timeline} timeline
 * @property {(time: number) => number} start where something that starts at the time begins
 * @property {(time: number) => number} finish where something that finishes at the time ends
 * @property {(position: number) => number} timeAt not rounded
 */

/** @type {TimeScale} */
const PLAIN = { timeline: null, start: Number, finish: Number, timeAt: Number };

/** @type {(timeline?: Timeline) => TimeScale} */
export function timeScale(timeline) {
  if (!timeline) return PLAIN;
  const { times } = timeline;
  const days = times.length - 1;
  // Past the days that Python listed, time runs on at their mean pace.
  const pace = Math.max(times[days], 1) / Math.max(days, 1);
  /** @type {(time: number, hasBegun: (dayStart: number) => boolean) => number} */
  const place = (time, hasBegun) => {
    let [low, high] = [0, days];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (hasBegun(times[middle])) low = middle;
      else high = middle - 1;
    }
    return low + (time - times[low]) / (times[low + 1] - times[low] || pace);
  };
  const start = (/** @type {number} */ time) => place(time, (dayStart) => dayStart <= time);
  return {
    timeline,
    start,
    finish: (time) => (time > 0 ? place(time, (dayStart) => dayStart < time) : start(time)),
    timeAt(position) {
      const day = Math.max(0, Math.min(Math.floor(position), days));
      const length = day < days ? times[day + 1] - times[day] : pace;
      return times[day] + Math.max(position - day, 0) * length;
    },
  };
}

/** Midnight in UTC, so that no time zone has a say. @type {(timeline: NonNullable<Timeline>, day: number) => Date} */
export const dateOfDay = ({ first_day }, day) =>
  new Date(Date.parse(first_day) + day * DAY_MILLISECONDS);

/** @type {(timeline: NonNullable<Timeline>, date: string | number) => number} ISO, or milliseconds */
export const dayOfDate = ({ first_day }, date) =>
  (new Date(date).getTime() - Date.parse(first_day)) / DAY_MILLISECONDS;

/**
 * The position of each whole hour in which something can work on a day.
 * @type {(timeline: NonNullable<Timeline>, day: number) => {hour: number, position: number}[]}
 */
export function hoursOfDay({ hours, day_hours }, day) {
  const shifts = hours[day_hours[day]] ?? [];
  const length = shifts.reduce((sum, [from, to]) => sum + to - from, 0);
  const found = [];
  let before = 0;
  for (const [from, to] of shifts) {
    for (let hour = Math.ceil(from / 60); hour * 60 < to; hour++) {
      found.push({ hour, position: day + (before + hour * 60 - from) / length });
    }
    before += to - from;
  }
  return found;
}
