import { useId, useRef } from "preact/hooks";
import { placeBelow } from "../shell/Menu.jsx";
import { phaseKeys } from "../state/rows.js";
import { act, state } from "../state/store.js";

const LINK_CHOICES = [
  { links: null, label: "When there are few" },
  { links: true, label: "All" },
  { links: false, label: "Only the selected task's" },
];

/** What else the chart shows, and how it prints. */
export function ChartOptions() {
  const id = useId();
  const list = useRef(/** @type {HTMLDivElement | null} */ (null));
  const { chart } = state;
  /** @type {(name: "chain" | "before" | "fitPrint", label: string, hint: string) => import("preact").VNode} */
  const toggle = (name, label, hint) => (
    <label class="check">
      <input
        type="checkbox"
        checked={chart[name]}
        onChange={({ currentTarget }) => act.chartChanged({ [name]: currentTarget.checked })}
      />
      <span>
        {label} <span class="hint">{hint}</span>
      </span>
    </label>
  );
  return (
    <>
      <button
        type="button"
        class="opens"
        popovertarget={id}
        onClick={({ currentTarget }) => placeBelow(currentTarget, list.current)}
      >
        Chart
      </button>
      <div ref={list} id={id} class="menu chart-options" popover="auto">
        {toggle("chain", "Driving chain", "The tasks that decide the finish")}
        {toggle("before", "Before levelling", "Overloads as drawn, and what moved")}
        <label class="field">
          Links
          <select
            value={LINK_CHOICES.findIndex(({ links }) => links === chart.links)}
            onChange={({ currentTarget }) =>
              act.chartChanged({ links: LINK_CHOICES[currentTarget.selectedIndex].links })
            }
          >
            {LINK_CHOICES.map(({ label }, n) => (
              <option key={label} value={n}>
                {label}
              </option>
            ))}
          </select>
        </label>
        {state.layout === "rows" && state.project && <Folding project={state.project} />}
        {toggle("fitPrint", "Fit printed pages' width", "Otherwise print keeps the screen's zoom")}
      </div>
    </>
  );
}

/** @param {{project: Project}} props */
function Folding({ project }) {
  const phases = phaseKeys(project);
  if (!phases.length) return null;
  const unfolds = state.listing.folded.length > 0;
  return (
    <button type="button" onClick={() => act.listingChanged({ folded: unfolds ? [] : phases })}>
      {unfolds ? "Unfold all phases" : "Fold all phases"}
    </button>
  );
}
