// A file's cells that could not be read stay marked, as drafts, until they are typed or accepted.
import { counted } from "../words.js";

/** The page's cell for a table's role, where their names differ. @type {Record<string, string>} */
const CELLS = {
  predecessors: "links",
  successors: "links",
  lag: "links",
  work: "duration",
  due: "deadline",
  people: "assigned",
  resources: "assigned",
  assignments: "assigned",
  demand: "assigned",
};

/** Each shows what was used in its place, and so has no text. @type {(cells: BadCell[]) => Draft[]} */
export function asDrafts(cells) {
  /** @type {Map<string, Draft>} */
  const drafts = new Map();
  for (const { task, role, line, cause } of cells) {
    const column = CELLS[role] ?? role.replaceAll("-", "_");
    const place = JSON.stringify([task, column]);
    const error = `${drafts.get(place)?.error ?? `Line ${line} of the file:`} ${cause}`;
    drafts.set(place, { table: "tasks", row: task, column, error, fromFile: true });
  }
  return [...drafts.values()];
}

/** The marked cells on which the finish depends. @param {Draft[]} drafts */
export const missing = (drafts) =>
  drafts.filter(({ fromFile, column }) => fromFile && ["duration", "links"].includes(column));

/** Such as "Missing 2 durations and 1 link". @param {Draft[]} drafts */
export function missingText(drafts) {
  const links = drafts.filter(({ column }) => column === "links").length;
  const durations = drafts.length - links;
  const parts = [durations && counted(durations, "duration"), links && counted(links, "link")];
  return `Missing ${parts.filter(Boolean).join(" and ")}`;
}
