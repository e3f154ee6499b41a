import { exportAs } from "../files/exporting.jsx";
import { GenerateDialog } from "../files/GenerateDialog.jsx";
import { OpenDialog } from "../files/OpenDialog.jsx";
import { ShareDialog } from "../share/ShareDialog.jsx";
import { resumable, resume, running, solve, stop } from "../solver/runner.js";
import { report } from "../state/notice.js";
import { dialog, plan, project } from "../state/signals.js";
import { EXAMPLES, openExample } from "../state/workspace.js";
import { keep } from "../storage/autosave.js";
import { Menu } from "./Menu.jsx";

const EXPORTS = [
  { format: "csv", label: "CSV table", heading: "Schedule" },
  { format: "xlsx", label: "Excel workbook" },
  { format: "xml", label: "MS Project XML", scheduled: true },
  { format: "json", label: "Project file (JSON)" },
  { format: "png", label: "PNG picture", heading: "Chart", scheduled: true },
  { format: "svg", label: "SVG drawing", scheduled: true },
  { format: "print", label: "Print", scheduled: true },
  { format: "sm", label: "PSPLIB .sm", heading: "Instance" },
  { format: "mm", label: "PSPLIB .mm" },
  { format: "rcp", label: "Patterson .rcp" },
];

/** @param {import("preact").VNode} content */
const opens = (content) => () => {
  dialog.value = content;
};

export function TopBar() {
  const hasSchedule = Boolean(
    plan.value?.result && plan.value.placements && plan.value.project === project.value,
  );
  const examples = Object.entries(EXAMPLES).map(([name, label]) => ({
    label,
    run: () => void openExample(name).catch(report),
  }));
  const exports = EXPORTS.map(({ format, scheduled, ...item }) => ({
    ...item,
    disabled: !project.value || (scheduled && !hasSchedule),
    run: () => (format === "print" ? print() : void exportAs(format)),
  }));
  return (
    <header class="top-bar">
      <h1>
        <img src="icons/icon.svg" alt="" width="22" height="22" />
        Spanwise
        <span class="project-name">{project.value?.name}</span>
      </h1>
      <div class="actions">
        <button type="button" onClick={opens(<OpenDialog />)}>
          Open
        </button>
        <Menu
          label="Examples"
          items={[...examples, { label: "Generate one…", run: opens(<GenerateDialog />) }]}
        />
        <SolveButton />
        <button type="button" disabled={!project.value} onClick={opens(<ShareDialog />)}>
          Share
        </button>
        <Menu label="Export" items={exports} />
      </div>
    </header>
  );
}

function SolveButton() {
  const begin = () => {
    keep();
    solve({ start: plan.value?.placements, keep: true });
  };
  const [label, act] = running.value
    ? ["Stop", stop]
    : resumable.value
      ? ["Continue", resume]
      : ["Solve", begin];
  return (
    <button type="button" class="primary solve" disabled={!project.value} onClick={() => act()}>
      {label}
    </button>
  );
}
