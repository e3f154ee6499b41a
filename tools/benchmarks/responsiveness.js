// How soon Stop is answered, and how smoothly the chart pans, on a small and a large project.
// Usage: node tools/benchmarks/responsiveness.js, after `npm run build`.
import { execFileSync } from "node:child_process";
import { PYTHON } from "../setup/python.js";
import { openBuiltPage } from "./built-page.js";

const STOPS = 20;
const { page, setSeconds, close } = await openBuiltPage(timeStops);
await setSeconds("600");

console.log("| Tasks | Stop, ms: median / worst | Frame while panning, ms: median / worst |");
console.log("|--:|--:|--:|");
for (const tasks of [120, 5000]) {
  const command = ["-m", "spanwise", "generate", `--tasks=${tasks}`, "--resource-strength=0.1"];
  const buffer = execFileSync(PYTHON, command, { maxBuffer: 2 ** 26 });
  const file = { name: `tasks${tasks}.sm`, mimeType: "text/plain", buffer };
  await page.locator("input[type=file]").setInputFiles(file);
  await page.locator(".project-name", { hasText: `tasks${tasks}` }).waitFor({ timeout: 120_000 });
  const stops = [];
  for (let round = 0; round < STOPS; round++) {
    if (round) await page.getByRole("button", { name: "Continue" }).click();
    await page.waitForTimeout(1000 + 37 * round);
    await page.getByRole("button", { name: "Stop" }).click();
    stops.push(await page.evaluate(() => Reflect.get(window, "stopAnswered")));
  }
  const canvas = page.locator("#app canvas");
  for (let step = 0; step < 3; step++) await canvas.press("+");
  console.log(`| ${tasks} | ${spread(stops)} | ${spread(await canvas.evaluate(panFrames))} |`);
}
await close();

/** @param {number[]} times */
function spread(times) {
  const sorted = times.toSorted((a, b) => a - b).map(Math.round);
  return `${sorted[sorted.length >> 1]} / ${sorted.at(-1)}`;
}

/** Runs in the page: times each click until the leading worker replies with its last result. */
function timeStops() {
  let answer = () => {};
  /** @type {Worker | undefined} */
  let leader;
  const onClick = () => {
    const clicked = performance.now();
    const stopAnswered = new Promise((resolve) => {
      answer = () => resolve(performance.now() - clicked);
    });
    Object.assign(window, { stopAnswered });
  };
  addEventListener("click", onClick, { capture: true });
  window.Worker = class extends Worker {
    /** @param {ConstructorParameters<typeof Worker>} parameters */
    constructor(...parameters) {
      super(...parameters);
      this.addEventListener("message", ({ data }) => {
        if (data?.[1] !== "reply") return;
        // Helpers start only after the leader has replied, and their results are not shown.
        leader ??= this;
        if (this === leader && data[2].includes('"finished"')) answer();
      });
    }
  };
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
