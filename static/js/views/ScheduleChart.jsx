import { untracked } from "@preact/signals";
import { useMemo } from "preact/hooks";
import { Chart } from "../chart/Chart.jsx";
import { holdBack } from "../state/editing.js";
import { act, state } from "../state/store.js";
import { counted } from "../words.js";
import { sceneOfPlan } from "./plan-scene.js";

/** @type {{peek: () => number[] | null, value: number[] | null}} */
const timeWindow = {
  peek: () => untracked(() => state.chart.time),
  set value(/** @type {number[] | null} */ time) {
    act.chartChanged({ time });
  },
};

/** @param {{fixed?: boolean}} props `fixed` bars cannot be dragged */
export function ScheduleChart({ fixed }) {
  const shown = state.plan;
  const chain = state.chart.chain ? state.analysis?.chain : null;
  const scene = useMemo(() => shown && sceneOfPlan(shown, chain), [shown, chain]);
  if (!scene) return <div class="chart" />;
  if (!scene.rows.length)
    return <p class="chart empty">No tasks yet. Type one under Edit, and it appears here.</p>;
  return (
    <Chart
      scene={scene}
      subject={`${state.opening} ${Boolean(shown?.placements)}`}
      label={`Gantt chart of ${counted(scene.starts.length, "task")}; the Table view has the same schedule.`}
      selected={state.selection}
      onSelect={act.inspected}
      onMove={fixed ? undefined : (task, start) => holdBack(scene.project.tasks[task].id, start)}
      times={timeWindow}
      live={state.running}
    />
  );
}
