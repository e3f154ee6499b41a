// Step curves: a resource's use and its capacity over time.

/** @typedef {number[][]} Steps pairs of a time and the value from then on */

// Shares such as a tenth do not add up exactly.
const PRECISION = 1e9;

/**
 * The position of the last entry whose first number is at most `value`; 0 if there is none.
 * @param {(readonly [number, ...unknown[]])[] | number[][]} entries
 * @param {number} value
 */
export function stepAt(entries, value) {
  let [low, high] = [0, entries.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (entries[middle][0] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** @type {(steps: Steps, time: number) => number} */
export const valueAt = (steps, time) => steps[stepAt(steps, time)][1];

/** @param {Steps} steps */
export const peakOf = (steps) => steps.reduce((most, [, value]) => Math.max(most, value), 0);

/**
 * @param {import("./stacking.js").Use[]} uses
 * @param {boolean} renewable a budget is spent as a task starts, and never comes back
 * @returns {Steps}
 */
export function usageSteps(uses, renewable) {
  const changes = new Map([[0, 0]]);
  for (const { start, finish, amount } of uses) {
    changes.set(start, (changes.get(start) ?? 0) + amount);
    if (renewable) changes.set(finish, (changes.get(finish) ?? 0) - amount);
  }
  let used = 0;
  return [...changes]
    .sort(([a], [b]) => a - b)
    .map(([time, change]) => {
      used += change;
      return [time, Math.round(used * PRECISION) / PRECISION];
    });
}

/**
 * The stretches in which more is used than there is.
 * @param {Steps} usage
 * @param {Steps} capacity
 * @returns {{start: number, finish: number, used: number, limit: number}[]}
 */
export function overloadsOf(usage, capacity) {
  const times = [...new Set([...usage, ...capacity].map(([time]) => time))].sort((a, b) => a - b);
  return times
    .map((start, n) => ({
      start,
      finish: times[n + 1] ?? Number.POSITIVE_INFINITY,
      used: valueAt(usage, start),
      limit: valueAt(capacity, start),
    }))
    .filter(({ used, limit }) => used - limit > 1 / PRECISION);
}
