// Solves files in the built page as a user would, and prints their makespans as JSON.
// Usage: node tools/benchmarks/page-search.js SECONDS WORKERS FILE...
import { join, parse } from "node:path";
import { chromium, expect } from "@playwright/test";
import { launchOptions } from "../setup/chromium.js";
import { ROOT } from "../setup/shell.js";
import { serve } from "../site/serve.js";

const [seconds, workers, ...files] = process.argv.slice(2);
const site = await serve(join(ROOT, "dist"));
const browser = await chromium.launch(launchOptions());
const page = await browser.newPage();
await page.goto(site.url);
await page.getByText("Method and settings").click();
await page.getByLabel("Workers").selectOption(workers);

// Loading is not part of the figure, so Python, the helpers and the offline copy are ready first.
await page.getByText("Ready for offline use").waitFor({ timeout: 120_000 });
await setSeconds("60");
await page.getByRole("button", { name: "Examples" }).click();
await page.getByRole("button", { name: "Tight" }).click();
await expect(page.locator(".project-name")).toContainText(/tight/i);
await page.getByRole("button", { name: "Solve" }).click();
await page.getByText(`Solving on ${workers} worker`).waitFor({ timeout: 60_000 });
await page.waitForTimeout(5000);
await page.getByRole("button", { name: "Stop" }).click();
await setSeconds(seconds);

const outcomes = [];
for (const file of files) {
  const began = performance.now();
  await page.locator("input[type=file]").setInputFiles(file);
  await page.waitForFunction(
    (name) =>
      document.querySelector(".project-name")?.textContent === name &&
      /^(Optimal|Feasible)$/.test(
        document.querySelector("[data-testid=status]")?.textContent ?? "",
      ),
    parse(file).name,
    { polling: 25, timeout: 0 },
  );
  const elapsed = (performance.now() - began) / 1000;
  const [makespan, status] = await Promise.all(
    ["makespan", "status"].map((id) => page.getByTestId(id).innerText()),
  );
  outcomes.push({ status: status.toLowerCase(), makespan: Number(makespan), seconds: elapsed });
}
console.log(JSON.stringify(outcomes));
await browser.close();
site.close();

/** @param {string} value */
async function setSeconds(value) {
  await page.getByLabel("Seconds").fill(value);
  await page.getByLabel("Seconds").blur();
}
