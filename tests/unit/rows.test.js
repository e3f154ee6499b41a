import assert from "node:assert/strict";
import { test } from "node:test";
import * as commands from "../../static/js/editor/row-commands.js";
import { nextTasks } from "../../static/js/state/listing.js";
import { planOf } from "../../static/js/state/plan.js";
import { act, state } from "../../static/js/state/store.js";
import { visibleRows } from "../../static/js/state/visible-rows.js";
import { newPython } from "./page.js";
import { projectOf, resultOf } from "./samples.js";

const python = newPython();
const rows = () => visibleRows.value.rows;
const labels = () =>
  rows()
    .map(({ label }) => label.replace("Task ", ""))
    .join(" ");
const paths = () => state.project.tasks.map(({ id, group }) => [...group, id].join("/")).join(" ");
const rowCalled = (name) => rows().find(({ label }) => [name, `Task ${name}`].includes(label));

function open(project, more) {
  act.opened({ plan: planOf(project, resultOf(project, more)) });
}

function choose(first, last) {
  act.cursorMoved({
    key: rowCalled(last ?? first).key,
    anchor: last ? rowCalled(first).key : null,
  });
}

const up = () => commands.moveRows(-1);
const down = () => commands.moveRows(1);
const dropAbove = (name) => () => commands.dropRows(name && rowCalled(name).key);

for (const [what, before, chosen, command, after] of [
  ["a task swaps with its neighbour", "a b c", ["b"], up, "b a c"],
  ["the first task goes no higher", "a b", ["a"], up, "a b"],
  ["several tasks move together", "a b c", ["a", "b"], down, "c a b"],
  ["a task steps out of its phase", "P/a P/b c", ["b"], down, "P/a b c"],
  ["a task steps into a phase", "a P/b", ["a"], down, "P/a P/b"],
  ["a phase moves past a whole phase", "P/a Q/b Q/R/c", ["P"], down, "Q/b Q/R/c P/a"],
  ["a phase moves up past a phase", "P/a P/b Q/c", ["Q"], up, "Q/c P/a P/b"],
  ["a task is indented into the phase above", "P/a b", ["b"], commands.indent, "P/a P/b"],
  ["a phase is indented with its tasks", "P/a Q/b", ["Q"], commands.indent, "P/a P/Q/b"],
  ["an outdented task leaves its phase whole", "P/a P/b P/c", ["b"], commands.outdent, "P/a P/c b"],
  ["an outermost phase is dissolved", "P/a P/Q/b", ["P"], commands.outdent, "a Q/b"],
  ["tasks make a phase", "a b c", ["b", "c"], commands.addPhase, "a New phase/b New phase/c"],
  [
    "a dragged task takes the depth of its place",
    "a P/b P/c",
    ["a"],
    dropAbove("c"),
    "P/b P/a P/c",
  ],
  ["a task is dragged above its own phase", "P/a P/b", ["a"], dropAbove("P"), "a P/b"],
  ["a phase is not dropped into itself", "P/a P/b", ["P"], dropAbove("b"), "P/a P/b"],
  ["a phase is dragged to the end", "P/a b", ["P"], dropAbove(null), "b P/a"],
  ["a new task joins the phase of the cursor", "P/a b", ["a"], commands.addTask, "P/a P/3 b"],
  ["a new id is above all others", "7 2", ["7"], commands.addTask, "7 8 2"],
]) {
  test(what, () => {
    open(projectOf(...before.split(" ")));
    choose(...chosen);
    command();
    assert.equal(paths(), after);
    assert.ok(commands.chosenRows().length, "the cursor goes along");
  });
}

test("a phase is renamed, and stays folded", () => {
  open(projectOf("P/a", "P/Q/b", "c"));
  act.foldToggled(rowCalled("P").key);
  commands.renamePhase(rowCalled("P"), " Ground  work ");
  assert.deepEqual([paths(), labels()], ["Ground work/a Ground work/Q/b c", "Ground work c"]);
});

test("selecting a hidden task unfolds its phases", () => {
  open(projectOf("P/Q/a", "R/b"));
  for (const name of ["Q", "P", "R"]) act.foldToggled(rowCalled(name).key);
  assert.deepEqual([labels(), [...visibleRows.value.rowOf]], ["P R", [-1, -1]]);
  act.selected("a");
  assert.equal(labels(), "P Q a R");
});

function staffed() {
  const project = projectOf("Façade/a", "Façade/b", "Roof/c", "d");
  project.resources = [{ name: "Ann" }, { name: "Bob" }];
  project.tasks.forEach((task, n) => {
    task.modes = [{ duration: 9 - n, demands: [n % 2, 1 - (n % 2)] }];
  });
  project.tasks[1].progress = { start: 2, finish: 4 };
  project.tasks[2].deadline = 3;
  return project;
}

for (const [listing, expected] of [
  [{ find: "FACADE bob" }, "Façade a"],
  [{ find: "nothing" }, ""],
  [{ person: "Ann" }, "Façade b d"],
  [{ only: "late" }, "Roof c"],
  [{ only: "unfinished", person: "Ann" }, "d"],
  [{ sort: { column: "duration", descending: false } }, "d c b a"],
  [{ sort: { column: "deadline", descending: true } }, "c a b d"],
  [{ sort: { column: "start", descending: true }, person: "Bob" }, "c a"],
]) {
  test(`the rows for ${JSON.stringify(listing)}`, () => {
    open(staffed(), { late: [{ id: "c", by: 3 }] });
    act.listingChanged(listing);
    assert.equal(labels(), expected);
  });
}

test("deleting a phase under a filter takes only the tasks in sight", async () => {
  open(staffed());
  act.listingChanged({ person: "Ann" });
  choose("Façade");
  commands.removeRows();
  const { edit } = await python.answer("editor.apply", { project: null, notes: [] });
  assert.deepEqual(edit.ids, ["b"]);
});

test("a person's next tasks leave out what is done", () => {
  open(staffed());
  assert.deepEqual(
    nextTasks(state.plan, 0).map(({ id }) => id),
    ["d"],
  );
});
