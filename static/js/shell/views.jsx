// Every view, in the order of its tab.
import { Editor } from "../editor/Editor.jsx";
import { SidePanel } from "../panels/SidePanel.jsx";
import { CompareView } from "../views/CompareView.jsx";
import { ScheduleChart } from "../views/ScheduleChart.jsx";
import { ScheduleTable } from "../views/ScheduleTable.jsx";
import { lazy } from "./lazy.jsx";

const StoryView = lazy(() => import("../story/StoryView.jsx").then((m) => m.StoryView));
const BenchmarkView = lazy(() =>
  import("../benchmark/BenchmarkView.jsx").then((m) => m.BenchmarkView),
);

/** @type {Record<ViewName, {title: string, View: import("preact").FunctionComponent}>} */
export const VIEWS = {
  plan: { title: "Chart", View: () => [<ScheduleChart key="chart" />, <SidePanel key="panel" />] },
  table: { title: "Table", View: () => [<ScheduleTable key="table" />, <SidePanel key="panel" />] },
  edit: {
    title: "Edit",
    View: () => [<Editor key="editor" />, <ScheduleChart key="chart" />, <SidePanel key="panel" />],
  },
  compare: { title: "Compare", View: CompareView },
  story: { title: "How it works", View: StoryView },
  benchmark: { title: "Benchmark", View: BenchmarkView },
};
