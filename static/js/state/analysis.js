// Explanations of the schedule on screen, fetched when something is about to show them.
import { ask } from "../solver/retry.js";
import { keepAsking } from "./keep-asking.js";
import { report } from "./notice.js";
import { act, state } from "./store.js";

export function explainWhenWanted() {
  return keepAsking(
    () => {
      const wanted = state.selection !== null || state.chart.chain || state.view === "table";
      const { project, placements, result } = state.plan ?? {};
      return wanted && result && project && placements && !state.analysis
        ? { project, tasks: placements }
        : null;
    },
    async (args) => {
      const analysis = await ask("analysis.explain", args).catch((error) => {
        report(error);
        return { tasks: [], chain: [] };
      });
      act.explained(args.tasks, analysis);
    },
  );
}
