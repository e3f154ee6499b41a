import assert from "node:assert/strict";
import { beforeEach, test } from "node:test";
import { WorkerLost } from "../../static/js/solver/python-worker.js";
import { Run } from "../../static/js/solver/run.js";
import { uncheckedPlan } from "../../static/js/state/plan.js";
import { act, state } from "../../static/js/state/store.js";
import { FakePython, newPython, settled } from "./page.js";
import { projectOf, resultOf } from "./samples.js";

const project = projectOf("a", "b");
const [poor, good] = [resultOf(project, { from: 5 }), resultOf(project, { lower_bound: 3 })];
const lastOffer = (worker) => worker.waiting("solving.offer").at(-1).args;

let leader;
let helpers;
let run;
let searches;
let beginnings;

beforeEach(async () => {
  act.opened({ plan: uncheckedPlan(project) });
  [leader, helpers] = [newPython(), [new FakePython(), new FakePython()]];
  run = new Run({ leader: () => leader, helpers: () => helpers }, project, null);
  run.advance(3);
  [searches, beginnings] = [[], []];
  for (const worker of [leader, ...helpers]) {
    beginnings.push(await worker.answer("solving.begin", null));
    searches.push(await worker.take("solving.advance"));
    if (worker === leader) searches[0].report({ seconds: 0.5, result: poor });
  }
});

test("every worker gets the user's method, its own number and seed, and the best so far", () => {
  assert.deepEqual(
    beginnings.map(({ method, worker, start }) => [method, worker, start]),
    [
      ["auto", 0, null],
      ["auto", 1, poor.tasks],
      ["auto", 2, poor.tasks],
    ],
  );
  assert.equal(new Set(beginnings.map(({ seed }) => seed)).size, 3);
  assert.equal(state.run.searchers, 3);
});

test("a helper's schedule and bound reach all the others, and the leader's are shown", () => {
  searches[1].report({ seconds: 1, result: good });
  for (const worker of [leader, helpers[1]]) {
    assert.deepEqual([lastOffer(worker).tasks, lastOffer(worker).lower_bound], [good.tasks, 3]);
  }
  assert.equal(state.plan.result, poor);
  searches[0].report({ seconds: 1, result: good });
  assert.equal(state.plan.result, good);
});

test("a proof that a helper sends after the stop is still shown", async () => {
  run.stop();
  searches[0].reply({ result: poor, finished: false });
  const proved = { ...good, status: "optimal" };
  searches[2].reply({ result: proved, finished: true });
  await leader.answer("solving.advance", { result: proved, finished: true });
  assert.equal(lastOffer(leader).status, "optimal");
  assert.deepEqual([state.plan.result, state.run.phase], [proved, "idle"]);
});

test("the reply to a stop does not end the stretch that follows it", async () => {
  run.stop();
  assert.equal(state.run.phase, "paused");
  run.advance(3);
  searches[0].reply({ result: good, finished: false });
  await settled();
  assert.deepEqual([state.plan.result, state.running], [good, true]);
  assert.deepEqual(leader.waiting("solving.begin"), []);
});

test("a cancelled run shows nothing more", async () => {
  run.cancel();
  searches[0].report({ seconds: 1, result: good });
  searches[0].reply({ result: good, finished: true });
  await settled();
  assert.equal(state.plan.result, poor);
});

test("a new leader goes on from the best schedule", async () => {
  leader = newPython();
  searches[0].reject(new WorkerLost("ended"));
  assert.equal((await leader.answer("solving.begin", null)).start, poor.tasks);
  assert.ok(state.running);
});
