import assert from "node:assert/strict";
import { beforeEach, test } from "node:test";
import { addTask, editTask } from "../../static/js/editor/row-commands.js";
import { linkTasks, undo } from "../../static/js/state/editing.js";
import { act, state } from "../../static/js/state/store.js";
import { newRequest, openProject } from "../../static/js/state/workspace.js";
import { newPython, settled } from "./page.js";
import { projectOf, resultOf } from "./samples.js";

const project = projectOf("a", "b");
const names = () => state.project.tasks.map(({ name }) => name);
const changed = (old, id, fields) => ({
  ...old,
  tasks: old.tasks.map((task) => (task.id === id ? { ...task, ...fields } : task)),
});
const accepted = (edited, causes = [null]) => ({
  project: edited,
  carried: null,
  notes: [],
  causes,
});
const refused = (cause) => accepted(null, [cause]);

let python;
beforeEach(async () => {
  for (const call of python?.calls ?? []) call.reject(new DOMException("", "AbortError"));
  await settled();
  python = newPython();
  await openProject(newRequest(), { project });
  act.solved(project, resultOf(project));
});

test("edits go one at a time, each on the project that the last one made", async () => {
  editTask("a", "name", "Dig");
  editTask("b", "name", "Pour");
  await settled();
  assert.equal(python.waiting("editor.cells").length, 1);
  const first = changed(project, "a", { name: "Dig" });
  await python.answer("editor.cells", accepted(first));
  const sent = await python.answer("editor.cells", accepted(changed(first, "b", { name: "Pour" })));
  assert.equal(sent.project, first);
  assert.deepEqual([names(), state.drafts], [["Dig", "Pour"], []]);
  assert.equal((await python.take("solving.begin")).args.project, state.project);
});

test("a refused cell keeps its text and cause, and goes in once another edit allows it", async () => {
  editTask("a", "assigned", "Ann ×2");
  await python.answer("editor.cells", refused("the capacity is 1"));
  assert.deepEqual(
    state.drafts.map(({ text, error }) => [text, error]),
    [["Ann ×2", "the capacity is 1"]],
  );
  assert.deepEqual([state.project, state.past], [project, []]);
  editTask("b", "name", "Pour");
  const reply = accepted(changed(project, "b", { name: "Pour" }), [null, null]);
  assert.equal((await python.answer("editor.cells", reply)).waiting[0].text, "Ann ×2");
  assert.deepEqual(state.drafts, []);
});

test("text typed over a cell that Python has in hand is not lost to its verdict", async () => {
  editTask("a", "duration", "soon");
  const call = await python.take("editor.cells");
  editTask("a", "duration", "4");
  call.reply(refused("no length of time"));
  const { args } = await python.take("editor.cells").then((next) => {
    next.reply(accepted(changed(project, "a", {})));
    return next;
  });
  assert.equal(args.cells[0].text, "4");
});

test("a row added while Python has an edit in hand is there at once, and stays", async () => {
  editTask("a", "name", "Dig");
  const call = await python.take("editor.cells");
  act.selected("a");
  addTask();
  assert.deepEqual(names(), ["Task a", "", "Task b"]);
  call.reply(accepted(changed(project, "a", { name: "Dig" })));
  await settled();
  assert.deepEqual(names(), ["Dig", "", "Task b"]);
});

test("adding a row and naming it are undone together", async () => {
  addTask();
  const id = state.selection;
  editTask(id, "name", "Roof");
  await python.answer("editor.cells", accepted(changed(state.project, id, { name: "Roof" })));
  await undo();
  assert.equal(state.project, project);
  assert.equal(state.selection, null);
});

test("cells typed for a task follow it to its new id", async () => {
  act.selected("a");
  editTask("a", "id", "Z");
  editTask("a", "name", "Dig");
  await python.answer("editor.cells", accepted(changed(project, "a", { id: "Z" })));
  const sent = await python.answer("editor.cells", refused("no"));
  assert.deepEqual([sent.cells[0].row, state.selection], ["Z", "Z"]);
});

test("a refused drag is told until the next edit goes in", async () => {
  linkTasks("b", "a");
  (await python.take("editor.apply")).refuse("the links form a cycle.");
  await settled();
  assert.equal(state.notice.text, "Not applied. The links form a cycle.");
  addTask();
  assert.equal(state.notice, null);
});

test("an edit never lands in the next project", async () => {
  editTask("a", "name", "Dig");
  const call = await python.take("editor.cells");
  python.state.value = "loading";
  const next = projectOf("a");
  await openProject(newRequest(), { project: next });
  call.reply(accepted(changed(project, "a", { name: "Dig" })));
  await settled();
  assert.equal(state.project, next);
  assert.deepEqual(state.drafts, []);
});
