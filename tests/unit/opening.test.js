import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { beforeEach, test } from "node:test";
import { deflateSync, inflateSync } from "node:zlib";
import { addTask } from "../../static/js/editor/row-commands.js";
import { verdictOn } from "../../static/js/shell/verdict.js";
import { state } from "../../static/js/state/store.js";
import { followLocation, newRequest, openProject } from "../../static/js/state/workspace.js";
import { newPython, settled } from "./page.js";
import { projectOf, resultOf } from "./samples.js";

const SAMPLE = JSON.parse(readFileSync(new URL("../stored/link-1.json", import.meta.url)));
const columns = JSON.parse(inflateSync(Buffer.from(SAMPLE.fragment.slice(3), "base64url")));
const pack = (text) => `v1.${deflateSync(text).toString("base64url")}`;
const altered = (changes) => pack(JSON.stringify({ ...columns, ...changes }));
const verdict = () => verdictOn(state.plan, state.running)[1];
const earlier = projectOf("a");

let python;
beforeEach(async () => {
  python = newPython();
  await openProject(newRequest(), { project: earlier });
});

function follow(fragment) {
  location.hash = `#${fragment}`;
  return followLocation();
}

const checked = (violations = []) =>
  python.answer("solving.violations", { violations, tasks: [...state.plan.placements] });

test("a link's claims are not taken: it is unchecked until Python has looked", async () => {
  await follow(altered({ status: "optimal", lower_bound: 10 }));
  assert.equal(verdict(), "Unchecked");
  await checked([{ kind: "capacity", message: "Overloaded", tasks: [] }]);
  assert.equal(verdict(), "Not feasible: 1 rule broken");
  assert.deepEqual(python.waiting("solving.assess"), []);
});

test("a small linked schedule waits for its proof much longer than a run would", async () => {
  await follow(SAMPLE.fragment);
  await checked();
  const call = await python.take("solving.assess");
  assert.ok(call.args.seconds > 5 * state.settings.seconds);
  for (const [status, words] of [
    ["feasible", "Feasible"],
    ["optimal", "Optimal"],
  ]) {
    call.report(resultOf(state.project, { status }));
    assert.equal(verdict(), words);
  }
});

test("an edit ends the search for that proof", async () => {
  await follow(SAMPLE.fragment);
  await checked();
  const call = await python.take("solving.assess");
  addTask();
  await settled();
  assert.ok(call.signal.aborted);
  assert.equal(state.notice, null);
});

for (const tab of ["table", "edit"]) {
  test(`an old link to the ${tab} tab opens the grid, on the same task and times`, async () => {
    await follow(altered({ names: undefined, view: { tab, task: "B", chain: 1, time: [2, 6] } }));
    assert.deepEqual([state.view, state.layout, state.selection], ["plan", "rows", "B"]);
    assert.deepEqual([state.chart.chain, state.chart.time], [true, [2, 6]]);
  });
}

for (const [what, fragment, words] of [
  ["is cut off", SAMPLE.fragment.slice(0, -9), /cut off or altered/],
  ["is from a newer release", "v99.abc", /newer Spanwise/],
  ["holds the wrong types", altered({ use: [{}] }), /cut off or altered/],
  ["inflates too far", pack(" ".repeat(2 ** 23)), /too large/],
]) {
  test(`a link that ${what} says so, and the open project stays`, async () => {
    await follow(fragment);
    assert.match(state.notice.text, words);
    assert.equal(state.project, earlier);
  });
}
