// Solves files in the built page as a user would, and prints their makespans as JSON.
// Usage: node tools/benchmarks/page-search.js SECONDS WORKERS FILE...
import { parse } from "node:path";
import { expect } from "@playwright/test";
import { openBuiltPage } from "./built-page.js";

const [seconds, workers, ...files] = process.argv.slice(2);
const { page, setSeconds, close } = await openBuiltPage();
await page.getByLabel("Workers").selectOption(workers);

// A first run starts the helpers, whose loading is not part of the figure.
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
await close();
