import {
  addPhase,
  addTask,
  chosenRows,
  indent,
  moveRows,
  outdent,
  removeRows,
} from "../editor/row-commands.js";
import { Icon, IconButton } from "../shell/Icon.jsx";
import { gridShown, onPhone, openPanel } from "../shell/screen.js";
import { redo, undo } from "../state/editing.js";
import { focusWanted } from "../state/focus.js";
import { isPhase } from "../state/rows.js";
import { act, state } from "../state/store.js";
import { inOutline, visibleRows } from "../state/visible-rows.js";
import { ChartOptions } from "../views/ChartOptions.jsx";
import { isResearch } from "../words.js";

/** @param {{plan: Plan}} props */
export function PlanToolbar({ plan: { project } }) {
  return (
    <div class="toolbar plan-toolbar">
      <LayoutSwitch project={project} />
      <ChartOptions />
      {gridShown.value && <RowButtons />}
      <UndoButtons />
      <Filters project={project} />
      <div class="group">
        {(!isResearch(project) || project.baseline) && (
          <PanelButton name="replan" title="Re-plan" />
        )}
        {!onPhone.value && <PanelButton name="details" title="Details" />}
      </div>
    </div>
  );
}

/** @param {{project: Project}} props */
function LayoutSwitch({ project }) {
  /** @type {[Layout, string, string][]} */
  const layouts = [
    ["rows", "Rows", "One row a task, beside the grid"],
    ["packed", "Packed", "All bars in as few lanes as possible"],
    ["resources", isResearch(project) ? "Usage" : "Workload", "Who or what does each task"],
    ["network", "Network", "Tasks and their links"],
  ];
  return (
    <fieldset class="segmented" aria-label="Layout">
      {layouts.map(([layout, title, about]) => (
        <button
          type="button"
          key={layout}
          title={about}
          aria-pressed={layout === state.layout}
          onClick={() => act.chartChanged({ layout })}
        >
          {title}
        </button>
      ))}
    </fieldset>
  );
}

function RowButtons() {
  const none = !chosenRows().length;
  const fixed = none || !inOutline.value;
  return (
    <div class="group">
      <button type="button" class="quiet" aria-label="Add task" title="Insert" onClick={addTask}>
        <Icon name="plus" /> Task
      </button>
      <button
        type="button"
        class="quiet"
        aria-label="Add phase"
        title="Put the chosen rows in a new phase"
        onClick={addPhase}
      >
        <Icon name="plus" /> Phase
      </button>
      <IconButton
        name="outdent"
        label="Outdent"
        keys="Alt+Shift+←"
        disabled={fixed}
        onClick={outdent}
      />
      <IconButton
        name="indent"
        label="Indent"
        keys="Alt+Shift+→"
        disabled={fixed}
        onClick={indent}
      />
      <IconButton
        name="moveUp"
        label="Move up"
        keys="Alt+↑"
        disabled={fixed}
        onClick={() => moveRows(-1)}
      />
      <IconButton
        name="moveDown"
        label="Move down"
        keys="Alt+↓"
        disabled={fixed}
        onClick={() => moveRows(1)}
      />
      <IconButton
        name="remove"
        label="Delete"
        keys="Ctrl+Delete"
        disabled={none}
        onClick={removeRows}
      />
    </div>
  );
}

export function UndoButtons() {
  return (
    <div class="group">
      <IconButton
        name="undo"
        label="Undo"
        keys="Ctrl+Z"
        disabled={!state.past.length}
        onClick={undo}
      />
      <IconButton
        name="redo"
        label="Redo"
        keys="Ctrl+Shift+Z"
        disabled={!state.future.length}
        onClick={redo}
      />
    </div>
  );
}

/** @param {{project: Project}} props */
function Filters({ project }) {
  const { find, person, only } = state.listing;
  /** Enter goes from one task that is found to the next. @param {KeyboardEvent} event */
  const selectNext = ({ key }) => {
    const found = visibleRows.value.rows.filter((row) => !isPhase(row));
    if (!found.length || (key !== "Enter" && key !== "ArrowDown")) return;
    const next = found[(found.findIndex((row) => row.key === state.cursor.key) + 1) % found.length];
    act.selected(project.tasks[next.task].id);
    if (key === "ArrowDown" && gridShown.value) focusWanted.value = true;
  };
  const kinds = { late: "Late", unfinished: "Unfinished", moved: "Moved" };
  return (
    <search class="group filters">
      <input
        id="find"
        type="search"
        aria-label="Find a task"
        placeholder="Find"
        value={find}
        onInput={({ currentTarget }) => act.listingChanged({ find: currentTarget.value })}
        onKeyDown={selectNext}
      />
      <select
        aria-label="Whose tasks"
        class={person === null ? "" : "in-use"}
        value={project.resources.findIndex(({ name }) => name === person)}
        onChange={({ currentTarget }) =>
          act.listingChanged({
            person: project.resources[Number(currentTarget.value)]?.name ?? null,
          })
        }
      >
        <option value={-1}>{isResearch(project) ? "Any" : "Anyone"}</option>
        {project.resources.map(({ name }, k) => (
          <option key={name} value={k}>
            {name}
          </option>
        ))}
      </select>
      <select
        aria-label="Which tasks"
        class={only ? "in-use" : ""}
        value={only ?? ""}
        onChange={({ currentTarget }) =>
          act.listingChanged({ only: /** @type {Listing["only"]} */ (currentTarget.value || null) })
        }
      >
        <option value="">All</option>
        {Object.entries(kinds).map(([kind, title]) => (
          <option key={kind} value={kind} disabled={kind === "moved" && !project.baseline}>
            {title}
          </option>
        ))}
      </select>
    </search>
  );
}

/** @param {{name: PanelName, title: string}} props */
function PanelButton({ name, title }) {
  const open = (openPanel.value === "settings" ? "details" : openPanel.value) === name;
  return (
    <button type="button" aria-pressed={open} onClick={() => act.panelPicked(!open && name)}>
      {title}
    </button>
  );
}
