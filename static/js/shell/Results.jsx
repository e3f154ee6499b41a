import { lastFinish } from "../state/plan.js";
import { state } from "../state/store.js";
import { counted, finishText } from "../words.js";
import { Curve } from "./Curve.jsx";

/** The one line of results. */
export function Results() {
  const { placements = null, result = null, days = null } = state.plan ?? {};
  const makespan = placements && lastFinish(placements);
  const [tone, verdict] = verdictOn(state.plan, state.running);
  const bounded = result && result.status !== "infeasible";
  return (
    <section class="results" aria-label="Results">
      <p class="finish">
        <span class="term">
          Finish <small>makespan</small>
        </span>
        <strong data-testid="makespan">{makespan}</strong>
        {days && makespan !== null && <span>working days, {finishText(makespan, days)}</span>}
      </p>
      <p class={`badge ${tone}`} role="status" data-testid="status">
        {verdict}
      </p>
      {bounded && (
        <Figure
          plain="Shortest possible"
          term="lower bound"
          id="lower-bound"
          before={result.gap === 0 ? "" : "at least "}
        >
          {result.lower_bound}
        </Figure>
      )}
      {result?.gap != null && (
        <Figure plain="Gap" id="gap">
          {result.gap.toFixed(1)}%
        </Figure>
      )}
      {result && (
        <Figure plain="Links alone" term="critical path" id="critical-path">
          {result.critical_path}
        </Figure>
      )}
      {state.bestKnown !== null && (
        <Figure plain="Best known" id="best-known">
          {state.bestKnown}
        </Figure>
      )}
      <Curve />
    </section>
  );
}

/** @param {{plain: string, term?: string, id: string, before?: string, children: import("preact").ComponentChildren}} props */
function Figure({ plain, term, id, before, children }) {
  return (
    <p>
      <span class="term">
        {plain} {term && <small>{term}</small>}
      </span>
      <span>
        {before}
        <b data-testid={id}>{children}</b>
      </span>
    </p>
  );
}

/**
 * @param {Plan | null} shown
 * @param {boolean} searching
 * @returns {[tone: string, words: string]}
 */
export function verdictOn(shown, searching) {
  const { placements, result, violations } = shown ?? {};
  if (violations) return ["bad", `Not feasible: ${counted(violations.length, "rule")} broken`];
  if (!result) return ["", placements ? "Unchecked" : searching ? "Solving…" : "No schedule yet"];
  if (result.status === "optimal") return ["good", "Optimal"];
  if (result.status === "feasible")
    return ["fine", searching ? "Feasible, improving…" : "Feasible"];
  const late = result.late.length ? `${counted(result.late.length, "task")} late` : "";
  if (result.status === "infeasible") return ["bad", late ? `Infeasible: ${late}` : "Infeasible"];
  return ["bad", `${late || "No schedule found"}${searching ? ", searching…" : ""}`];
}
