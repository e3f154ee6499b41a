import { useLayoutEffect, useState } from "preact/hooks";
import { Tabs } from "../shell/Tabs.jsx";
import { loadGrids, redo, undo } from "../state/editing.js";
import { state } from "../state/store.js";
import { CalendarForm } from "./CalendarForm.jsx";
import { Grid } from "./Grid.jsx";

/** @typedef {import("./Grid.jsx").Column} Column */

const PARTS = { tasks: "Tasks", resources: "Resources", dates: "Name and dates" };

export function Editor() {
  const [part, setPart] = useState(/** @type {keyof typeof PARTS} */ ("tasks"));
  useLayoutEffect(() => void loadGrids(), [state.project, state.opening]);
  const texts = state.grids;
  const controls = (
    <>
      <Tabs label="Parts of the project" titles={PARTS} current={part} onPick={setPart} />
      <button type="button" disabled={!state.past.length} onClick={undo}>
        Undo
      </button>
      <button type="button" disabled={!state.future.length} onClick={redo}>
        Redo
      </button>
    </>
  );
  return (
    <section class="editor" aria-label="Editor">
      {texts && part !== "dates" ? (
        <Grid
          key={`${part} ${state.opening}`}
          table={part}
          columns={part === "tasks" ? taskColumns(texts.of) : resourceColumns(texts.of)}
          rows={texts[part]}
          controls={controls}
        />
      ) : (
        <>
          <div class="toolbar">{controls}</div>
          {texts ? (
            <CalendarForm project={texts.of} />
          ) : (
            <p class="empty">The editor opens as soon as Python has loaded…</p>
          )}
        </>
      )}
    </section>
  );
}

/** @type {(project: Project) => Column[]} */
function taskColumns({ resources, calendar }) {
  const time = calendar ? "A date such as 2027-03-08" : "A time, counted from 0";
  return [
    { key: "id", title: "Id", size: "small", help: "Other tasks name this one by its id." },
    {
      key: "name",
      title: "Name",
      size: "large",
      help: "Enter moves down and Tab across. You can paste cells from a spreadsheet.",
    },
    {
      key: "duration",
      title: "Duration",
      size: "small",
      help: "0 is a milestone. For a choice of modes write 3 / 5, and each demand likewise.",
    },
    {
      key: "links",
      title: "Predecessors",
      size: "medium",
      help: "Ids with commas. Add a kind and lag where needed: 4 SS+2, 7 FF-1.",
    },
    ...resources.map(({ name }, k) => ({
      key: k,
      title: name,
      size: "small",
      source: 6 + k,
      help: `How much of ${name} the task needs.`,
    })),
    { key: "release", title: "Not before", size: "date", source: 4, help: `${time}, or empty.` },
    { key: "deadline", title: "Deadline", size: "date", source: 5, help: `${time}, or empty.` },
  ];
}

/** @type {(project: Project) => Column[]} */
function resourceColumns({ calendar }) {
  const example = calendar ? "2027-03-08 to 2027-03-12: 0" : "10 to 15: 0";
  return [
    {
      key: "name",
      title: "Resource",
      size: "large",
      help: "People or a machine. Each resource gets a column under Tasks.",
    },
    { key: "capacity", title: "Capacity", size: "small", help: "How many there usually are." },
    {
      key: "renewable",
      title: "Kind",
      size: "date",
      help: '"renewable" is free again after each task; a "budget" is used up.',
    },
    {
      key: "periods",
      title: "Other capacity (leave, hire)",
      size: "huge",
      help: `Such as ${example}. Put ; between periods.`,
    },
  ];
}
