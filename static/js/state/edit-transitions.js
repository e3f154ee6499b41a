// The transitions of editing: typed cells, accepted edits, undo and redo.
import { outdatedPlan } from "./plan.js";

/**
 * @template {unknown[]} [Arguments=[]]
 * @typedef {(state: State, ...args: Arguments) => Partial<State>} Transition
 */

const MOST_UNDOS = 200;

/** @type {Transition<[drafts: Draft[]]>} */
export const draftsChanged = (_, drafts) => ({ drafts });

/** @type {Transition<[grids: NonNullable<State["grids"]>]>} */
export const gridsLoaded = ({ plan }, grids) => (plan?.project === grids.of ? { grids } : {});

/** @type {Transition<[project: Project, placements: Placement[] | null]>} */
export function edited({ plan, bestKnown, past }, project, placements) {
  if (!plan) return {};
  return {
    plan: outdatedPlan({ ...plan, project, placements }),
    past: [...past.slice(1 - MOST_UNDOS), { plan, bestKnown }],
    future: [],
    bestKnown: project === plan.project ? bestKnown : null,
    analysis: null,
    notice: null,
  };
}

/** @type {Transition} */
export const undone = (state) => travel(state, "past", "future");

/** @type {Transition} */
export const redone = (state) => travel(state, "future", "past");

/** @type {Transition<[from: "past" | "future", to: "past" | "future"]>} */
function travel(state, from, to) {
  const [{ plan, bestKnown, drafts }, moment] = [state, state[from].at(-1)];
  if (!moment || !plan) return {};
  return {
    plan: outdatedPlan(moment.plan),
    bestKnown: moment.bestKnown,
    [from]: state[from].slice(0, -1),
    [to]: [...state[to], { plan, bestKnown }],
    drafts: drafts.filter((draft) => !draft.error),
    analysis: null,
    notice: null,
  };
}
