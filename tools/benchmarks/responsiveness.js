// How soon Stop is answered, and how smoothly the chart pans, on a small and a large project.
// Usage: node tools/benchmarks/responsiveness.js [--stops N] [--without 1.1], after `npm run build`.
import { execFileSync } from "node:child_process";
import { parseArgs } from "node:util";
import { PYTHON } from "../setup/python.js";
import { openBuiltPage, sites } from "./built-page.js";

const { values } = parseArgs({
  options: { stops: { type: "string", default: "20" }, without: { type: "string" } },
});

console.log("| | Tasks | Stop, ms: median / worst | Frame while panning, ms: median / worst |");
console.log("|---|--:|--:|--:|");
for (const [name, folder] of sites()) {
  const { page, setSeconds, endOfRun, close } = await openBuiltPage(folder);
  await setSeconds("600");
  for (const tasks of [120, 5000]) {
    const command = ["-m", "spanwise", "generate", `--tasks=${tasks}`, "--resource-strength=0.1"];
    const buffer = execFileSync(PYTHON, command, { maxBuffer: 2 ** 26 });
    const file = { name: `tasks${tasks}.sm`, mimeType: "text/plain", buffer };
    await page.locator("input[type=file]").setInputFiles(file);
    await page.locator(".project-name", { hasText: `tasks${tasks}` }).waitFor({ timeout: 120_000 });
    const stops = [];
    for (let round = 0; round < Number(values.stops); round++) {
      if (round) await page.getByRole("button", { name: "Continue" }).click();
      await page.waitForTimeout(1000 + 37 * round);
      const end = await endOfRun(() => page.getByRole("button", { name: "Stop" }).click());
      stops.push(end.sinceClick);
    }
    const canvas = page.locator("#app canvas").first();
    for (let step = 0; step < 3; step++) await canvas.press("+");
    const frames = await canvas.evaluate(panFrames);
    console.log(`| ${name} | ${tasks} | ${spread(stops)} | ${spread(frames)} |`);
  }
  await close();
}

/** @param {number[]} times */
function spread(times) {
  const sorted = times.toSorted((a, b) => a - b).map(Math.round);
  return `${sorted[sorted.length >> 1]} / ${sorted.at(-1)}`;
}

/**
 * Runs in the page: pans a little every frame, and gives the times between frames.
 * @param {Element} canvas
 */
async function panFrames(canvas) {
  const { x, y, width, height } = canvas.getBoundingClientRect();
  const place = { clientX: x + width / 2, clientY: y + height / 3 };
  const frames = [];
  let last = await new Promise(requestAnimationFrame);
  for (let frame = 0; frame < 200; frame++) {
    const delta = frame % 40 < 20 ? 10 : -10;
    canvas.dispatchEvent(new WheelEvent("wheel", { ...place, deltaX: delta }));
    const now = await new Promise(requestAnimationFrame);
    frames.push(now - last);
    last = now;
  }
  return frames;
}
