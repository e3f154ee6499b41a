// A schedule made ready for drawing: a bar for each task, and a load for each resource.
// Everything along the time axis is a position here; see layout/time-scale.js.
import { outline } from "../state/rows.js";
import { overloadsOf, peakOf, usageSteps } from "./layout/steps.js";
import { dayOfDate, timeScale } from "./layout/time-scale.js";
import { STYLE } from "./theme.js";

/** @import {Steps} from "./layout/steps.js" */
/** @import {Use} from "./layout/stacking.js" */
/** @import {TimeScale} from "./layout/time-scale.js" */
/**
 * @typedef {object} Bar
 * @property {number} task its position in the project
 * @property {Placement} placement
 * @property {Mode} mode
 * @property {number} left
 * @property {number} right equal to `left` for a milestone
 * @property {number[][]} pauses
 * @property {number | null} done where the finished part ends
 * @property {number} colour the resource that it loads most, or -1
 */
/**
 * @typedef {object} Load
 * @property {number} position of the resource in the project
 * @property {Resource} resource
 * @property {Use[]} uses
 * @property {Steps} usage
 * @property {Steps} capacity
 * @property {number} peak of usage and capacity
 * @property {ReturnType<typeof overloadsOf>} overloads
 * @property {{left: number, right: number, name: string}[]} timeOff
 */
/**
 * @typedef {object} Marks
 * @property {Timeline} [timeline]
 * @property {string} [today] as an ISO date
 * @property {number} [lowerBound]
 * @property {boolean} [overloaded] whether to mark use beyond capacity; work done is never a fault
 * @property {Set<number>} [faulty] tasks that are late, or break a rule
 * @property {Set<number> | null} [focus] if given, all other tasks are faded
 * @property {number[] | null} [chain] the tasks that drive the finish, in order
 * @property {Map<number, string>} [badges] text beside a task's bar
 * @property {Placement[] | null} [baseline]
 * @property {Scene} [other] the schedule that this one is compared with
 * @property {string} [title] tells the two apart
 * @property {boolean | null} [links] whether to draw them all; null leaves that to their number
 */
/**
 * @typedef {object} Drawing
 * @property {Project} project
 * @property {Map<string, number>} positions of the tasks, by id
 * @property {boolean} named whether any task has a name
 * @property {TimeScale} scale
 * @property {(Bar | undefined)[]} bars for each task
 * @property {Bar[]} placed the bars that exist
 * @property {(Bar | undefined)[] | null} baselineBars
 * @property {Set<number>} chained
 * @property {Load[]} loads
 * @property {number} makespan a time
 * @property {number} end its position
 * @property {number | null} todayAt
 */
/** @typedef {Marks & Drawing} Scene */

const LEAST_REACH = 7;

/**
 * Tasks with no placement have no bar, and placements of unknown tasks are passed over.
 * @param {Project} project
 * @param {Placement[] | null} placements
 * @param {Marks} [marks]
 * @returns {Scene}
 */
export function buildScene(project, placements, marks = {}) {
  const { positions, named } = outline(project);
  const scale = timeScale(marks.timeline);
  const bars = barsOf(project, placements, scale);
  const placed = bars.filter((bar) => bar !== undefined);
  const { timeline, today } = marks;
  return {
    ...marks,
    project,
    positions,
    named,
    scale,
    bars,
    placed,
    baselineBars: marks.baseline ? barsOf(project, marks.baseline, scale) : null,
    chained: new Set(marks.chain),
    loads: loadsOf(project, placed, scale, Boolean(marks.overloaded)),
    makespan: placed.reduce((last, { placement }) => Math.max(last, placement.finish), 0),
    end: placed.reduce((last, { right }) => Math.max(last, right), 0),
    todayAt: timeline && today ? dayOfDate(timeline, today) : null,
  };
}

/** @type {(scene: Scene, task: number) => boolean} */
export const isFaded = ({ focus, chained }, task) =>
  Boolean(focus && !focus.has(task)) || (chained.size > 0 && !chained.has(task));

/** The positions that the axis must cover. @type {(scene: Scene) => number[]} */
export function extentOf({ project, scale, placed, baselineBars, other }) {
  const bars = [...placed, ...(other?.placed ?? [])];
  let first = bars.reduce((least, { left }) => Math.min(least, left), bars[0]?.left ?? 0);
  let last = bars.reduce((most, { right }) => Math.max(most, right), first);
  const times = [project.status_date, ...project.tasks.map(({ deadline }) => deadline)];
  const marks = [
    scale.start(project.start ?? 0),
    ...times.flatMap((time) => (time ? [scale.finish(time)] : [])),
    ...(baselineBars ?? []).flatMap((bar) => (bar ? [bar.left, bar.right] : [])),
  ];
  // A date far from all the bars would squeeze them for the sake of one mark.
  const reach = Math.max((last - first) / 2, LEAST_REACH);
  for (const mark of marks.filter((each) => each >= first - reach && each <= last + reach)) {
    [first, last] = [Math.min(first, mark), Math.max(last, mark)];
  }
  const begin = scale.timeline ? Math.floor(first) : 0;
  return [begin, Math.max(Math.ceil(last), begin + 1)];
}

/** @type {(project: Project, placements: Placement[] | null, scale: TimeScale) => (Bar | undefined)[]} */
function barsOf(project, placements, scale) {
  const { positions } = outline(project);
  const daysOff = new Set(scale.timeline?.days_off);
  /** @type {(Bar | undefined)[]} */
  const bars = project.tasks.map(() => undefined);
  for (const placement of placements ?? []) {
    const task = positions.get(placement.id);
    if (task === undefined) continue;
    const { start, finish, pauses = [], done_until } = placement;
    const { modes } = project.tasks[task];
    const mode = modes[placement.mode - 1] ?? modes[0];
    const right = finish > start ? scale.finish(finish) : milestoneAt(placement, scale);
    bars[task] = {
      task,
      placement,
      mode,
      left: finish > start ? scale.start(start) : right,
      right,
      // The project's own days off are shaded behind every bar, and are no news.
      pauses: pauses
        .filter(([from, to]) => !allOff(scale.start(from), scale.finish(to), daysOff))
        .map(([from, to]) => [scale.finish(from), scale.start(to)]),
      done: done_until !== undefined && done_until > start ? scale.finish(done_until) : null,
      colour: heaviestLoad(project.resources, mode),
    };
  }
  return bars;
}

/** A night lies between two working days, and Python says on which side. @type {(placement: Placement, scale: TimeScale) => number} */
function milestoneAt({ start, start_at }, { timeline, ...scale }) {
  const morning = scale.start(start);
  const day = timeline && start_at ? dayOfDate(timeline, start_at.slice(0, 10)) : -1;
  return day >= Math.floor(morning) ? morning : scale.finish(start);
}

/** @type {(left: number, right: number, daysOff: Set<number>) => boolean} */
function allOff(left, right, daysOff) {
  for (let day = Math.floor(left); day < right; day++) if (!daysOff.has(day)) return false;
  return true;
}

/** @type {(resources: Resource[], mode: Mode) => number} */
function heaviestLoad(resources, { demands }) {
  // Grey says that a task needs nobody, which is no news if there is nobody.
  let [heaviest, position] = [0, resources.length ? -1 : 0];
  demands.forEach((demand, k) => {
    const load = demand && resources[k].renewable ? demand / (resources[k].capacity || 1) : 0;
    if (load > heaviest) [heaviest, position] = [load, k];
  });
  return position;
}

/** Of a large pool, resources that no task uses are left out. @type {(project: Project, bars: Bar[], scale: TimeScale, overloaded: boolean) => Load[]} */
function loadsOf({ resources, tasks }, bars, scale, overloaded) {
  /** @type {Use[][]} */
  const allUses = resources.map(() => []);
  for (const bar of bars) {
    const spans = bookedSpans(bar);
    bar.mode.demands.forEach((amount, k) => {
      if (!amount) return;
      for (const [start, finish] of resources[k].renewable ? spans : spans.slice(0, 1)) {
        allUses[k].push({ task: bar.task, start, finish, amount });
      }
    });
  }
  const isWanted = (/** @type {number} */ k) =>
    resources.length <= STYLE.most.strips ||
    allUses[k].length ||
    tasks.some(({ modes }) => modes.some(({ demands }) => demands[k]));
  return resources.flatMap((resource, position) => {
    if (!isWanted(position)) return [];
    const uses = allUses[position];
    const usage = usageSteps(uses, resource.renewable);
    const capacity = capacitySteps(resource, scale);
    const timeOff = (scale.timeline?.time_off[position] ?? []).map(({ first, last, name }) => ({
      left: first,
      right: last + 1,
      name,
    }));
    const peak = Math.max(peakOf(usage), peakOf(capacity)) || 1;
    const overloads = overloaded ? overloadsOf(usage, capacity) : [];
    return [{ position, resource, uses, usage, capacity, peak, overloads, timeOff }];
  });
}

/** A task keeps its resources while it pauses, but not between its done and remaining work. @param {Bar} bar */
function bookedSpans({ left, right, pauses, done }) {
  const gap = pauses.find(([from]) => from === done);
  if (!gap) return [[left, right]];
  return [
    [left, gap[0]],
    [gap[1], right],
  ];
}

/** @type {(resource: Resource, scale: TimeScale) => Steps} */
function capacitySteps({ capacity, periods }, scale) {
  const values = new Map([[0, capacity]]);
  for (const period of periods) values.set(period.end, capacity);
  for (const period of periods) values.set(period.start, period.capacity);
  return [...values]
    .sort(([a], [b]) => a - b)
    .map(([time, value]) => [time && scale.start(time), value]);
}
