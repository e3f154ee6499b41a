// On a phone a list and a card take the grid's place.
import { addTask, indent, moveRows, outdent } from "../editor/row-commands.js";
import { TaskCard } from "../panels/TaskCard.jsx";
import { TaskLine } from "../panels/TaskLine.jsx";
import { Icon, IconButton } from "../shell/Icon.jsx";
import { usePages } from "../shell/pages.jsx";
import { isPhase, outline } from "../state/rows.js";
import { act, state } from "../state/store.js";
import { inOutline, visibleRows } from "../state/visible-rows.js";

const ROWS_A_PAGE = 50;
const DEEPEST_INDENT = 5;

/** @param {{plan: Plan}} props */
export function TaskList({ plan }) {
  const { shown, pager } = usePages(visibleRows.value.rows, ROWS_A_PAGE);
  return (
    <section class="task-list" aria-label="Tasks">
      <header class="row">
        <h2>Tasks</h2>
        <button type="button" onClick={addTask}>
          <Icon name="plus" /> Add task
        </button>
      </header>
      <ul class="task-lines">
        {shown.map((row) => (
          <li key={row.key}>
            {isPhase(row) ? (
              <h3 style={{ marginLeft: `${Math.min(row.depth, DEEPEST_INDENT)}em` }}>
                <button
                  type="button"
                  class="quiet"
                  aria-expanded={!row.folded}
                  onClick={() => act.foldToggled(row.key)}
                >
                  <Icon name={row.folded ? "right" : "down"} /> {row.label}
                </button>
              </h3>
            ) : (
              <TaskLine plan={plan} task={plan.project.tasks[row.task]} />
            )}
          </li>
        ))}
      </ul>
      {pager}
    </section>
  );
}

/** @param {{plan: Plan}} props */
export function PhoneCard({ plan }) {
  const position = outline(plan.project).positions.get(state.selection ?? "");
  if (position === undefined) return null;
  const disabled = !inOutline.value;
  return (
    <aside class="phone-card" aria-label="The selected task">
      <TaskCard plan={plan} position={position} takesFocus>
        <IconButton name="outdent" label="Outdent" disabled={disabled} onClick={outdent} />
        <IconButton name="indent" label="Indent" disabled={disabled} onClick={indent} />
        <IconButton
          name="moveUp"
          label="Move up"
          disabled={disabled}
          onClick={() => moveRows(-1)}
        />
        <IconButton
          name="moveDown"
          label="Move down"
          disabled={disabled}
          onClick={() => moveRows(1)}
        />
      </TaskCard>
    </aside>
  );
}
