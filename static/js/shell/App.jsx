import { fileInput, openFiles } from "../files/opening.jsx";
import { lastFinish } from "../state/plan.js";
import { act, state } from "../state/store.js";
import { ScheduleChart } from "../views/ScheduleChart.jsx";
import { CurrentDialog } from "./dialogs.jsx";
import { Notices } from "./Notices.jsx";
import { Results, verdictOn } from "./Results.jsx";
import { StatusBar } from "./StatusBar.jsx";
import { Tabs } from "./Tabs.jsx";
import { TopBar } from "./TopBar.jsx";
import { VIEWS } from "./views.jsx";

export function App() {
  const { View } = VIEWS[state.view];
  return (
    <>
      <TopBar />
      <Results />
      <ViewTabs />
      <Notices />
      <main class={`view-${state.view}`}>
        <View />
      </main>
      <StatusBar />
      <FileInput />
      <Overlays />
    </>
  );
}

export function Embed() {
  const { project, placements } = state.plan ?? {};
  const [tone, verdict] = verdictOn(state.plan, state.running);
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

const TITLES = /** @type {Record<ViewName, string>} */ (
  Object.fromEntries(Object.entries(VIEWS).map(([name, { title }]) => [name, title]))
);

function ViewTabs() {
  return <Tabs label="Views" titles={TITLES} current={state.view} onPick={act.viewPicked} />;
}

function Overlays() {
  return (
    <>
      <CurrentDialog />
      {state.dropping && <div class="dropping">Drop to open</div>}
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
