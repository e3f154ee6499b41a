type TableName = "tasks" | "resources" | "project";

/** `row` is a task's id, a resource's position, or "" for the project itself. */
type Owner = { table: TableName; row: string | number };
type CellPlace = Owner & { column: string };
type Cell = CellPlace & { text: string };

/** Each is a function of `spanwise.editing`, with its arguments. */
type Edit =
  | { kind: "link"; predecessor: string; successor: string; link_kind: string }
  | { kind: "hold_back"; task: string; start: number }
  | { kind: "resize"; task: string; finish: number }
  | { kind: "remove_tasks"; ids: string[] }
  | { kind: "make_phase"; heading: string; members: string[] }
  | { kind: "add_resource"; name: string }
  | { kind: "remove_resource"; position: number }
  | ({ kind: "add_special_days"; first: string; last: string; name: string } & Owner & {
        hours: string;
        repeat: string;
      })
  | ({ kind: "remove_special_days"; first: string; last: string | null; name: string } & Owner)
  | { kind: "save_baseline" }
  | { kind: "clear_baseline" }
  | { kind: "went_as_planned" };

type Edited = {
  /** Null if nothing changed. */
  project: Project | null;
  /** The schedule that was sent, if the edit has changed its axis or its ids. */
  carried: Pick<Plan, "placements" | "timeline"> | null;
  /** What else the edit did, in sentences. */
  notes: string[];
};

/** How a task, or the project's finish, differs from the baseline. */
type Shift = { was: string; now: string; later: boolean; by: string };
type Changes = {
  finish: Shift | null;
  moved: ({ id: string; end: "start" | "finish" } & Shift)[];
  added: string[];
  removed: number;
};

type Editing = { project: Project; tasks: Placement[] | null };

interface Calls {
  "editor.cells": {
    args: Editing & { cells: Draft[]; waiting: Draft[] };
    /** The causes are in the order of `cells` and then `waiting`; null for one that went in. */
    reply: Edited & { causes: (string | null)[] };
  };
  "editor.apply": { args: Editing & { edit: Edit }; reply: Edited };
  "editor.pasted": { args: { text: string }; reply: { cells: string[][]; whole: boolean } };
  "editor.changes": { args: Scheduled; reply: Changes };
}
