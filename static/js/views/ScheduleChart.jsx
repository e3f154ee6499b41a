import { useMemo } from "preact/hooks";
import { AnyChart } from "../chart/AnyChart.jsx";
import { useAnswer } from "../shell/use-answer.js";
import { ask } from "../solver/retry.js";
import { holdBack, linkTasks, resizeTask } from "../state/editing.js";
import { ROW_HEIGHT } from "../state/rows.js";
import { act, state } from "../state/store.js";
import { matches, rowScroll, visibleRows } from "../state/visible-rows.js";
import { counted } from "../words.js";
import { sceneOfPlan } from "./plan-scene.js";

const EDITS = { move: holdBack, resize: resizeTask, link: linkTasks };
const LAYOUT_NAMES = {
  rows: "Gantt chart",
  packed: "Packed Gantt chart",
  resources: "Resource chart",
  network: "Network",
};

/**
 * @param {object} props
 * @param {boolean} [props.beside] whether the grid stands on its left, and shares its rows
 * @param {number} [props.footHeight] of the space under the grid's rows
 * @param {boolean} [props.fixed] bars cannot be dragged
 */
export function ScheduleChart({ beside, footHeight = 0, fixed }) {
  const { plan, layout, chart } = state;
  const chain = chart.chain ? state.analysis?.chain : null;
  const { answer: drawn, problem } = useDrawn(chart.before && layout !== "network" ? plan : null);
  const scene = useMemo(
    () => plan && sceneOfPlan(plan, { chain, drawn, matches: matches.value, links: chart.links }),
    [plan, chain, drawn, matches.value, chart.links],
  );
  const rows = visibleRows.value;
  const setting = useMemo(
    () => ({ layout, rows, grid: beside ? { rowHeight: ROW_HEIGHT, footHeight } : undefined }),
    [layout, rows, beside, footHeight],
  );
  if (!scene) return <div class="chart" />;
  if (!scene.bars.length) return <p class="chart empty">Tasks appear here as you add them.</p>;
  return (
    <AnyChart
      scene={scene}
      setting={setting}
      subject={`${state.opening} ${Boolean(plan?.placements)}`}
      label={`${LAYOUT_NAMES[layout]} of ${counted(scene.bars.length, "task")}.`}
      note={problem ?? (drawn && levellingText(scene))}
      selected={state.selection}
      onSelect={(id, how) => (id && how === "pointer" ? act.inspected(id) : act.selected(id))}
      onFold={act.foldToggled}
      edits={fixed ? undefined : EDITS}
      scroll={beside ? rowScroll : undefined}
      times={chart.time}
      onTimes={(time) => act.chartChanged({ time })}
      live={state.running}
    />
  );
}

/** The plan's dates with no levelling, for the same people and modes. @param {Plan | null} plan */
function useDrawn(plan) {
  const modes = plan?.placements?.map(({ mode }) => mode).join();
  return useAnswer(
    async (signal) => {
      if (!plan?.placements) return undefined;
      return ask("comparing.drawn", { project: plan.project, tasks: plan.placements }, { signal });
    },
    [plan?.project, modes],
  );
}

/** @param {import("../chart/scene.js").Scene & {moved?: number}} scene */
function levellingText({ moved = 0, other }) {
  const overloaded = other?.loads.filter(({ overloads }) => overloads.length).length ?? 0;
  if (!overloaded && !moved) return "Nothing was overloaded, so levelling moved nothing.";
  return `Levelling moved ${counted(moved, "task")}. ${counted(overloaded, "resource")} had too much work (red).`;
}
