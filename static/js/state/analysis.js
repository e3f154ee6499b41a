// Explanations of the schedule on screen, fetched when something is about to show them.
import { computed, effect, signal } from "@preact/signals";
import { ask } from "../solver/retry.js";
import { report } from "./notice.js";
import { plan, selection, showChain, view } from "./signals.js";

const fetched = signal(/** @type {{of: Placement[], analysis: Analysis} | null} */ (null));
const busy = signal(false);

export const analysis = computed(() =>
  fetched.value?.of === plan.value?.placements ? (fetched.value?.analysis ?? null) : null,
);

effect(() => {
  const wanted = selection.value !== null || showChain.value || view.value === "table";
  const { project, placements, result } = plan.value ?? {};
  if (!wanted || !result || !placements || busy.value || analysis.value) return;
  busy.value = true;
  ask("analysis.explain", { project, tasks: placements })
    .catch((error) => {
      report(error);
      return { tasks: [], chain: [] };
    })
    .then((found) => {
      fetched.value = { of: placements, analysis: found };
      busy.value = false;
    });
});
