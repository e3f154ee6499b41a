// A cell of the project in a form. What is refused stays in it, with the cause below.
import { useId } from "preact/hooks";
import { editCells } from "../state/editing.js";
import { act, state } from "../state/store.js";
import { sentence } from "../words.js";
import { CellInput, DatePicker } from "./CellInput.jsx";
import { TITLES } from "./columns.js";

/** @param {CellPlace} place */
export const draftAt = ({ table, row, column }) =>
  state.drafts.find((each) => each.table === table && each.row === row && each.column === column);

/**
 * @param {object} props
 * @param {Owner} props.owner
 * @param {string} props.column
 * @param {string} props.text
 * @param {import("preact").ComponentChildren} [props.label]
 * @param {string} [props.placeholder]
 * @param {string} [props.near] gives it a date picker, which opens on this day
 * @param {import("preact").RefObject<HTMLInputElement | null>} [props.inputRef]
 */
export function Field({ owner, column, text, label, placeholder, near, inputRef }) {
  const id = useId();
  const place = { ...owner, column };
  const draft = draftAt(place);
  const commit = (/** @type {string} */ typed) => editCells([{ ...place, text: typed }]);
  return (
    <div class="form-field">
      {typeof label === "object" ? label : <label for={id}>{label ?? TITLES[column]}</label>}
      <span class="entry">
        <CellInput
          key={`${owner.table} ${owner.row}`}
          text={draft?.text ?? text}
          onCommit={commit}
          onDiscard={draft?.error ? () => act.draftsDiscarded([place]) : undefined}
          inputRef={inputRef}
          attributes={{
            id,
            placeholder,
            "aria-label": typeof label === "object" ? `${TITLES[column]}'s hours` : undefined,
            "aria-invalid": Boolean(draft?.error),
            "aria-describedby": draft?.error ? `${id}-cause` : undefined,
          }}
        />
        {near && <DatePicker label="a date" near={near} onPick={commit} />}
      </span>
      {draft?.error && (
        <p class="cause" id={`${id}-cause`}>
          {sentence(draft.error)}
        </p>
      )}
    </div>
  );
}

/** @param {{owner: Owner, column: string, text: string}} props `text` is "yes" or "no" */
export function CheckField({ owner, column, text }) {
  const place = { ...owner, column };
  const checked = (draftAt(place)?.text ?? text) === "yes";
  return (
    <label class="check">
      <input
        type="checkbox"
        checked={checked}
        onChange={() => editCells([{ ...place, text: checked ? "no" : "yes" }])}
      />
      {TITLES[column]}
    </label>
  );
}

/** The day on which a task's date picker opens, if the project has dates. @type {(plan: Plan, placement: Placement | undefined, column: string) => string | undefined} */
export function nearDay({ project }, placement, column) {
  const moment = /finish|deadline/.test(column) ? placement?.finish_at : placement?.start_at;
  return project.calendar ? (moment?.slice(0, 10) ?? project.calendar.start) : undefined;
}
