// The page writes a cell without Python, and Python reads it. The two must agree.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { periodsText, TASK_TEXTS } from "../../static/js/editor/cell-texts.js";
import { PYTHON } from "../../tools/setup/python.js";
import { ROOT } from "../../tools/setup/shell.js";

const STATED = `id name duration assigned links deadline release start_on start_by finish_on
  finish_from finish_by resume actual_start as_late_as_possible
  optimistic likely pessimistic`.split(/\s+/);

function python(step, input) {
  const options = { cwd: ROOT, input: JSON.stringify(input), maxBuffer: 2 ** 26 };
  return JSON.parse(execFileSync(PYTHON, ["-m", "tests.editing.typing_back", step], options));
}

test("every cell, typed back as it is shown, leaves the project as it was", () => {
  const plans = python("plans", 60).map((plan) => {
    const { tasks, resources } = plan.project;
    const cells = tasks.flatMap((task) =>
      // A milestone's one date says nothing of the hour at which it was reached.
      STATED.filter((column) => column !== "actual_start" || task.modes[0].duration).map(
        (column) => ["tasks", task.id, column, TASK_TEXTS[column](task, plan)],
      ),
    );
    resources.forEach((each, k) => {
      cells.push(["resources", k, "periods", periodsText(each, plan)]);
    });
    return { project: plan.project, cells };
  });
  const all = JSON.stringify(plans);
  for (const sign of [" or ", " | ", "50%", "×", "elapsed", " max ", "hours", ":00", "–"]) {
    assert.ok(all.includes(sign), `some cell has "${sign}"`);
  }
  assert.deepEqual(python("differences", plans), []);
});
