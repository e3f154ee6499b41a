import { useMemo } from "preact/hooks";
import { Chart } from "../chart/Chart.jsx";
import { buildScene } from "../chart/scene.js";
import { MethodSelect } from "../panels/Settings.jsx";
import { useAnswer } from "../shell/use-answer.js";
import { ask } from "../solver/retry.js";
import { compared, isAnytime, project, selection, settings } from "../state/signals.js";
import { counted } from "../words.js";
import { select } from "./ScheduleChart.jsx";

// Counted rather than timed, so that a shared comparison comes out the same elsewhere.
const SEARCH_LIMITS = { schedules: 2000, time_limit: 10 };

export function CompareView() {
  const sides = [useSolved(compared.value[0]), useSolved(compared.value[1])];
  const [first, second] = sides.map(({ answer }) => answer);
  const scene = useMemo(
    () => project.value && first && second && pairScene(project.value, first, second),
    [first, second],
  );
  /** @type {(side: number, method: string) => void} */
  const choose = (side, method) => {
    compared.value = compared.value.with(side, method);
  };
  return (
    <div class="column">
      <div class="toolbar">
        {sides.map(({ answer, problem }, side) => (
          <div class="row" key={side}>
            <span class={`swatch side-${side}`} />
            <MethodSelect
              label={side ? "Second method" : "First method"}
              value={compared.value[side]}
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
          selected={selection.value}
          onSelect={select}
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
  const { fbi } = settings.value;
  const args = { project: project.value, method, fbi, ...(isAnytime(method) && SEARCH_LIMITS) };
  return useAnswer(
    (signal) => ask("solving.solve", args, { signal }),
    [project.value, method, fbi],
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
