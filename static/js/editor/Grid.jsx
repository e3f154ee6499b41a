import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { openText } from "../files/opening.jsx";
import { ask } from "../solver/retry.js";
import { changeRows, discardDraft, editCells, sameCell } from "../state/editing.js";
import { report } from "../state/notice.js";
import { act, state } from "../state/store.js";
import { sentence } from "../words.js";
import { GridCell } from "./GridCell.jsx";

/** @typedef {{key: string | number, title: string, size: string, help: string, source?: number}} Column `source` is its place in a row of texts, if not its own */

// As in editor.css.
const ROW_HEIGHT = 30;
const ROWS_BEFORE = 10;
const ROWS_DRAWN = 60;

/**
 * A sheet of inputs with a blank row at the end. Only the rows near the scroll position exist.
 * @param {{table: import("../state/editing.js").Table, columns: Column[], rows: string[][], controls: import("preact").ComponentChildren}} props
 */
export function Grid({ table, columns, rows, controls }) {
  const [scrolledRows, setScrolledRows] = useState(0);
  const [active, setActive] = useState({ row: 0, place: table === "tasks" ? 1 : 0 });
  const sheet = useRef(/** @type {HTMLDivElement | null} */ (null));
  const insertButton = useRef(/** @type {HTMLButtonElement | null} */ (null));
  /** Enter goes back to the column where a run of Tabs began, as in a spreadsheet. */
  const runStart = useRef(/** @type {number | null} */ (null));
  const focusWanted = useRef(false);

  const own = state.drafts.filter((draft) => draft.table === table);
  const count = own.reduce((most, { row }) => Math.max(most, row + 1), rows.length) + 1;
  const first = Math.max(Math.min(scrolledRows - ROWS_BEFORE, count - ROWS_DRAWN), 0);
  const drawn = Array.from({ length: Math.min(ROWS_DRAWN, count - first) }, (_, n) => first + n);
  const noun = table === "tasks" ? "task" : "resource";

  useLayoutEffect(() => {
    if (!focusWanted.current) return;
    focusWanted.current = false;
    const input = sheet.current?.querySelector(`[data-cell="${active.row} ${active.place}"]`);
    if (input instanceof HTMLInputElement) input.focus();
  });

  /** @type {(row: number, place: number, event: KeyboardEvent) => void} */
  const navigate = (row, place, { key, shiftKey }) => {
    if (key === "Tab")
      runStart.current =
        shiftKey || place === columns.length - 1 ? null : (runStart.current ?? place);
    if (key === "Escape") insertButton.current?.focus();
    const down = { Enter: shiftKey ? -1 : 1, ArrowDown: 1, ArrowUp: -1 }[key];
    if (!down) return;
    focusWanted.current = true;
    setActive({
      row: Math.max(row + down, 0),
      place: (key === "Enter" ? runStart.current : null) ?? place,
    });
    runStart.current = null;
  };

  /** @type {(row: number, place: number, text: string) => Promise<void>} */
  const paste = async (row, place, text) => {
    /** @type {{cells: string[][], whole: boolean}} */
    const { cells, whole } = await ask("editor.pasted", { text });
    if (whole) return openText(text);
    const typed = cells.flatMap((line, down) =>
      line.map((text, across) => ({
        table,
        row: row + down,
        column: columns[place + across]?.key ?? "none",
        text,
      })),
    );
    if (typed.some(({ column, text }) => column === "none" && text)) {
      const text =
        "Nothing was pasted: the cells reach past the last column. Add their resources first.";
      act.notified({ kind: "error", text });
      return;
    }
    await editCells(typed.filter(({ column }) => column !== "none"));
  };

  /** @type {(row: number, place: number) => void} */
  const activate = (row, place) => {
    setActive({ row, place });
    if (table === "tasks" && state.project?.tasks[row]) act.selected(state.project.tasks[row].id);
  };

  const refused = own.filter(({ error }) => error);
  const problem =
    refused.find(
      ({ row, column }) => row === active.row && column === columns[active.place]?.key,
    ) ?? refused[0];
  return (
    <>
      <div class="toolbar">
        {controls}
        <button
          type="button"
          ref={insertButton}
          onClick={() => changeRows(table, Math.min(active.row, rows.length), 1)}
        >
          Insert {noun}
        </button>
        <button
          type="button"
          disabled={active.row >= rows.length}
          onClick={() => changeRows(table, active.row, -1)}
        >
          Delete row {active.row + 1}
        </button>
      </div>
      <div
        class="sheet"
        ref={sheet}
        onScroll={({ currentTarget }) =>
          setScrolledRows(Math.floor(currentTarget.scrollTop / ROW_HEIGHT))
        }
      >
        <table
          class="grid"
          aria-rowcount={count + 1}
          style={{
            margin: `0 0 ${(count - first - drawn.length) * ROW_HEIGHT}px`,
            "--skipped": `${first * ROW_HEIGHT}px`,
          }}
        >
          <thead>
            <tr>
              {columns.map(({ key, title, size }) => (
                <th key={key} scope="col" class={size} title={title}>
                  {title}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {drawn.map((row) => (
              <tr key={row} aria-rowindex={row + 2} class={row === active.row ? "selected" : ""}>
                {columns.map(({ key, title, source }, place) => {
                  const cell = { table, row, column: key };
                  const draft = own.find((each) => sameCell(each, cell));
                  return (
                    <GridCell
                      key={key}
                      place={`${row} ${place}`}
                      label={`${title}, row ${row + 1}`}
                      text={draft?.text ?? rows[row]?.[source ?? place] ?? ""}
                      error={draft?.error}
                      placeholder={row === count - 1 && key === "name" ? `Add a ${noun}…` : ""}
                      onCommit={(text) => editCells([{ ...cell, text }])}
                      onDiscard={() => discardDraft(cell)}
                      onFocus={() => activate(row, place)}
                      onNavigate={(event) => navigate(row, place, event)}
                      onPasteCells={(text) => paste(row, place, text).catch(report)}
                    />
                  );
                })}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p id="cell-help" class={problem ? "cell-help problem" : "cell-help hint"} role="status">
        {problem
          ? `Row ${problem.row + 1} is not applied. ${sentence(problem.error ?? "")} Escape in the cell restores it.`
          : `${columns[active.place]?.help ?? ""} Escape leaves the grid.`}
      </p>
    </>
  );
}
