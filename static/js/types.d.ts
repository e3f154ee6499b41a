// The values that Python and the page exchange. docs/formats.md describes the project.

type Mode = { duration: number; demands: number[] };
type Task = {
  id: string;
  name: string;
  group: string[];
  modes: Mode[];
  release: number;
  deadline: number | null;
};
type Link = { predecessor: string; successor: string; kind: string; lag: number };
type Period = { start: number; end: number; capacity: number };
type Resource = { name: string; capacity: number; renewable: boolean; periods: Period[] };
type Calendar = { start: string; weekdays: number[]; holidays: string[] };
type Project = {
  format: string;
  version: number;
  name: string;
  calendar: Calendar | null;
  resources: Resource[];
  tasks: Task[];
  links: Link[];
};
type Placement = { id: string; mode: number; start: number; finish: number };

/** The date of each time unit. */
type Days = string[] | null;

type Result = {
  status: "optimal" | "feasible" | "infeasible" | "unknown";
  makespan: number | null;
  lower_bound: number;
  bound_reason: string;
  critical_path: number;
  gap: number | null;
  method: string;
  found_by: string | null;
  schedules: number;
  seconds: number;
  scarcity: { resource: string; leftover: number; weights: number[] }[];
  late: { id: string; by: number }[];
  tasks: Placement[];
  days: Days;
};
type Violation = { kind: string; message: string; tasks: string[] };

/**
 * What is on screen. Placements with no result came from elsewhere: they are unchecked until
 * `violations` is known.
 */
type Plan = {
  project: Project;
  placements: Placement[] | null;
  days: Days;
  result: Result | null;
  violations: Violation[] | null;
  /** The placements are from before the latest edit. */
  outdated: boolean;
};

type Explanation = { id: string; cause: string; reason: string; slack: number; moved: number };
type Analysis = { tasks: Explanation[]; chain: string[] };

type NamedBytes = { name: string; data: Uint8Array };

/** Where the build put the files that are loaded later. */
type Site = {
  pyscript: string;
  solver: string;
  examples: string;
  library: { title: string; file: string; count: number }[];
};

declare const SITE: Site;
declare const RUNTIME: { pyodide: string; wheels: string[]; bytes: number };
declare const PRECACHED: { url: string; revision: string | null }[];
