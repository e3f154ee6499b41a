import { report } from "../state/notice.js";
import { state } from "../state/store.js";
import { lastTable, reviewColumns } from "./opening.jsx";

/**
 * Shows how the latest table was read.
 * @param {{ofOpenProject?: boolean}} props only while that table's project is on screen
 */
export function ColumnsButton({ ofOpenProject = false }) {
  const table = lastTable.value;
  if (!table || (ofOpenProject && table.opening !== state.opening)) return null;
  return (
    <button
      type="button"
      class={ofOpenProject ? "link" : ""}
      onClick={() => reviewColumns(table.file, table.options).catch(report)}
    >
      {ofOpenProject ? "Change how the table's columns are read" : "Change the table's columns"}
    </button>
  );
}
