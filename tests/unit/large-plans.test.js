import assert from "node:assert/strict";
import { test } from "node:test";
import { buildScene } from "../../static/js/chart/scene.js";
import { listRows, outline, usualFolds, usualLayout } from "../../static/js/state/rows.js";
import { drawn, scheduled, viewOf } from "./chart-support.js";

const calendar = { start: "2027-03-01", weekdays: [1, 2, 3, 4, 5], holidays: [] };

/** Task n is done by person n % 20, and takes longer the later that person is listed. */
function planOf(count, groupOf = () => [], more = { calendar }) {
  const people = [...Array(20).keys()];
  const resources = people.map((k) => ({
    name: `P${k}`,
    capacity: 1,
    renewable: true,
    periods: [],
  }));
  const tasks = Array.from({ length: count }, (_, n) => ({
    ...{ id: String(n), name: "", group: groupOf(n), release: 0, deadline: null },
    modes: [{ duration: 1 + (n % 20), demands: people.map((k) => Number(k === n % 20)) }],
  }));
  return { version: 1, resources, tasks, links: [], ...more };
}

const firstRows = (project) => listRows(project, { folded: usualFolds(project) }).rows;

test("a large plan opens on its phases, or else its people, and others as they are", () => {
  const phased = (n) => [`Site ${Math.floor(n / 100)}`];
  assert.equal(usualLayout(planOf(600, phased)), "rows");
  assert.equal(usualLayout(planOf(600)), "resources");
  assert.equal(usualLayout(planOf(600, () => ["All"])), "resources");
  assert.equal(usualLayout(planOf(600, undefined, {})), "packed");
  assert.equal(usualLayout(planOf(500)), "packed");
  assert.deepEqual(usualFolds(planOf(500, phased)), []);
});

test("phases are unfolded as far as a screen or two of rows allows", () => {
  const path = (n) => ["All", `Site ${Math.floor(n / 200)}`, `Floor ${Math.floor(n / 20)}`];
  assert.equal(firstRows(planOf(600, path)).length, 1 + 3 + 30);
  assert.equal(firstRows(planOf(2000, path)).length, 1 + 10);
  assert.equal(firstRows(planOf(2000, (n) => ["All", path(n)[2]])).length, 1 + 100);
});

test("only a large plan has its busiest people first", () => {
  const order = (project) => buildScene(project, null).loads.map(({ position }) => position);
  assert.deepEqual(order(planOf(600)).slice(0, 3), [19, 18, 17]);
  assert.deepEqual(order(planOf(100)).slice(0, 3), [0, 1, 2]);
});

test("a path of phases is shown to 50 levels", () => {
  const { rows } = outline(planOf(2, () => Array.from({ length: 9000 }, String)));
  assert.deepEqual([rows.length, rows.at(-1).depth], [52, 50]);
});

test("a use narrower than a pixel does not fill its strip from then on", () => {
  const rows = [
    [500, 501, [1]],
    [0, 100_000, [0]],
  ];
  const { project, placements } = scheduled(rows, { Crane: 1 });
  const view = viewOf(buildScene(project, placements), { layout: "packed" });
  const inStrip = ({ points, fill }) => fill && points.every(([, y]) => y >= view.port.stripsTop);
  const { points } = drawn(view).paths.find(inStrip);
  const raised = points.filter(([, y]) => y < points[0][1]).map(([x]) => x);
  assert.equal(Math.max(...raised) - Math.min(...raised), 1);
});
