// The plan: a project with the schedule on screen, and what is known about that schedule.

/** @param {Placement[]} placements */
export const lastFinish = (placements) =>
  placements.reduce((last, { finish }) => Math.max(last, finish), 0);

/** @type {(project: Project, result: Result) => Plan} */
export function planOf(project, result) {
  const placements = result.makespan === null ? null : result.tasks;
  return { ...uncheckedPlan(project, placements), timeline: result.timeline, result };
}

/** @type {(project: Project, placements?: Placement[] | null, timeline?: Timeline) => Plan} */
export const uncheckedPlan = (project, placements = null, timeline = null) => ({
  project,
  placements,
  timeline,
  result: null,
  violations: null,
  outdated: false,
});

/** The bars from before an edit stay in view until the solver answers. @type {(plan: Plan) => Plan} */
export const outdatedPlan = (plan) => ({ ...plan, result: null, violations: null, outdated: true });

/** @type {WeakMap<Placement[], Map<string, Placement>>} */
const indexes = new WeakMap();

/** @type {(plan: Pick<Plan, "placements">, id: string) => Placement | undefined} */
export function placementOf({ placements }, id) {
  if (!placements) return undefined;
  if (!indexes.has(placements)) {
    indexes.set(placements, new Map(placements.map((placement) => [placement.id, placement])));
  }
  return indexes.get(placements)?.get(id);
}

/** The way in which the schedule does the task. @type {(plan: Plan, task: Task) => Mode} */
export const modeOf = (plan, task) =>
  task.modes[(placementOf(plan, task.id)?.mode ?? 1) - 1] ?? task.modes[0];

/** @type {WeakMap<Mode, [resource: number, amount: number][]>} */
const needs = new WeakMap();

/** The few demands that are not zero. A mode outlives schedules and most edits. @param {Mode} mode */
export function needsOf(mode) {
  let found = needs.get(mode);
  if (found) return found;
  found = [];
  for (let k = 0; k < mode.demands.length; k++) {
    if (mode.demands[k]) found.push([k, mode.demands[k]]);
  }
  needs.set(mode, found);
  return found;
}

/** A task that has not finished is never shown as 100% done. @param {Task} task */
export function percentDone({ progress, modes }) {
  if (!progress) return 0;
  if (progress.finish != null) return 100;
  const { duration } = modes[(progress.mode ?? 1) - 1];
  return duration ? Math.min(Math.round((100 * (progress.done ?? 0)) / duration), 99) : 0;
}
