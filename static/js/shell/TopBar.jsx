import { exportAs } from "../files/exporting.jsx";
import { EXPORTS } from "../files/exports-menu.js";
import { resume, solve, stop } from "../solver/runner.js";
import { report } from "../state/notice.js";
import { act, state } from "../state/store.js";
import { EXAMPLES, openExample } from "../state/workspace.js";
import { keep } from "../storage/autosave.js";
import { isResearch } from "../words.js";
import { Menu } from "./Menu.jsx";
import { Tabs } from "./Tabs.jsx";
import { VIEWS } from "./views.jsx";

/** @param {string} name */
const opens = (name) => () => act.dialogOpened(name);

export function TopBar() {
  const hasSchedule = Boolean(state.plan?.result && state.plan.placements);
  const examples = Object.entries(EXAMPLES).map(([name, label]) => ({
    label,
    run: () => void openExample(name).catch(report),
  }));
  const exports = EXPORTS.map(({ format, scheduled, ...item }) => ({
    ...item,
    disabled: !state.project || (scheduled && !hasSchedule),
    run: () => (format === "print" ? print() : void exportAs(format)),
  }));
  return (
    <div class="top-bar">
      <h1>
        <img src="icons/icon.svg" alt="" width="22" height="22" />
        <span class="brand">Spanwise</span>
        <ProjectName />
      </h1>
      <Tabs label="Views" titles={viewTitles()} current={state.view} onPick={act.viewPicked} />
      <div class="actions">
        <button type="button" onClick={opens("open")}>
          Open
        </button>
        <Menu
          label="Examples"
          items={[...examples, { label: "Generate one…", run: opens("generate") }]}
        />
        <SolveButton />
        <button type="button" disabled={!state.project} onClick={opens("share")}>
          Share
        </button>
        <Menu label="Export" items={exports} />
        <a href="manual/index.html" target="_blank" rel="noopener">
          Help
        </a>
      </div>
    </div>
  );
}

function viewTitles() {
  const research = state.project && isResearch(state.project) && { people: "Resources" };
  const titles = Object.entries(VIEWS)
    .filter(([name]) => name !== "forecast" || !research || state.view === name)
    .map(([name, { title }]) => [name, title]);
  return /** @type {Record<ViewName, string>} */ ({ ...Object.fromEntries(titles), ...research });
}

function ProjectName() {
  const name = state.project?.name;
  return (
    <button
      type="button"
      class="quiet project-name"
      title="Rename the project"
      aria-label={`Rename ${name || "the project"}`}
      disabled={!state.project}
      onClick={opens("rename")}
    >
      {name}
    </button>
  );
}

function SolveButton() {
  const begin = () => {
    keep();
    solve({ start: state.plan?.placements });
  };
  const [label, act] = state.running
    ? ["Stop", stop]
    : state.run.phase === "paused"
      ? ["Continue", resume]
      : ["Solve", begin];
  return (
    <button type="button" class="primary solve" disabled={!state.project} onClick={() => act()}>
      {label}
    </button>
  );
}
