import { useLayoutEffect, useState } from "preact/hooks";
import { ask } from "../solver/retry.js";
import { stop } from "../solver/runner.js";
import { report } from "../state/notice.js";
import { state } from "../state/store.js";
import { asWorkingTime, endText, isResearch } from "../words.js";

const MOST_LISTED = 20;

/** @param {{plan: Plan}} props */
export function WhatIf({ plan }) {
  const [trial, setTrial] = useState(/** @type {AbortController | null} */ (null));
  const [sofar, setSofar] = useState({ percent: 0, gains: /** @type {Gain[]} */ ([]) });
  const [answer, setAnswer] = useState(
    /** @type {{makespan: number | null, gains: Gain[]} | null} */ (null),
  );
  useLayoutEffect(() => () => trial?.abort(), [trial]);

  const begin = () => {
    const controller = new AbortController();
    if (state.running) stop();
    setTrial(controller);
    setSofar({ percent: 0, gains: [] });
    const args = { project: plan.project, tasks: plan.placements };
    ask("analysis.what_if", args, { signal: controller.signal, onEvent: setSofar })
      .then(setAnswer, report)
      .finally(() => setTrial(null));
  };
  return (
    <>
      <div class="row">
        <button type="button" onClick={trial ? () => trial.abort() : begin}>
          {trial ? "Cancel" : "What would help?"}
        </button>
        {trial && <progress max={100} value={sofar.percent} aria-label="Trying each resource" />}
      </div>
      {trial && sofar.gains.length > 0 && (
        <Gains plan={plan} makespan={plan.result?.makespan ?? null} gains={sofar.gains} sofar />
      )}
      <div aria-live="polite">{answer && !trial && <Gains plan={plan} {...answer} />}</div>
    </>
  );
}

/** @param {{plan: Plan, makespan: number | null, gains: Gain[], sofar?: boolean}} props `sofar` while trials remain */
function Gains({ plan, makespan, gains, sofar }) {
  const research = isResearch(plan.project);
  const helpful = gains.filter(({ saved, lateness_saved }) => saved || lateness_saved);
  const listed = gains.length > MOST_LISTED && makespan !== null ? helpful : gains;
  return (
    <>
      <table data-testid="what-if">
        <thead>
          <tr>
            <th scope="col">One more</th>
            {research && (
              <th scope="col" class="number">
                Scarcity rank
              </th>
            )}
            <th scope="col" class="number">
              Saves
            </th>
          </tr>
        </thead>
        <tbody>
          {listed.map((gain) => (
            <tr key={gain.resource}>
              <th scope="row" class="prose">
                {gain.resource}
              </th>
              {research && <td class="number">{gain.rank ?? "–"}</td>}
              <td class="number prose">{savingText(gain, makespan !== null, plan)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p class="hint">
        {listed !== gains &&
          !sofar &&
          `One more of ${helpful.length ? "any other" : "anyone"} saves nothing. `}
        Against {makespan === null ? "no schedule" : endText(makespan, plan)}, the best for the
        project as it is with the same effort.
      </p>
    </>
  );
}

/** @type {(gain: Gain, solvedAsItIs: boolean, plan: Plan) => string} */
function savingText(gain, solvedAsItIs, plan) {
  const { makespan, saved, lateness_saved, proved } = gain;
  if (!solvedAsItIs) return makespan === null ? "nothing" : `allows ${endText(makespan, plan)}`;
  const length = (/** @type {string} */ text) => asWorkingTime(text, plan.project);
  if (lateness_saved) return `${length(gain.lateness_saved_text)} of lateness`;
  return saved ? `${length(gain.saved_text)}${proved ? ", proved" : ""}` : "nothing";
}
