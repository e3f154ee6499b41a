import assert from "node:assert/strict";
import { test } from "node:test";
import { verdictOn } from "../../static/js/shell/verdict.js";
import { outdatedPlan, planOf, uncheckedPlan } from "../../static/js/state/plan.js";
import { lateText, lengthText } from "../../static/js/words.js";
import { projectOf, resultOf } from "./samples.js";

const project = projectOf("a");
const words = (plan, searching = false) => verdictOn(plan, searching)[1];

test("an empty project is not called optimal", () => {
  const empty = projectOf();
  assert.equal(words(planOf(empty, resultOf(empty, { status: "optimal" }))), "No tasks yet");
});

test("a verdict does not outlive an edit, and a foreign schedule has none", () => {
  const plan = planOf(project, resultOf(project, { status: "optimal" }));
  assert.equal(words(plan), "Optimal");
  assert.equal(words(outdatedPlan(plan), true), "Solving…");
  assert.equal(words(uncheckedPlan(project, plan.placements)), "Unchecked");
});

test("a planner reads days, and a researcher numbers", () => {
  const late = [{ id: "a", by: 8 }];
  const dated = { ...project, calendar: { start: "2027-03-01" } };
  const numbered = { ...project, tasks: [{ ...project.tasks[0], name: "" }] };
  const texts = { late: { a: "8 days" } };
  assert.equal(lateText("a", { project: dated, result: { late, texts } }), "8 working days late");
  assert.equal(lateText("a", { project, result: { late } }), "8 days late");
  assert.equal(lateText("a", { project: numbered, result: { late } }), "8 late");
  assert.equal(lengthText(41, { ...dated, unit: 30 }), "2 days 4 hours 30 minutes");
});
