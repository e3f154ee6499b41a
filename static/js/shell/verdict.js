// What the page says about a plan, in one phrase.
import { counted } from "../words.js";

/**
 * @param {Plan | null} plan
 * @param {boolean} searching
 * @returns {[tone: string, words: string]}
 */
export function verdictOn(plan, searching) {
  const { project, placements, result, violations, outdated } = plan ?? {};
  if (project && !project.tasks.length) return ["", "No tasks yet"];
  if (violations) return ["bad", `Not feasible: ${counted(violations.length, "rule")} broken`];
  if (!result && placements && !outdated) return ["", "Unchecked"];
  if (!result) return ["", searching ? "Solving…" : "No schedule yet"];
  if (result.status === "optimal")
    return ["good", result.proved_in ? `Optimal in ${result.proved_in}` : "Optimal"];
  if (result.status === "feasible")
    return ["fine", searching ? "Feasible, improving…" : "Feasible"];
  const late = result.late.length ? `${counted(result.late.length, "task")} late` : "";
  if (result.status === "infeasible") return ["bad", late ? `Infeasible: ${late}` : "Infeasible"];
  return ["bad", `${late || "No schedule found"}${searching ? ", searching…" : ""}`];
}
