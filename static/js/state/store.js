// The one store: `state` reads it, and `act` changes it by the named transitions.
import { computed, signal } from "@preact/signals";
import { INITIAL } from "./initial.js";
import { usualLayout } from "./rows.js";
import * as transitions from "./transitions.js";

const DERIVED = {
  project: (/** @type {State} */ { plan }) => plan?.project ?? null,
  running: (/** @type {State} */ { run }) => run.phase === "running",
  /** @type {(state: State) => Layout} */
  layout: ({ chart, plan }) => chart.layout ?? (plan ? usualLayout(plan.project) : "rows"),
};

const current = signal(INITIAL);

/** A component or effect that reads a field runs again when that field changes, and only then. */
export const state =
  /** @type {Readonly<State & {[Name in keyof typeof DERIVED]: ReturnType<(typeof DERIVED)[Name]>}>} */ ({});

const stored = Object.keys(INITIAL).map((name) => [name, (/** @type {any} */ all) => all[name]]);
for (const [name, read] of Object.entries({ ...Object.fromEntries(stored), ...DERIVED })) {
  const field = computed(() => /** @type {Function} */ (read)(current.value));
  Object.defineProperty(state, name, { get: () => field.value, enumerable: true });
}

/**
 * @typedef {{[Name in keyof typeof transitions]: (typeof transitions)[Name] extends
 *   (state: State, ...args: infer Arguments) => unknown ? (...args: Arguments) => void : never}} Actions
 */

export const act = /** @type {Actions} */ (
  Object.fromEntries(
    Object.entries(transitions).map(([name, transition]) => [
      name,
      (/** @type {unknown[]} */ ...args) => {
        const before = current.peek();
        current.value = { ...before, .../** @type {Function} */ (transition)(before, ...args) };
      },
    ]),
  )
);
