// Putting a project on screen: from a file, an example, a link or storage.
import { batch } from "@preact/signals";
import { decodeFragment, LinkError } from "../share/decode.js";
import { restoreView } from "../share/view-state.js";
import { InputError } from "../solver/python-worker.js";
import { ask } from "../solver/retry.js";
import { cancel, solve } from "../solver/runner.js";
import { keep, track } from "../storage/autosave.js";
import { listEntries, loadWork } from "../storage/projects.js";
import { finishEdits } from "./editing.js";
import { notice, report } from "./notice.js";
import * as state from "./signals.js";

export const EXAMPLES = {
  teaching: "Small teaching example",
  house: "House build",
  release: "Software release",
  tight: "Tight: 120 tasks",
};
const FIRST_EXAMPLE = "house";

let [requested, presented] = [0, 0];

/** Taken when the user asks, so that a slow earlier request cannot replace a later one. */
export const newTicket = () => ++requested;
/** @param {number} ticket */
export const isLatest = (ticket) => ticket === requested;

/**
 * @param {number} ticket
 * @param {Pick<Plan, "project"> & Partial<Plan>} plan
 * @param {() => void} [more] further changes, made in the same batch
 */
async function present(ticket, plan, more) {
  await finishEdits();
  if (ticket < presented) return false;
  presented = ticket;
  batch(() => {
    cancel();
    track(null);
    state.project.value = plan.project;
    state.plan.value = { placements: null, days: null, result: null, violations: null, ...plan };
    state.opening.value++;
    state.notes.value = [];
    state.selection.value = state.bestKnown.value = state.timeWindow.value = null;
    if (isLatest(ticket)) notice.value = null;
    if (state.view.value === "benchmark") state.view.value = "chart";
    more?.();
  });
  return true;
}

/**
 * Opens a project as new work of the user's own, and solves it.
 * @param {number} ticket
 * @param {{project: Project, tasks?: Placement[] | null, notes?: string[]}} opened
 * @param {{bestKnown?: number | null, asItIs?: boolean}} [options]
 */
export async function openProject(ticket, { project, tasks = null, notes = [] }, options = {}) {
  const { bestKnown = null, asItIs = false } = options;
  const shown = await present(ticket, { project }, () => {
    state.notes.value = notes;
    state.bestKnown.value = bestKnown;
    keep();
  });
  if (shown && tasks && asItIs) showForeign(tasks).catch(report);
  else if (shown) solve({ start: tasks, keep: true });
  return shown;
}

/** @param {string} name */
export async function openExample(name, ticket = newTicket(), visit = true) {
  const response = await fetch(`${SITE.examples}${name}.json`);
  if (!response.ok) throw new Error(`The example did not load (${response.status}).`);
  const { project, result } = await response.json();
  const named = { ...project, name: EXAMPLES[/** @type {keyof typeof EXAMPLES} */ (name)] };
  if ((await present(ticket, state.planOf(named, result))) && visit) goTo({ example: name });
}

/** @param {string} id */
export async function openSaved(id, ticket = newTicket(), visit = true) {
  const stored = await loadWork(id);
  if (!stored) return false;
  const { project, schedule, result, notes, bestKnown } = stored.work;
  const shown = await present(ticket, { project, placements: result && schedule }, () => {
    state.notes.value = notes;
    state.bestKnown.value = bestKnown;
    track({ id, revision: stored.revision, saved: project });
  });
  if (!shown) return true;
  if (visit) goTo({ work: id });
  else history.replaceState({ work: id }, "");
  if (result && schedule) showForeign(schedule, result).catch(report);
  else solve({ start: schedule });
  return true;
}

/**
 * Shows a schedule that this run of the page did not make, and has the checker look at it.
 * @param {Placement[]} placements
 * @param {Omit<Result, "tasks" | "days">} [saved] our own earlier findings; a link's are not taken
 */
export async function showForeign(placements, saved) {
  const project = /** @type {Project} */ (state.project.peek());
  cancel();
  /** @type {Plan} */
  let shown = { project, placements, days: null, result: null, violations: null };
  state.plan.value = shown;
  /** Unless the user has moved on. @param {Plan} next */
  const update = (next) => {
    if (state.plan.peek() !== shown) return false;
    shown = state.plan.value = next;
    return true;
  };
  const args = { project, tasks: placements };
  /** @type {{violations: Violation[], days: Days}} */
  const { violations, days } = await ask("solving.violations", args);
  if (violations.some(({ kind }) => kind !== "deadline")) {
    update({ ...shown, days, violations });
  } else if (saved) {
    update(state.planOf(project, { ...saved, tasks: placements, days }));
  } else {
    const onEvent = (/** @type {Result} */ result) => update(state.planOf(project, result));
    onEvent(await ask("solving.assess", args, { onEvent }));
  }
}

/** Shows what the address and the history entry stand for. */
export async function followLocation() {
  const ticket = newTicket();
  try {
    if (location.hash.length > 1) return await openLink(location.hash.slice(1), ticket);
    const { example, work } = history.state ?? {};
    if (example in EXAMPLES) return await openExample(example, ticket, false);
    // Blocked storage is reported when there is something to save.
    const recent = state.embedded ? [] : await listEntries().catch(() => []);
    const id = recent.find((entry) => entry.id === work)?.id ?? recent[0]?.id;
    if (id && (await openSaved(id, ticket, false))) return;
    await openFirstExample(ticket);
  } catch (error) {
    if (!state.plan.peek() && !state.embedded) await openFirstExample(ticket).catch(report);
    if (error instanceof LinkError) notice.value = { kind: "error", text: error.message };
    else report(error);
  }
}

/** @param {number} ticket */
async function openFirstExample(ticket) {
  await openExample(FIRST_EXAMPLE, ticket, false);
  if (presented === ticket && !location.hash) history.replaceState({ example: FIRST_EXAMPLE }, "");
}

/**
 * @param {string} fragment
 * @param {number} ticket
 */
async function openLink(fragment, ticket) {
  const { project, placements, view } = await decodeFragment(fragment);
  if (!(await present(ticket, { project, placements }, () => restoreView(view)))) return;
  if (!placements) return solve();
  showForeign(placements).catch((error) => {
    if (!(error instanceof InputError)) return report(error);
    notice.value = { kind: "error", text: `This link holds no valid project: ${error.message}` };
  });
}

/** @param {object} place */
const goTo = (place) => history.pushState(place, "", location.pathname + location.search);
