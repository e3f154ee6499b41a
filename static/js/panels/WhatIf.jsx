import { useLayoutEffect, useState } from "preact/hooks";
import { ask } from "../solver/retry.js";
import { stop } from "../solver/runner.js";
import { report } from "../state/notice.js";
import { state } from "../state/store.js";

/** @param {{plan: Plan}} props */
export function WhatIf({ plan }) {
  const [trial, setTrial] = useState(/** @type {AbortController | null} */ (null));
  const [percent, setPercent] = useState(0);
  const [answer, setAnswer] = useState(
    /** @type {{makespan: number | null, gains: Gain[]} | null} */ (null),
  );
  useLayoutEffect(() => () => trial?.abort(), [trial]);

  const begin = () => {
    const controller = new AbortController();
    if (state.running) stop();
    setTrial(controller);
    setPercent(0);
    const args = { project: plan.project, tasks: plan.placements };
    ask("analysis.what_if", args, { signal: controller.signal, onEvent: setPercent })
      .then(setAnswer, report)
      .finally(() => setTrial(null));
  };
  return (
    <>
      <div class="row">
        <button type="button" onClick={trial ? () => trial.abort() : begin}>
          {trial ? "Cancel" : "What would help?"}
        </button>
        {trial && <progress max={100} value={percent} aria-label="Trying each resource" />}
      </div>
      <div aria-live="polite">{answer && !trial && <Gains {...answer} />}</div>
    </>
  );
}

/** @param {{makespan: number | null, gains: Gain[]}} props */
function Gains({ makespan, gains }) {
  return (
    <>
      <table data-testid="what-if">
        <thead>
          <tr>
            <th scope="col">One more</th>
            <th scope="col" class="number">
              Scarcity rank
            </th>
            <th scope="col" class="number">
              Saves
            </th>
          </tr>
        </thead>
        <tbody>
          {gains.map((gain) => (
            <tr key={gain.resource}>
              <th scope="row" class="prose">
                {gain.resource}
              </th>
              <td class="number">{gain.rank ?? "–"}</td>
              <td class="number">{savingText(gain, makespan)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p class="hint">
        Against {makespan ?? "no schedule"}, the best for the project as it is with the same effort.
      </p>
    </>
  );
}

/** @type {(gain: Gain, baseline: number | null) => string} */
function savingText({ makespan, saved, lateness_saved, proved }, baseline) {
  if (baseline === null) return makespan === null ? "nothing" : `allows ${makespan}`;
  if (lateness_saved) return `${lateness_saved} of lateness`;
  return saved ? `${saved}${proved ? ", proved" : ""}` : "nothing";
}
