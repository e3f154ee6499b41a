// A link's columns as a project and its drawing. formats/native/link_columns.py writes them.

const MAX_TASKS = 25_000;
const MAX_RESOURCES = 500;
const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

export class TooManyParts extends Error {}

/** @param {unknown} condition */
function must(condition) {
  if (!condition) throw new TypeError("a column has the wrong shape");
}

/** Five bits a letter, lowest first, with 32 added while more follow. @param {string} letters */
function numbers(letters) {
  const found = [];
  let [value, weight] = [0, 1];
  for (const letter of letters) {
    const digit = DIGITS.indexOf(letter);
    must(digit >= 0);
    [value, weight] = [value + (digit % 32) * weight, weight * 32];
    if (digit >= 32) continue;
    found.push(value % 2 ? (1 - value) / 2 : value / 2);
    [value, weight] = [0, 1];
  }
  return found;
}

const isWhole = Number.isSafeInteger;
const isText = (/** @type {unknown} */ value) => typeof value === "string";
const isSpan = (/** @type {any} */ span) => span.length === 2 && span.every(isWhole);

/** Numbers spelled as each less the one before it. @param {string} letters */
function runningTotals(letters) {
  let total = 0;
  return numbers(letters).map((step) => {
    total += step;
    return total;
  });
}

/** @type {(values: any, length: number, valid: (value: any) => boolean) => any[]} */
function list(values, length, valid) {
  must(Array.isArray(values) && values.length === length && values.every(valid));
  return values;
}

/**
 * Adds fields that go by their own names, as columns in which null is "not given".
 * @template {object} Row
 * @param {Row[]} rows
 * @param {Record<string, unknown>} fields
 * @returns {Row[]}
 */
function withFields(rows, fields = {}) {
  const columns = Object.entries(fields).map(([name, values]) => ({
    name,
    values: list(values, rows.length, () => true),
  }));
  return rows.map((row, n) => {
    const given = columns.filter(({ name, values }) => values[n] !== null && !(name in row));
    return { ...row, ...Object.fromEntries(given.map(({ name, values }) => [name, values[n]])) };
  });
}

/** @param {any} bar a placement with what is drawn on it */
function isBar({ start_at = "", finish_at = "", picked = [], pauses = [], ...rest }) {
  const { percent = 0, done_until = 0 } = rest;
  const texts = [start_at, finish_at].concat(picked);
  const isList = Array.isArray(picked) && pauses.every(isSpan);
  return isList && texts.every(isText) && Number.isFinite(percent) && isWhole(done_until);
}

/** @param {any} packed @param {number} resourceCount */
function timelineOf(packed, resourceCount) {
  const { unit, minutes_per_day, first_day, hours, time_off } = packed;
  const [times, days_off] = [runningTotals(packed.times), runningTotals(packed.days_off)];
  must([unit, minutes_per_day].every((minutes) => isWhole(minutes) && minutes > 0));
  must(/^\d{4}-\d\d-\d\d$/.test(first_day) && !Number.isNaN(Date.parse(first_day)));
  must(times.length > 1 && times.every((time, day) => time >= (times[day - 1] ?? 0)));
  must(hours.every((/** @type {any} */ shifts) => shifts.every(isSpan)));
  const day_hours = list(numbers(packed.day_hours), times.length - 1, (n) => n in hours);
  const isDay = (/** @type {any} */ day) => isWhole(day) && day in day_hours;
  const isTimeOff = (/** @type {any} */ off) =>
    [off.first, off.last].every(isDay) && isText(off.name);
  list(time_off, resourceCount, (spans) => spans.every(isTimeOff));
  return { unit, minutes_per_day, first_day, times, hours, day_hours, days_off, time_off };
}

/**
 * Checks types and lengths, which drawing needs. Python checks the meaning.
 * @param {number} version
 * @param {any} columns
 */
export function fromColumns(version, columns) {
  must(version >= 1);
  /** @type {(key: string, length: number, usual: unknown, valid: (value: any) => boolean) => any[]} */
  const column = (key, length, usual, valid) =>
    list(columns[key] ?? Array(length).fill(usual), length, valid);

  const [durations, tos] = [numbers(columns.dur), numbers(columns.to)];
  const size = (columns.modes ?? durations).length;
  if (size > MAX_TASKS || columns.res.length > MAX_RESOURCES) throw new TooManyParts();
  const counts = column("modes", size, 1, (count) => isWhole(count) && count > 0);
  const total = counts.reduce((sum, count) => sum + count, 0);
  list(durations, total, isWhole);
  const scales = column("scale", columns.res.length, 1, (scale) => isWhole(scale) && scale > 0);
  const uses = list(columns.use, columns.res.length, isText).map((use, k) =>
    list(numbers(use), total, isWhole).map((amount) => amount / scales[k]),
  );
  const modes = withFields(
    durations.map((duration, m) => ({ duration, demands: uses.map((use) => use[m]) })),
    columns.of_modes,
  );
  const ids = list(columns.ids ?? counts.map((_, j) => String(j + 1)), size, isText);
  const names = column("names", size, "", isText);
  const groups = column("groups", size, [], (group) => group.length < 100 && group.every(isText));
  const releases = column("release", size, 0, isWhole);
  const deadlines = column("deadline", size, null, (due) => due === null || isWhole(due));
  let taken = 0;
  const tasks = ids.map((id, j) => {
    taken += counts[j];
    const own = modes.slice(taken - counts[j], taken);
    return {
      id,
      name: names[j],
      group: groups[j],
      modes: own,
      release: releases[j],
      deadline: deadlines[j],
    };
  });

  const count = tos.length;
  const [kinds, lags] = [column("kind", count, "FS", isText), column("lag", count, 0, isWhole)];
  const links = list(runningTotals(columns.from), count, isWhole).map((first, n) => {
    const [predecessor, successor] = [tasks[first].id, tasks[first + tos[n]].id];
    return { predecessor, successor, kind: kinds[n], lag: lags[n] };
  });

  const resources = columns.res.map(
    (/** @type {any[]} */ [name, capacity, renewable, ...spans]) => {
      must(isText(name) && Number.isFinite(capacity));
      const periods = spans
        .map((span) => list(span, 3, Number.isFinite))
        .map(([start, end, units]) => ({ start, end, capacity: units }));
      return { name, capacity, renewable: Boolean(renewable), periods };
    },
  );
  const { name, calendar = null, start } = columns;
  must(
    isText(name) &&
      (!calendar || (Array.isArray(calendar.weekdays) && Array.isArray(calendar.holidays))),
  );

  const [chosen, paused] = [column("mode", size, 1, isWhole), column("paused", size, 0, isWhole)];
  const starts = start === undefined ? null : list(numbers(start), size, isWhole);
  const rows = starts?.map((time, j) => {
    const finish = time + tasks[j].modes[chosen[j] - 1].duration + paused[j];
    return { id: ids[j], mode: chosen[j], start: time, finish };
  });
  const project = {
    ...columns.project,
    format: "spanwise-project",
    version,
    name,
    calendar,
    resources: withFields(resources, columns.resources),
    tasks: withFields(tasks, columns.tasks),
    links: withFields(links, columns.links),
  };
  return {
    project,
    placements: rows ? list(withFields(rows, columns.bars), size, isBar) : null,
    timeline: columns.timeline ? timelineOf(columns.timeline, resources.length) : null,
    view: columns.view ?? {},
  };
}
