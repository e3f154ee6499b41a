import { useMemo } from "preact/hooks";
import { Chart } from "../chart/Chart.jsx";
import { running } from "../solver/runner.js";
import { analysis } from "../state/analysis.js";
import { setNotBefore } from "../state/editing.js";
import { opening, plan, project, selection, showChain, timeWindow } from "../state/signals.js";
import { counted } from "../words.js";
import { sceneOfPlan } from "./plan-scene.js";

/** @param {string | null} id */
export function select(id) {
  selection.value = id;
}

/** @param {{fixed?: boolean}} props `fixed` bars cannot be dragged */
export function ScheduleChart({ fixed }) {
  const shown = plan.value;
  const chain = showChain.value ? analysis.value?.chain : null;
  const scene = useMemo(() => shown && sceneOfPlan(shown, chain), [shown, chain]);
  if (!scene) return <div class="chart" />;
  if (!scene.rows.length)
    return <p class="chart empty">No tasks yet. Type one under Edit, and it appears here.</p>;
  return (
    <Chart
      scene={scene}
      subject={`${opening.value} ${Boolean(shown?.placements)}`}
      label={`Gantt chart of ${counted(scene.starts.length, "task")}; the Table view has the same schedule.`}
      selected={selection.value}
      onSelect={select}
      onMove={fixed || scene.project !== project.value ? undefined : setNotBefore}
      times={timeWindow}
      live={running.value}
    />
  );
}
