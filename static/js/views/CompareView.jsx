import { useMemo } from "preact/hooks";
import { Chart } from "../chart/Chart.jsx";
import { buildScene } from "../chart/scene.js";
import { isAnytime } from "../methods.js";
import { MethodSelect } from "../panels/Settings.jsx";
import { useAnswer } from "../shell/use-answer.js";
import { ask } from "../solver/retry.js";
import { act, state } from "../state/store.js";
import { counted } from "../words.js";

// Counted rather than timed, so that a shared comparison comes out the same elsewhere.
const SEARCH_LIMITS = { schedules: 2000, time_limit: 10 };

export function CompareView() {
  const sides = [useSolved(state.compare.pair[0]), useSolved(state.compare.pair[1])];
  const [first, second] = sides.map(({ answer }) => answer);
  const scene = useMemo(
    () => state.project && first && second && pairScene(state.project, first, second),
    [first, second],
  );
  /** @type {(side: number, method: string) => void} */
  const choose = (side, method) => {
    act.compareChanged({ pair: state.compare.pair.with(side, method) });
  };
  return (
    <div class="column">
      <div class="toolbar">
        {sides.map(({ answer, problem }, side) => (
          <div class="row" key={side}>
            <span class={`swatch side-${side}`} />
            <MethodSelect
              label={side ? "Second method" : "First method"}
              value={state.compare.pair[side]}
              onPick={(method) => choose(side, method)}
            />
            <b data-testid="compared">{problem ?? (answer ? summary(answer) : "solving…")}</b>
          </div>
        ))}
        <span role="status">
          {scene && `${counted(scene.focus?.size ?? 0, "task")} moved; the rest are faded.`}
        </span>
      </div>
      {scene ? (
        <Chart
          scene={scene}
          subject={scene}
          label="Two schedules on one time axis."
          selected={state.selection}
          onSelect={act.selected}
        />
      ) : (
        <p class="chart empty">Solving with both methods…</p>
      )}
    </div>
  );
}

/**
 * @param {string} method
 * @returns {{answer?: Result, problem?: string}}
 */
function useSolved(method) {
  const { fbi } = state.settings;
  const args = { project: state.project, method, fbi, ...(isAnytime(method) && SEARCH_LIMITS) };
  return useAnswer(
    (signal) => ask("solving.solve", args, { signal }),
    [state.project, method, fbi],
  );
}

/** @param {Result} result */
function summary({ makespan, late }) {
  if (makespan === null) return "no schedule";
  return late.length ? `${makespan}, ${counted(late.length, "task")} late` : String(makespan);
}

/** @type {(project: Project, first: Result, second: Result) => import("../chart/scene.js").Scene} */
function pairScene(project, first, second) {
  /** @type {Map<number, string>} */
  const badges = new Map();
  second.tasks.forEach(({ start, mode }, task) => {
    const by = start - (first.tasks[task]?.start ?? start);
    if (by) badges.set(task, by > 0 ? `+${by}` : `−${-by}`);
    else if (mode !== (first.tasks[task]?.mode ?? mode)) badges.set(task, "other mode");
  });
  const other = buildScene(project, first.tasks);
  return buildScene(project, second.tasks, {
    other,
    badges,
    focus: new Set(badges.keys()),
    days: second.days,
  });
}
