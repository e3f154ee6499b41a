// The plan: a project with the schedule on screen, and what is known about that schedule.

/** @param {Placement[]} placements */
export const lastFinish = (placements) =>
  placements.reduce((last, { finish }) => Math.max(last, finish), 0);

/** @type {(project: Project, result: Result) => Plan} */
export function planOf(project, result) {
  const placements = result.makespan === null ? null : result.tasks;
  return { ...uncheckedPlan(project, placements), days: result.days, result };
}

/** @type {(project: Project, placements?: Placement[] | null) => Plan} */
export const uncheckedPlan = (project, placements = null) => ({
  project,
  placements,
  days: null,
  result: null,
  violations: null,
  outdated: false,
});

/** The bars from before an edit stay in view until the solver answers. @type {(plan: Plan) => Plan} */
export const outdatedPlan = (plan) => ({ ...plan, result: null, violations: null, outdated: true });
