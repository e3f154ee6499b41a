// What the page shows. Only plain state lives here; the modules beside it change it.
import { signal } from "@preact/signals";

/** The project as last validly edited. `plan` catches up with it when a schedule is found. */
export const project = signal(/** @type {Project | null} */ (null));
export const plan = signal(/** @type {Plan | null} */ (null));
/** Counts openings, so that views can tell another project from an edit of this one. */
export const opening = signal(0);
export const notes = signal(/** @type {string[]} */ ([]));
export const bestKnown = signal(/** @type {number | null} */ (null));

export const view = signal(/** @type {ViewName} */ ("chart"));
export const selection = signal(/** @type {string | null} */ (null));
export const showChain = signal(false);
export const compared = signal(["rk-res", "auto"]);
/** The times in sight, or null for all. The chart writes it; a link restores it. */
export const timeWindow = signal(/** @type {number[] | null} */ (null));

export const METHODS = {
  auto: "Automatic: search and proof",
  search: "Search only",
  greedy: "Best greedy rule",
  "rk-res": "Paper: ranked resources",
  res: "Paper: total demand",
  net: "Paper: most successors",
  time: "Paper: estimated start",
};

/** @param {string} method */
export const isAnytime = (method) => method === "auto" || method === "search";

/** `workers` is 0 for as many as suit the device. */
export const settings = signal({ method: "auto", fbi: true, seconds: 3, seed: 0, workers: 0 });

/** @type {import("@preact/signals").Signal<import("preact").VNode | null>} */
export const dialog = signal(null);

export const embedded = new URLSearchParams(location.search).has("embed");

/** @param {Placement[]} placements */
export const lastFinish = (placements) =>
  placements.reduce((last, { finish }) => Math.max(last, finish), 0);

/**
 * @param {Project} project
 * @param {Result} result
 * @returns {Plan}
 */
export function planOf(project, result) {
  const placements = result.makespan === null ? null : result.tasks;
  return { project, placements, days: result.days, result, violations: null };
}
