// The rows that the grid and the bars share: the project's outline, folded, filtered or sorted.
import { labelOf } from "../words.js";

export const ROW_HEIGHT = 28;
export const HEADER_HEIGHT = 44;
/** Below the last row: the blank one, and room for the grid's scroll bar. */
export const SPARE_ROWS = 2;

/**
 * A task, or a phase that spans the tasks at positions `task` to `last`.
 * @typedef {object} Row
 * @property {string} key stays the same while other rows come and go
 * @property {string} label
 * @property {number} depth
 * @property {number} task a position among the project's tasks
 * @property {number} last -1 for a task
 * @property {boolean} folded
 */
/** @typedef {{rows: Row[], rowOf: Int32Array}} Rows `rowOf` is -1 for a task that is not listed */
/** @typedef {Rows & {positions: Map<string, number>, named: boolean}} Outline */

/** @type {WeakMap<Project, Outline>} */
const outlines = new WeakMap();

/** @param {Project} project */
export function outline(project) {
  if (!outlines.has(project)) outlines.set(project, outlineOf(project));
  return /** @type {Outline} */ (outlines.get(project));
}

/** @type {(project: Project) => Outline} */
function outlineOf({ tasks }) {
  /** @type {Row[]} */
  const rows = [];
  /** @type {Row[]} */
  const open = [];
  /** A phase's name can come again further down. @type {Map<string, number>} */
  const seen = new Map();
  tasks.forEach((task, position) => {
    const row = (/** @type {string} */ key, /** @type {string} */ label) => ({
      key,
      label,
      depth: open.length,
      task: position,
      last: -1,
      folded: false,
    });
    const differs = open.findIndex((phase, depth) => phase.label !== task.group[depth]);
    if (differs >= 0) open.length = differs;
    for (const label of task.group.slice(open.length)) {
      const path = JSON.stringify(task.group.slice(0, open.length + 1));
      seen.set(path, (seen.get(path) ?? 0) + 1);
      const phase = row(`phase ${path} ${seen.get(path)}`, label);
      open.push(phase);
      rows.push(phase);
    }
    for (const phase of open) phase.last = position;
    rows.push(row(taskKey(task.id), labelOf(task)));
  });
  return {
    ...indexed(rows, tasks.length),
    positions: new Map(tasks.map((task, position) => [task.id, position])),
    named: tasks.some((task) => task.name),
  };
}

/** @param {string} id */
export const taskKey = (id) => `task ${id}`;

/** @param {string | null} key */
export const idOfKey = (key) =>
  key?.startsWith(taskKey("")) ? key.slice(taskKey("").length) : null;

/** Names are read in rows; numbered tasks are better seen all at once. @type {(project: Project) => Layout} */
export const usualLayout = (project) =>
  project.tasks.length && !outline(project).named ? "packed" : "rows";

/** @param {Row} row */
export const isPhase = (row) => row.last >= 0;

/** @type {(project: Project, position: number) => Row[]} */
export const phasesAround = (project, position) =>
  outline(project).rows.filter(({ task, last }) => task <= position && position <= last);

/**
 * A filter keeps the phases of the tasks that pass, and looks inside folded ones. A sorted list
 * has no phases, since their tasks no longer stand together.
 * @param {Project} project
 * @param {object} choice
 * @param {string[]} [choice.folded]
 * @param {Set<number> | null} [choice.matches]
 * @param {((first: number, second: number) => number) | null} [choice.order]
 * @returns {Rows}
 */
export function listRows(project, { folded = [], matches = null, order = null }) {
  const whole = outline(project);
  let { rows } = whole;
  if (matches) rows = rows.filter((row) => holdsAny(row, matches));
  if (order) {
    rows = rows.filter((row) => !isPhase(row)).map((row) => ({ ...row, depth: 0 }));
    rows.sort((first, second) => order(first.task, second.task));
  } else if (!matches && folded.length) {
    rows = fold(rows, new Set(folded));
  }
  return rows === whole.rows ? whole : indexed(rows, project.tasks.length);
}

/** @type {(row: Row, positions: Set<number>) => boolean} */
function holdsAny({ task, last }, positions) {
  for (let position = task; position <= Math.max(task, last); position++) {
    if (positions.has(position)) return true;
  }
  return false;
}

/** @type {(rows: Row[], keys: Set<string>) => Row[]} */
function fold(rows, keys) {
  let hiddenUntil = -1;
  return rows.flatMap((row) => {
    if (row.task <= hiddenUntil) return [];
    if (!keys.has(row.key)) return [row];
    hiddenUntil = row.last;
    return [{ ...row, folded: true }];
  });
}

/** @type {(rows: Row[], tasks: number) => Rows} */
function indexed(rows, tasks) {
  const rowOf = new Int32Array(tasks).fill(-1);
  rows.forEach((row, place) => {
    if (!isPhase(row)) rowOf[row.task] = place;
  });
  return { rows, rowOf };
}
