import { useLayoutEffect, useRef } from "preact/hooks";
import { seriesColour } from "../chart/pen.js";
import { outline } from "../chart/scene.js";
import { act, state } from "../state/store.js";
import { counted } from "../words.js";
import { Settings } from "./Settings.jsx";
import { TaskDetail, TaskLink } from "./TaskDetail.jsx";
import { WhatIf } from "./WhatIf.jsx";

const MOST_LISTED = 50;

export function SidePanel() {
  const shown = state.plan;
  const panel = useRef(/** @type {HTMLElement | null} */ (null));
  useLayoutEffect(() => void panel.current?.scrollTo(0, 0), [state.selection]);
  if (!shown) return null;
  const task = outline(shown.project).positions.get(state.selection ?? "");
  return (
    <aside ref={panel} class="side-panel" aria-label="Details">
      <div aria-live="polite">
        {task !== undefined && <TaskDetail plan={shown} position={task} />}
      </div>
      <Faults plan={shown} />
      {shown.result && <Verdict plan={shown} result={shown.result} hint={task === undefined} />}
      {shown.result && shown.project.resources.length > 0 && (
        <section>
          <h2>Resources, scarcest first</h2>
          <Scarcity project={shown.project} result={shown.result} />
          <WhatIf key={shown.project} plan={shown} />
        </section>
      )}
      {state.notes.length > 0 && (
        <details open key={state.opening}>
          <summary>{counted(state.notes.length, "note")} on reading the file</summary>
          <Listing items={state.notes} />
        </details>
      )}
      <Settings />
    </aside>
  );
}

/** @param {{items: import("preact").ComponentChild[]}} props */
function Listing({ items }) {
  return (
    <ul class="listing">
      {items.slice(0, MOST_LISTED).map((item, n) => (
        <li key={n}>{item}</li>
      ))}
      {items.length > MOST_LISTED && <li>and {items.length - MOST_LISTED} more</li>}
    </ul>
  );
}

/** @param {{plan: Plan}} props */
function Faults({ plan: { project, result, violations } }) {
  if (violations) {
    return (
      <section class="faults">
        <h2>This schedule breaks the rules</h2>
        <Listing items={violations.map(({ message }) => message)} />
        <p class="hint">Solve finds a valid one in much the same order.</p>
      </section>
    );
  }
  if (!result?.late.length) return null;
  const late = result.late.map(({ id, by }) => [
    <TaskLink key={id} project={project} id={id} />,
    ` is ${by} late`,
  ]);
  return (
    <section class="faults">
      <h2>Deadlines are missed</h2>
      <Listing items={late} />
      <p class="hint">
        This is the closest schedule found.{" "}
        {result.status === "unknown" && "It is not proved that the deadlines cannot be met."}
      </p>
    </section>
  );
}

/** @param {{plan: Plan, result: Result, hint: boolean}} props */
function Verdict({ plan: { project, placements }, result, hint }) {
  const chain = state.chart.chain ? (state.analysis?.chain ?? []) : [];
  const toggle = () => {
    act.chartChanged({ chain: !state.chart.chain });
  };
  return (
    <section>
      <h2>{result.status === "infeasible" ? "Why it cannot be done" : "Why it takes this long"}</h2>
      <p>{result.bound_reason}</p>
      {placements && (
        <label class="check">
          <input type="checkbox" checked={state.chart.chain} onChange={toggle} />
          Show the chain that drives the finish
        </label>
      )}
      {chain.length > 0 && (
        <p data-testid="chain">
          {chain
            .slice(0, MOST_LISTED)
            .map((id, n) => [n ? " → " : "", <TaskLink key={id} project={project} id={id} />])}
          {chain.length > MOST_LISTED && " → …"}
        </p>
      )}
      {hint && placements && (
        <p class="hint">
          Select a bar to see why it starts when it does; drag it to hold it back. Its colour is the
          resource that it loads most.
        </p>
      )}
      {result.found_by && (
        <p class="hint" data-testid="found-by">
          Best from {result.found_by}, after {counted(result.schedules, "schedule")}.
        </p>
      )}
    </section>
  );
}

/** @param {{project: Project, result: Result}} props */
function Scarcity({ project, result }) {
  if (!result.scarcity.length) return null;
  /** @param {string} name */
  const colour = (name) => seriesColour(project.resources.findIndex((each) => each.name === name));
  return (
    <table>
      <thead>
        <tr>
          <th scope="col">Resource</th>
          <th scope="col" class="number" title="Capacity left unused in the cumulative relaxation">
            Leftover
          </th>
          <th scope="col" class="number" title="The paper's three weightings">
            Weights
          </th>
        </tr>
      </thead>
      <tbody>
        {result.scarcity.slice(0, MOST_LISTED).map(({ resource, leftover, weights }) => (
          <tr key={resource}>
            <th scope="row" class="prose">
              <span class="swatch" style={{ background: colour(resource) }} /> {resource}
            </th>
            <td class="number">{leftover}</td>
            <td class="number hint">{weights.map((weight) => weight.toFixed(2)).join(" ")}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
