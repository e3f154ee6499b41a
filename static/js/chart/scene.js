// A schedule arranged for drawing: rows, bars and the resources' step curves.
import { lastFinish } from "../state/plan.js";
import { labelOf } from "../words.js";

/** @typedef {{label: string, depth: number, task: number, last: number}} Row a group spans `task` to `last`; a task has `last` -1 */
/** @typedef {number[][]} Steps pairs of a time and the value from then on */
/** @typedef {ReturnType<typeof outlineOf>} Outline */
/**
 * @typedef {object} Marks
 * @property {Days} [days]
 * @property {number} [lowerBound]
 * @property {Set<number>} [faulty] tasks that are late, or break a rule
 * @property {Set<number> | null} [focus] if given, all other tasks are faded
 * @property {Map<number, string>} [badges] text beside a task's bar or in its empty row
 * @property {number[]} [banded] tasks whose rows are tinted, as the selected one's is
 * @property {Scene} [other] a second schedule, drawn above each bar
 * @property {Record<string, Steps>} [curves] cumulative use, drawn in place of usage
 * @property {number} [horizon] the least time that the axis covers
 */
/**
 * @typedef {Outline & Marks & {project: Project, starts: Float64Array, finishes: Float64Array,
 *   modes: Int32Array, colours: Int32Array, end: number, usage: Steps[]}} Scene
 */

/** @type {WeakMap<Project, Outline>} */
const outlines = new WeakMap();

/** @param {Project} project */
export function outline(project) {
  if (!outlines.has(project)) outlines.set(project, outlineOf(project));
  return /** @type {Outline} */ (outlines.get(project));
}

/** @param {Project} project */
function outlineOf({ tasks, resources }) {
  /** @type {Row[]} */
  const rows = [];
  /** @type {Row[]} */
  const open = [];
  const rowOf = new Int32Array(tasks.length);
  tasks.forEach((task, position) => {
    const differs = open.findIndex((group, depth) => group.label !== task.group[depth]);
    if (differs >= 0) open.length = differs;
    for (const label of task.group.slice(open.length)) {
      const group = { label, depth: open.length, task: position, last: position };
      open.push(group);
      rows.push(group);
    }
    for (const group of open) group.last = position;
    rowOf[position] = rows.length;
    rows.push({ label: labelOf(task), depth: open.length, task: position, last: -1 });
  });
  return {
    rows,
    rowOf,
    positions: new Map(tasks.map((task, position) => [task.id, position])),
    named: tasks.some((task) => task.name),
    capacities: resources.map(capacitySteps),
  };
}

/**
 * A task with no placement has the start NaN. Placements of unknown tasks are passed over.
 * @param {Project} project
 * @param {Placement[] | null} placements
 * @param {Marks} [marks]
 * @returns {Scene}
 */
export function buildScene(project, placements, marks) {
  const { tasks, resources } = project;
  const shape = outline(project);
  const starts = new Float64Array(tasks.length).fill(Number.NaN);
  const finishes = starts.slice();
  const modes = new Int32Array(tasks.length);
  const colours = new Int32Array(tasks.length).fill(-1);
  const changes = resources.map(() => new Map([[0, 0]]));
  for (const { id, mode, start, finish } of placements ?? []) {
    const task = shape.positions.get(id);
    if (task === undefined) continue;
    [starts[task], finishes[task]] = [start, finish];
    modes[task] = tasks[task].modes[mode - 1] ? mode - 1 : 0;
    let heaviest = 0;
    tasks[task].modes[modes[task]].demands.forEach((demand, k) => {
      if (!demand) return;
      changes[k].set(start, (changes[k].get(start) ?? 0) + demand);
      if (!resources[k].renewable) return;
      changes[k].set(finish, (changes[k].get(finish) ?? 0) - demand);
      const load = demand / Math.max(resources[k].capacity, 1);
      if (load > heaviest) [heaviest, colours[task]] = [load, k];
    });
  }
  const usage = changes.map((change) => {
    let used = 0;
    return [...change]
      .sort(([a], [b]) => a - b)
      .map(([time, amount]) => {
        used += amount;
        return [time, used];
      });
  });
  const end = lastFinish(placements ?? []);
  return { ...shape, ...marks, project, starts, finishes, modes, colours, end, usage };
}

/** @param {Resource} resource */
function capacitySteps({ capacity, periods }) {
  const values = new Map([[0, capacity]]);
  for (const period of periods) values.set(period.end, capacity);
  for (const period of periods) values.set(period.start, period.capacity);
  return [...values].sort(([a], [b]) => a - b);
}

/**
 * The position of the step in force at a time.
 * @param {Steps} steps
 * @param {number} time
 */
export function stepAt(steps, time) {
  let [low, high] = [0, steps.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (steps[middle][0] <= time) low = middle;
    else high = middle - 1;
  }
  return low;
}
