// Start-up times as ratios to a bare loadPyodide worker, and the bytes fetched on the way.
// Usage: node tools/benchmarks/startup.js [ROUNDS], after `npm run build`.
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { launchOptions } from "../setup/chromium.js";
import { ROOT } from "../setup/shell.js";
import { PYODIDE } from "../site/runtime.js";
import { serve } from "../site/serve.js";

/** @typedef {import("@playwright/test").BrowserContext} Profile */

const rounds = Number(process.argv[2] ?? 5);
const scratch = fs.mkdtempSync(join(tmpdir(), "spanwise-startup-"));
const folder = join(scratch, "site");
fs.cpSync(join(ROOT, "dist"), folder, { recursive: true });
fs.cpSync(PYODIDE, join(folder, "stock"), { recursive: true });
const shipped = `runtime/${fs.readdirSync(join(folder, "runtime")).find((name) => name.startsWith("pyodide"))}`;
for (const place of ["stock", shipped]) {
  const worker =
    'import { loadPyodide } from "./pyodide.mjs"; await loadPyodide(); postMessage(0);';
  const page = `<script>new Worker("bare.js", { type: "module" }).onmessage = () => {
    window.marks = { bare: performance.now() } }</script>`;
  fs.writeFileSync(join(folder, place, "bare.js"), worker);
  fs.writeFileSync(join(folder, place, "bare.html"), page);
}
// GitHub Pages lets browsers keep files for ten minutes.
const site = await serve(folder, { maxAge: 600 });
/** @type {{path: string, at: number}[]} */
let requests = [];
site.server.prependListener("request", ({ url = "" }) => {
  requests.push({ path: url.replace(/\/$/, "/index.html"), at: Date.now() });
});
const instance = fs.readFileSync(join(ROOT, "static/examples/tight.sm"), "utf8");

/** @type {Record<string, number[]>} */
const samples = {};
/** @type {(name: string, value: number) => void} */
const record = (name, value) => {
  samples[name] = [...(samples[name] ?? []), value];
};

for (let round = 0; round < rounds; round++) {
  for (const [name, place] of [
    ["stock", "stock"],
    ["shipped", shipped],
  ]) {
    await inNewProfile(async (profile) => {
      for (const visit of ["cold", "warm"]) {
        record(`${name} ${visit}`, (await marksOf(profile, `${place}/bare.html`, "bare")).bare);
      }
    });
  }
  await inNewProfile(async (profile) => {
    await profile.addInitScript(dropOnArrival, instance);
    for (const visit of ["cold", "warm"]) {
      requests = [];
      const { chart, fresh, origin } = await marksOf(profile, "", "fresh");
      record(`chart ${visit}`, chart);
      record(`fresh ${visit}`, fresh);
      record(`bytes chart ${visit}`, gzippedBefore(origin + chart));
      record(`bytes fresh ${visit}`, gzippedBefore(origin + fresh));
    }
  });
}
site.close();
fs.rmSync(scratch, { recursive: true, force: true });

const median = (/** @type {string} */ name) => samples[name].toSorted((a, b) => a - b)[rounds >> 1];
console.log(
  `Medians of ${rounds} rounds\n\n| | ms | To stock Pyodide | To shipped Pyodide |\n|---|--:|--:|--:|`,
);
for (const visit of ["cold", "warm"]) {
  for (const [name, title] of [
    ["stock", "Bare worker, stock"],
    ["shipped", "Bare worker, shipped"],
    ["chart", "First chart"],
    ["fresh", "First fresh schedule"],
  ]) {
    const time = median(`${name} ${visit}`);
    const ratios = ["stock", "shipped"].map((base) =>
      (time / median(`${base} ${visit}`)).toFixed(2),
    );
    console.log(`| ${title}, ${visit} | ${Math.round(time)} | ${ratios.join(" | ")} |`);
  }
}
console.log(`\nGzipped before the first chart: ${Math.round(median("bytes chart cold") / 1e3)} KB`);
console.log(`Gzipped before the first solve: ${(median("bytes fresh cold") / 1e6).toFixed(2)} MB`);

/** @param {(profile: Profile) => Promise<void>} work */
async function inNewProfile(work) {
  const place = fs.mkdtempSync(join(scratch, "profile-"));
  const profile = await chromium.launchPersistentContext(place, launchOptions());
  // The browser's own start-up is not the page's.
  await new Promise((resolve) => setTimeout(resolve, 2000));
  await work(profile);
  await profile.close();
}

/**
 * @param {Profile} profile
 * @param {string} path
 * @param {string} last the mark to wait for
 * @returns {Promise<Record<string, number>>}
 */
async function marksOf(profile, path, last) {
  const page = await profile.newPage();
  await page.waitForTimeout(500);
  await page.goto(site.url + path);
  /** @type {Record<string, number> | undefined} */
  let found;
  while (!found?.[last]) {
    await page.waitForTimeout(100);
    found = await page.evaluate(() => Reflect.get(window, "marks"));
  }
  if (!path) {
    await page.getByText("Ready for offline use").waitFor({ timeout: 60_000 });
    const hasSnapshot = async () => {
      const name = (await caches.keys()).find((key) => key.includes("snapshot"));
      return name && (await (await caches.open(name)).keys()).length;
    };
    while (!(await page.evaluate(hasSnapshot))) await page.waitForTimeout(200);
  }
  await page.close();
  return found;
}

/**
 * Runs in the page: drops a file as soon as the first chart is drawn.
 * @param {string} text
 */
function dropOnArrival(text) {
  const name = `dropped ${Date.now()}`;
  /** @type {Record<string, number>} */
  const marks = { origin: performance.timeOrigin };
  Object.assign(window, { marks });
  new MutationObserver(() => {
    if (!document.querySelector("[data-testid=makespan]")?.textContent) return;
    if (!marks.chart && document.querySelector("canvas[width]")) {
      marks.chart = performance.now();
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], `${name}.sm`));
      dispatchEvent(new DragEvent("drop", { dataTransfer }));
    }
    if (document.querySelector(".project-name")?.textContent === name)
      marks.fresh ??= performance.now();
  }).observe(document, { subtree: true, childList: true, characterData: true });
}

/** @param {number} moment */
function gzippedBefore(moment) {
  const files = requests.filter(({ at }) => at <= moment).map(({ path }) => join(folder, path));
  return files
    .filter(fs.existsSync)
    .reduce((sum, file) => sum + gzipSync(fs.readFileSync(file)).length, 0);
}
