import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Dialog, submitted } from "../shell/Dialog.jsx";
import { counted, sentence } from "../words.js";
import { answers, withRole } from "./column-choices.js";
import { Questions } from "./QuestionDialog.jsx";
import { answersIn } from "./questions.js";

const USUAL_ROLES = 18;

/**
 * A table's first rows, with a role to pick above each column.
 * @param {object} props
 * @param {string} props.name
 * @param {TablePreview} props.preview
 * @param {string} [props.cause] why the table could not be opened as it is
 * @param {Question[]} props.questions what else is open, if the roles are as guessed
 * @param {(roles: ColumnRoles, keep: boolean, answers: ReadOptions) => void} props.onAnswer
 * @param {(sheet: string) => void} props.onSheet
 */
export function ColumnsDialog({ name, preview, cause, questions, onAnswer, onSheet }) {
  const { columns, rows, row_count, sheet, other_sheets } = preview;
  const [roles, setRoles] = useState(columns.map(({ role }) => role));
  const table = useRef(/** @type {HTMLTableElement | null} */ (null));
  useLayoutEffect(() => {
    // The dialog opens after its contents are laid out, and would focus the first column.
    const first = /** @type {HTMLElement | null} */ (table.current?.querySelector(".doubt select"));
    const frame = requestAnimationFrame(() => first?.focus());
    return () => cancelAnimationFrame(frame);
  }, []);
  // Other roles may name other resources.
  const isAsGuessed = roles.every((role, n) => role === columns[n].role);
  const asked = questions.filter(({ option }) => isAsGuessed || option !== "capacities");
  const open = submitted((form) =>
    onAnswer(answers(preview, roles), form.has("keep"), answersIn(form, asked)),
  );
  /** @type {(n: number) => string} */
  const look = (n) => `${columns[n].doubt ? "doubt" : ""} ${roles[n] === "ignore" ? "off" : ""}`;
  /** @type {(from: number, to?: number) => import("preact").JSX.Element[]} */
  const options = (from, to) =>
    preview.roles.slice(from, to).map(({ value, label }) => (
      <option key={value} value={value}>
        {label}
      </option>
    ));
  return (
    <Dialog title={`What do the columns of ${name} hold?`}>
      <form class="stack column-roles" onSubmit={open}>
        <p>
          {cause ? sentence(cause) : "This is how the table is read. Change any column's role."}
        </p>
        {other_sheets.length > 0 && (
          <label class="field">
            Sheet
            <select value={sheet} onChange={(event) => onSheet(event.currentTarget.value)}>
              {[sheet, ...other_sheets].map((each) => (
                <option key={each}>{each}</option>
              ))}
            </select>
          </label>
        )}
        <div class="preview">
          <table ref={table}>
            <thead>
              <tr>
                {columns.map(({ title, doubt }, n) => (
                  <th key={n} scope="col" class={look(n)}>
                    <span class="title">
                      {title || `Column ${n + 1}`} {doubt && <span class="badge">Check</span>}
                    </span>
                    <select
                      aria-label={`Role of ${title || `column ${n + 1}`}`}
                      value={roles[n]}
                      onChange={(event) =>
                        setRoles(withRole(preview, roles, n, event.currentTarget.value))
                      }
                    >
                      {options(0, USUAL_ROLES)}
                      <optgroup label="Less usual">{options(USUAL_ROLES)}</optgroup>
                    </select>
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {rows.map((cells, row) => (
                <tr key={row}>
                  {cells.map((cell, n) => (
                    <td key={n} class={look(n)}>
                      {cell}
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
        {row_count > rows.length && (
          <p class="hint">
            The first {rows.length} of {counted(row_count, "row")}.
          </p>
        )}
        <Questions questions={asked} />
        <div class="row">
          <button type="submit" class="primary">
            Open the table
          </button>
          {preview.header && (
            <label class="check">
              <input type="checkbox" name="keep" defaultChecked />
              Remember for tables with these titles
            </label>
          )}
        </div>
      </form>
    </Dialog>
  );
}
