// On paper: the chart on screen, cut into pages, and then its tasks as a table.
import { render } from "preact";
import { pageSheets } from "../chart/pictures/sheets.js";
import { state } from "../state/store.js";
import { svgOf } from "./pictures.js";
import { ScheduleTable } from "./ScheduleTable.jsx";
import { shownChart } from "./shown-chart.js";

export function listenForPrinting() {
  const root = /** @type {HTMLElement} */ (document.getElementById("print"));
  addEventListener("beforeprint", () => {
    if (!state.plan) return;
    const { view, heading } = shownChart(state.plan);
    const pages = pageSheets(view, heading, state.chart.fitPrint).map((sheet) => {
      const drawing = new DOMParser().parseFromString(svgOf(sheet, heading.title), "image/svg+xml");
      return drawing.documentElement;
    });
    render(
      <>
        <div class="pages" ref={(box) => box?.replaceChildren(...pages)} />
        <ScheduleTable scene={view.scene} rows={view.rows} />
      </>,
      root,
    );
  });
  addEventListener("afterprint", () => render(null, root));
}
