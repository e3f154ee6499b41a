// How the cost of the page's pictures and print grows from 2,500 tasks to 25,000, in CPU time.
// It runs the page's own drawing code in Node. A PNG is the same drawing with another pen.
// Usage: node tools/benchmarks/page-exports.js [--tasks N]
import { execFileSync } from "node:child_process";
import { parseArgs } from "node:util";
import { svgPen } from "../../static/js/chart/draw/svg-pen.js";
import { pageSheets, wholeSheet } from "../../static/js/chart/pictures/sheets.js";
import { buildScene } from "../../static/js/chart/scene.js";
import { TimeView } from "../../static/js/chart/views/time-view.js";
import { PYTHON } from "../setup/python.js";
import { ROOT } from "../setup/shell.js";

const SOLVED = `
import json, sys, spanwise
from spanwise.formats import load_one
from spanwise.service.values import from_project, from_result
from tools.benchmarks.company_plans import company_plan
kind, tasks = sys.argv[1], int(sys.argv[2])
if kind == "classic":
    project = spanwise.generate(tasks - 2)
else:
    project = load_one(company_plan("trades", tasks, max(tasks // 100, 25)).encode(), "plan.csv").project
result = spanwise.solve(project, schedules=1)
print(json.dumps([from_project(result.project), from_result(result)]))`;
const HEADING = { title: "Plan", summary: "" };
const LAYOUTS = /** @type {Layout[]} */ (["rows", "packed", "resources"]);

const { values } = parseArgs({ options: { tasks: { type: "string", default: "25000" } } });
const sizes = [Number(values.tasks) / 10, Number(values.tasks)];

/** @type {(text: string, size: number) => number} */
const measure = (text, size) => 0.6 * size * text.length;

/** @param {import("../../static/js/chart/pictures/sheets.js").Sheet} sheet */
function svgOf({ size, draw }) {
  const pen = svgPen(size, measure);
  draw(pen);
  return pen.finish(HEADING.title);
}

/** @type {Record<string, (view: TimeView) => unknown>} */
const EXPORTS = {
  SVG: (view) => svgOf(wholeSheet(view, HEADING)),
  print: (view) => pageSheets(view, HEADING, true).map((sheet) => svgOf(sheet).length),
};

/** @type {(kind: string, tasks: number) => Map<string, number>} */
function costs(kind, tasks) {
  const options = { cwd: ROOT, maxBuffer: 2 ** 28 };
  const output = execFileSync(PYTHON, ["-c", SOLVED, kind, String(tasks)], options);
  const [project, { tasks: placements, timeline }] = JSON.parse(String(output));
  const found = new Map();
  for (const layout of LAYOUTS) {
    for (const [name, draw] of Object.entries(EXPORTS)) {
      const began = process.cpuUsage();
      const view = new TimeView(buildScene(project, placements, { timeline }), { layout }, measure);
      view.arrange({ width: 1160, height: 700 });
      draw(view);
      found.set(`${layout}, ${name}`, process.cpuUsage(began).user / 1e6);
    }
  }
  return found;
}

console.log(`| Project | Export | ${sizes.join(" tasks | ")} tasks | Ratio |`);
console.log("|---|---|--:|--:|--:|");
for (const kind of ["classic", "dated"]) {
  // The large one comes first, so that the small one does not pay for compiling the code.
  const [large, small] = sizes.toReversed().map((tasks) => costs(kind, tasks));
  for (const [name, before] of small) {
    const after = large.get(name) ?? 0;
    const figures = [before.toFixed(2), after.toFixed(2), (after / before).toFixed(1)];
    console.log(`| ${kind} | ${name} | ${figures.join(" | ")} |`);
  }
}
