// Edits, undo and redo. Python judges each edit; they are sent one at a time, in order.
import { batch } from "@preact/signals";
import { leader } from "../solver/pool.js";
import { ask } from "../solver/retry.js";
import { solve } from "../solver/runner.js";
import { keep } from "../storage/autosave.js";
import { report } from "./notice.js";
import { outline } from "./rows.js";
import { act, state } from "./store.js";

/** @typedef {TableName} Table */
/** @typedef {Draft} Cell */

export const WORKING_WEEK = [1, 2, 3, 4, 5];
const SECONDS_AFTER_EDIT = 1;

let queue = Promise.resolve();

/** @type {(a: Cell, b: Omit<Cell, "text">) => boolean} */
export const sameCell = (a, b) => a.table === b.table && a.row === b.row && a.column === b.column;

/** @param {Cell[]} cells */
export function editCells(cells) {
  const kept = state.drafts.filter((draft) => !cells.some((cell) => sameCell(cell, draft)));
  act.draftsChanged([...kept, ...cells]);
  return enqueue(async (current, apply) => {
    let reply = await ask("editor.cells", { project: current, cells });
    // This edit may be what an earlier refused cell was waiting for, such as a higher capacity.
    const waiting = state.drafts.filter((draft) => draft.error);
    if (waiting.length && reply.refused.length < cells.length) {
      const again = await ask("editor.cells", { project: reply.project, cells: waiting });
      reply = { project: again.project, refused: [...reply.refused, ...again.refused] };
      cells = [...cells, ...waiting];
    }
    await apply(reply.project, () => {
      act.draftsChanged(
        state.drafts.flatMap((draft) =>
          cells.includes(draft) ? reply.refused.filter((cell) => sameCell(cell, draft)) : [draft],
        ),
      );
    });
  });
}

/** @param {Omit<Cell, "text">} cell */
export function discardDraft(cell) {
  act.draftsChanged(state.drafts.filter((draft) => !sameCell(draft, cell)));
}

/**
 * @param {Table} table
 * @param {number} row
 * @param {1 | -1} change 1 inserts a row there, -1 removes it
 */
export function changeRows(table, row, change) {
  return enqueue(async (current, apply) => {
    if (change < 0 && row >= current[table].length) return;
    const name = change > 0 ? "editor.insert_row" : "editor.remove_row";
    const reply = await ask(name, { project: current, table, row });
    await apply(reply.project, () => {
      act.draftsChanged(
        state.drafts.flatMap((draft) => {
          const demand = table === "resources" && typeof draft.column === "number";
          const key = demand ? "column" : "row";
          const position = Number(draft[key]);
          if ((!demand && draft.table !== table) || position < row) return [draft];
          return change < 0 && position === row ? [] : [{ ...draft, [key]: position + change }];
        }),
      );
    });
  });
}

/** @type {(id: string, column: string, text: string) => Promise<void>} */
function editTask(id, column, text) {
  const row = outline(/** @type {Project} */ (state.project)).positions.get(id) ?? -1;
  return editCells([{ table: "tasks", row, column, text }]);
}

/** Keeps a task from starting before a time; 0 frees it. @type {(id: string, start: number) => Promise<void>} */
export const holdBack = (id, start) => editTask(id, "release", start ? String(start) : "");

/** @type {(id: string, finish: number) => Promise<void>} */
export function resizeTask(id, finish) {
  const start = state.plan?.placements?.find((placement) => placement.id === id)?.start ?? 0;
  return editTask(id, "duration", String(Math.max(finish - start, 0)));
}

/** @type {(predecessor: string, successor: string, kind?: string) => Promise<void>} */
export const linkTasks = (predecessor, successor, kind = "FS") =>
  enqueue(async (current, apply) => {
    const links = [...current.links, { predecessor, successor, kind, lag: 0 }];
    const args = { project: { ...current, links }, name: current.name };
    await apply((await ask("editor.rename", args)).project);
  });

/** Makes a schedule the plan's own, in a step that can be undone. @param {Placement[]} placements */
export const adopt = (placements) =>
  enqueue(async (current) => {
    act.edited(current, placements);
    solveAgain(true);
  });

/** @param {string} name */
export const rename = (name) =>
  enqueue(async (current, apply) =>
    apply((await ask("editor.rename", { project: current, name })).project),
  );

/** @param {(old: Calendar | null) => Calendar | null} change */
export const changeCalendar = (change) =>
  enqueue(async (current, apply) => {
    const calendar = change(current.calendar);
    await apply((await ask("editor.set_calendar", { project: current, calendar })).project);
  });

export const undo = () => travel("past", act.undone);
export const redo = () => travel("future", act.redone);

/** Lets text being typed, and edits on their way, reach the open project before another opens. */
export async function finishEdits() {
  const field = document.activeElement;
  if (field instanceof HTMLInputElement && field.closest(".editor")) field.blur();
  // Examples, links and saved work must open without Python.
  if (leader.peek()?.state.peek() === "ready") await queue;
}

export function loadGrids() {
  return enqueue(async (current) => {
    if (state.grids?.of === current) return;
    const texts = await ask("editor.grids", { project: current });
    if (state.project === current) act.gridsLoaded({ of: current, ...texts });
  });
}

/**
 * @param {(current: Project, apply: (edited: Project, more?: () => void) => Promise<void>) => Promise<void>} work
 */
function enqueue(work) {
  const opened = state.opening;
  /** @type {(edited: Project, more?: () => void) => Promise<void>} */
  const apply = async (edited, more) => {
    const changed = JSON.stringify(edited) !== JSON.stringify(state.project);
    const texts = changed && state.grids && (await ask("editor.grids", { project: edited }));
    if (opened !== state.opening) return;
    batch(() => {
      more?.();
      if (!changed) return;
      act.edited(edited, state.plan?.placements ?? null);
      if (texts) act.gridsLoaded({ of: edited, ...texts });
      solveAgain(false);
    });
  };
  queue = queue
    .then(() => {
      const current = state.project;
      return current && opened === state.opening ? work(current, apply) : undefined;
    })
    .catch(report);
  return queue;
}

/** @type {(moments: "past" | "future", transition: () => void) => Promise<void>} */
function travel(moments, transition) {
  return enqueue(async () => {
    if (!state[moments].length) return;
    transition();
    solveAgain(true);
  });
}

/** @param {boolean} exactly whether the schedule on screen stays until a better one is found */
function solveAgain(exactly) {
  keep();
  const seconds = Math.min(SECONDS_AFTER_EDIT, state.settings.seconds);
  solve({ start: state.plan?.placements, keep: exactly, seconds });
}
