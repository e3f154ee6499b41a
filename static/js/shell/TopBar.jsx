import { exportAs } from "../files/exporting.jsx";
import { EXPORTS } from "../files/exports-menu.js";
import { resume, solve, stop } from "../solver/runner.js";
import { report } from "../state/notice.js";
import { act, state } from "../state/store.js";
import { EXAMPLES, openExample } from "../state/workspace.js";
import { keep } from "../storage/autosave.js";
import { Menu } from "./Menu.jsx";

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
    <header class="top-bar">
      <h1>
        <img src="icons/icon.svg" alt="" width="22" height="22" />
        Spanwise
        <span class="project-name">{state.project?.name}</span>
      </h1>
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
        {/* The Help link goes here. */}
      </div>
    </header>
  );
}

function SolveButton() {
  const begin = () => {
    keep();
    solve({ start: state.plan?.placements, keep: true });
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
