import assert from "node:assert/strict";
import { beforeEach, test } from "node:test";
import { effect } from "@preact/signals";
import { planOf } from "../../static/js/state/plan.js";
import { grant, newRequest } from "../../static/js/state/requests.js";
import { act, state } from "../../static/js/state/store.js";
import { projectOf, resultOf } from "./samples.js";

const project = projectOf("Walls/a", "Walls/b", "c");
const result = resultOf(project);
const shorter = projectOf("Walls/a", "c");

beforeEach(() => act.opened({ plan: planOf(project, result) }));

test("opening a project leaves nothing of the last one, and keeps the settings", () => {
  act.settingsChanged({ seed: 7 });
  act.selected("a");
  act.listingChanged({ find: "wall" });
  act.edited({ project: shorter });
  act.notified({ kind: "error", text: "Old news" });
  const before = state.opening;
  act.opened({ plan: planOf(project, result) });
  assert.notEqual(state.opening, before);
  assert.deepEqual([state.selection, state.notice, state.past], [null, null, []]);
  assert.equal(state.listing.find, "");
  assert.equal(state.settings.seed, 7);
});

test("an edit keeps the bars in view, but not the verdict", () => {
  act.edited({ project: shorter });
  assert.equal(state.project, shorter);
  assert.equal(state.plan.placements, result.tasks);
  assert.deepEqual([state.plan.result, state.plan.outdated], [null, true]);
});

test("answers about the project before an edit change nothing", () => {
  act.edited({ project: shorter });
  const edited = state.plan;
  act.solved(project, resultOf(project, { status: "optimal" }));
  act.scheduleChecked(result.tasks, { result });
  act.explained(result.tasks, { tasks: [], chain: [] });
  assert.equal(state.plan, edited);
  assert.equal(state.analysis, null);
});

test("a new schedule drops the explanations of the last", () => {
  act.explained(result.tasks, { tasks: [], chain: ["a"] });
  assert.deepEqual(state.analysis.chain, ["a"]);
  act.solved(project, resultOf(project, { from: 1 }));
  assert.equal(state.analysis, null);
});

test("undo and redo go back and forth, and a new edit ends the future", () => {
  act.bestKnownFound(5);
  act.edited({ project: shorter, placements: null });
  assert.equal(state.bestKnown, null);
  act.undone();
  assert.equal(state.project, project);
  assert.deepEqual([state.plan.placements, state.bestKnown], [result.tasks, 5]);
  act.redone();
  assert.equal(state.project, shorter);
  act.undone();
  act.edited({ project: projectOf("z") });
  assert.deepEqual(state.future, []);
});

test("tasks with no names are packed, until a layout is picked", () => {
  assert.equal(state.layout, "rows");
  const tasks = project.tasks.map((task) => ({ ...task, name: "" }));
  act.opened({ plan: planOf({ ...project, tasks }, result) });
  assert.equal(state.layout, "packed");
  act.chartChanged({ layout: "rows" });
  assert.equal(state.layout, "rows");
});

test("a reader of one field is not disturbed by the others", () => {
  let runs = 0;
  const stop = effect(() => {
    runs += Number(Boolean(state.project));
  });
  act.selected("b");
  act.solved(project, resultOf(project, { from: 1 }));
  stop();
  assert.equal(runs, 1);
});

test("a slow request cannot replace a later one, but still opens if the later one fails", () => {
  const [slow, quick] = [newRequest(), newRequest()];
  assert.ok(grant(quick));
  assert.ok(slow.aborted);
  assert.ok(!grant(slow));
  const [good, bad] = [newRequest(), newRequest()];
  assert.ok(grant(good));
  assert.ok(!bad.aborted);
});
