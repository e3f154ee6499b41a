import { BenchmarkView } from "../benchmark/BenchmarkView.jsx";
import { Editor } from "../editor/Editor.jsx";
import { fileInput, openFiles } from "../files/opening.jsx";
import { SidePanel } from "../panels/SidePanel.jsx";
import { running } from "../solver/runner.js";
import { dialog, lastFinish, plan, view } from "../state/signals.js";
import { CompareView } from "../views/CompareView.jsx";
import { ScheduleChart } from "../views/ScheduleChart.jsx";
import { ScheduleTable } from "../views/ScheduleTable.jsx";
import { StoryView } from "../views/StoryView.jsx";
import { Notices } from "./Notices.jsx";
import { dropping } from "./page-events.js";
import { Results, verdictOn } from "./Results.jsx";
import { StatusBar } from "./StatusBar.jsx";
import { ViewTabs } from "./Tabs.jsx";
import { TopBar } from "./TopBar.jsx";

export function App() {
  const shown = view.value;
  return (
    <>
      <TopBar />
      <Results />
      <ViewTabs />
      <Notices />
      <main class={`view-${shown}`}>
        {shown === "edit" && <Editor />}
        {(shown === "chart" || shown === "edit") && <ScheduleChart />}
        {shown === "table" && <ScheduleTable />}
        {shown === "compare" && <CompareView />}
        {shown === "story" && <StoryView />}
        {shown === "benchmark" && <BenchmarkView />}
        {(shown === "chart" || shown === "table" || shown === "edit") && <SidePanel />}
      </main>
      <StatusBar />
      <FileInput />
      <Overlays />
    </>
  );
}

export function Embed() {
  const { project, placements } = plan.value ?? {};
  const [tone, verdict] = verdictOn(plan.value, running.value);
  return (
    <>
      <Notices />
      <main>
        <ScheduleChart fixed />
      </main>
      <footer class="status-bar">
        <h1>{project?.name || "Schedule"}</h1>
        <span>
          Makespan <b data-testid="makespan">{placements && lastFinish(placements)}</b>
        </span>
        <span class={`badge ${tone}`} data-testid="status">
          {verdict}
        </span>
        <a class="privacy" href={location.pathname + location.hash} target="_blank" rel="noopener">
          Open in Spanwise
        </a>
      </footer>
    </>
  );
}

function Overlays() {
  return (
    <>
      {dialog.value}
      {dropping.value && <div class="dropping">Drop to open</div>}
    </>
  );
}

function FileInput() {
  const forgetIntent = () => {
    fileInput.intent = "project";
  };
  return (
    <input
      type="file"
      multiple
      hidden
      ref={(element) => {
        fileInput.element = element;
        element?.addEventListener("cancel", forgetIntent);
      }}
      onChange={({ currentTarget }) => {
        if (currentTarget.files?.length) openFiles([...currentTarget.files], fileInput.intent);
        forgetIntent();
        currentTarget.value = "";
      }}
    />
  );
}
