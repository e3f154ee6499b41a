// Edits, undo and redo. Python judges each edit; they are sent one at a time, in order.
import { batch, effect, signal } from "@preact/signals";
import { leader } from "../solver/pool.js";
import { ask } from "../solver/retry.js";
import { solve } from "../solver/runner.js";
import { keep } from "../storage/autosave.js";
import { report } from "./notice.js";
import { bestKnown, opening, plan, project, settings } from "./signals.js";

/** @typedef {"tasks" | "resources"} Table */
/** @typedef {{table: Table, row: number, column: string | number, text: string, error?: string}} Cell */
/** @typedef {{project: Project, placements: Placement[] | null, bestKnown: number | null}} Moment */
/** @typedef {{project: Project, refused: Cell[]}} Reply */

export const WORKING_WEEK = [1, 2, 3, 4, 5];
const MOST_UNDOS = 200;
const SECONDS_AFTER_EDIT = 1;

/** Typed text that is not in the project: on its way, or refused and kept with the cause. */
export const drafts = signal(/** @type {Cell[]} */ ([]));
/** The project's cells as text. They change with the project, so no cell flickers back. */
export const grids = signal(
  /** @type {({of: Project} & Record<Table, string[][]>) | null} */ (null),
);
export const past = signal(/** @type {Moment[]} */ ([]));
export const future = signal(/** @type {Moment[]} */ ([]));

let queue = Promise.resolve();

effect(() => {
  opening.value;
  drafts.value = [];
  past.value = [];
  future.value = [];
  grids.value = null;
});

/** @type {(a: Cell, b: Omit<Cell, "text">) => boolean} */
export const sameCell = (a, b) => a.table === b.table && a.row === b.row && a.column === b.column;

/** @param {Cell[]} cells */
export function editCells(cells) {
  const kept = drafts.value.filter((draft) => !cells.some((cell) => sameCell(cell, draft)));
  drafts.value = [...kept, ...cells];
  return enqueue(async (current, apply) => {
    /** @type {Reply} */
    let reply = await ask("editor.cells", { project: current, cells });
    // This edit may be what an earlier refused cell was waiting for, such as a higher capacity.
    const waiting = drafts.value.filter((draft) => draft.error);
    if (waiting.length && reply.refused.length < cells.length) {
      const again = await ask("editor.cells", { project: reply.project, cells: waiting });
      reply = { project: again.project, refused: [...reply.refused, ...again.refused] };
      cells = [...cells, ...waiting];
    }
    await apply(reply.project, () => {
      drafts.value = drafts.value.flatMap((draft) =>
        cells.includes(draft) ? reply.refused.filter((cell) => sameCell(cell, draft)) : [draft],
      );
    });
  });
}

/** @param {Omit<Cell, "text">} cell */
export function discardDraft(cell) {
  drafts.value = drafts.value.filter((draft) => !sameCell(draft, cell));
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
      drafts.value = drafts.value.flatMap((draft) => {
        const demand = table === "resources" && typeof draft.column === "number";
        const key = demand ? "column" : "row";
        const position = Number(draft[key]);
        if ((!demand && draft.table !== table) || position < row) return [draft];
        return change < 0 && position === row ? [] : [{ ...draft, [key]: position + change }];
      });
    });
  });
}

/**
 * @param {number} row
 * @param {number} time 0 removes it
 */
export const setNotBefore = (row, time) =>
  editCells([{ table: "tasks", row, column: "release", text: time ? String(time) : "" }]);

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

export const undo = () => travel(past, future);
export const redo = () => travel(future, past);

/** Lets text being typed, and edits on their way, reach the open project before another opens. */
export async function finishEdits() {
  const field = document.activeElement;
  if (field instanceof HTMLInputElement && field.closest(".editor")) field.blur();
  // Examples, links and saved work must open without Python.
  if (leader.peek()?.state.peek() === "ready") await queue;
}

export function loadGrids() {
  return enqueue(async (current) => {
    if (grids.peek()?.of === current) return;
    const texts = await ask("editor.grids", { project: current });
    if (project.peek() === current) grids.value = { of: current, ...texts };
  });
}

/**
 * @param {(current: Project, apply: (edited: Project, more?: () => void) => Promise<void>) => Promise<void>} work
 */
function enqueue(work) {
  const opened = opening.peek();
  /** @type {(edited: Project, more?: () => void) => Promise<void>} */
  const apply = async (edited, more) => {
    const changed = JSON.stringify(edited) !== JSON.stringify(project.peek());
    const texts = changed && grids.peek() && (await ask("editor.grids", { project: edited }));
    if (opened !== opening.peek()) return;
    batch(() => {
      more?.();
      if (!changed) return;
      past.value = [...past.value.slice(1 - MOST_UNDOS), now()];
      future.value = [];
      if (texts) grids.value = { of: edited, ...texts };
      become({ ...now(), project: edited, bestKnown: null }, false);
    });
  };
  queue = queue
    .then(() => {
      const current = project.peek();
      return current && opened === opening.peek() ? work(current, apply) : undefined;
    })
    .catch(report);
  return queue;
}

/**
 * @param {typeof past} from
 * @param {typeof past} to
 */
function travel(from, to) {
  return enqueue(async () => {
    const moment = from.value.at(-1);
    if (!moment) return;
    batch(() => {
      from.value = from.value.slice(0, -1);
      to.value = [...to.value, now()];
      drafts.value = drafts.value.filter((draft) => !draft.error);
      become(moment, true);
    });
  });
}

/** @returns {Moment} */
const now = () => ({
  project: /** @type {Project} */ (project.peek()),
  placements: plan.peek()?.placements ?? null,
  bestKnown: bestKnown.peek(),
});

/**
 * @param {Moment} moment
 * @param {boolean} exactly
 */
function become(moment, exactly) {
  project.value = moment.project;
  bestKnown.value = moment.bestKnown;
  keep();
  const seconds = Math.min(SECONDS_AFTER_EDIT, settings.peek().seconds);
  solve({ start: moment.placements, keep: exactly, seconds });
}
