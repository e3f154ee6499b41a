// Changes to the order of tasks and to their phases. None can make a project invalid, so they
// need no Python and show at once. Each gives the same project back if there is nothing to do.
import { dayMinutes, unitMinutes } from "../words.js";
import { isPhase, outline } from "./rows.js";

/** @typedef {import("./rows.js").Row} Row */
/** The tasks at positions `first` to `last`, and how many of their phases lie outside the block. @typedef {{first: number, last: number, depth: number}} Block */

/** @type {(project: Project, count: number) => string[]} */
export function unusedIds(project, count) {
  const numbers = project.tasks.map(({ id }) => (/^\d{1,9}$/.test(id) ? Number(id) : 0));
  const highest = numbers.reduce((most, number) => Math.max(most, number), numbers.length);
  const free = [];
  for (let number = highest + 1; free.length < count; number++) {
    if (!outline(project).positions.has(String(number))) free.push(String(number));
  }
  return free;
}

/**
 * Adds tasks of one day, with no names yet.
 * @param {Project} project
 * @param {string[]} ids
 * @param {{after: string | null, group: string[]}} place `after` is null for the top
 */
export function withNewTasks(project, ids, { after, group }) {
  const duration = Math.max(Math.round(dayMinutes(project) / unitMinutes(project)), 1);
  const modes = [{ duration, demands: project.resources.map(() => 0) }];
  const added = ids.map((id) => ({ id, name: "", group, modes, release: 0, deadline: null }));
  const above = after === null ? -1 : outline(project).positions.get(after);
  const position = above === undefined ? project.tasks.length : above + 1;
  return { ...project, tasks: project.tasks.toSpliced(position, 0, ...added) };
}

/** From the first of these rows to the last. @type {(project: Project, keys: string[]) => Block | null} */
export function blockOf(project, keys) {
  const wanted = new Set(keys);
  const rows = outline(project).rows.filter(({ key }) => wanted.has(key));
  if (!rows.length) return null;
  const last = rows.reduce((most, row) => Math.max(most, row.task, row.last), 0);
  const depth = rows.reduce((least, row) => Math.min(least, row.depth), Infinity);
  return { first: rows[0].task, last, depth };
}

/** @type {(project: Project, block: Block) => Task[]} */
export const tasksIn = ({ tasks }, { first, last }) => tasks.slice(first, last + 1);

/** @type {(project: Project, block: Block) => string[]} */
const parentOf = ({ tasks }, { first, depth }) => tasks[first].group.slice(0, depth);

/** @type {(task: Task | undefined, path: string[]) => boolean} */
const isUnder = (task, path) =>
  task !== undefined && path.every((name, depth) => task.group[depth] === name);

/**
 * Puts the block under other phases, and before the task that is now at a position.
 * @type {(project: Project, block: Block, under: string[], before?: number) => Project}
 */
function placed(project, block, under, before = block.first) {
  const moved = tasksIn(project, block).map((task) => ({
    ...task,
    group: [...under, ...task.group.slice(block.depth)],
  }));
  const rest = project.tasks.toSpliced(block.first, moved.length);
  const position = before > block.last ? before - moved.length : Math.min(before, block.first);
  return { ...project, tasks: [...rest.slice(0, position), ...moved, ...rest.slice(position)] };
}

/** The position just past a run of tasks under a phase. @type {(project: Project, from: number, step: 1 | -1, path: string[]) => number} */
function pastPhase({ tasks }, from, step, path) {
  let position = from;
  while (isUnder(tasks[position], path)) position += step;
  return position;
}

/** What stands above the block under the same phases: a phase or a task. @type {(project: Project, block: Block) => {phase: string} | {task: Task} | null} */
export function siblingAbove(project, block) {
  const above = project.tasks[block.first - 1];
  if (!isUnder(above, parentOf(project, block))) return null;
  return above.group.length > block.depth ? { phase: above.group[block.depth] } : { task: above };
}

/** @type {(project: Project, block: Block, name: string) => Project} */
export const intoPhase = (project, block, name) =>
  placed(project, block, [...parentOf(project, block), name]);

/** The block leaves its phase, and comes after it. @type {(project: Project, block: Block) => Project} */
export function outdented(project, block) {
  if (!block.depth) return project;
  const parent = parentOf(project, block);
  return placed(project, block, parent.slice(0, -1), pastPhase(project, block.last + 1, 1, parent));
}

/** A null name takes the phase away and keeps its tasks. @type {(project: Project, phase: Block, name: string | null) => Project} */
export function withPhaseName(project, phase, name) {
  const under = [...parentOf(project, phase), ...(name === null ? [] : [name])];
  return placed(project, { ...phase, depth: phase.depth + 1 }, under);
}

/**
 * Moves the block past its neighbour. At the edge of its phase it steps out of the phase, and a
 * task steps into a phase that it meets.
 * @type {(project: Project, block: Block, step: 1 | -1) => Project}
 */
export function stepped(project, block, step) {
  const parent = parentOf(project, block);
  const next = step > 0 ? block.last + 1 : block.first - 1;
  const neighbour = project.tasks[next];
  if (!isUnder(neighbour, parent)) {
    return parent.length ? placed(project, block, parent.slice(0, -1)) : project;
  }
  if (neighbour.group.length === block.depth) {
    return placed(project, block, parent, step > 0 ? next + 1 : next);
  }
  const phase = neighbour.group.slice(0, block.depth + 1);
  const holdsPhases = tasksIn(project, block).some(({ group }) => group.length > block.depth);
  if (!holdsPhases) return placed(project, block, phase);
  const past = pastPhase(project, next, step, phase);
  return placed(project, block, parent, step > 0 ? past : past + 1);
}

/** Puts the block above a row, at that row's depth; null is the end. @type {(project: Project, block: Block, row: Row | null) => Project} */
export function droppedAbove(project, block, row) {
  if (!row) return placed(project, block, [], project.tasks.length);
  const within = row.task >= block.first && row.task <= block.last;
  if (within && !(isPhase(row) && row.depth < block.depth)) return project;
  return placed(project, block, project.tasks[row.task].group.slice(0, row.depth), row.task);
}
