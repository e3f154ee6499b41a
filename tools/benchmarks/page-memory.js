// The memory of Chromium's page process over many solves in one worker.
// Usage: node tools/benchmarks/page-memory.js [--solves N] [--without 1.1], after `npm run build`.
import { execFileSync } from "node:child_process";
import { parseArgs } from "node:util";
import { PYTHON } from "../setup/python.js";
import { askWorker, openBuiltPage, sites } from "./built-page.js";

const { values } = parseArgs({
  options: { solves: { type: "string", default: "1000" }, without: { type: "string" } },
});
const solves = Number(values.solves);
const python = (/** @type {string[]} */ ...args) =>
  execFileSync(PYTHON, args, { encoding: "utf8" });
const GENERATE = `
import json, spanwise
from spanwise.formats.native.project_json import project_to_dict
print(json.dumps([project_to_dict(spanwise.generate(tasks)) for tasks in (30, 60, 90, 120)]))`;
const projects = JSON.parse(python("-c", GENERATE));

console.log(`| | MB at each tenth of ${solves} solves |\n|---|---|`);
for (const [name, folder] of sites()) {
  const { page, browser, close } = await openBuiltPage(folder);
  const session = await browser.newBrowserCDPSession();
  const readings = [];
  for (let seed = 1; seed <= solves; seed++) {
    const args = { project: projects[seed % projects.length], method: "auto", schedules: 50 };
    await page.evaluate(askWorker, /** @type {[string, object]} */ (["solving.solve", args]));
    if (seed % Math.ceil(solves / 10)) continue;
    const { processInfo } = await session.send("SystemInfo.getProcessInfo");
    const pages = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => id);
    const most = `max(psutil.Process(id).memory_info().rss for id in [${pages}]) >> 20`;
    readings.push(python("-c", `import psutil; print(${most})`).trim());
  }
  console.log(`| ${name} | ${readings.join(", ")} |`);
  await close();
}
