// The page's state. transitions.js holds every way in which it changes.

type ViewName = "plan" | "table" | "edit" | "compare" | "story" | "benchmark";
type Layout = "rows" | "packed" | "resources" | "network";

type ChartState = {
  /** Null leaves the choice to the project: rows if its tasks have names, or else packed. */
  layout: Layout | null;
  chain: boolean;
  /** The times in sight, or null for all. */
  time: number[] | null;
};

type CompareState = { pair: string[] };

/** `workers` is 0 for as many as suit the device. */
type SolverSettings = {
  method: string;
  fbi: boolean;
  seconds: number;
  seed: number;
  workers: number;
  weightings?: number | null;
  weights?: number[] | null;
};

type CurvePoint = { seconds: number; makespan: number; bound: number };
type RunState = {
  /** A paused run can be continued. */
  phase: "idle" | "running" | "paused";
  elapsed: number;
  searchers: number;
  curve: CurvePoint[];
};

type Notice = {
  kind: "error" | "info";
  text: string;
  excerpt?: { number: number; text: string; culprit: boolean }[];
  action?: { label: string; run: () => void };
};

/** Which of the plan's rows are listed, and in what order. */
type Listing = {
  find: string;
  /** A resource's name. */
  person: string | null;
  only: "late" | "unfinished" | "moved" | null;
  sort: { column: string; descending: boolean } | null;
  /** The keys of phases. */
  folded: string[];
};

type TableName = "tasks" | "resources";
/** Typed text that is not in the project: on its way, or refused and kept with the cause. */
type Draft = {
  table: TableName;
  row: number;
  column: string | number;
  text: string;
  error?: string;
};

/** What undo goes back to. */
type Moment = { plan: Plan; bestKnown: number | null };

/** How the plan differs from its baseline. */
type Changes = { placements: Placement[] };

type State = {
  plan: Plan | null;
  /** Changes when another project opens, and not when this one is edited. */
  opening: number;
  notes: string[];
  bestKnown: number | null;
  analysis: Analysis | null;
  changes: Changes | null;

  drafts: Draft[];
  grids: ({ of: Project } & Record<TableName, string[][]>) | null;
  past: Moment[];
  future: Moment[];

  view: ViewName;
  selection: string | null;
  chart: ChartState;
  compare: CompareState;
  listing: Listing;
  /** Whether the side panel is open; null leaves that to the room there is. */
  panel: boolean | null;

  settings: SolverSettings;
  run: RunState;

  notice: Notice | null;
  dialog: { name: string; props: object } | null;
  /** The name of the file that is being read. */
  reading: string | null;
  dropping: boolean;
  saving: "none" | "saving" | "saved" | "failed";
};
