import assert from "node:assert/strict";
import { test } from "node:test";
import { KnownProjects } from "../../static/js/solver/known-projects.js";

const projectOf = (...ids) => ({ version: 1, links: [], tasks: ids.map((id) => ({ id })) });

test("a project is sent whole once, then by its key, and whole again once it is forgotten", () => {
  const [known, project] = [new KnownProjects(), projectOf("A")];
  const { key, ...whole } = known.sent({ project }).project;
  assert.deepEqual(whole, project);
  assert.deepEqual(known.sent({ project, seed: 3 }), { project: { key }, seed: 3 });
  assert.notEqual(known.sent({ project: { ...project } }).project.key, key);
  known.forget(project);
  assert.deepEqual(known.sent({ project }).project.tasks, project.tasks);
  assert.equal("key" in project, false);
});

test("a project that the worker made goes back by the worker's key, which is never stored", () => {
  const known = new KnownProjects();
  const { project, notes } = known.received({ project: { ...projectOf("A"), key: -1 }, notes: [] });
  assert.deepEqual([project, notes], [projectOf("A"), []]);
  assert.deepEqual(known.sent({ project }).project, { key: -1 });
  assert.deepEqual(new KnownProjects().sent({ project }).project.tasks, project.tasks);
});

test("an edit's reply replaces only the changed tasks, and never lowers the version", () => {
  const [known, before] = [new KnownProjects(), { ...projectOf("A", "B"), version: 2 }];
  const reply = (version) => ({ project: { key: -2, version, changed: { 1: { id: "C" } } } });
  const { project } = known.received(reply(1), before);
  assert.deepEqual(project, { ...projectOf("A", "C"), version: 2 });
  assert.equal(project.tasks[0], before.tasks[0]);
  assert.equal(before.tasks[1].id, "B");
  assert.equal(known.received(reply(3), before).project.version, 3);
});

test("a schedule is sent without its drawing, and other replies pass as they are", () => {
  const [known, row] = [new KnownProjects(), { id: "A", mode: 1, start: 0, finish: 2 }];
  const drawn = [{ ...row, pauses: [[1, 2]] }];
  assert.deepEqual(known.sent({ tasks: drawn, start: null }), { tasks: [row], start: null });
  for (const reply of [null, "a link", { project: null }])
    assert.equal(known.received(reply), reply);
});
