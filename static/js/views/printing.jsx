// On paper: the whole chart, cut into pages, and then the table.

import { render } from "preact";
import { drawChart, labelWidth } from "../chart/draw.js";
import { Pen, readTheme } from "../chart/pen.js";
import { Viewport } from "../chart/viewport.js";
import { verdictOn } from "../shell/Results.jsx";
import { state } from "../state/store.js";
import { finishText } from "../words.js";
import { sceneOfPlan } from "./plan-scene.js";
import { PlacementTable } from "./ScheduleTable.jsx";

const PAGE = { width: 1100, height: 660 };
const MOST_CHART_PAGES = 30;
const DENSITY = 2;

export function listenForPrinting() {
  const root = /** @type {HTMLElement} */ (document.getElementById("print"));
  addEventListener("beforeprint", () => {
    const shown = state.plan;
    if (!shown) return;
    const scene = sceneOfPlan(shown);
    const until = shown.days ? ` working days, to ${finishText(scene.end, shown.days)}` : "";
    render(
      <>
        <h1>{shown.project.name || "Schedule"}</h1>
        <p>
          Makespan {scene.end}
          {until}. {verdictOn(shown, false)[1]}.{" "}
          {shown.result?.status === "feasible" &&
            `Shortest possible: at least ${shown.result.lower_bound}.`}
        </p>
        <div ref={(pages) => pages?.replaceChildren(...chartPages(scene, readTheme(root)))} />
        <PlacementTable plan={shown} placements={shown.placements ?? []} />
      </>,
      root,
    );
  });
  addEventListener("afterprint", () => render(null, root));
}

/**
 * @param {import("../chart/scene.js").Scene} scene
 * @param {import("../chart/pen.js").Theme} theme
 */
function chartPages(scene, theme) {
  const port = new Viewport();
  const newPen = () => new Pen(document.createElement("canvas"), theme, port);
  port.arrange(scene, { ...PAGE, labelWidth: labelWidth(newPen(), scene) });
  const room = port.bottom - port.top;
  const pages = Math.min(Math.ceil(scene.rows.length / Math.floor(room / 11)), MOST_CHART_PAGES);
  if (pages > 1 || !port.rowsFit) port.rowHeight = room / Math.ceil(scene.rows.length / pages);
  return Array.from({ length: pages }, (_, page) => {
    const pen = newPen();
    port.rowScroll = page * room;
    drawChart(pen, scene, { selected: -1, shift: () => 0 }, DENSITY);
    return pen.context.canvas;
  });
}
