// Small projects and results, in the shape that Python gives the page.

/** Each task is "id", or "Phase/Inner phase/id". */
export function projectOf(...paths) {
  const tasks = paths.map((path) => {
    const group = path.split("/");
    const id = group.pop();
    const modes = [{ duration: 2, demands: [] }];
    return { id, name: `Task ${id}`, group, modes, release: 0, deadline: null };
  });
  return { name: "Sample", calendar: null, resources: [], tasks, links: [] };
}

/** The tasks one after another, from `from`. */
export function resultOf(project, { from = 0, ...more } = {}) {
  const tasks = project.tasks.map(({ id }, n) => ({
    id,
    mode: 1,
    start: from + 2 * n,
    finish: from + 2 * n + 2,
  }));
  const makespan = tasks.at(-1)?.finish ?? 0;
  const found = { status: "feasible", makespan, lower_bound: 1, seconds: 0.1, late: [] };
  return { ...found, tasks, timeline: null, ...more };
}
